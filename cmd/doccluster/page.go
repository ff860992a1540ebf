package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

// The values of --html-text.
const fullText, excerptsOnly = "full", "excerpts"

func (a *app) checkPageFlags(given *pflag.FlagSet) error {
	for _, name := range []string{"title", "html-text"} {
		if given.Changed(name) && a.html == "" {
			return errors.New(flagName(name) + " needs --html FILE")
		}
	}
	a.htmlText = strings.ToLower(a.htmlText)
	if given.Changed("html-text") && a.htmlText != fullText && a.htmlText != excerptsOnly {
		return fmt.Errorf("--html-text is %q; it must be %s or %s", a.htmlText, fullText, excerptsOnly)
	}
	return nil
}

// textsForPage returns nil unless a page is wanted.
func (a *app) textsForPage() *report.Texts {
	if a.html == "" {
		return nil
	}
	return &report.Texts{Excerpts: a.htmlText == excerptsOnly, IsSurveyed: a.opts.Sample > 0, DateOrder: a.opts.DateOrder}
}

// titleOf names some inputs, without the folders that they lie in.
func titleOf(paths []string) string {
	const mostNamed = 3
	var names []string
	for _, path := range paths[:min(len(paths), mostNamed)] {
		whole, err := filepath.Abs(path) // so that "." has a name
		switch {
		case path == standardStream:
			names = append(names, "Standard input")
		case err != nil:
			names = append(names, filepath.Base(path))
		default:
			names = append(names, filepath.Base(whole))
		}
	}
	if rest := len(paths) - mostNamed; rest > 0 {
		return fmt.Sprintf("%s and %d more", strings.Join(names, ", "), rest)
	}
	return strings.Join(names, ", ")
}

// writePage does nothing if w is nil. It says how much of the text the page holds, since that may be
// more than the user means to pass on.
func (a *app) writePage(ctx context.Context, w io.Writer, page report.Page, in *source) error {
	if w == nil {
		return nil
	}
	page.Result = forReaders(page.Result, in)
	page.Title = cmp.Or(a.title, in.title)
	page.Texts = in.texts
	held, err := page.Write(ctx, w)
	if err != nil || a.quiet || isMatrix(page.Result.Corpus) {
		return err
	}

	which := "all " + report.Count(held, "document")
	if held < page.Result.Documents {
		which = "a sample of " + report.Count(held, "document")
	}
	if in.texts.Excerpts {
		a.status.say(fmt.Sprintf("The page holds the openings of %s, and terms from all of their text.", which))
	} else {
		const otherwise = "--html-text excerpts keeps only their openings"
		a.status.say(fmt.Sprintf("The page holds the full text of %s; %s.", which, otherwise))
	}
	return nil
}
