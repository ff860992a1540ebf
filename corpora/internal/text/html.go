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

// An element is one that has started and not yet ended.
type element struct {
	name string
	tag  atom.Atom // 0 if the name is not a standard one

	hidden, preformatted bool // itself, or by an ancestor
	box                  int  // the depth of the nearest element, from itself up, that is not inline
}

// A stack is the open elements, above a root that never ends. Each operation takes
// constant time on average, however badly the tags nest.
type stack struct {
	elements []element
	counts   map[string]int // by name
}

func newStack() stack { return stack{elements: make([]element, 1), counts: map[string]int{}} }

func (s *stack) top() element { return s.elements[len(s.elements)-1] }

func (s *stack) has(name string) bool { return s.counts[name] > 0 }

func (s *stack) push(e element) {
	e.box = len(s.elements)
	if gapAround(e.tag) == noGap {
		e.box = s.top().box
	}
	s.elements = append(s.elements, e)
	s.counts[e.name]++
}

func (s *stack) pop() element {
	e := s.top()
	s.elements = s.elements[:len(s.elements)-1]
	s.counts[e.name]--
	return e
}

// end ends the innermost element of a name, with any left open inside it. It
// reports whether the end tag is in hidden text.
func (s *stack) end(name string) (hidden bool) {
	for s.has(name) {
		if e := s.pop(); e.name == name {
			return e.hidden
		}
	}
	return s.top().hidden
}

// endImplied ends the elements that cannot hold the one about to start.
func (s *stack) endImplied(next atom.Atom) {
	for {
		box := s.elements[s.top().box]
		if !endsBefore(box.tag, next) {
			return
		}
		s.end(box.name)
	}
}

// A gap is white space between two pieces of text. Where gaps meet, the widest stays.
type gap int

const (
	noGap gap = iota
	wordGap
	lineGap
	blockGap
)

var gapText = [...]string{noGap: "", wordGap: " ", lineGap: "\n", blockGap: "\n\n"}

const (
	htmlSpaces = " \t\n\f\r"
	softHyphen = "\u00ad"
)

// prose lays out text as a browser would.
type prose struct {
	text    strings.Builder
	pending gap
}

// String leaves out soft hyphens, which show only at the end of a line.
func (p *prose) String() string { return strings.ReplaceAll(p.text.String(), softHyphen, "") }

func (p *prose) part(g gap) { p.pending = max(p.pending, g) }

// breakLine leaves a blank line if it is called twice, which is how mail parts its paragraphs.
func (p *prose) breakLine() {
	if p.pending >= lineGap {
		p.part(blockGap)
	}
	p.part(lineGap)
}

// write makes one space of each run of white space.
func (p *prose) write(text []byte) {
	for {
		end := bytes.IndexAny(text, htmlSpaces)
		if end < 0 {
			p.writeVerbatim(text)
			return
		}
		p.writeVerbatim(text[:end])
		p.part(wordGap)
		text = text[end+1:]
	}
}

// writeVerbatim keeps white space, but takes line ends at either end for gaps.
func (p *prose) writeVerbatim(text []byte) {
	for len(text) > 0 && text[0] == '\n' {
		p.breakLine()
		text = text[1:]
	}
	lines := bytes.TrimRight(text, "\n")
	if len(lines) == 0 {
		return
	}
	p.text.WriteString(gapText[p.pending])
	p.text.Write(lines)
	p.pending = noGap
	for range len(text) - len(lines) {
		p.breakLine()
	}
}

// The functions below give what the HTML standard says of each element.

// hidesContents reports whether an element holds code, fallbacks, menus or glosses.
func hidesContents(tag atom.Atom) bool {
	switch tag {
	case atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Noframes, atom.Noembed, atom.Iframe,
		atom.Nav, atom.Option, atom.Datalist, atom.Rp, atom.Rt, atom.Annotation:
		return true
	}
	return false
}

// holdsRawText reports whether tags are text inside an element, until its own end tag.
func holdsRawText(tag atom.Atom) bool {
	switch tag {
	case atom.Script, atom.Style, atom.Noscript, atom.Noframes, atom.Noembed, atom.Iframe,
		atom.Title, atom.Textarea, atom.Xmp, atom.Plaintext:
		return true
	}
	return false
}

func isPreformatted(tag atom.Atom) bool {
	return tag == atom.Pre || tag == atom.Textarea || tag == atom.Xmp || tag == atom.Plaintext
}

// isVoid reports whether an element has no contents, and so no end tag.
func isVoid(tag atom.Atom) bool {
	switch tag {
	case atom.Area, atom.Base, atom.Br, atom.Col, atom.Embed, atom.Frame, atom.Hr, atom.Img, atom.Input,
		atom.Link, atom.Meta, atom.Param, atom.Source, atom.Track, atom.Wbr:
		return true
	}
	return false
}

// gapAround returns what parts an element from its neighbours.
func gapAround(tag atom.Atom) gap {
	switch tag {
	case atom.A, atom.Abbr, atom.Acronym, atom.B, atom.Bdi, atom.Bdo, atom.Big, atom.Cite, atom.Code, atom.Data,
		atom.Del, atom.Dfn, atom.Em, atom.Font, atom.I, atom.Ins, atom.Kbd, atom.Mark, atom.Nobr, atom.Rb, atom.Ruby,
		atom.S, atom.Samp, atom.Small, atom.Span, atom.Strike, atom.Strong, atom.Sub, atom.Sup, atom.Time, atom.Tt,
		atom.U, atom.Var, atom.Wbr:
		return noGap
	case atom.Br, atom.Td, atom.Th:
		return lineGap
	case atom.Address, atom.Article, atom.Aside, atom.Blockquote, atom.Body, atom.Caption, atom.Center, atom.Dd,
		atom.Details, atom.Dialog, atom.Dir, atom.Div, atom.Dl, atom.Dt, atom.Fieldset, atom.Figcaption, atom.Figure,
		atom.Footer, atom.Form, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6, atom.Header, atom.Hgroup,
		atom.Hr, atom.Legend, atom.Li, atom.Main, atom.Menu, atom.Nav, atom.Ol, atom.P, atom.Plaintext, atom.Pre,
		atom.Section, atom.Summary, atom.Table, atom.Tbody, atom.Tfoot, atom.Thead, atom.Title, atom.Tr, atom.Ul,
		atom.Xmp:
		return blockGap
	}
	return wordGap
}

// endsBefore reports whether an open element, whose end tag may be left out, is
// ended by the start of another.
func endsBefore(open, next atom.Atom) bool {
	nextIsGroup := next == atom.Tbody || next == atom.Tfoot || next == atom.Thead
	switch open {
	case atom.P:
		return gapAround(next) == blockGap || next == atom.Td || next == atom.Th
	case atom.Li:
		return next == atom.Li
	case atom.Dt, atom.Dd:
		return next == atom.Dt || next == atom.Dd
	case atom.Td, atom.Th:
		return next == atom.Td || next == atom.Th || next == atom.Tr || nextIsGroup
	case atom.Tr:
		return next == atom.Tr || nextIsGroup
	case atom.Tbody, atom.Tfoot, atom.Thead:
		return nextIsGroup
	case atom.Option:
		return next == atom.Option || next == atom.Optgroup
	case atom.Rp, atom.Rt:
		return next == atom.Rp || next == atom.Rt || next == atom.Rb
	case atom.Head:
		return next == atom.Body
	case atom.Nav: // It needs its end tag, but a page that forgets it should not vanish.
		return next == atom.Main
	}
	return false
}
