package text

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
	"golang.org/x/net/html/atom"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// The page is never shown, so raw HTML is safe to let through for its text.
var markdown = sync.OnceValue(func() goldmark.Markdown {
	return goldmark.New(goldmark.WithParser(guardedParser()), goldmark.WithRendererOptions(html.WithUnsafe()))
})

// ReadMarkdown reads a Markdown file as one document.
func ReadMarkdown(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return ReadOne("Markdown", fromMarkdown, in, w, out)
}

func fromMarkdown(file string) string {
	title, body := cutFrontMatter(file)
	source := []byte(body)
	tree := markdown().Parser().Parse(text.NewReader(source))
	dropTargets(tree)
	var page bytes.Buffer
	if err := markdown().Renderer().Render(&page, source, tree); err != nil {
		return file
	}
	return strings.TrimSpace(title + "\n\n" + FromHTML(page.String()))
}

// dropTargets spares writing out one long definition for each link that refers to it.
func dropTargets(node ast.Node) {
	switch link := node.(type) {
	case *ast.Link:
		link.Destination = nil
		link.Title = nil
	case *ast.Image:
		link.Destination = nil
		link.Title = nil
	}
	for child := node.FirstChild(); child != nil; child = child.NextSibling() {
		dropTargets(child)
	}
}

// The Markdown parser takes quadratic time in the marks and link definitions of one
// paragraph, and in the depth of lists and quotes. What follows bounds each where it
// occurs, and loses no text.

const (
	inlineMarks = "*_`[]<!"
	// maxMarks is more than any paragraph has, unless it is a long table.
	maxMarks = 2000
	// maxDefinitions is more than the longest change log has, at a link a release.
	maxDefinitions = 3000
	// maxNesting counts a list and its item as two, and is more than any outline has.
	maxNesting = 64
)

func guardedParser() parser.Parser {
	blocks := parser.DefaultBlockParsers()
	for at, block := range blocks {
		if p := block.Value.(parser.BlockParser); p == parser.NewListParser() || p == parser.NewBlockquoteParser() {
			blocks[at].Value = shallow{BlockParser: p}
		}
	}
	const first = 0
	return parser.NewParser(
		parser.WithBlockParsers(blocks...),
		parser.WithInlineParsers(util.Prioritized(inlineGuard{}, first)),
		parser.WithInlineParsers(parser.DefaultInlineParsers()...),
		parser.WithParagraphTransformers(util.Prioritized(fewDefinitions{}, first)),
	)
}

// shallow leaves as text a list or quote that would be nested too deeply.
type shallow struct{ parser.BlockParser }

func (s shallow) Open(parent ast.Node, r text.Reader, c parser.Context) (ast.Node, parser.State) {
	if len(c.OpenedBlocks()) >= maxNesting {
		return nil, parser.NoChildren
	}
	return s.BlockParser.Open(parent, r, c)
}

// fewDefinitions leaves as text a run of link definitions that is too long.
type fewDefinitions struct{}

func (fewDefinitions) Transform(p *ast.Paragraph, r text.Reader, c parser.Context) {
	if p.Lines().Len() <= maxDefinitions {
		parser.LinkReferenceParagraphTransformer.Transform(p, r, c)
	}
}

// An inlineGuard is offered each mark before the library's parsers are.
type inlineGuard struct{}

func (inlineGuard) Trigger() []byte { return []byte(inlineMarks) }

func (inlineGuard) Parse(block ast.Node, r text.Reader, c parser.Context) ast.Node {
	line, _ := r.PeekLine()
	p := paragraphOf(block, r.Source(), c)
	if p.crowded {
		return takePlainly(r)
	}
	if line[0] == '<' && swallowsTheRest(line, p.source) {
		return takeText(r, len("<"))
	}
	return nil
}

// A paragraph is what the guard knows of the block that it is in.
type paragraph struct {
	block   ast.Node
	source  []byte
	crowded bool // with marks
}

var paragraphKey = parser.NewContextKey()

// paragraphOf looks through a block only for the first of its marks.
func paragraphOf(block ast.Node, source []byte, c parser.Context) *paragraph {
	if p, ok := c.Get(paragraphKey).(*paragraph); ok && p.block == block {
		return p
	}
	p := &paragraph{block: block, source: block.Lines().Value(source)}
	marks := 0
	for _, mark := range []byte(inlineMarks) {
		marks += bytes.Count(p.source, []byte{mark})
	}
	p.crowded = marks > maxMarks
	c.Set(paragraphKey, p)
	return p
}

// The patterns stop at the mark that starts them, so no byte is looked at often.
var (
	codeSpan   = anchored("`[^`]+`")
	linkTarget = anchored(`\]\([^()\s]*( "[^"()]*")?\)`)
	anyTag     = anchored(`</?([a-zA-Z][\w-]*)(\s[^<>]*)?/?>`)
)

func anchored(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile("^" + expr) })
}

// takePlainly deals with a mark without pairing it to another. Code, the targets of
// links and tags are still known by their shapes.
func takePlainly(r text.Reader) ast.Node {
	line, _ := r.PeekLine()
	if code := codeSpan().Find(line); code != nil {
		r.Advance(len("`"))
		inside := takeText(r, len(code)-len("``"))
		r.Advance(len("`"))
		return inside
	}
	if target := linkTarget().Find(line); target != nil {
		r.Advance(len(target))
		return ast.NewString([]byte("]"))
	}
	if tag := anyTag().Find(line); tag != nil {
		r.Advance(len(tag))
		return ast.NewString([]byte(" "))
	}
	return takeText(r, 1)
}

func takeText(r text.Reader, n int) ast.Node {
	_, position := r.Position()
	r.Advance(n)
	return ast.NewTextSegment(position.WithStop(position.Start + n))
}

// swallowsTheRest reports whether a line starts with a tag such as <script> that its
// paragraph does not close. The author is writing about the tag.
func swallowsTheRest(line, paragraph []byte) bool {
	match := anyTag().FindSubmatch(line)
	if match == nil {
		return false
	}
	name := match[1]
	tag := atom.Lookup(bytes.ToLower(name))
	isClosed := func() bool { return bytes.Contains(paragraph, append([]byte("</"), name...)) }
	return (holdsRawText(tag) || hidesContents(tag)) && !isClosed()
}
