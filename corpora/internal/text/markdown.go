package text

import (
	"bytes"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/renderer/html"
	"github.com/yuin/goldmark/text"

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
