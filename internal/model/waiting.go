package model

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/sums"
)

// Waiting are documents that count in a topic's size, but fit none and so have taught none. They are
// kept in case enough others like them come. Each is only a row of sums: which terms it has and how
// much they weigh, without their order, its other words or its id.
//
// The documents of a subject that has been found, and not made a topic, share one row.
type Waiting struct {
	// Sums has a row for each of the Groups, which are in the order of their arrival. It may be nil.
	Sums   *sums.Table
	Groups []Group
}

// A Group is one waiting document, or all those of a subject. Its JSON is part of the file format.
type Group struct {
	IsSubject bool `json:"is_subject,omitempty"`
	// After is the number of documents that the model had seen before the latest batch with any.
	After int `json:"after"`
	// Known is a single document's [matrix.Shares.Known].
	Known float32 `json:"known,omitempty"`
	// Sizes says how many of them count in each of the model's rows or in -1, and Clear how many as clear fits.
	Sizes map[int]int `json:"sizes,omitempty"`
	Clear map[int]int `json:"clear,omitempty"`
}

// together returns the subject that has the documents of some groups.
func together(groups ...Group) Group {
	total := Group{IsSubject: true, Sizes: map[int]int{}, Clear: map[int]int{}}
	for _, part := range groups {
		total.After = max(total.After, part.After)
		for row, size := range part.Sizes {
			total.Sizes[row] += size
		}
		for row, clear := range part.Clear {
			total.Clear[row] += clear
		}
	}
	return total
}

// table returns the sums, which have so many columns even if nothing waits.
func (w Waiting) table(cols int) *sums.Table { return cmp.Or(w.Sums, &sums.Table{Cols: cols}) }

// split parts the single documents from the subjects.
func (w Waiting) split() (documents, subjects Waiting) {
	var single, shared []int
	for at, g := range w.Groups {
		if g.IsSubject {
			shared = append(shared, at)
		} else {
			single = append(single, at)
		}
	}
	return w.pick(single), w.pick(shared)
}

func (w Waiting) pick(places []int) Waiting {
	return Waiting{Sums: w.Sums.Pick(places), Groups: pick(w.Groups, places)}
}

func (w Waiting) plus(more Waiting) Waiting {
	return Waiting{Sums: w.Sums.Append(more.Sums), Groups: slices.Concat(w.Groups, more.Groups)}
}

// latest returns the last groups to have arrived, as far as so many cells hold them. Subjects have
// the first claim, since the user has been told of them and may yet make them topics.
func (w Waiting) latest(cells int) Waiting {
	documents, subjects := w.split()
	subjects, cells = subjects.lastWithin(cells)
	documents, _ = documents.lastWithin(cells)
	return documents.plus(subjects)
}

// lastWithin is latest for groups of one kind. It also returns the cells that are to spare.
func (w Waiting) lastWithin(cells int) (last Waiting, spare int) {
	order := matrix.UpTo(len(w.Groups))
	slices.SortStableFunc(order, func(a, b int) int { return w.Groups[a].After - w.Groups[b].After })
	const cellsPerGroup = 4 // which take about as many bytes as its JSON
	first := len(order)
	for ; first > 0; first-- {
		needed := cellsPerGroup + len(w.Sums.Rows[order[first-1]].Cells)
		if needed > cells {
			break
		}
		cells -= needed
	}
	return w.pick(order[first:]), cells
}

// check holds those from a file to a model with so many rows, which has seen so many documents.
func (w Waiting) check(rows, documents int) error {
	for _, g := range w.Groups {
		if g.After < 1 || g.After >= documents || g.Known < 0 || g.Known > 1 {
			return errDisagree
		}
		for _, counts := range []map[int]int{g.Sizes, g.Clear} {
			for row, count := range counts {
				if row < -1 || row >= rows || count < 0 || count > documents {
					return errDisagree
				}
			}
		}
	}
	return nil
}
