package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// clashPrefix goes before one of our columns if the input has one of that name.
const clashPrefix = "doccluster_"

// Columns are those of all the rows of an input, in the order in which they first come.
// The zero value has none.
type Columns struct {
	names  []string
	places map[columnKey]int
}

// A columnKey tells apart the columns of one row that have the same name.
type columnKey struct {
	name string
	copy int
}

// Note adds the columns of a row that are new.
func (c *Columns) Note(row *corpora.Row) { c.arrange(row.Cells) }

// arrange returns a row with a cell in each column.
func (c *Columns) arrange(cells []corpora.Cell) []corpora.Cell {
	inPlace := func(cell corpora.Cell, name string) bool { return cell.Column == name }
	if slices.EqualFunc(cells, c.names, inPlace) {
		return cells
	}
	arranged := make([]corpora.Cell, len(c.names), len(c.names)+len(cells))
	copies := map[string]int{}
	for _, cell := range cells {
		place := c.placeOf(columnKey{name: cell.Column, copy: copies[cell.Column]})
		copies[cell.Column]++
		arranged = arranged[:len(c.names)]
		arranged[place] = cell
	}
	return arranged
}

func (c *Columns) placeOf(key columnKey) int {
	if place, known := c.places[key]; known {
		return place
	}
	if c.places == nil {
		c.places = map[columnKey]int{}
	}
	key.name = strings.Clone(key.name)
	c.places[key] = len(c.names)
	c.names = append(c.names, key.name)
	return c.places[key]
}

// freeName returns a name for one of our columns that none of the input's has, in any case.
func (c *Columns) freeName(ours string) string {
	isTaken := func(name string) bool {
		return slices.ContainsFunc(c.names, func(theirs string) bool { return strings.EqualFold(theirs, name) })
	}
	name := ours
	for copy := 1; isTaken(name); copy++ {
		name = clashPrefix + ours
		if copy > 1 {
			name += fmt.Sprint("_", copy)
		}
	}
	return name
}

// Keep makes each assignment's row start with the input's own, which next gives in turn.
func (t *Table) Keep(columns *Columns, next func() *corpora.Row) {
	t.kept = &keeper{columns: columns, next: next, optional: t.Columns}
	t.kept.optional.Subtopic = true
	for _, name := range (assignmentRecord{columns: t.kept.optional}).header() {
		t.kept.ours = append(t.kept.ours, columns.freeName(name))
	}
}

type keeper struct {
	columns  *Columns
	next     func() *corpora.Row
	optional Optional
	ours     []string // the names of our columns
}

// write also puts back the empty rows above the document's.
func (k *keeper) write(rows rowWriter, a doccluster.Assignment) error {
	row := k.next()
	for range row.EmptyAbove {
		nowhere := doccluster.Assignment{Cluster: noCluster, Subtopic: noCluster}
		if err := rows.write(keptRecord{keeper: k, assignment: nowhere}); err != nil {
			return err
		}
	}
	return rows.write(keptRecord{keeper: k, own: row.Cells, assignment: a})
}

type keptRecord struct {
	*keeper
	own        []corpora.Cell
	assignment doccluster.Assignment
}

func (r keptRecord) header() []string { return slices.Concat(r.columns.names, r.ours) }

func (r keptRecord) cells() []corpora.Cell {
	return slices.Concat(r.columns.arrange(r.own), r.ourCells())
}

func (r keptRecord) ourCells() []corpora.Cell {
	cells := newAssignmentRecord(r.assignment, r.optional).cells()
	for at := range cells {
		cells[at].Column = r.ours[at]
	}
	return cells
}

// MarshalJSON writes the row's own fields alone, in their order. A name that comes again gets
// a number, as pandas gives it.
func (r keptRecord) MarshalJSON() ([]byte, error) {
	var members [][]byte
	copies := map[string]int{}
	for _, cell := range slices.Concat(r.own, r.ourCells()) {
		name := cell.Column
		if n := copies[name]; n > 0 {
			name += fmt.Sprint(".", n)
		}
		copies[cell.Column]++
		members = append(members, fmt.Appendf(nil, "%s:%s", quoteJSON(name), valueJSON(cell)))
	}
	return fmt.Appendf(nil, "{%s}", bytes.Join(members, []byte(","))), nil
}

func valueJSON(cell corpora.Cell) []byte {
	switch {
	case cell.Type == corpora.JSONCell && cell.Text == "":
		return []byte("null")
	case cell.Type == corpora.JSONCell && json.Valid([]byte(cell.Text)):
		return []byte(cell.Text)
	}
	return quoteJSON(cell.Text)
}

func quoteJSON(text string) []byte {
	quoted, _ := marshal(text, "") // Any string will do.
	return quoted
}
