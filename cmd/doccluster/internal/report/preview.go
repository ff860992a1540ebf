package report

import (
	"regexp"
	"strings"
	"sync"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/markup"
	"github.com/doccluster/doccluster/tfidf"
)

// quote returns a line from a document's own words, or from its boilerplate if it
// opens with nothing else. A row of a matrix has none.
func quote(corpus *doccluster.Corpus, row int) string {
	if corpus.Excerpts == nil {
		return ""
	}
	line, _ := ownLine(corpus.Vectorizer, corpus.Excerpts[row])
	return line
}

// ownLine is quote for the opening of a text. It reports whether that has lost headers or passages.
func ownLine(v *tfidf.Vectorizer, excerpt string) (line string, isCleaned bool) {
	text := subjectForHeaders(excerpt) // first, since a block with passages cut out looks like prose
	own := v.OwnWords(text)
	if own == text || own == "" {
		return preview(excerpt), text != excerpt
	}
	return oneLine(runInTitle(own)), true // Its markup went with the passages.
}

// preview turns the opening of a document into a line that is worth reading.
func preview(excerpt string) string {
	text := subjectForHeaders(excerpt)
	text = runInTitle(text)
	return oneLine(markup.ForReading(text))
}

func oneLine(text string) string {
	return Printable(strings.Join(strings.Fields(text), " "))
}

// headerBlock matches headers as in mail, and the empty line after them. It wants
// three, since prose too can open with "Note:".
var headerBlock = sync.OnceValue(func() *regexp.Regexp {
	const (
		field        = `[\w-]+:.*\n`
		continuation = `(?:[ \t].*\n)`
	)
	return regexp.MustCompile(`^(?:` + field + continuation + `*){3,}\n`)
})

// subjectForHeaders keeps only the subject of a leading block of headers.
func subjectForHeaders(text string) string {
	headers := headerBlock().FindString(text)
	if headers == "" {
		return text
	}
	_, fromSubject, _ := strings.Cut("\n"+headers, "\nSubject:")
	subject, _, _ := strings.Cut(fromSubject, "\n")
	body := text[len(headers):]
	return subject + "\n\n" + body
}

// runInTitle puts a dash after a first paragraph that does not end as a sentence does.
func runInTitle(text string) string {
	title, body, found := strings.Cut(strings.TrimSpace(text), "\n\n")
	if !found {
		return text
	}
	last := title[len(title)-1:]
	if strings.ContainsAny(last, ".!?:") {
		return text
	}
	return title + " – " + body
}
