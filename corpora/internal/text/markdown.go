package text

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/renderer/html"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// The parser takes quadratic time in the marks of one paragraph. No real page has
// more than maxParagraphMarks.
const (
	markdownMarks     = "*_[]<>-+`~."
	maxParagraphMarks = 2000
)

var linkTarget = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\]\([^()\s]*\)`) })

// ReadMarkdown reads a Markdown file as one document.
func ReadMarkdown(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return ReadOne("Markdown", fromMarkdown, in, w, out)
}

func fromMarkdown(source string) string {
	source = withoutFrontMatter(source)
	if tooManyMarks(source) { // Links and tags alone are removed.
		return FromHTML(linkTarget().ReplaceAllString(source, "]"))
	}
	// The page is never shown, so raw HTML is safe to let through for its text.
	converter := goldmark.New(goldmark.WithRendererOptions(html.WithUnsafe()))
	var page bytes.Buffer
	if err := converter.Convert([]byte(source), &page); err != nil {
		return source
	}
	return FromHTML(page.String())
}

// withoutFrontMatter keeps only the title of any front matter, since the rest is not text.
func withoutFrontMatter(source string) string {
	rest, opened := strings.CutPrefix(source, "---\n")
	if !opened {
		return source
	}
	matter, body, closed := strings.Cut(rest, "\n---")
	if !closed || !strings.Contains(matter, ":") {
		return source
	}
	_, title, _ := strings.Cut("\n"+matter, "\ntitle:")
	title, _, _ = strings.Cut(title, "\n")
	return strings.Trim(title, `"' `) + "\n\n" + body
}

func tooManyMarks(source string) bool {
	for paragraph := range strings.SplitSeq(source, "\n\n") {
		marks := 0
		for _, mark := range markdownMarks {
			marks += strings.Count(paragraph, string(mark))
		}
		if marks > maxParagraphMarks {
			return true
		}
	}
	return false
}
