package report

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"github.com/doccluster/doccluster"
)

func TestThePageInABrowser(t *testing.T) {
	ctx := browser(t)
	var seen trouble
	check(t, chromedp.Listen(ctx, seen.record))

	explore(ctx, t, clustered(t, doccluster.Options{MaxK: 8, NoSubtopics: true}, 900, 800, 700, 600, 500))
	many := clustered(t, doccluster.Options{K: 100}, slices.Repeat([]int{48}, 100)...)
	divide(many, 4)
	explore(ctx, t, many)
	exploreSubtopics(ctx, t, many)
	exploreCounts(ctx, t)
	exploreNews(ctx, t)

	seen.mu.Lock()
	defer seen.mu.Unlock()
	if seen.events != nil {
		t.Errorf("%q", seen.events)
	}
}

// open loads a result's page in a window of a laptop's size.
func open(ctx context.Context, t *testing.T, r *doccluster.Result) { openPage(ctx, t, render(t, r)) }

func openPage(ctx context.Context, t *testing.T, page []byte) {
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, os.WriteFile(path, page, 0o666))
	url := "file://" + filepath.ToSlash(path)
	check(t, chromedp.Do(ctx, chromedp.EmulateViewport(1200, 900), chromedp.Navigate(url)))
}

// An inspector makes actions that fail a test unless the page is as they say.
type inspector struct {
	t *testing.T
	k int
}

func (i inspector) holds(format string, args ...any) chromedp.Action[chromedp.Void] {
	condition := fmt.Sprintf(format, args...)
	return chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
		if ok, err := chromedp.Evaluate[bool](condition)(ctx, tab); err != nil || !ok {
			i.t.Errorf("k = %d: %s does not hold; error %v", i.k, condition, err)
		}
		return nil
	})
}

func (i inspector) shows(selector, text string) chromedp.Action[chromedp.Void] {
	return i.holds(`document.querySelector(%q).textContent.includes(%q)`, selector, text)
}

func (i inspector) counts(selector string, want int) chromedp.Action[chromedp.Void] {
	return i.holds(`document.querySelectorAll(%q).length == %d`, selector, want)
}

// explore uses each part of a result's page as a reader would.
func explore(ctx context.Context, t *testing.T, r *doccluster.Result) {
	open(ctx, t, r)
	page := inspector{t: t, k: r.K}
	holds := page.holds
	shows := page.shows
	term := r.Clusters[3].Terms[0].Term

	check(t, chromedp.Do(ctx,
		holds(`document.querySelectorAll("#map g").length == %d && document.images.length == 0`, r.K),
		holds(`document.querySelector("#map").textContent.includes("a sample of") == %v`, r.Documents > 3000),
		holds(`document.querySelector("#choice").hidden == %v`, r.Choice == nil),
		shows("#labels", "ARI"),
		shows("#histogram", "cut"),
		shows("#summary", "Written in"),

		shows("#boilerplate .passage", "1,234 documents"+hostile),
		holds(`!document.querySelector("#boilerplate details .passage").checkVisibility()`),
		chromedp.Click("#boilerplate summary"),
		holds(`document.querySelector("#boilerplate details .passage").checkVisibility()`),

		chromedp.Click("#list button:nth-child(2)"),
		shows("#detail h2", hostile),
		holds(`document.querySelectorAll("#detail mark").length > 0`),
		shows("#detail", "Borderline"),
		shows("#detail .document", hostile),
		page.counts("#subtopics details", len(r.Clusters[1].Subtopics)),

		chromedp.Focus("#list button:nth-child(2)"),
		chromedp.KeyEvent(kb.ArrowDown),
		shows("#detail h2", r.Clusters[2].Name),

		chromedp.SendKeys("#search", strings.ToUpper(term)),
		shows("#found-topics button", r.Clusters[3].Name),
		shows("#found-terms td", term),
		chromedp.Click("#found-terms button"),
		shows("#detail h2", r.Clusters[3].Name),

		chromedp.EmulateViewport(360, 700),
		holds(`document.documentElement.scrollWidth <= 360`),

		chromedp.Func(preferDark),
		holds(`getComputedStyle(document.body).backgroundColor == "rgb(17, 20, 24)"`),
	))
}

