// Package records reads bibliographies: RIS, PubMed, Web of Science, EndNote and BibTeX.
// A document is a record's title and abstract, and its id is the DOI or the source's key.
//
//  1. Cut the file into records of named fields. In all formats but BibTeX a field is a tagged line
//     (tagged.go), by the rules of one dialect (dialects.go).
//  2. For BibTeX, find each entry (bibtex.go), parse it (entry.go), and turn its LaTeX into text
//     (latex.go).
//  3. Make a document of each record, from the fields that the format's schema names (emit.go).
package records

import (
	"fmt"
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// byteOrderMark is left inside a file that was made by joining others.
const byteOrderMark = "\ufeff"

// noBreakSpace stands for spaces in a record that was copied from a web page.
const noBreakSpace = "\u00a0"

type field struct{ name, value string }

// A record is fields in the order of the file. A name may come more than once.
type record []field

func (r record) has(name string) bool {
	return slices.ContainsFunc(r, func(f field) bool { return strings.EqualFold(f.name, name) })
}

// values returns those of the first of the names that has any.
func (r record) values(names ...string) []string {
	var values []string
	for _, name := range names {
		for _, f := range r {
			if f.value != "" && strings.EqualFold(f.name, name) {
				values = append(values, f.value)
			}
		}
		if values != nil {
			break
		}
	}
	return values
}

// A schema says what the fields of one format mean.
type schema struct {
	format string // what a summary calls it

	// The fields that may hold each of these, best first.
	title, subtitle, abstract, doi, key []string

	prose    func(string) string // makes plain text of a value
	verbatim func(string) string // makes an id of a value
}

// lookUp returns the values of the field that an option names. Four names mean the
// same in every format.
func (s *schema) lookUp(r record, name string) []string {
	name = strings.TrimSpace(name)
	switch strings.ToLower(name) {
	case "title":
		return append(r.values(s.title...), r.values(s.subtitle...)...)
	case "abstract":
		return r.values(s.abstract...)
	case "key":
		return r.values(s.key...)
	case "doi":
		return s.dois(r)
	}
	return r.values(name)
}

func (s *schema) dois(r record) []string {
	var dois []string
	for _, name := range s.doi {
		for _, value := range r.values(name) {
			if doi, ok := parseDOI(s.verbatim(value)); ok {
				dois = append(dois, doi)
			}
		}
	}
	return dois
}

// noRecords deals with a file that has text, none of which is a record.
func noRecords(s *schema, in *reading.Input, out *reading.Output) error {
	cause := fault.ForOption(reading.OptionFormat,
		"the file holds no %s record; if it is something else, say what with %v", s.format, reading.OptionFormat)
	return reading.GiveUp(in, "bibliography with no records", cause, &out.Notes)
}

func recordTooLarge(line, limit int) error {
	what := fmt.Sprintf("the record that starts on line %d", line)
	return reading.AboutLine(line, reading.TooLarge(what, limit))
}

// pattern compiles an expression when it is first used, since most runs meet no bibliography.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// doiPrefixes may come before a DOI, in this order.
var doiPrefixes = []string{"doi:", "doi", " ", "https://", "http://", "dx.", "www.", "doi.org/", ".org/"}

// parseDOI returns the DOI that a value is, or is a link to.
func parseDOI(value string) (doi string, ok bool) {
	if decode.HasPrefixFold(value, "http") {
		if unescaped, err := url.PathUnescape(value); err == nil && utf8.ValidString(unescaped) {
			value = unescaped
		}
	}
	for _, prefix := range doiPrefixes {
		if decode.HasPrefixFold(value, prefix) {
			value = value[len(prefix):]
		}
	}
	doi, kind, _ := strings.Cut(value, " ")
	// PubMed says what each id is, and a publisher's own may look like a DOI.
	isAnotherKind := strings.HasPrefix(kind, "[") && kind != "[doi]"
	return doi, strings.HasPrefix(doi, "10.") && strings.Contains(doi, "/") && !isAnotherKind
}

// Publishers leave tags in titles and abstracts. Only those known by name are taken
// for such, since "a<b and c>d" is text.
var (
	inlineTag = pattern(`(?i)</?(jats:)?(i|b|u|em|strong|italic|bold|sub|sup|inf|sc|scp|span)` + attributes + `>`)
	blockTag  = pattern(`(?i)</?(p|br|div|h[1-6]|ul|ol|li|(jats|mml):[\w-]+)` + attributes + `>`)
	entity    = pattern(`&#?\w+;`)
)

const attributes = `(\s+[\w:-]+="[^"<>]*")*\s*/?`

// withoutMarkup removes HTML and JATS from a value.
func withoutMarkup(value string) string {
	if strings.Contains(value, "<") {
		value = inlineTag().ReplaceAllString(value, "")
		value = blockTag().ReplaceAllString(value, " ")
	}
	if strings.Contains(value, "&") {
		value = entity().ReplaceAllStringFunc(value, html.UnescapeString)
	}
	return strings.TrimSpace(value)
}

// unwrap makes one line of several.
func unwrap(text string) string { return strings.Join(strings.Fields(text), " ") }

// otherExports have no reader. Each is known by how it starts, and by a mark that comes
// in every record.
var otherExports = []struct{ name, start, mark, better string }{
	{name: "PubMed's abstracts as text", start: "1. ", mark: "\nPMID: ", better: "in the format called PubMed"},
	{name: "Scopus's plain text", start: "Scopus\n", mark: "\nSOURCE: Scopus", better: "as CSV or RIS"},
	{name: "EndNote's XML", start: "<?xml", mark: "<ref-type", better: "as RIS"},
	{name: "RefWorks's tagged text", start: "RT ", mark: "\nT1 ", better: "as RIS"},
}

// WarnOfOtherExport says so if text that is taken to be plain is a bibliography, since
// neither its lines nor the whole of it would be papers.
func WarnOfOtherExport(in *reading.Input, opening string, notes *reading.Notes) {
	opening = strings.TrimLeft(opening, blanks)
	for _, e := range otherExports {
		if strings.HasPrefix(opening, e.start) && strings.Count(opening, e.mark) > 1 {
			notes.Warn(reading.About{Path: in.Path},
				"%s looks like %s, whose records cannot be told apart; export it again %s", in.Path, e.name, e.better)
		}
	}
}
