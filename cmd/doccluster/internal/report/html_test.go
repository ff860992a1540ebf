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
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// hostile would make itself known if it were ever taken as markup.
const hostile = `</script><!--<img src="missing.png" onerror="console.error('ran')">/*data*/`

func clustered(t *testing.T, opts doccluster.Options, sizes ...int) *doccluster.Result {
	texts, topics := testcorpus.Topics(1, 30, sizes...)
	r, err := doccluster.ClusterStream(t.Context(), func(yield func(doccluster.Document, error) bool) {
		for i, text := range texts {
			yield(doccluster.Document{ID: fmt.Sprint(i, hostile), Text: text + ` &lt;&lt;svg/onload=console.error(1)&gt;`, Label: fmt.Sprint(topics[i], hostile)}, nil)
		}
	}, opts)
	if err != nil {
		t.Fatal(err)
	}
	r.Clusters[1].Name, r.Clusters[1].Terms[9].Term, r.Warnings = hostile, hostile, []string{hostile}
	return r
}

func render(t *testing.T, r *doccluster.Result) []byte {
	var page bytes.Buffer
	if err := HTML(&page, r, Clusters); err != nil {
		t.Fatal(err)
	}
	return page.Bytes()
}

func TestThePageStaysSmallWhateverItHolds(t *testing.T) {
	r := clustered(t, doccluster.Options{K: 3}, 2000, 2000, 2000)
	for i := range r.Corpus.Excerpts {
		r.Corpus.Excerpts[i] = strings.Repeat("<", 800) // six bytes each, once escaped
	}
	r.Vocabulary = slices.Repeat([]doccluster.Term{{Term: strings.Repeat("&", 500)}}, 40_000)
	if size := len(render(t, r)); size > 5_000_000 {
		t.Errorf("the page has %d bytes", size)
	}
}

func TestDiscsDoNotOverlap(t *testing.T) {
	r := clustered(t, doccluster.Options{K: 30}, slices.Repeat([]int{200, 20, 9}, 10)...)
	scores, _ := r.Scores()
	discs := newPageBuilder(r, scores).discs
	for a, d := range discs {
		for b, other := range discs[:a] {
			if !(d.distance(other) > 0) {
				t.Errorf("discs %d and %d overlap", a, b)
			}
		}
	}
}

func browser(t *testing.T) context.Context {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && !testing.Short() {
			opts := append(chromedp.DefaultExecAllocatorOptions[:], chromedp.ExecPath(path), chromedp.WSURLReadTimeout(2*time.Minute),
				chromedp.Flag("no-sandbox", os.Geteuid() == 0), chromedp.Flag("disable-component-update", true), chromedp.Flag("disable-quic", true),
				chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"))
			limited, stop := context.WithTimeout(context.Background(), 5*time.Minute)
			allocator, release := chromedp.NewExecAllocator(limited, opts...)
			ctx, closeTab := chromedp.NewContext(allocator)
			t.Cleanup(func() { closeTab(); release(); stop() })
			return ctx
		}
	}
	t.Skip("there is no Chromium on PATH, or -short is set")
	return nil
}

func TestThePageInABrowser(t *testing.T) {
	ctx := browser(t)
	var mu sync.Mutex
	var trouble []string
	err := chromedp.Listen(ctx, func(event any) {
		mu.Lock()
		defer mu.Unlock()
		switch e := event.(type) {
		case *runtime.EventExceptionThrown:
			trouble = append(trouble, e.ExceptionDetails.Text)
		case *runtime.EventConsoleAPICalled, *log.EventEntryAdded:
			trouble = append(trouble, fmt.Sprintf("%+v", e))
		case *network.EventRequestWillBeSent:
			if !strings.HasSuffix(e.Request.URL, "/page.html") && !strings.HasPrefix(e.Request.URL, "data:") {
				trouble = append(trouble, "a request for "+e.Request.URL)
			}
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, r := range []*doccluster.Result{
		clustered(t, doccluster.Options{MaxK: 8}, 900, 800, 700, 600, 500),
		clustered(t, doccluster.Options{K: 89}, slices.Repeat([]int{12}, 89)...),
	} {
		path := filepath.Join(t.TempDir(), "page.html")
		if err := os.WriteFile(path, render(t, r), 0o666); err != nil {
			t.Fatal(err)
		}
		holds := func(condition string, args ...any) chromedp.Action[chromedp.Void] {
			return chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
				if ok, err := chromedp.Evaluate[bool](fmt.Sprintf(condition, args...))(ctx, tab); err != nil || !ok {
					t.Errorf("k = %d: %s does not hold; error %v", r.K, fmt.Sprintf(condition, args...), err)
				}
				return nil
			})
		}
		const shows = `document.querySelector(%q).textContent.includes(%q)`
		term := r.Clusters[3].Terms[0].Term
		if err := chromedp.Do(ctx,
			chromedp.EmulateViewport(1200, 900), chromedp.Navigate("file://"+filepath.ToSlash(path)),
			holds(`document.querySelectorAll("#map g").length == %d && document.images.length == 0`, r.K),
			holds(`document.querySelector("#map").textContent.includes("a sample of") == %v`, r.Documents > 3000),
			holds(`document.querySelector("#choice").hidden == %v`, r.Choice == nil),
			holds(shows, "#labels", "ARI"), holds(shows, "#histogram", "cut"),
			chromedp.Click("#list button:nth-child(2)"), holds(shows, "#detail h2", hostile),
			holds(`document.querySelectorAll("#detail mark").length > 0`), holds(shows, "#detail", "Borderline"),
			chromedp.Focus("#list button:nth-child(2)"), chromedp.KeyEvent(kb.ArrowDown), holds(shows, "#detail h2", r.Clusters[2].Name),
			chromedp.SendKeys("#search", strings.ToUpper(term)), holds(shows, "#results td", term),
			chromedp.Click("#results button"), holds(shows, "#detail h2", r.Clusters[3].Name),
			chromedp.EmulateViewport(360, 700), holds(`document.documentElement.scrollWidth <= 360`),
			chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
				dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
				_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: dark})
				return err
			}),
			holds(`getComputedStyle(document.body).backgroundColor == "rgb(17, 20, 24)"`),
		); err != nil {
			t.Fatal(err)
		}
	}
	mu.Lock()
	defer mu.Unlock()
	if trouble != nil {
		t.Errorf("%q", trouble)
	}
}
