package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

// An origin is what a table's header says of its layout, when it shows which program
// wrote it. The zero value says nothing.
type origin struct {
	name       string
	subheaders int // rows below the header that belong to it

	text []int // if empty, the text is found as in any table
	ids  []int // a row's id is the first of these that it has
	// placeholders stand in a cell that has no text.
	placeholders []string
	// isAside reports whether a column is known not to be text. It may be nil.
	isAside func(column) bool
}

func (o origin) isKnown() bool { return o.name != "" }

// A database is a bibliographic one, such as Scopus, that exports tables.
type database struct {
	name string
	// A header is the database's if it has all the names of one of the marks.
	marks        [][]string
	text, ids    []string
	placeholders []string
}

// taggedWebOfScience is its file with tabs, whose header is field tags.
var taggedWebOfScience = database{
	name:  "Web of Science",
	marks: [][]string{{"PT", "AU", "TI"}, {"PT", "TI", "UT"}, {"TI", "AB", "UT"}, {"AU", "TI", "AB"}},
	text:  []string{"TI", "AB"},
	ids:   []string{"DI", "UT"},
}

// ScopusPlaceholders stand for a missing field in each of the formats that Scopus exports.
var ScopusPlaceholders = []string{"[No abstract available]", "[No title available]"}

var databases = []database{
	taggedWebOfScience,
	{
		name:  "Web of Science", // as a spreadsheet
		marks: [][]string{{"Article Title", "UT (Unique WOS ID)"}},
		text:  []string{"Article Title", "Abstract"},
		ids:   []string{"DOI", "UT (Unique WOS ID)"},
	},
	{
		name: "Scopus",
		// The user picks the fields, and EID alone could be any kind of id.
		marks: [][]string{
			{"Author(s) ID"}, {"EID", "Abstract"}, {"EID", "DOI"}, {"EID", "Source title"},
			{"Cited by", "Source title"},
		},
		text:         []string{"Title", "Titles", "Abstract"},
		ids:          []string{"DOI", "EID"},
		placeholders: ScopusPlaceholders,
	},
	{
		name:  "Zotero",
		marks: [][]string{{"Item Type", "Abstract Note"}, {"Key", "Item Type", "Publication Title"}},
		text:  []string{"Title", "Abstract Note"},
		ids:   []string{"DOI", "Key"},
	},
	{
		name:  "PubMed",
		marks: [][]string{{"PMID", "Citation", "Journal/Book"}},
		text:  []string{"Title", "Abstract"}, // It exports no abstracts, but people add them.
		ids:   []string{"DOI", "PMID"},
	},
	{
		name:  "IEEE Xplore",
		marks: [][]string{{"Document Title", "Publication Title", "Abstract"}},
		text:  []string{"Document Title", "Abstract"},
		ids:   []string{"DOI"},
	},
	{
		name:  "a citation manager", // as CSL JSON
		marks: [][]string{{"title", "container-title"}, {"title", "issued.date-parts"}},
		text:  []string{"title", "abstract"},
		ids:   []string{"DOI", "id"},
	},
}

// IsWebOfScience reports whether a header is the field tags of Web of Science.
func IsWebOfScience(header []string) bool { return taggedWebOfScience.wrote(header) }

func (c database) wrote(header []string) bool {
	return slices.ContainsFunc(c.marks, func(mark []string) bool { return len(positions(header, mark)) == len(mark) })
}

// positions returns where each of the names first comes in a header, if it does.
func positions(header, names []string) []int {
	var found []int
	for _, name := range names {
		for c := range header {
			if strings.EqualFold(cell(header, c), name) {
				found = append(found, c)
				break
			}
		}
	}
	return found
}

// originOf returns the origin of a table with this header, and these rows below it.
func originOf(header []string, below [][]string) origin {
	for _, c := range databases {
		text := positions(header, c.text)
		if len(text) > 0 && c.wrote(header) {
			return origin{name: c.name, text: text, ids: positions(header, c.ids), placeholders: c.placeholders}
		}
	}
	return qualtricsOrigin(header, below)
}

