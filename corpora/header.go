package corpora

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// The names that mark a column's role, best first, as canonical writes them.
var (
	titleNames = strings.Fields("title headline subject heading titel titre título titulo betreff")
	bodyNames  = strings.Fields(`text body content contents fulltext description abstract summary article document
		message comment comments review reviewtext question answer sentence tweet post note notes details feedback
		transcript texte texto testo tekst inhalt beschreibung текст`)
	labelNames = strings.Fields(`label class category topic classname labelname classindex group target intent genre
		section tag type species kategorie catégorie categoria categoría thema категория`)
	idNames = strings.Fields("id docid documentid ticketid uuid guid key pmid doi filename file path url")
)

func canonical(name string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, name)
}

// isNamed reports whether a header is one of the names. Headers are short, which
// spares looking through every cell of text.
func isNamed(header string, names ...[]string) bool {
	return len(header) < 200 && slices.ContainsFunc(names, func(list []string) bool { return slices.Contains(list, canonical(header)) })
}

// namesText reports whether any of the cells is the header of a text column.
func (r *Reader) namesText(cells ...string) bool {
	return slices.ContainsFunc(cells, func(c string) bool { return isNamed(c, titleNames, bodyNames) || asked(c, r.opts.TextColumns...) })
}

// asked reports whether the caller named a column by this header.
func asked(header string, wanted ...string) bool {
	return slices.ContainsFunc(wanted, func(w string) bool {
		return w != "" && w != "none" && !isNumber(w) && strings.EqualFold(strings.TrimSpace(w), strings.TrimSpace(header))
	})
}

// namedHeader returns the opening row with the most names that we know or the
// caller gave, or -1. A row as wide as the table beats a "Title,Report" above it.
func (r *Reader) namedHeader(rows [][]string) int {
	best, most, width := -1, 0, usualWidth(rows)
	for at, row := range rows[:min(len(rows), 12)] {
		named, given := 0, 0
		for c, name := range row {
			wanted := asked(name, r.opts.TextColumns...) || asked(name, r.opts.LabelColumn, r.opts.IDColumn)
			// "question" or "review" could as well be a label, but then it recurs.
			if (wanted || isNamed(name, titleNames, bodyNames, labelNames, idNames)) && !recurs(rows, at, c) {
				if named++; wanted {
					given++
				}
			}
		}
		score := named + 100*given
		switch {
		case filled(row) == 1 && mode(rows, filled) > 1: // A title, such as "Notes".
			continue
		case score == 1 && (best >= 0 || slices.ContainsFunc(row, isValue)): // One name could be chance.
			continue
		case score > 1 && len(row) == width:
			score += 2
		}
		if score > most {
			best, most = at, score
		}
	}
	return best
}

// lacksCorner reports whether a header has no cell above the row names, as R writes it.
func lacksCorner(names []string, rows [][]string) bool {
	return len(rows) > 1 && profile(nil, rows, 1)[0].distinct == len(rows) && !slices.ContainsFunc(rows, func(row []string) bool {
		return len(row) != len(names)+1 || row[len(names)] == "" || row[len(names)][0] == ' '
	})
}

// isScale reports whether the cells after the first rise in equal whole steps, as
// years, wavelengths and column numbers do.
func isScale(row []string) bool {
	var values []int
	for c := 1; c < len(row); c++ {
		n, err := strconv.Atoi(cell(row, c))
		if values = append(values, n); err != nil || c > 1 && (n <= values[c-2] || n-values[c-2] != values[1]-values[0]) {
			return false
		}
	}
	return len(values) >= 3
}

// isValue reports whether a cell is unlikely to be a header.
func isValue(cell string) bool {
	return isNumber(strings.TrimSpace(cell)) || countWords(cell) > 5
}

// recurs reports whether a cell comes again in its column, other than in a
// repeat of its whole row.
func recurs(rows [][]string, at, c int) bool {
	return slices.ContainsFunc(rows, func(row []string) bool {
		return cell(row, c) == cell(rows[at], c) && !slices.Equal(row, rows[at])
	})
}

// findHeader returns the number of title rows above the table, and whether its
// first row is a header.
func (r *Reader) findHeader(rows [][]string) (titles int, header bool) {
	if titles, header = r.firstHeader(rows); !header {
		return titles, false
	}
	// A row of group headings, with gaps, may stand above the real names.
	for titles+2 < len(rows) && filled(rows[titles+1]) > filled(rows[titles]) && !slices.ContainsFunc(rows[titles+1], isValue) {
		below := profile(nil, rows[titles+2:], len(rows[titles+1]))
		overNumbers := slices.ContainsFunc(below, func(c column) bool { return c.isNumeric() && cell(rows[titles+1], c.index) != "" })
		if !overNumbers && r.namedHeader(rows[titles+1:]) != 0 {
			break
		}
		titles++
	}
	return titles, true
}

func (r *Reader) firstHeader(rows [][]string) (titles int, header bool) {
	if at := r.namedHeader(rows); at >= 0 {
		return at, true
	}
	usual := mode(rows, filled)
	for titles < min(len(rows)-1, 10) && usual > 1 && filled(rows[titles]) <= max(1, usual/3) {
		titles++
	}
	if unlikeTheRest(rows[titles:]) {
		return titles, true
	}
	// With no header a sparse row may be data, unless it lacks delimiters too, or
	// has something of its own in a column of labels.
	first := profile(nil, rows[titles:], 1)[0]
	isData := func(row []string) bool {
		label := slices.ContainsFunc(rows[titles:], func(other []string) bool { return cell(other, 0) == cell(row, 0) })
		return len(row) > 1 && filled(row) > 0 && (label || cell(row, 0) == "" || 2*first.distinct > first.count)
	}
	if at := slices.IndexFunc(rows[:titles], isData); at >= 0 {
		return at, false
	}
	return titles, false
}

// unlikeTheRest reports whether the first row is names above columns of numbers,
// dates or much longer texts.
func unlikeTheRest(rows [][]string) bool {
	if len(rows) < 2 {
		return false
	}
	first := rows[0]
	columns := profile(nil, rows[1:], max(len(first), len(rows[1])))
	if len(first) > 2 && cell(first, 0) == "" && columns[0].distinct == len(rows)-1 && holdsNumbers(columns) {
		return true // The corner above row names.
	}
	if isScale(first) && !slices.ContainsFunc(rows[1:], isScale) && holdsNumbers(columns) {
		return true
	}
	var over, under int // names over columns of numbers, and numbers over them
	short := false
	for c, col := range columns {
		name := cell(first, c)
		switch {
		case name == "" || col.count == 0:
		case col.isNumeric() || col.isDates():
			if isNumber(name) || isDate(name) {
				under++
			} else {
				over++
			}
		case recurs(rows, 0, c):
			return false
		case col.isProse():
			if countWords(name) > 3 || 2*len(name) > col.bytes/col.count {
				return over > under || slices.ContainsFunc(columns[c:], func(later column) bool {
					return later.isNumeric() && cell(first, later.index) != "" && !isNumber(cell(first, later.index))
				})
			}
			short = len(columns) > 1 || countWords(name) == 1 && col.words > 6*col.count
		}
	}
	return over > under || short && under == 0
}
