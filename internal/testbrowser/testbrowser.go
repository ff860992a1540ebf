// Package testbrowser drives Chromium, for the tests and the benchmark of the page.
package testbrowser

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"
)

// Path returns that of Chromium, or "" if there is none on PATH.
func Path() string {
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// Start returns a tab of a browser that reaches no network, and what closes that.
func Start(ctx context.Context) (tab context.Context, stop func()) {
	opts := append(chromedp.DefaultExecAllocatorOptions[:],
		chromedp.ExecPath(Path()),
		chromedp.WSURLReadTimeout(2*time.Minute),
		chromedp.Flag("no-sandbox", os.Geteuid() == 0),
		chromedp.Flag("disable-component-update", true),
		chromedp.Flag("disable-quic", true),
		chromedp.Flag("host-resolver-rules", "MAP * ~NOTFOUND"),
	)
	allocator, release := chromedp.NewExecAllocator(ctx, opts...)
	tab, closeTab := chromedp.NewContext(allocator)
	return tab, func() {
		closeTab()
		release()
	}
}

// Open loads a page from disk, at some place in it, and waits until it is drawn.
func Open(tab context.Context, path, place string) error {
	err := chromedp.Do(tab, chromedp.Navigate("about:blank"), chromedp.Navigate("file://"+filepath.ToSlash(path)+place))
	if err != nil {
		return err
	}
	return awaitDrawing(tab)
}

// awaitDrawing returns once the page has its list of topics.
func awaitDrawing(tab context.Context) error {
	_, err := Evaluate[bool](tab, `new Promise((resolve, reject) => {
		const look = () => document.querySelector("#topics a") ? resolve(true) : setTimeout(look, 5);
		look();
		setTimeout(() => reject(new Error("the page has not been drawn")), 60000);
	})`)
	return err
}

// Evaluate returns the value of some JavaScript, once any promise of it is kept.
func Evaluate[T any](tab context.Context, script string) (T, error) {
	awaiting := func(p *runtime.EvaluateParams) { p.AwaitPromise = new(true) }
	return chromedp.Run(tab, chromedp.Evaluate[T](script, awaiting))
}
