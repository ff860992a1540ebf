package report

import (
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

	explore(ctx, t, clustered(t, doccluster.Options{MaxK: 8}, 900, 800, 700, 600, 500))
	explore(ctx, t, clustered(t, doccluster.Options{K: 89}, slices.Repeat([]int{12}, 89)...))

	seen.mu.Lock()
	defer seen.mu.Unlock()
	if seen.events != nil {
		t.Errorf("%q", seen.events)
	}
}

// explore uses each part of a result's page as a reader would.
func explore(ctx context.Context, t *testing.T, r *doccluster.Result) {
	path := filepath.Join(t.TempDir(), "page.html")
	check(t, os.WriteFile(path, render(t, r), 0o666))

	holds := func(format string, args ...any) chromedp.Action[chromedp.Void] {
		condition := fmt.Sprintf(format, args...)
		return chromedp.Func(func(ctx context.Context, tab *chromedp.Target) error {
			if ok, err := chromedp.Evaluate[bool](condition)(ctx, tab); err != nil || !ok {
				t.Errorf("k = %d: %s does not hold; error %v", r.K, condition, err)
			}
			return nil
		})
	}
	shows := func(selector, text string) chromedp.Action[chromedp.Void] {
		return holds(`document.querySelector(%q).textContent.includes(%q)`, selector, text)
	}
	term := r.Clusters[3].Terms[0].Term

	check(t, chromedp.Do(ctx,
		chromedp.EmulateViewport(1200, 900),
		chromedp.Navigate("file://"+filepath.ToSlash(path)),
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

		chromedp.Focus("#list button:nth-child(2)"),
		chromedp.KeyEvent(kb.ArrowDown),
		shows("#detail h2", r.Clusters[2].Name),

		chromedp.SendKeys("#search", strings.ToUpper(term)),
		shows("#results td", term),
		chromedp.Click("#results button"),
		shows("#detail h2", r.Clusters[3].Name),

		chromedp.EmulateViewport(360, 700),
		holds(`document.documentElement.scrollWidth <= 360`),

		chromedp.Func(preferDark),
		holds(`getComputedStyle(document.body).backgroundColor == "rgb(17, 20, 24)"`),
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