// exploreSubtopics opens one by hand, and finds others by name, term and document.
func exploreSubtopics(ctx context.Context, t *testing.T, r *doccluster.Result) {
	opened := &r.Clusters[1].Subtopics[1]
	opened.Name = hostile
	opened.Terms[9].Term = hostile
	named := &r.Clusters[98].Subtopics[2]
	named.Name = "Prime Minister, vote"
	termed := &r.Clusters[50].Subtopics[3]
	termed.Terms[5].Term = "zebra"
	doc := r.Assignments[0]
	r.Corpus.Excerpts[0] = "A walrus came ashore"

	open(ctx, t, r)
	page := inspector{t: t, k: r.K}
	entry := fmt.Sprintf("#subtopic-%d", opened.ID)
	const firstDocuments = 10
	searchFor := func(query string) chromedp.Action[chromedp.Void] {
		const typing = `byId("search").value = %q, byId("search").dispatchEvent(new Event("input"))`
		return page.holds(typing, query)
	}
	isOpenInView := func(id int) chromedp.Action[chromedp.Void] {
		const inView = `(top => top > -1 && top < innerHeight)(
			document.querySelector("#subtopic-%d[open]").getBoundingClientRect().top)`
		return page.holds(inView, id)
	}

	check(t, chromedp.Do(ctx,
		page.shows("#summary", "400 subtopics"),
		page.shows("#list button", "4 subtopics"),
		chromedp.Click("#list button:nth-child(2)"),
		page.shows(entry+" summary", fmt.Sprint(hostile, opened.Size)),
		page.holds(`!document.querySelector("%s .document").checkVisibility()`, entry),
		chromedp.Click(entry+" summary"),
		page.holds(`document.querySelector("%s .document").checkVisibility()`, entry),
		page.shows(entry+" .terms", clip(hostile, termWidth)),
		page.shows(entry+" blockquote", opened.Examples[0][:20]),
		page.holds(`document.querySelectorAll("%s mark").length > 0`, entry),
		page.counts(entry+" .document", min(firstDocuments, opened.Size)),
		page.holds(`document.querySelector("%s .more").click(), true`, entry),
		page.counts(entry+" .document", opened.Size),

		searchFor("prime minister"),
		page.counts("#found-topics p button", 1),
		chromedp.Click("#found-topics p button"),
		page.shows("#detail h2", r.Clusters[98].Name),
		isOpenInView(named.ID),
		page.holds(`byId("list").scrollTop > 0`),

		searchFor("Zebras"),
		chromedp.Click("#found-topics p button"),
		isOpenInView(termed.ID),

		searchFor("vote prime"),
		page.shows("#found-topics", named.Name),

		searchFor("ashore walrus"),
		page.shows("#found-topics", "No matches"),
		page.counts("#found-documents .document", 1),
		chromedp.Click("#found-documents .document button"),
		isOpenInView(doc.Subtopic),

		searchFor("<img"),
		page.shows("#found-topics", hostile),
		page.shows("#found-documents", hostile),
		page.counts("img", 0),

		chromedp.EmulateViewport(360, 700),
		page.holds(`document.documentElement.scrollWidth <= 360`),
	))
}

func preferDark(ctx context.Context, _ *chromedp.Target) error {
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark})
	return err
}

// trouble gathers what a page must never do: fail, log, or use the network.
type trouble struct {
	mu     sync.Mutex
	events []string
}

func (tr *trouble) record(event any) {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	switch e := event.(type) {
	case *runtime.EventExceptionThrown:
		tr.events = append(tr.events, e.ExceptionDetails.Text)
	case *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
		tr.events = append(tr.events, fmt.Sprintf("%+v", e))
	case *network.EventRequestWillBeSent:
		url := e.Request.URL
		if !strings.HasSuffix(url, "/page.html") && !strings.HasPrefix(url, "data:") {
			tr.events = append(tr.events, "a request for "+url)
		}
	}
}

