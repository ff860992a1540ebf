package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/tfidf"
)

// Every batch brings words that are new, to the model or to a topic, so a model that kept them all
// would grow for ever. Before each update it forgets those that say least.

const (
	// A model keeps termsFactor times the terms of its room, and cellsFactor times the cells. With a
	// batch and the documents that wait, its file stays within three times its first size.
	termsFactor = 1.8
	cellsFactor = 2
	// A model of a few dozen documents has this much room all the same.
	leastTerms = 500
	leastCells = 2000
)

// Room is the size of the fit, or that of the largest batch if that is more.
type Room struct {
	Terms int `json:"terms"`
	// Cells are those of the table of sums.
	Cells int `json:"cells"`
}

// check holds the room from a file to what an update could have made.
func (r Room) check() error {
	const most = math.MaxInt32
	isSound := leastTerms <= r.Terms && r.Terms <= most && leastCells <= r.Cells && r.Cells <= most
	if r != (Room{}) && !isSound {
		return errDisagree
	}
	return nil
}

// with returns the room that also holds a table of sums, whose first columns are so many terms.
func (r Room) with(t *sums.Table, terms int) Room {
	used := 0
	for _, worth := range worthOfColumns(t)[:terms] {
		if worth > 0 {
			used++
		}
	}
	return Room{Terms: max(r.Terms, used, leastTerms), Cells: max(r.Cells, t.Len(), leastCells)}
}

// worthOf says how much a cell tells of its row. A few documents count for more in a small topic.
func worthOf(c sums.Cell, row sums.Row) float64 {
	return float64(c.Count) / math.Sqrt(float64(row.Size))
}

func worthOfColumns(t *sums.Table) []float64 {
	worth := make([]float64, t.Cols)
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			worth[c.Column] += worthOf(c, row)
		}
	}
	return worth
}

// withRoomFor returns the model with room for a batch that it has placed, and for the model before
// that. The documents that have waited longest give way.
func (m Model) withRoomFor(team *parallel.Team, before Model, x Rows, placed Placed) Model {
	if m.Room == (Room{}) {
		m.Room = Room{Terms: len(before.Vectorizer.Terms()), Cells: before.Sums.Len()}
	}
	m.Room = m.Room.with(sums.Of(team, x.All, placed.Subtopics, len(m.Sums.Rows)), x.Words.Cols)
	m.Waiting = m.Waiting.latest(m.Room.Cells)
	return m
}

// Trimmed returns the model within its room, ready for an update.
func (m Model) Trimmed(team *parallel.Team) (Model, error) {
	if m.Room == (Room{}) {
		return m, nil
	}
	m.Sums = withBestCells(m.Sums, cellsFactor*m.Room.Cells)
	terms := m.Vectorizer.Terms()
	most := int(termsFactor * float64(m.Room.Terms))
	if len(terms) <= most {
		return m, nil
	}

	worth := worthOfColumns(m.Sums.Append(m.Waiting.table(m.Sums.Cols)))
	columns := matrix.UpTo(len(terms))
	slices.SortStableFunc(columns, func(a, b int) int { return cmp.Compare(worth[b], worth[a]) })
	columns = slices.Sorted(slices.Values(columns[:most]))
	v, err := tfidf.New(pick(terms, columns), m.Vectorizer.Options())
	if err != nil {
		return Model{}, err
	}

	landmarks := matrix.UpTo(m.Sums.Cols)[len(terms):]
	columns = append(columns, landmarks...)
	m.Vectorizer = v
	m.Waiting.Sums = m.Waiting.table(m.Sums.Cols).Narrow(columns)
	m.Sums = m.Sums.Narrow(columns)
	m.Classifier = m.Classifier.PickColumns(team, columns)
	return m, nil
}

// withBestCells returns the table with at most so many.
func withBestCells(t *sums.Table, most int) *sums.Table {
	if t.Len() <= most {
		return t
	}
	var all []float64
	for _, row := range t.Rows {
		for _, c := range row.Cells {
			all = append(all, worthOf(c, row))
		}
	}
	slices.Sort(all)
	bar := all[len(all)-most-1]

	best := &sums.Table{Cols: t.Cols, Rows: slices.Clone(t.Rows)}
	for a, row := range t.Rows {
		isPoor := func(c sums.Cell) bool { return worthOf(c, row) <= bar }
		best.Rows[a].Cells = slices.DeleteFunc(slices.Clone(row.Cells), isPoor)
	}
	return best
}

// pick returns the items at some places.
func pick[T any, Place int | int32](items []T, places []Place) []T {
	picked := make([]T, len(places))
	for at, place := range places {
		picked[at] = items[place]
	}
	return picked
}
