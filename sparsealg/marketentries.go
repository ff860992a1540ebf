package sparsealg

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Even an empty row or column takes memory, so beyond a free allowance the entries
// must justify them.
const (
	freeSide     = 1 << 22
	sidePerEntry = 16
)

// eachEntry calls f for every entry's line, of which there must be as many as the
// header says.
func (p *marketParser) eachEntry(f func(value float64) error) error {
	for done := range p.count {
		found := p.next()
		if !found {
			return fmt.Errorf("the file is cut short after %d of its %d entries", done, p.count)
		}
		value, err := p.value()
		if err != nil {
			return err
		}
		if err := f(value); err != nil {
			return err
		}
	}
	surplus := p.next()
	if surplus {
		return fmt.Errorf("there are more entries than the %d that the header promises", p.count)
	}
	return nil
}

// entryFields returns the number of fields on an entry's line.
func (h *marketHeader) entryFields() int {
	switch {
	case h.array:
		return 1 // the value
	case h.pattern:
		return 2 // the row and the column
	}
	return 3
}

// value checks the number of fields on the current line, and returns its value.
func (p *marketParser) value() (float64, error) {
	want := p.entryFields()
	if len(p.fields) != want {
		return 0, fmt.Errorf("an entry has %d fields, not %d; the file may be cut short", len(p.fields), want)
	}
	if p.pattern {
		return 1, nil
	}
	text := p.fields[want-1]
	value, err := strconv.ParseFloat(string(text), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, fmt.Errorf("%.30q is not a finite number", text)
	}
	return value, nil
}

// readArray reads values that come a column at a time.
func (p *marketParser) readArray() (mat.Matrix, error) {
	var values []float64
	err := p.eachEntry(func(value float64) error {
		values = append(values, value)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if p.mirror == 0 {
		transposed := mat.NewDense(p.cols, p.rows, values)
		return mat.DenseCopyOf(transposed.T()), nil
	}
	m := mat.NewDense(p.rows, p.cols, nil)
	at := 0
	for j := range p.cols {
		for i := p.firstRow(j); i < p.rows; i++ {
			m.Set(j, i, p.mirror*values[at])
			m.Set(i, j, values[at])
			at++
		}
	}
	return m, nil
}

// readCoordinates reads entries that each give their row and column.
func (p *marketParser) readCoordinates() (mat.Matrix, error) {
	sizeLine := p.line
	list := &entryList{rows: p.rows, cols: p.cols}
	err := p.eachEntry(func(value float64) error { return p.addEntry(list, value) })
	if err != nil {
		return nil, err
	}
	if max(p.rows, p.cols) > freeSide+sidePerEntry*p.count {
		p.line = sizeLine
		return nil, fmt.Errorf("a size of %d × %d is implausible for %d entries", p.rows, p.cols, p.count)
	}
	t, err := matrix.From(parallel.Background(), list)
	if err != nil {
		return nil, err
	}
	return matrix.Sparse(t).Export(), nil
}

// addEntry adds the current line's entry to the list, with any reflection.
func (p *marketParser) addEntry(list *entryList, value float64) error {
	i, err := p.integer(0, "row index", 1, p.rows)
	if err != nil {
		return err
	}
	j, err := p.integer(1, "column index", 1, p.cols)
	if err != nil {
		return err
	}
	list.add(i-1, j-1, value)
	if p.mirror != 0 && i != j {
		list.add(j-1, i-1, p.mirror*value)
	}
	return nil
}

// entriesPerBlock makes a block 64 KB: little to waste on a small file.
const entriesPerBlock = 4096

// An entryList grows in blocks, so that growing never copies it.
type entryList struct {
	mat.Matrix // Only Dims and DoNonZero are ever called.
	rows, cols int
	blocks     [][]listed
	count      int
}

type listed struct {
	i, j int32
	v    float64
}

func (l *entryList) add(i, j int, v float64) {
	if l.count%entriesPerBlock == 0 {
		l.blocks = append(l.blocks, make([]listed, 0, entriesPerBlock))
	}
	last := &l.blocks[len(l.blocks)-1]
	*last = append(*last, listed{i: int32(i), j: int32(j), v: v})
	l.count++
}

func (l *entryList) Dims() (rows, cols int) { return l.rows, l.cols }

func (l *entryList) DoNonZero(f func(i, j int, v float64)) {
	for _, block := range l.blocks {
		for _, e := range block {
			f(int(e.i), int(e.j), e.v)
		}
	}
}
