package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

const (
	// Further down than this, a known name is more likely a value than a header.
	headerReach = 12
	// maxTitleRows bounds the sparse rows that are taken for titles with no name to go by.
	maxTitleRows = 10
	// A title fills at most one cell for this many that a usual row fills.
	cellsPerTitleCell = 3

	// A row scores one for each name that we know. A name that the caller gave outweighs them all.
	askedBonus = 100
	// fullWidthBonus lets a row as wide as the table beat a "Title,Report" above it.
	fullWidthBonus = 2

	maxHeaderWords     = 5 // With more, a cell is a value.
	maxTextHeaderWords = 3 // With more, a cell above prose may be short prose.
	minScaleValues     = 3 // Any two numbers are evenly spaced.
)

// findHeader returns the number of title rows above the table, and whether its
// first row is a header.
func findHeader(rows [][]string, opts *reading.Options) (titles int, hasHeader bool) {
	if titles, found := exportHeader(rows); found {
		return titles, true
	}
	titles, hasHeader = NamedHeader(rows, opts)
	if !hasHeader {
		titles, hasHeader = unnamedHeader(rows)
	}
	for hasHeader && headsGroups(rows[titles:], opts) {
		titles++
	}
	return titles, hasHeader
}

// NamedHeader returns the opening row with the most names that we know or the
// caller gave.
func NamedHeader(rows [][]string, opts *reading.Options) (best int, found bool) {
	bestScore := 0
	width := UsualWidth(rows)
	usuallyFilled := Mode(rows, filled)
	for at, row := range rows[:min(len(rows), headerReach)] {
		isTitle := filled(row) == 1 && usuallyFilled > 1                 // such as "Notes"
		besideIndex := len(row) == 2 && width == 2 && cell(row, 0) == "" // as pandas writes one column
		if isTitle && !besideIndex {
			continue
		}
		score := nameScore(rows, at, opts)
		byChance := score == 1 && (found || slices.ContainsFunc(row, isValue))
		if byChance {
			continue
		}
		if score > 1 && len(row) == width {
			score += fullWidthBonus
		}
		if score > bestScore {
			best, found = at, true
			bestScore = score
		}
	}
	return best, found
}

func nameScore(rows [][]string, at int, opts *reading.Options) int {
	score := 0
	others := unlike(rows, rows[at])
	for c, name := range rows[at] {
		asked := Asked(name, opts.TextColumns...) || Asked(name, opts.Asked()...)
		known := asked || IsNamed(name, titleNames, bodyNames, labelNames, idNames)
		// "question" or "review" could as well be a label, but then it recurs.
		if !known || comesIn(others, c, cell(rows[at], c)) {
			continue
		}
		score++
		if asked {
			score += askedBonus
		}
	}
	return score
}

// unnamedHeader is findHeader by the shape of the rows alone.
func unnamedHeader(rows [][]string) (titles int, hasHeader bool) {
	titles = sparseRows(rows)
	rest := rows[titles:]
	if unlikeTheRest(rest) {
		return titles, true
	}
	// With no header a sparse row may be data, unless it lacks delimiters too, or
	// has something of its own in a column of labels.
	leading := firstColumn(rest)
	leadsWithLabels := 2*leading.distinct <= leading.count
	for at, row := range rows[:titles] {
		if len(row) <= 1 || IsBlank(row) {
			continue
		}
		lead := cell(row, 0)
		leadRecurs := comesIn(rest, 0, lead)
		if lead == "" || leadRecurs || !leadsWithLabels {
			return at, false
		}
	}
	return titles, false
}

// sparseRows counts the opening rows that are much emptier than the others.
func sparseRows(rows [][]string) int {
	usual := Mode(rows, filled)
	if usual <= 1 {
		return 0
	}
	reach := min(len(rows)-1, maxTitleRows)
	sparse := max(1, usual/cellsPerTitleCell)
	n := 0
	for n < reach && filled(rows[n]) <= sparse {
		n++
	}
	return n
}

// headsGroups reports whether the first row is group headings, with gaps, above
// the real names.
func headsGroups(rows [][]string, opts *reading.Options) bool {
	if len(rows) <= headerAndRow {
		return false
	}
	headings, names := rows[0], rows[1]
	if filled(names) <= filled(headings) || slices.ContainsFunc(names, isValue) {
		return false
	}
	for _, c := range profile(names, rows[2:], len(names)) {
		if c.name != "" && c.isNumeric() {
			return true
		}
	}
	at, found := NamedHeader(rows[1:], opts)
	return found && at == 0
}

