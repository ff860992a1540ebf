package delimited

import (
	"slices"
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

// A survey is what some text shows when it is held strictly to one dialect. It ends
// at the first quote that is out of place.
type survey struct {
	dialect     // with the width of the first record
	records int // whole ones, other than padding
	size    int // of the text that was read
	quoted  int // cells

	misquoted bool
	ragged    bool // the records are not all of one width
}

func (d dialect) survey(text string, atEnd bool) survey {
	v := survey{dialect: d}
	s := splitter{dialect: d}
	for v.size < len(text) && !v.misquoted {
		size := s.split(text[v.size:], atEnd)
		if size == 0 {
			break
		}
		v.size += size
		if !s.isPadding() {
			v.add(s.record)
		}
	}
	return v
}

func (v *survey) add(r record) {
	if v.records == 0 {
		v.width = len(r.cells)
	}
	v.records++
	v.quoted += r.quoted
	v.misquoted = r.misquoted
	v.ragged = v.ragged || len(r.cells) != v.width
}

// isValid reports whether the text has no fault, as far as it goes.
func (v survey) isValid() bool { return !v.misquoted && !v.ragged }

// isTable reports whether the text is valid, and has several columns.
func (v survey) isTable() bool { return v.isValid() && v.width > 1 }

// A dialect's score is about the share of rows that it cuts to one width.
const (
	// Prose has commas too, so text that nothing marks as a table must be regular
	// in nine rows of ten. Any higher, and one title would hide a short table.
	barForAnyText = 0.89
	// For what is known to be a table, most rows will do.
	barForTable = 0.5

	// headerBonus puts a dialect that shows a known header above all that do not.
	headerBonus = 1
	// quoteBonus is the most that proper quotes add, so they only break ties.
	quoteBonus = 0.01

	// A known table whose cells start with spaces, as prose would, needs
	// looseShare of its rows alike. It then just clears the bar, with looseScore.
	looseShare = 0.9
	looseScore = 0.55
	// With perfectShare alike, spaces are no argument against a known table.
	perfectShare = 0.99

	// Apostrophes pair up by chance, but in less than one row of this many.
	rowsPerSingleQuoted = 4
)

// A trial is the opening of a text as one dialect reads it.
type trial struct {
	dialect
	rows   [][]string
	quoted int // cells
}

func (s sniffer) try(d dialect) *trial {
	t := &trial{dialect: d}
	cutter := splitter{dialect: d}
	text := s.text
	for text != "" && len(t.rows) < table.SampleRows {
		// Part of a first row is better to judge by than nothing.
		size := cutter.split(text, s.atEnd || len(t.rows) == 0)
		if size == 0 {
			break
		}
		text = text[size:]
		t.quoted += cutter.quoted
		if !table.IsBlank(cutter.cells) {
			t.rows = append(t.rows, slices.Clone(cutter.cells))
		}
	}
	return t
}

// score says how well a dialect explains the text, and how wide it makes the table.
func (s sniffer) score(t *trial) (score float64, width int) {
	singleQuotes := t.quote == '\''
	if singleQuotes && t.quoted == 0 {
		return 0, 0
	}
	score, width = s.regularity(t)
	seldomQuoted := rowsPerSingleQuoted*t.quoted < len(t.rows)
	if singleQuotes && seldomQuoted && score < 1 {
		return 0, 0
	}
	quotedRows := min(t.quoted, len(t.rows))
	return score + quoteBonus*float64(quotedRows)/float64(len(t.rows)+1), width
}

// regularity returns the table's width and the share of rows that have it, with a
// bonus if there is a header with a name that we know.
func (s sniffer) regularity(t *trial) (score float64, width int) {
	if at, found := table.NamedHeader(t.rows, s.opts); found && len(t.rows[at]) > 1 {
		header := t.rows[at]
		share := t.share(len(header), table.CellCount)
		opensWithText := at == 0 && slices.ContainsFunc(header, s.namesText)
		if share > barForTable || s.knownTable() || opensWithText {
			return headerBonus + share, len(header)
		}
	}

	looseWidth := table.UsualWidth(t.rows)
	loose := t.share(looseWidth, table.CellCount)
	tightWidth := table.Mode(t.rows, t.tightCells)
	isTight := tightWidth > 1 && (len(t.rows) > 1 || s.knownTable())
	switch {
	case isTight && s.knownTable() && loose >= perfectShare:
		return 1, looseWidth
	case isTight:
		return max(t.share(tightWidth, t.tightCells), t.share(tightWidth, table.CellCount)), tightWidth
	case s.knownTable() && looseWidth > 1 && loose > looseShare:
		return looseScore, looseWidth
	}
	return 0, 0
}

// share returns the share of the rows in which count finds width cells.
func (t *trial) share(width int, count func([]string) int) float64 {
	n := 0
	for _, row := range t.rows {
		if count(row) == width {
			n++
		}
	}
	return float64(n) / float64(max(len(t.rows), 1))
}

// tightCells counts a row's cells, but for those that could be the next clause of
// a sentence. Prose puts a space after its commas, and a program does not.
func (t *trial) tightCells(row []string) int {
	if t.delimiter == '\t' || t.delimiter == '|' {
		return len(row)
	}
	n := 1
	for _, cell := range row[1:] {
		if !strings.HasPrefix(cell, " ") || table.IsNumber(strings.TrimSpace(cell)) {
			n++
		}
	}
	return n
}

// isProseBelowHeading reports whether the first row has no delimiter, and what
// follows is too uneven to be a table below a title.
func (s sniffer) isProseBelowHeading(t *trial) bool {
	titles := slices.IndexFunc(t.rows, func(row []string) bool { return len(row) > 1 })
	if titles <= 0 {
		return titles < 0
	}
	below := trial{dialect: t.dialect, rows: t.rows[titles:]}
	width := table.UsualWidth(below.rows)
	bar := barForAnyText
	if slices.ContainsFunc(below.rows[0], s.namesText) {
		bar = barForTable
	}
	return len(below.rows) == 1 || width == 1 || below.share(width, table.CellCount) <= bar
}

// onlyPunctuates reports whether every delimiter could be part of a sentence or of
// a number, as a comma is before a space or between digits.
func (t *trial) onlyPunctuates() bool {
	for _, row := range t.rows {
		for c := 1; c < len(row); c++ {
			before, after := row[c-1], row[c]
			if before == "" || after == "" {
				return false
			}
			inNumber := isDigit(before[len(before)-1]) && isDigit(after[0])
			if after[0] != ' ' && !inNumber {
				return false
			}
		}
	}
	return true
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
