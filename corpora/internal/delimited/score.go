package delimited

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/table"
)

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