// unlikeTheRest reports whether the first row is names above columns of numbers,
// dates or much longer texts.
func unlikeTheRest(rows [][]string) bool {
	if len(rows) < headerAndRow {
		return false
	}
	columns := profile(nil, rows[1:], max(len(rows[0]), len(rows[1])))
	return headsMatrix(rows, columns) || headsColumns(rows, columns)
}

// headsMatrix reports whether the first row, though it may be numbers itself,
// names columns of numbers.
func headsMatrix(rows [][]string, columns []column) bool {
	top, rest := rows[0], rows[1:]
	cornerAboveRowNames := len(top) > minMatrixColumns && cell(top, 0) == "" && columns[0].distinct == len(rest)
	onlyScale := isScale(top) && !slices.ContainsFunc(rest, isScale)
	return (cornerAboveRowNames || onlyScale) && holdsNumbers(columns)
}

// headsColumns weighs each cell of the first row against the column below it.
func headsColumns(rows [][]string, columns []column) bool {
	top := rows[0]
	var names, values int // above columns of numbers or dates
	shortAboveProse := false
	others := unlike(rows, top)
	for c, col := range columns {
		name := cell(top, c)
		switch {
		case name == "" || col.isEmpty():
		case col.isNumeric() || col.isDates() || col.isVectors():
			if IsNumber(name) || isDate(name) || isVector(name) {
				values++
			} else {
				names++
			}
		case comesIn(others, c, name):
			return false
		case col.isProse() && couldBeIn(col, name):
			return names > values || namesAnyNumbers(top, columns[c:])
		case col.isProse():
			wordAboveSentences := countWords(name) == 1 && col.words > sentenceWords*col.count
			shortAboveProse = len(columns) > 1 || wordAboveSentences
		}
	}
	return names > values || (shortAboveProse && values == 0)
}

// couldBeIn reports whether a cell is long enough to be one of a column's texts.
func couldBeIn(prose column, cell string) bool {
	meanBytes := prose.bytes / prose.count
	return countWords(cell) > maxTextHeaderWords || 2*len(cell) > meanBytes
}

func namesAnyNumbers(top []string, columns []column) bool {
	return slices.ContainsFunc(columns, func(c column) bool {
		name := cell(top, c.index)
		return c.isNumeric() && name != "" && !IsNumber(name)
	})
}

// lacksCorner reports whether a header has no cell above the row names, as R writes it.
func lacksCorner(names []string, rows [][]string) bool {
	if len(rows) <= 1 || firstColumn(rows).distinct != len(rows) {
		return false
	}
	for _, row := range rows {
		if len(row) != len(names)+1 {
			return false
		}
		// A trailing delimiter, or a comma in prose, also makes one cell more.
		if last := row[len(names)]; last == "" || last[0] == ' ' {
			return false
		}
	}
	return true
}

// isScale reports whether the cells after the first rise in equal whole steps, as
// years, wavelengths and column numbers do.
func isScale(row []string) bool {
	var values []int
	for c := 1; c < len(row); c++ {
		n, err := strconv.Atoi(cell(row, c))
		if err != nil {
			return false
		}
		values = append(values, n)
	}
	if len(values) < minScaleValues {
		return false
	}
	step := values[1] - values[0]
	for at := 1; at < len(values); at++ {
		if values[at] <= values[at-1] || values[at]-values[at-1] != step {
			return false
		}
	}
	return true
}

// isValue reports whether a cell is unlikely to be a header.
func isValue(cell string) bool {
	return IsNumber(strings.TrimSpace(cell)) || countWords(cell) > maxHeaderWords
}

// unlike returns the rows that are not repeats of one row.
func unlike(rows [][]string, row []string) [][]string {
	return slices.DeleteFunc(slices.Clone(rows), func(other []string) bool { return slices.Equal(other, row) })
}

// comesIn reports whether any of the rows has a value in column c.
func comesIn(rows [][]string, c int, value string) bool {
	return slices.ContainsFunc(rows, func(row []string) bool { return cell(row, c) == value })
}
