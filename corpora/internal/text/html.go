package text

import (
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// xhtmlReach leaves room for a declaration and a doctype before the root element.
const xhtmlReach = 500

// OpensHTML reports whether text opens a web page.
func OpensHTML(opening string, _ bool) bool {
	if decode.HasPrefixFold(opening, "<?xml") {
		return strings.Contains(opening[:min(len(opening), xhtmlReach)], "<html")
	}
	return decode.HasPrefixFold(opening, "<!doctype html") || decode.HasPrefixFold(opening, "<html")
}

// ReadHTML reads a web page as one document.
func ReadHTML(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return ReadOne("HTML", FromHTML, in, w, out)
}

// FromHTML returns the words that a reader of the page would see.
func FromHTML(page string) string {
	const nothing = atom.Atom(0)
	var text strings.Builder
	hidden := nothing // the element whose contents are being passed over
	z := html.NewTokenizer(strings.NewReader(page))
	for {
		switch kind := z.Next(); kind {
		case html.ErrorToken:
			return strings.TrimSpace(text.String())
		case html.TextToken:
			if hidden == nothing {
				text.Write(z.Text())
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			name, _ := z.TagName()
			switch tag := atom.Lookup(name); {
			case fallsInsideWords(tag):
			case !hidesContents(tag):
				text.WriteByte('\n')
			case kind == html.StartTagToken && hidden == nothing:
				hidden = tag
			case kind == html.EndTagToken && hidden == tag:
				hidden = nothing
			}
		}
	}
}

func hidesContents(tag atom.Atom) bool {
	switch tag {
	case atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Iframe:
		return true
	}
	return false
}

func fallsInsideWords(tag atom.Atom) bool {
	switch tag {
	case atom.A, atom.B, atom.I, atom.U, atom.Em, atom.Strong, atom.Span,
		atom.Font, atom.Mark, atom.Code, atom.Small, atom.Abbr, atom.Wbr:
		return true
	}
	return false
}
