package geometry

import (
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// An Input is the caller's matrix, converted on demand to the precision that a
// geometry works in. It keeps each conversion, so it is for one goroutine.
type Input struct {
	Rows, Cols int

	single *matrix.CSR[float32]
	double matrix.Table
}

// NewInput checks m, whose storage it may share.
func NewInput(team *parallel.Team, m mat.Matrix) (*Input, error) {
	if tfidf := matrix.Behind(m); tfidf != nil {
		return InputOf(tfidf), nil
	}
	table, err := matrix.From(team, m)
	if err != nil {
		return nil, err
	}
	rows, cols := table.Dims()
	return &Input{Rows: rows, Cols: cols, double: table}, nil
}

// InputOf takes rows of unit length with no negative entry, as a tf-idf matrix has.
func InputOf(x *matrix.CSR[float32]) *Input { return &Input{Rows: x.Rows(), Cols: x.Cols, single: x} }

// IsSparse reports whether the matrix leaves its zeros out.
func (in *Input) IsSparse() bool {
	_, dense := in.double.(*matrix.Dense)
	return !dense
}

// Table returns the entries in double precision.
func (in *Input) Table() matrix.Table {
	if in.double == nil {
		in.double = matrix.Convert[float64](in.single)
	}
	return in.double
}

// A row whose length is within these bounds can be squared in single precision.
const (
	shortestRow = 1e-12
	longestRow  = 1e12
)

// Directions returns the rows in single precision, scaling any that would not
// survive it. No entry may be negative.
func (in *Input) Directions() *matrix.CSR[float32] {
	if in.single != nil {
		return in.single
	}
	exact := matrix.Sparse(in.double)
	in.single = matrix.Convert[float32](exact)
	for i := range in.Rows {
		_, val := exact.Row(i)
		length := matrix.Norm(val)
		survives := length >= shortestRow && length <= longestRow
		if survives || len(val) == 0 {
			continue
		}
		largest := slices.Max(val)
		_, scaled := in.single.Row(i)
		for e, v := range val {
			scaled[e] = float32(v / largest)
		}
	}
	return in.single
}

// An Entry is one value of a matrix, and its place.
type Entry struct {
	Row, Col int
	Value    float64
}

// FirstNegative returns the first entry that is below zero.
func (in *Input) FirstNegative() (entry Entry, found bool) {
	if in.double == nil {
		return Entry{}, false // A tf-idf matrix has none.
	}
	for i := range in.Rows {
		idx, val := in.double.Row(i)
		for e, v := range val {
			if v < 0 {
				return Entry{Row: i, Col: int(idx[e]), Value: v}, true
			}
		}
	}
	return Entry{}, false
}
