package delimited

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

const (
	// One quoted cell can fill a sample of lines, so a sample grows until it has
	// sampleRecords, or maxSampleBytes.
	sampleRecords  = 10
	maxSampleBytes = 16 << 20

	// longLoneHeader is more bytes than the header of a table of one column has.
	longLoneHeader = 20
)

// A sniffer judges dialects by the opening of a text.
type sniffer struct {
	delimiters string // those to try
	expected   byte   // the one that the file's name or the caller implies, or 0

	text     string
	atEnd    bool
	preamble int // bytes of a "sep=" line before text
	opts     *reading.Options
}

func (s sniffer) knownTable() bool { return s.expected != 0 }

// sample gives s enough of the text to judge by.
func (s *sniffer) sample(w *decode.Window, opts *reading.Options) error {
	if err := w.Sample(); err != nil {
		return err
	}
	s.opts = opts
	s.delimiters, s.preamble = declaredDelimiter(w.Text(), s.delimiters)
	for {
		s.text = w.Text()[s.preamble:]
		s.atEnd = w.AtEnd()
		if s.atEnd || !s.lacksRecords() || !canGrow(w, maxSampleBytes) {
			return nil
		}
		if err := w.Fill(); err != nil {
			return err
		}
	}
}

// canGrow reports whether a window is shorter than size, and more is to be had at once.
func canGrow(w *decode.Window, size int) bool {
	return len(w.Text()) < size && !w.AtEnd() && !w.Overfull() && !w.Paused()
}

// lacksRecords reports whether some reading is valid only for want of text.
func (s sniffer) lacksRecords() bool {
	for _, delimiter := range []byte(s.delimiters) {
		v := s.survey(standard(delimiter))
		if v.isValid() && v.records < sampleRecords {
			return true
		}
	}
	return false
}

// declaredDelimiter narrows the delimiters to the one that a first line such as
// "sep=;" names, and returns the length of that line, or 0 if there is none.
func declaredDelimiter(text, delimiters string) (narrowed string, preamble int) {
	const prefix = "sep="
	line, _, _ := strings.Cut(text, "\n")
	declaration := strings.Trim(line, `"`)
	if len(declaration) <= len(prefix) || !decode.HasPrefixFold(declaration, prefix) {
		return delimiters, 0
	}
	delimiter := declaration[len(prefix) : len(prefix)+1]
	if !strings.Contains(delimiters, delimiter) {
		return delimiters, 0
	}
	return delimiter, min(len(line)+1, len(text))
}

func (s sniffer) survey(d dialect) survey { return d.survey(s.text, s.atEnd) }

// sniff finds the dialect that best explains the text, and reports whether the
// text is surely a table.
func (s sniffer) sniff() (best dialect, sure bool) {
	if d, found := s.unquotedExport(); found {
		return d, true
	}
	if d, found := s.bestValid(standard); found {
		return d, true
	}
	if d, found := s.withEscapes(); found {
		return d, true
	}
	single := standard(oneColumn)
	single.width = 1
	if s.hasLoneHeader(s.try(single)) {
		return single, true
	}
	if d, found := s.mostRegular(); found {
		return d, true
	}
	return single, false
}

// unquotedExport knows the programs that part cells with tabs and quote none, by
// what only they write: the header of Web of Science, or a database's null.
func (s sniffer) unquotedExport() (d dialect, found bool) {
	if !strings.Contains(s.delimiters, "\t") || !strings.Contains(s.text, "\t") || s.showsQuoting() {
		return dialect{}, false
	}
	if OpensWebOfScience(s.text, false) {
		return s.survey(dialect{delimiter: '\t', quote: noQuote}).dialect, true
	}
	if _, hasNull := databaseEscapes(s.text); !hasNull || s.survey(standard(',')).isTable() {
		return dialect{}, false
	}
	return s.asDatabaseText()
}

// showsQuoting reports whether the text is a table with tabs, whose writer put
// quotes round cells.
func (s sniffer) showsQuoting() bool {
	for _, d := range []dialect{standard('\t'), escaped('\t')} {
		if v := s.survey(d); v.isTable() && v.quoted > 0 {
			return true
		}
	}
	return false
}

// bestValid returns the best of the dialects, one for each delimiter, in which the
// text is a table with no fault.
func (s sniffer) bestValid(dialectOf func(delimiter byte) dialect) (best dialect, found bool) {
	bar := s.bar()
	for _, delimiter := range []byte(s.delimiters) {
		v := s.survey(dialectOf(delimiter))
		if !v.isTable() {
			continue
		}
		t := s.try(v.dialect)
		isExpected := delimiter == s.expected
		asExpected := isExpected && (delimiter == '\t' || !t.onlyPunctuates())
		provedByQuotes := v.quoted > 0 && v.records > 1 // They would be out of place beside any other delimiter.
		if asExpected || provedByQuotes {
			return v.dialect, true
		}
		score, _ := s.score(t)
		if score > bar || (isExpected && !found) {
			best, found = v.dialect, true
			bar = score
		}
	}
	return best, found
}

// withEscapes returns a dialect in which backslashes explain every fault.
func (s sniffer) withEscapes() (d dialect, found bool) {
	if !strings.Contains(s.text, `\`) {
		return dialect{}, false
	}
	if d, found := s.bestValid(escaped); found {
		return d, true
	}
	if all, _ := databaseEscapes(s.text); !all || !strings.Contains(s.delimiters, "\t") {
		return dialect{}, false
	}
	return s.asDatabaseText()
}

func (s sniffer) asDatabaseText() (d dialect, fits bool) {
	v := s.survey(databaseText)
	return v.dialect, v.isTable() && v.records > 1
}

func (s sniffer) hasLoneHeader(t *trial) bool {
	if len(t.rows) == 0 {
		return false
	}
	header := t.rows[0][0]
	return len(header) < longLoneHeader && !strings.ContainsAny(header, s.delimiters) && s.namesText(header)
}

// mostRegular returns the dialect that comes closest to making a table of the text.
func (s sniffer) mostRegular() (best dialect, found bool) {
	asCSV := s.survey(standard(','))
	validColumn := asCSV.isValid() && asCSV.width == 1 && s.preamble == 0
	bar := s.bar()
	for _, delimiter := range []byte(s.delimiters) {
		if strings.IndexByte(s.text, delimiter) < 0 {
			continue
		}
		for _, quote := range []byte{'"', '\''} {
			t := s.try(dialect{delimiter: delimiter, quote: quote})
			cutsQuotedCells := quote == '\'' && asCSV.quoted > 0
			if validColumn && (cutsQuotedCells || s.isProseBelowHeading(t)) {
				continue
			}
			score, width := s.score(t)
			if score > bar {
				best, found = t.dialect, true
				best.width = width
				bar = score
			}
		}
	}
	return best, found
}

// bar returns the score that a dialect must pass.
func (s sniffer) bar() float64 {
	if s.knownTable() || s.preamble > 0 {
		return barForTable
	}
	return barForAnyText
}

func (s sniffer) namesText(header string) bool { return table.NamesText(header, s.opts.TextColumns) }