// browser returns a tab of Chromium, or skips the test.
func browser(t *testing.T) context.Context {
	path := findChromium()
	if path == "" || testing.Short() {
		t.Skip("there is no Chromium on PATH, or -short is set")
	}
	opts := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(path),
		chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
	)
	limited, stop := context.WithTimeout(context.Background(), 5*time.Minute)
	t.Cleanup(stop)
	allocator, release := chromedp.NewExecAllocator(limited, opts...)
	t.Cleanup(release)
	tab, closeTab := chromedp.NewContext(allocator)
	t.Cleanup(closeTab)
	return tab
}

func findChromium() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// exploreCounts reads the page of an edited model, one of whose topics has no documents.
func exploreCounts(ctx context.Context, t *testing.T) {
	fit := clustered(t, doccluster.Options{K: 4}, 90, 80, 70, 60)
	model, err := fit.Model.Edit(doccluster.Edits{Merge: [][]int{{0, 1}}})
	check(t, err)
	r, err := model.Survey(ctx, func(yield func(doccluster.Document, error) bool) {
		for i, text := range fit.Corpus.Excerpts {
			cluster := fit.Assignments[i].Cluster
			row := &doccluster.Row{Time: fmt.Sprintf("2026-%02d-15", 1+i%12), Group: fmt.Sprint(i%9, hostile), GroupColumn: hostile}
			if cluster == 3 {
				row.Time = "2026-12-01"
			}
			if cluster != 2 && !yield(doccluster.Document{Text: text, Row: row}, nil) {
				return
			}
		}
	}, doccluster.Options{})
	check(t, err)

	open(ctx, t, r)
	page := inspector{t: t, k: r.K}
	check(t, chromedp.Do(ctx,
		page.holds(`[...document.querySelectorAll("#list .badge")].map(b => b.textContent).join() == "0,2,3"`),
		page.counts("#trends svg g", 3*12),
		page.shows("#trends .multiples > :nth-child(3)", "rising"),
		page.shows("#groups", "all others"),
		page.counts("#groups .stack", 3),
		page.holds(`document.images.length == 0 && document.querySelector("#histogram").hidden`),
		chromedp.Click("#list button:nth-child(2)"),
		page.shows("#detail h2", "0 documents"),
		chromedp.EmulateViewport(360, 700),
		page.holds(`document.documentElement.scrollWidth <= 360`),
	))
}

// exploreNews reads the page of an update whose last month is unfinished.
func exploreNews(ctx context.Context, t *testing.T) {
	fit := clustered(t, doccluster.Options{K: 3}, 200, 200, 200)
	u, err := fit.Model.Update(ctx, func(yield func(doccluster.Document, error) bool) {
		for i, text := range fit.Corpus.Excerpts[:140] {
			if i%7 == 0 {
				text = "The zeppelin leaks helium " + hostile
			}
			day := time.Date(2026, time.January, 1+i/2, 0, 0, 0, 0, time.UTC)
			if !yield(doccluster.Document{ID: fmt.Sprint(i), Text: text, Row: &doccluster.Row{Time: day.Format(time.DateOnly)}}, nil) {
				return
			}
		}
	}, doccluster.Options{Period: "month"})
	check(t, err)
	var file bytes.Buffer
	check(t, UpdateHTML(&file, u))

	openPage(ctx, t, file.Bytes())
	page := inspector{t: t, k: u.K}
	check(t, chromedp.Do(ctx,
		page.shows("#news h3", "New subject: "),
		page.shows("#news .document", "leaks helium"),
		page.shows("#news table", "zeppelin"),
		page.shows("#summary", "no topic covers"),
		page.shows("#trends", "only part of 2026-03"),
		page.counts("#trends .unfinished", u.K),
		page.holds(`document.images.length == 0`),
	))
}
