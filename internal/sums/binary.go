package sums

// A saved table is unsigned varints, as in encoding/binary. For each row they are
//
//	its size, and its number of cells
//	for each cell: the columns skipped before it, its count, its sum and its square
//
// with sums and squares in units of 2⁻²².

import (
	"encoding/binary"
	"errors"
)

// largestNumber keeps the sum of any rows from overflowing.
const largestNumber = 1 << 56

var errUnsound = errors.New("its table of sums is damaged")

// Encode returns the table's bytes, without its shape.
func (t *Table) Encode() []byte {
	var data []byte
	put := func(n int64) { data = binary.AppendUvarint(data, uint64(n)) }
	for _, row := range t.Rows {
		put(int64(row.Size))
		put(int64(len(row.Cells)))
		next := int32(0)
		for _, c := range row.Cells {
			put(int64(c.Column - next))
			put(c.Count)
			put(c.sum)
			put(c.square)
			next = c.Column + 1
		}
	}
	return data
}

// Decode reads the bytes of a table of the given shape.
func Decode(data []byte, rows, cols int) (*Table, error) {
	d := decoder{data: data}
	t := &Table{Cols: cols, Rows: make([]Row, rows)}
	for a := range t.Rows {
		t.Rows[a] = d.row(cols)
	}
	if d.failed || len(d.data) > 0 {
		return nil, errUnsound
	}
	return t, nil
}

// A decoder gives zeros once it has failed.
type decoder struct {
	data   []byte
	failed bool
}

func (d *decoder) row(cols int) Row {
	const leastCellBytes = 4
	size := d.number(largestNumber / unit)
	cells := make([]Cell, d.number(int64(len(d.data)/leastCellBytes)))
	next := int64(0)
	for at := range cells {
		column := next + d.number(int64(cols)-1-next)
		cells[at].Column = int32(column)
		cells[at].Count = d.number(size)
		cells[at].sum = d.number(largestNumber)
		cells[at].square = d.number(largestNumber)
		next = column + 1
	}
	return Row{Size: int(size), Cells: cells}
}

func (d *decoder) number(most int64) int64 {
	n, used := binary.Uvarint(d.data)
	if d.failed || used <= 0 || most < 0 || n > uint64(most) {
		d.failed = true
		return 0
	}
	d.data = d.data[used:]
	return int64(n)
}
