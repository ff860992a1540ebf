// Package records reads bibliographies: RIS, PubMed, Web of Science, EndNote and BibTeX.
// A document is a record's title and abstract, and its id is the DOI or the source's key.
package records

import (
	"fmt"
	"slices"
	"strings"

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
