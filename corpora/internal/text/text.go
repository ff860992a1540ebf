// Package text reads plain text, HTML and Markdown.
//
// Plain text is a document a file or a line (text.go). A page is cut into tags and text, and what a
// reader would see is kept (html.go). Markdown loses its front matter but for the title
// (frontmatter.go), and is rendered as HTML and read as a page (markdown.go).
package text

import (
	"io"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// ReadWhole reads a file as one document.
func ReadWhole(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return ReadOne("text, a document a file", func(text string) string { return text }, in, w, out)
}

// ReadOne reads a file as one document, whose text is what extract makes of it.
// The format is what a summary calls it.
func ReadOne(
	format string, extract func(string) string,
	in *reading.Input, w *decode.Window, out *reading.Output,
) error {
	source, err := w.TakeAll()
	if err != nil {
		return err
	}
	out.Formats.Add(format)
	return out.Emit(in.Document(extract(source)))
}

// ReadLines reads a document a line. It keeps a blank line's place, unless no text
// follows it.
func ReadLines(in *reading.Input, w *decode.Window, out *reading.Output) error {
	out.Formats.Add("text, a document a line")
	done := 0
	for number := 1; ; number++ {
		line, err := w.TakeLine()
		if err == io.EOF {
			return nil
		}
		if err != nil {
			return err
		}
		line = strings.TrimSpace(line)
		if line == "" {
			continue
		}
		for blank := done + 1; blank < number; blank++ {
			if err := out.Emit(document.Document{ID: in.RowID(blank), Label: in.Label}); err != nil {
				return err
			}
		}
		if err := out.Emit(document.Document{ID: in.RowID(number), Text: line, Label: in.Label}); err != nil {
			return err
		}
		done = number
	}
}
