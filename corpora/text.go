package corpora

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"

	"github.com/yuin/goldmark"
	markdownhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// readPlain reads text that neither its name nor its opening explains.
func (r *Reader) readPlain(e entry, w *window) error {
	if e.hold != nil {
		for !w.eof && len(w.buf) <= r.opts.MaxDocumentBytes {
			if err := w.fill(); err != nil {
				return err
			}
		}
		if w.eof {
			*e.hold = holder{e, w}
			return nil
		}
		e.named, e.lines = true, true // It is too long to be one document.
	}
	if e.named {
		if err := w.sample(); err != nil {
			return err
		}
		if d, sure := r.sniff(w, ""); sure || len(r.opts.TextColumns) > 0 {
			return r.readTable(e, d.name(), newRecords(r, w, d))
		}
	}
	if e.lines {
		return r.readLines(e, w)
	}
	return r.readWhole(e, w, "text")
}

// readLines keeps a blank line's place, unless no text follows it.
func (r *Reader) readLines(e entry, w *window) error {
	r.saw("text, a document a line")
	for done, number := 0, 1; ; number++ {
		line, err := w.until("\n")
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		for line = strings.TrimSpace(line); line != "" && done < number; {
			d := Document{ID: e.rowID(done + 1)}
			if done++; done == number {
				d.Text = line
			}
			if err := r.emit(d); err != nil {
				return err
			}
		}
	}
}

// readWhole reads an entry as one document.
func (r *Reader) readWhole(e entry, w *window, format string) error {
	text, err := w.all()
	if err != nil {
		return err
	}
	switch format {
	case "html":
		r.saw("HTML")
		text = htmlText(text)
	case "markdown":
		r.saw("Markdown")
		text = markdownText(text)
	case "eml":
		r.saw("mail")
		text = w.mailText(text)
	default:
		r.saw("text, a document a file")
	}
	return r.emit(Document{ID: e.id, Text: text, Label: e.label})
}

// htmlText returns the words that a reader of the page would see.
func htmlText(page string) string {
	var text strings.Builder
	var hidden atom.Atom // the element whose contents are being passed over
	for z := html.NewTokenizer(strings.NewReader(page)); ; {
		switch kind := z.Next(); kind {
		case html.ErrorToken:
			return strings.TrimSpace(text.String())
		case html.TextToken:
			if hidden == 0 {
				text.Write(z.Text())
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			name, _ := z.TagName()
			switch tag := atom.Lookup(name); tag {
			case atom.Script, atom.Style, atom.Template, atom.Noscript, atom.Iframe:
				if kind == html.StartTagToken && hidden == 0 {
					hidden = tag
				} else if kind == html.EndTagToken && hidden == tag {
					hidden = 0
				}
			case atom.A, atom.B, atom.I, atom.U, atom.Em, atom.Strong, atom.Span, atom.Font, atom.Mark, atom.Code, atom.Small, atom.Abbr, atom.Wbr:
				// These can fall inside a word.
			default:
				text.WriteByte('\n')
			}
		}
	}
}

var linkTarget = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\]\([^()\s]*\)`) })

func markdownText(source string) string {
	if rest, ok := strings.CutPrefix(source, "---\n"); ok { // Of front matter, only the title is text.
		if matter, body, ok := strings.Cut(rest, "\n---"); ok && strings.Contains(matter, ":") {
			_, title, _ := strings.Cut("\n"+matter, "\ntitle:")
			title, _, _ = strings.Cut(title, "\n")
			source = strings.Trim(title, `"' `) + "\n\n" + body
		}
	}
	// The parser takes quadratic time in the marks of one paragraph, so with more
	// than any real page has, links and tags alone are removed.
	for paragraph := range strings.SplitSeq(source, "\n\n") {
		marks := 0
		for _, mark := range "*_[]<>-+`~." {
			marks += strings.Count(paragraph, string(mark))
		}
		if marks > 2000 {
			return htmlText(linkTarget().ReplaceAllString(source, "]"))
		}
	}
	var page bytes.Buffer
	// The page is never shown, so raw HTML is safe to let through for its text.
	if goldmark.New(goldmark.WithRendererOptions(markdownhtml.WithUnsafe())).Convert([]byte(source), &page) != nil {
		return source
	}
	return htmlText(page.String())
}
