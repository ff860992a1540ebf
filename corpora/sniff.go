package corpora

import (
	"slices"
	"strings"
)

// sniff finds the dialect that best explains the window's text, and reports
// whether the text is surely a table. The format is "" if nothing says so yet.
func (r *Reader) sniff(w *window, format string) (best dialect, sure bool) {
	delimiters, declared := "\t|;,", 0 // the rarest in prose first, to win ties
	if format == "tsv" && r.opts.Format != "" {
		delimiters = "\t"
	}
	first, _, _ := strings.Cut(w.buf, "\n")
	if sep := strings.Trim(first, `"`); len(sep) >= 5 && hasPrefixFold(sep, "sep=") && strings.Contains(delimiters, sep[4:5]) {
		delimiters, declared = sep[4:5], min(len(first)+1, len(w.buf))
	}

	// Prose has commas too, so a file that nothing marks as a table must be regular.
	top := 0.89
	if format != "" || declared > 0 {
		top = 0.5
	}
	best = dialect{'\n', '"', 1, declared}
	single := r.trial(best, w)
	if len(single.rows) > 0 && r.namesText(single.rows[0][0]) && len(single.rows[0][0]) < 20 {
		return best, true
	}
	for _, delimiter := range []byte(delimiters) {
		if strings.IndexByte(w.buf, delimiter) < 0 {
			continue
		}
		for _, quote := range []byte(`"'`) {
			t := r.trial(dialect{delimiter, quote, 0, declared}, w)
			if quote == '\'' && 4*t.quoted < len(t.rows) && t.regularity(r, format) < 1 || quote == '\'' && t.quoted == 0 {
				continue
			}
			if score := t.regularity(r, format) + 0.01*float64(min(t.quoted, len(t.rows)))/float64(len(t.rows)+1); score > top {
				best, top, sure = t.dialect, score, true
			}
		}
	}
	return best, sure
}

// A trial is the opening of a text as one dialect reads it.
type trial struct {
	splitter
	rows [][]string
}

func (r *Reader) trial(d dialect, w *window) *trial {
	t := &trial{splitter: splitter{dialect: d}}
	for text := w.buf[d.declared:]; text != "" && len(t.rows) < sampleRows; {
		size := t.split(text, w.eof || len(t.rows) == 0)
		if size == 0 {
			break
		}
		if text = text[size:]; filled(t.cells) > 0 {
			t.rows = append(t.rows, slices.Clone(t.cells))
		}
	}
	return t
}

// regularity sets the trial's width and returns the share of its rows that have
// it, plus 1 if there is a header with a name that we know.
func (t *trial) regularity(r *Reader, format string) float64 {
	share := func(width int, count func([]string) int) float64 {
		n := 0
		for _, row := range t.rows {
			if count(row) == width {
				n++
			}
		}
		return float64(n) / float64(max(len(t.rows), 1))
	}
	if at := r.namedHeader(t.rows); at >= 0 && len(t.rows[at]) > 1 {
		t.width = len(t.rows[at])
		if s := share(t.width, cellCount); s > 0.5 || format != "" || at == 0 && r.namesText(t.rows[at]...) {
			return 1 + s
		}
	}
	// Prose puts a space after its commas, and a program does not.
	tight := func(row []string) int {
		n := 1
		for _, cell := range row[1:] {
			if !strings.HasPrefix(cell, " ") || t.delimiter == '\t' || t.delimiter == '|' || isNumber(strings.TrimSpace(cell)) {
				n++
			}
		}
		return n
	}
	if t.width = mode(t.rows, tight); t.width > 1 && (len(t.rows) > 1 || format != "") {
		if loose := usualWidth(t.rows); share(loose, cellCount) >= 0.99 && format != "" {
			t.width = loose
			return 1
		}
		return max(share(t.width, tight), share(t.width, cellCount))
	}
	if t.width = usualWidth(t.rows); t.width > 1 && format != "" && share(t.width, cellCount) > 0.9 {
		return 0.55
	}
	return 0
}

func cellCount(row []string) int { return len(row) }

// usualWidth returns the commonest number of cells in a row.
func usualWidth(rows [][]string) int { return mode(rows, cellCount) }

// mode returns the commonest count among the rows, and the larger of two that tie.
func mode(rows [][]string, count func([]string) int) int {
	best, seen := 0, map[int]int{}
	for _, row := range rows {
		n := count(row)
		if seen[n]++; seen[n] > seen[best] || seen[n] == seen[best] && n > best {
			best = n
		}
	}
	return best
}
