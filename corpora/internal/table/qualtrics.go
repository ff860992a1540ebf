package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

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