// exportHeader returns the first of the opening rows that is a known program's header.
func exportHeader(rows [][]string) (at int, found bool) {
	for at, row := range rows[:min(len(rows), headerReach)] {
		if originOf(row, rows[at+1:]).isKnown() {
			return at, true
		}
	}
	return 0, false
}

// Qualtrics writes up to three header rows: the columns' names, their questions, and
// their import ids, such as {"ImportId":"QID2_TEXT"}. A workbook lacks the third, and
// in old exports the first has V1, V2 and so on where the second has the names.

// What Qualtrics records of every response, as canonical writes it.
var (
	responseID       = []string{"responseid"}
	qualtricsMarks   = []string{"recordeddate", "distributionchannel", "responseset"}
	qualtricsDetails = strings.Fields(`startdate enddate status ipaddress progress durationinseconds finished
		recordeddate responseid responseset name recipientlastname recipientfirstname recipientemail emailaddress
		externalreference externaldatareference locationlatitude locationlongitude locationaccuracy
		distributionchannel userlanguage`)
)

// Old exports have single quotes.
var importIDPattern = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^\{\s*["']ImportId["']\s*:\s*["']([^"']*)`)
})

// importID returns the import id that a cell holds, or "".
func importID(cell string) string {
	if !strings.HasPrefix(cell, "{") {
		return ""
	}
	match := importIDPattern().FindStringSubmatch(cell)
	if match == nil {
		return ""
	}
	return match[1]
}

// holdsImportIDs asks only for most of the cells, since people add columns of their own.
func holdsImportIDs(row []string) bool {
	ids := 0
	for c := range row {
		if importID(cell(row, c)) != "" {
			ids++
		}
	}
	return ids > 1 && 2*ids > filled(row)
}

// A surveyHeader is the header rows of a survey. Those that it lacks are nil.
type surveyHeader struct {
	names, questions, importIDs []string
}

func qualtricsOrigin(header []string, below [][]string) origin {
	h := surveyHeader{names: header}
	o := origin{name: "Qualtrics"}
	switch {
	case len(below) > 0 && holdsImportIDs(below[0]):
		h.importIDs = below[0]
		o.subheaders = 1
	case len(below) > 1 && holdsImportIDs(below[1]):
		h.questions = below[0]
		h.importIDs = below[1]
		o.subheaders = 2
	case len(below) > 0 && h.isRestatedBy(below[0]):
		h.questions = below[0]
		o.subheaders = 1
	case indexNamed(header, responseID) == noColumn || indexNamed(header, qualtricsMarks) == noColumn:
		return origin{}
	}
	if id := max(indexNamed(h.names, responseID), indexNamed(h.questions, responseID)); id != noColumn {
		o.ids = []int{id}
	}
	o.isAside = func(c column) bool { return h.isDetail(c) || h.isChoice(c) }
	return o
}

// isRestatedBy reports whether a row is the questions, and not the first response.
func (h surveyHeader) isRestatedBy(row []string) bool {
	above := cell(h.names, indexNamed(row, responseID))
	return above == "V1" || IsNamed(above, responseID)
}

func (h surveyHeader) isDetail(c column) bool {
	wasNumbered := strings.HasPrefix(c.name, "V") && IsNamed(cell(h.questions, c.index), qualtricsDetails)
	return wasNumbered || IsNamed(c.name, qualtricsDetails)
}

// isChoice reports whether a column's answers were picked from a list, and not typed.
func (h surveyHeader) isChoice(c column) bool {
	if h.importIDs == nil {
		return c.recurs()
	}
	typed := strings.HasSuffix(importID(cell(h.importIDs, c.index)), "TEXT")
	freeProse := c.isDistinct() && c.averages(sentenceWords) // The fields of a form have no such ending.
	return !typed && !freeProse
}

// indexNamed returns the first cell that is on a list of names, or noColumn.
func indexNamed(row, names []string) int {
	return slices.IndexFunc(row, func(cell string) bool { return IsNamed(cell, names) })
}
