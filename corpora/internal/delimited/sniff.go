package delimited

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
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
	// longLoneHeader is more bytes than the header of a table of one column has.
	longLoneHeader = 20
)

// A sniffer judges dialects by the opening of a text.
type sniffer struct {
	text       string
	atEnd      bool
	opts       *reading.Options
	knownTable bool // by its name, or by the caller's word
}

// sniff finds the dialect that best explains the text, and reports whether the
// text is surely a table.
func (s sniffer) sniff(delimiters string) (best dialect, sure bool) {
	delimiters, preamble := declaredDelimiter(s.text, delimiters)
	best = dialect{delimiter: oneColumn, quote: '"', width: 1, preamble: preamble}
	if s.hasLoneHeader(s.try(best)) {
		return best, true
	}
	bar := barForAnyText
	if s.knownTable || preamble > 0 {
		bar = barForTable
	}
	for _, delimiter := range []byte(delimiters) {
		if strings.IndexByte(s.text, delimiter) < 0 {
			continue
		}
		for _, quote := range []byte{'"', '\''} {
			d := dialect{delimiter: delimiter, quote: quote, preamble: preamble}
			score, width := s.score(s.try(d))
			if score > bar {
				d.width = width
				best, sure = d, true
				bar = score
			}
		}
	}
	return best, sure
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

// A trial is the opening of a text as one dialect reads it.
type trial struct {
	splitter
	rows [][]string
}

func (s sniffer) try(d dialect) *trial {
	t := &trial{splitter: splitter{dialect: d}}
	text := s.text[d.preamble:]
	for text != "" && len(t.rows) < table.SampleRows {
		// Part of a first row is better to judge by than nothing.
		size := t.split(text, s.atEnd || len(t.rows) == 0)
		if size == 0 {
			break
		}
		text = text[size:]
		if !table.IsBlank(t.cells) {
			t.rows = append(t.rows, slices.Clone(t.cells))
		}
	}
	return t
}

func (s sniffer) hasLoneHeader(t *trial) bool {
	if len(t.rows) == 0 {
		return false
	}
	header := t.rows[0][0]
	return len(header) < longLoneHeader && table.NamesText(header, s.opts.TextColumns)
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
		if share > barForTable || s.knownTable || opensWithText {
			return headerBonus + share, len(header)
		}
	}

	looseWidth := table.UsualWidth(t.rows)
	loose := t.share(looseWidth, table.CellCount)
	tightWidth := table.Mode(t.rows, t.tightCells)
	isTight := tightWidth > 1 && (len(t.rows) > 1 || s.knownTable)
	switch {
	case isTight && s.knownTable && loose >= perfectShare:
		return 1, looseWidth
	case isTight:
		return max(t.share(tightWidth, t.tightCells), t.share(tightWidth, table.CellCount)), tightWidth
	case s.knownTable && looseWidth > 1 && loose > looseShare:
		return looseScore, looseWidth
	}
	return 0, 0
}

func (s sniffer) namesText(header string) bool { return table.NamesText(header, s.opts.TextColumns) }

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
