package text

import (
	"encoding/binary"
	"errors"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A Division sends the rows of one topic to its subtopics. It has centres only on the
// columns that the topic uses, so that a hundred of them stay small. It never changes.
type Division struct {
	columns []int // ascending
	rule    *Rule // on those columns
}

// Len returns the number of subtopics. A nil Division has one.
func (d *Division) Len() int {
	if d == nil {
		return 1
	}
	return len(d.rule.weights)
}

// Place returns the subtopic of each of the given rows of x. One that none has a claim
// to goes to the first, and so do the rows of a tie.
func (d *Division) Place(team *parallel.Team, x *matrix.CSR[float32], rows []int) []int {
	parts := make([]int, len(rows))
	if d != nil {
		d.each(team, x, rows, func(at, nearest int, _ []float32) { parts[at] = nearest })
	}
	return parts
}

// Shares calls visit with the place of each of the given rows, and its affinity to each
// subtopic as a share of the highest. The subtopic that it goes to has 1.
func (d *Division) Shares(team *parallel.Team, x *matrix.CSR[float32], rows []int, visit func(int, []float32)) {
	d.each(team, x, rows, func(at, nearest int, affinities []float32) {
		highest := max(affinities[nearest], math.SmallestNonzeroFloat32)
		for part := range affinities {
			affinities[part] /= highest
		}
		affinities[nearest] = 1
		visit(at, affinities)
	})
}

// each calls visit for the given rows, from several goroutines at once.
func (d *Division) each(
	team *parallel.Team, x *matrix.CSR[float32], rows []int, visit func(at, nearest int, affinities []float32),
) {
	const rowsPerTask = 256
	placeOf := d.places(x, len(rows))
	team.Ranges(len(rows), rowsPerTask, func(lo, hi int) {
		m := d.rule.newScorer()
		var idx []int32
		var val []float32
		for at := lo; at < hi; at++ {
			idx, val = narrow(idx[:0], val[:0], x, rows[at], placeOf)
			visit(at, max(m.decide(idx, val).Nearest, 0), m.affinity)
		}
	})
}

// places returns a function that finds a column of x among the division's, for so many rows.
func (d *Division) places(x *matrix.CSR[float32], rows int) func(j int32) (at int, found bool) {
	// Filling in so many columns of a table takes about as long as the searches for one row.
	const columnsPerRow = 1000
	if rows*columnsPerRow < x.Cols {
		return func(j int32) (int, bool) { return slices.BinarySearch(d.columns, int(j)) }
	}
	table := geometry.Unplaced[int32](x.Cols)
	for at, j := range d.columns {
		table[j] = int32(at)
	}
	return func(j int32) (int, bool) { return int(table[j]), table[j] != geometry.None }
}

// narrow appends the entries of a row whose columns have a place.
func narrow(
	idx []int32, val []float32, x *matrix.CSR[float32], row int, placeOf func(int32) (int, bool),
) ([]int32, []float32) {
	from, weights := x.Row(row)
	for e, j := range from {
		if at, found := placeOf(j); found {
			idx = append(idx, int32(at))
			val = append(val, weights[e])
		}
	}
	return idx, val
}

// Reorder returns the division whose subtopic a is this one's order[a], or nil if that
// leaves only one.
func (d *Division) Reorder(order []int) *Division {
	if len(order) < 2 {
		return nil
	}
	return &Division{columns: d.columns, rule: d.rule.reorder(order)}
}

// Encode returns the bytes of the rule, and then each of its columns as a little-endian
// uint32. A nil Division has none.
func (d *Division) Encode() []byte {
	if d == nil {
		return nil
	}
	data := d.rule.Encode()
	for _, j := range d.columns {
		data = binary.LittleEndian.AppendUint32(data, uint32(j))
	}
	return data
}

// DecodeDivision reads what Encode wrote, for rows of cols columns.
func DecodeDivision(data []byte, cols int) (*Division, error) {
	const columnBytes = 4
	if len(data) == 0 {
		return nil, nil
	}
	errUnsound := errors.New("the classifier's subtopics are not sound")
	h, body, err := geometry.DecodeHeader(data)
	if err != nil {
		return nil, err
	}
	ruleBytes := len(body) - columnBytes*h.Cols
	if h.Kind != Kind || ruleBytes < 0 {
		return nil, errUnsound
	}
	r, err := decode(h, body[:ruleBytes])
	if err != nil {
		return nil, err
	}
	d := &Division{rule: r}
	last := -1
	for column := range slices.Chunk(body[ruleBytes:], columnBytes) {
		j := int(binary.LittleEndian.Uint32(column))
		if j <= last || j >= cols {
			return nil, errUnsound
		}
		d.columns = append(d.columns, j)
		last = j
	}
	return d, nil
}
