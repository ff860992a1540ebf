package text

import (
	"bytes"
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
	for strings.HasPrefix(opening, "<!--") { // Browsers note there where a page was saved from.
		_, opening, _ = strings.Cut(opening, "-->")
		opening = strings.TrimSpace(opening)
	}
	if decode.HasPrefixFold(opening, "<?xml") {
		return strings.Contains(opening[:min(len(opening), xhtmlReach)], "<html")
	}
	return decode.HasPrefixFold(opening, "<!doctype html") || decode.HasPrefixFold(opening, "<html")
}

// ReadHTML reads a web page as one document.
func ReadHTML(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return ReadOne("HTML", FromHTML, in, w, out)
}

// FromHTML returns the words that a reader of the page would see, but for its
// navigation. A blank line parts one block from the next.
//
// It builds no tree, since the library's parser refuses a page that nests deeply, as
// those with unclosed tags do, and knows nothing of XHTML.
func FromHTML(source string) string {
	p := page{tokens: html.NewTokenizer(strings.NewReader(source)), open: newStack()}
	p.tokens.AllowCDATA(isXHTML(source))
	for {
		switch p.tokens.Next() {
		case html.ErrorToken:
			return strings.TrimSpace(p.prose.String())
		case html.TextToken:
			p.text()
		case html.StartTagToken:
			p.start()
		case html.SelfClosingTagToken: // Even <script/> is complete, as in XHTML.
			p.tokens.NextIsNotRawText()
			p.end(p.start())
		case html.EndTagToken:
			name, _ := p.tokens.TagName()
			p.end(atom.String(name))
		}
	}
}

func isXHTML(source string) bool {
	opening := source[:min(len(source), xhtmlReach)]
	return strings.Contains(opening, "<?xml") || strings.Contains(opening, "/1999/xhtml")
}

// A page is the state of FromHTML.
type page struct {
	tokens *html.Tokenizer
	open   stack
	prose  prose
}

func (p *page) text() {
	switch parent := p.open.top(); {
	case parent.hidden:
	case parent.preformatted:
		p.prose.writeVerbatim(p.tokens.Text())
	default:
		p.prose.write(p.tokens.Text())
	}
}

// start opens the current tag's element, and returns its name.
func (p *page) start() string {
	rawName, hasAttributes := p.tokens.TagName()
	e := element{name: atom.String(rawName), tag: atom.Lookup(rawName)}
	p.open.endImplied(e.tag)

	parent := p.open.top()
	e.preformatted = parent.preformatted || isPreformatted(e.tag)
	isTooltip := p.open.has("svg") && (e.tag == atom.Title || e.tag == atom.Desc || e.name == "metadata")
	e.hidden = parent.hidden || isTooltip || hidesContents(e.tag)
	// A page that hides its whole body does so only until a script has run.
	if hasAttributes && !e.hidden && e.tag != atom.Html && e.tag != atom.Body {
		e.hidden = p.attributesHide()
	}

	switch {
	case e.hidden:
	case e.tag == atom.Br:
		p.prose.breakLine()
	default:
		p.prose.part(gapAround(e.tag))
	}
	if !isVoid(e.tag) {
		p.open.push(e)
	}
	return e.name
}

func (p *page) end(name string) {
	wasHidden := p.open.end(name)
	if !wasHidden {
		p.prose.part(gapAround(atom.Lookup([]byte(name))))
	}
}

func (p *page) attributesHide() bool {
	for more := true; more; {
		var key, value []byte
		key, value, more = p.tokens.TagAttr()
		if attributeHides(key, value) {
			return true
		}
	}
	return false
}

func attributeHides(key, value []byte) bool {
	switch string(key) {
	case "hidden":
		return !bytes.EqualFold(value, []byte("until-found")) // That is a folded section.
	case "role":
		return bytes.EqualFold(value, []byte("navigation"))
	case "style":
		return styleHides(strings.ToLower(string(value)))
	}
	return false
}

// styleHides lets the last declaration of each property win.
func styleHides(style string) bool {
	var display, visibility string
	for declaration := range strings.SplitSeq(style, ";") {
		property, value, _ := strings.Cut(declaration, ":")
		value, _, _ = strings.Cut(value, "!") // important
		switch strings.TrimSpace(property) {
		case "display":
			display = strings.TrimSpace(value)
		case "visibility":
			visibility = strings.TrimSpace(value)
		}
	}
	return display == "none" || visibility == "hidden"
}
