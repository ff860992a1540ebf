package sparsealg

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

// WriteMatrixMarket writes the non-zeros of m as a general real coordinate file,
// with digits enough to read every value back exactly.
func WriteMatrixMarket(w io.Writer, m mat.Matrix) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	t, err := matrix.From(parallel.Background(), m)
	if err != nil {
		return err
	}
	entries := matrix.Sparse(t)
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s matrix coordinate real general\n", banner)
	fmt.Fprintf(out, "%d %d %d\n", entries.Rows(), entries.Cols, entries.Len())
	var line []byte
	for i := range entries.Rows() {
		idx, val := entries.Row(i)
		for e, j := range idx {
			line = appendEntry(line[:0], i, int(j), val[e])
			if _, err := out.Write(line); err != nil {
				return err
			}
		}
	}
	return out.Flush()
}

// appendEntry appends an entry's line. The file counts from 1.
func appendEntry(line []byte, i, j int, value float64) []byte {
	line = strconv.AppendInt(line, int64(i+1), 10)
	line = append(line, ' ')
	line = strconv.AppendInt(line, int64(j+1), 10)
	line = append(line, ' ')
	line = strconv.AppendFloat(line, value, 'g', -1, 64)
	return append(line, '\n')
}
