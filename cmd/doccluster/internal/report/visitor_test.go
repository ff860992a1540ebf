package report

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"github.com/doccluster/doccluster/internal/testbrowser"
)

// A visitor uses a page as a reader would, and fails a test unless the page is as it says.
type visitor struct {
	t    *testing.T
	tab  context.Context
	path string
}

// visitorsKit is in every page that a visitor opens. It catches downloads.
const visitorsKit = `
	window.one = selector => document.querySelector(selector);
	window.all = selector => [...document.querySelectorAll(selector)];
	window.labelled = text => all("a, button, summary").find(e => e.checkVisibility() && e.textContent.includes(text));
	window.soon = async test => {
		for (let tries = 0; tries < 1000 && !test(); tries++) await new Promise(wake => setTimeout(wake, 10));
		return Boolean(test());
	};
	URL.createObjectURL = blob => (window.saved = blob, "data:,");
	HTMLAnchorElement.prototype.click = function () {
		if (!this.download) HTMLElement.prototype.click.call(this);
	};
	true`

// startBrowser returns a tab of Chromium, or skips the test.
func startBrowser(t *testing.T) context.Context {
	if testbrowser.Path() == "" || testing.Short() {
		t.Skip("there is no Chromium on PATH, or -short is set")
	}
	limited, cancel := context.WithTimeout(context.Background(), 8*time.Minute)
	t.Cleanup(cancel)
	tab, stop := testbrowser.Start(limited)
	t.Cleanup(stop)

	var seen trouble
	check(t, chromedp.Listen(tab, seen.record))
	t.Cleanup(func() {
		seen.mu.Lock()
		defer seen.mu.Unlock()
		if seen.events != nil {
			t.Errorf("%q", seen.events)
		}
	})
	return tab
}

// visit opens a page from disk, in a window of a laptop's size.
func visit(t *testing.T, tab context.Context, page []byte, place string) visitor {
	v := visitor{t: t, tab: tab, path: filepath.Join(t.TempDir(), "page.html")}
	check(t, os.WriteFile(v.path, page, 0o666))
	v.emulate("screen", "light")
	v.do(chromedp.EmulateViewport(1200, 900))
	v.open(place)
	return v
}

func (v visitor) open(place string) {
	v.t.Helper()
	check(v.t, testbrowser.Open(v.tab, v.path, place))
	v.run(visitorsKit)
}

func (v visitor) reload() {
	v.t.Helper()
	v.open(v.text("location.hash"))
}

func (v visitor) do(actions ...chromedp.Action[chromedp.Void]) {
	v.t.Helper()
	check(v.t, chromedp.Do(v.tab, actions...))
}

func (v visitor) run(script string) {
	v.t.Helper()
	if _, err := testbrowser.Evaluate[bool](v.tab, script+"; true"); err != nil {
		v.t.Fatalf("%s: %v", script, err)
	}
}

func (v visitor) text(expression string) string {
	v.t.Helper()
	text, err := testbrowser.Evaluate[string](v.tab, expression)
	check(v.t, err)
	return text
}

// holds gives the page time to get there.
func (v visitor) holds(format string, args ...any) {
	v.t.Helper()
	condition := fmt.Sprintf(format, args...)
	if ok, err := testbrowser.Evaluate[bool](v.tab, "soon(() => "+condition+")"); err != nil || !ok {
		v.t.Errorf("%s does not hold; error %v", condition, err)
	}
}

func (v visitor) shows(selector, text string) {
	v.t.Helper()
	v.holds(`one(%q)?.textContent.includes(%q)`, selector, text)
}

func (v visitor) counts(selector string, want int) {
	v.t.Helper()
	v.holds(`all(%q).length == %d`, selector, want)
}

// lists wants so many documents in the list, shown yet or not.
func (v visitor) lists(want int) {
	v.t.Helper()
	v.holds(`one("#documents-title").textContent.startsWith(%q)`, Count(want, "document"))
}

// press uses the keyboard on the first control that has some text.
func (v visitor) press(label string) {
	v.t.Helper()
	v.holds(`labelled(%q)`, label)
	v.run(fmt.Sprintf(`labelled(%q).focus()`, label))
	v.do(chromedp.KeyEvent("\r"))
}

func (v visitor) search(query string) {
	v.t.Helper()
	v.run(fmt.Sprintf(`one("#search").value = %q; one("#search").dispatchEvent(new Event("input"))`, query))
}

// choose sets the first menu that offers a value.
func (v visitor) choose(value string) {
	v.t.Helper()
	v.run(fmt.Sprintf(`{
		const option = all("option").find(o => o.value === %q);
		option.selected = true;
		option.parentNode.dispatchEvent(new Event("change"));
	}`, value))
}

// download returns the file that a control saves.
func (v visitor) download(label string) string {
	v.t.Helper()
	v.run("window.saved = null")
	v.press(label)
	v.holds("window.saved")
	return v.text("saved.text()")
}

func (v visitor) emulate(media, scheme string) {
	v.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		features := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: scheme}}
		params := emulation.SetEmulatedMediaParams{Media: media, Features: features}
		_, err := chromedp.Call(ctx, emulation.SetEmulatedMedia, params)
		return err
	}))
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
		tr.events = append(tr.events, fmt.Sprintf("%+v", e.ExceptionDetails.Exception))
	case *runtime.EventConsoleAPICalled:
		tr.events = append(tr.events, fmt.Sprintf("%+v", e))
	case *log.EventEntryAdded:
		tr.events = append(tr.events, e.Entry.Text)
	case *network.EventRequestWillBeSent:
		url := e.Request.URL
		if !strings.HasSuffix(url, "/page.html") && !strings.HasPrefix(url, "data:") {
			tr.events = append(tr.events, "a request for "+url)
		}
	}
}
