package delimited

import (
	"errors"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

const (
	// One line break between quotes, with commas on both sides, is common in prose.
	// It takes this many to look like rows.
	rowLikeBreaks = 2
	// lookahead is how far to search for a misplaced quote, before trusting a pair that
	// may be chance. It is thousands of rows, and little beside what they become.
	lookahead = 1 << 20
)

var errUnclosed = errors.New("a quote opens a cell and is never closed")

// quoting is what a file has shown of how its writer treated quotes. One that did
// not escape them may have left two that pair up by chance, with rows between.
type quoting struct {
	cells     int  // that stood between quotes
	faulty    bool // some quote is out of place, so the file is not valid
	soundTill int  // the line before which none is
	doubted   span // the first record that was kept whole for want of a fault
}

// A span is some lines, or none if it is zero.
type span struct{ first, last int }

// reviewLineBreaks decides whether the record just split is one row, and returns the
// length of what is. A valid file is never overruled.
func (r *rows) reviewLineBreaks(size int) (int, error) {
	if r.quoted == 0 || r.escapes {
		return size, nil
	}
	text := strings.TrimSuffix(r.window.Text()[:size], "\n")
	firstBreak := strings.IndexByte(text, '\n')
	if firstBreak < 0 || !r.mayBeSeveral(text) {
		return size, nil
	}
	if err := r.seekFault(); err != nil {
		return 0, err
	}
	lines := span{first: r.window.Line(), last: r.window.Line() + strings.Count(text, "\n")}
	switch {
	case !r.quoting.faulty && len(r.cells) == r.width:
		if r.quoting.doubted == (span{}) {
			r.quoting.doubted = lines
		}
	case r.delimiter == oneColumn: // Nothing tells its lines from rows.
		r.warnOfJoined(lines)
	default:
		return r.split(text[:firstBreak+1], true), nil
	}
	return size, nil
}

// mayBeSeveral reports whether a record of several lines could as well be as many rows.
func (r *rows) mayBeSeveral(text string) bool {
	quote := string(r.quote)
	if strings.Contains(text, quote+quote) { // Whoever doubles quotes knows the rules.
		return false
	}
	if r.delimiter == oneColumn {
		return r.quoting.cells == 0 && !strings.Contains(r.window.Text()[len(text):], "\n"+quote)
	}
	// Either every line has a value that we know, or all are cut as no prose is.
	familiar := true
	regular := r.delimiter == '\t' || strings.Count(text, "\n") >= rowLikeBreaks
	alone := splitter{dialect: r.dialect}
	for line := range strings.Lines(text) {
		alone.split(line, true)
		if len(alone.cells) != r.width {
			return false
		}
		familiar = familiar && r.known.Match(alone.cells)
		regular = regular && !slices.ContainsFunc(alone.cells[1:], couldFollowPunctuation)
	}
	return familiar || regular || len(r.cells) != r.width
}

func couldFollowPunctuation(cell string) bool { return cell == "" || cell[0] == ' ' }

// unquotedKeys learns from the opening lines that have no quote, which are rows
// beyond doubt wherever they stand.
func unquotedKeys(d dialect, text string) *table.Keys {
	known := new(table.Keys)
	lines := 0
	for line := range strings.Lines(text) {
		lines++
		if lines > table.SampleRows {
			break
		}
		cells := strings.Split(strings.TrimSuffix(line, "\n"), string(d.delimiter))
		if len(cells) == d.width && strings.IndexByte(line, d.quote) < 0 {
			known.Learn(cells)
		}
	}
	return known
}

// seekFault looks ahead for a misplaced quote, in text that it has not seen before.
func (r *rows) seekFault() error {
	w := r.window
	if r.quoting.faulty || w.Line() < r.quoting.soundTill {
		return nil
	}
	for canGrow(w, lookahead) {
		if err := w.Fill(); err != nil {
			return err
		}
	}
	v := r.survey(w.Text(), w.AtEnd())
	r.quoting.soundTill = w.Line() + strings.Count(w.Text()[:v.size], "\n")
	if v.misquoted {
		r.noteFault()
	}
	return nil
}

// noteQuotes keeps account of the record just taken, which starts on the given line.
func (r *rows) noteQuotes(line int) error {
	r.quoting.cells += r.quoted
	if r.misquoted {
		r.noteFault()
	}
	if r.stray {
		return r.judgeStrayQuote(line)
	}
	return nil
}

// noteFault records that the file is not valid, and warns if it was trusted to be.
func (r *rows) noteFault() {
	if !r.quoting.faulty && r.quoting.doubted != (span{}) {
		r.warnOfJoined(r.quoting.doubted)
	}
	r.quoting.faulty = true
}

func (r *rows) warnOfJoined(lines span) {
	const joined = "%s: lines %d to %d lie between quotes, and were read as one document; "
	about := reading.About{Path: r.path, Line: lines.first}
	if r.delimiter != oneColumn {
		r.notes.Warn(about, joined+"they may be several, since later quotes are out of place; check those lines",
			r.path, lines.first, lines.last)
		return
	}
	about.Option = reading.OptionFormat
	r.notes.Warn(about, joined+"if they are several, set %v to lines", r.path, lines.first, lines.last, about.Option)
}

// judgeStrayQuote warns of a quote that never closes. In a file that does quote its
// cells, a row that runs out is damage, and an error.
func (r *rows) judgeStrayQuote(line int) error {
	short := len(r.cells) < r.width
	cutOff := r.ranOut && r.quoting.cells > 0 && strings.TrimSpace(r.window.Text()) == ""
	if short || cutOff {
		return reading.OnLine(line, errUnclosed)
	}
	r.notes.Warn(reading.About{Path: r.path, Line: line},
		"%s, line %d: %v; it was read as text, so check that row", r.path, line, errUnclosed)
	return nil
}
