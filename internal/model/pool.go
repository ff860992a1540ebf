package model

import (
	"slices"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// A pool is the documents that an update may learn from: those that were waiting, and then a batch.
type pool struct {
	x      Rows
	groups []Group
	// first is the place of the batch's first document.
	first int
	// isMarked is set for the documents that have a rising term.
	isMarked []bool
	// taught has the row of the sums that each has been added to, or -1.
	taught []int
}

// newPool takes the single documents that wait, and a batch that follows so many.
func newPool(waiting Waiting, batch Rows, after int, h history) *pool {
	p := &pool{groups: slices.Clone(waiting.Groups), first: len(waiting.Groups)}
	p.x.All = matrix.Stack([]*matrix.CSR[float32]{waiting.Sums.Matrix(), batch.All})
	for _, known := range batch.Known {
		p.groups = append(p.groups, Group{After: after, Known: known})
	}
	for _, g := range p.groups {
		p.x.Known = append(p.x.Known, g.Known)
	}
	p.taught = slices.Repeat([]int{-1}, len(p.groups))
	p.mark(h)
	return p
}

// mark finds the documents that have a rising term. A subject that comes slowly shows only over
// several batches, so it looks back over twice as many documents each time.
func (p *pool) mark(h history) {
	isRising := make([]bool, p.x.All.Cols)
	having := make([]int32, p.x.All.Cols)
	tested := 0
	for i, g := range slices.Backward(p.groups) {
		idx, _ := p.x.All.Row(i)
		for _, j := range idx {
			having[j]++
		}
		latest := h.documents - g.After
		if i == 0 || p.groups[i-1].After != g.After && latest >= 2*tested {
			tested = latest
			for _, r := range h.rising(having, latest) {
				isRising[r.Column] = true
			}
		}
	}
	for i := range p.groups {
		idx, _ := p.x.All.Row(i)
		p.isMarked = append(p.isMarked, slices.ContainsFunc(idx, func(j int32) bool { return isRising[j] }))
	}
}

// fits returns the row that each document fits in a judged model with at least some confidence, or -1.
func (p *pool) fits(team *parallel.Team, m Model, least float64) []int {
	placed := m.Place(team, p.x.All)
	for i, sure := range m.rate(team, p.x, placed) {
		if sure < least {
			placed.Subtopics[i] = -1
		}
	}
	return placed.Subtopics
}

// untaught lists the documents that have some entry, have been added to no row, and of which
// something holds.
func (p *pool) untaught(holds func(document int) bool) (documents []int32) {
	for i, row := range p.taught {
		if row < 0 && !p.isEmpty(i) && holds(i) {
			documents = append(documents, int32(i))
		}
	}
	return documents
}

func (p *pool) isEmpty(i int) bool { return p.x.All.Ptr[i] == p.x.All.Ptr[i+1] }

// sumsOf returns a table of so many rows, in which some documents have the given ones.
func (p *pool) sumsOf(team *parallel.Team, documents []int32, rows []int, count int) *sums.Table {
	return sums.Of(team, p.x.All.PickRows(team, documents), rows, count)
}

// noteVerdicts keeps where the batch's documents have been counted, in case they move later.
func (p *pool) noteVerdicts(verdicts []counts.Verdict) {
	for i, v := range verdicts {
		g := &p.groups[p.first+i]
		g.Sizes = map[int]int{v.Nearest: 1}
		if v.IsClear() {
			g.Clear = g.Sizes
		}
	}
}

// misfits counts the batch's documents that have entries, and are in none of the first so many rows.
func (p *pool) misfits(rows int) (n int) {
	for i := p.first; i < len(p.taught); i++ {
		if !p.isEmpty(i) && (p.taught[i] < 0 || p.taught[i] >= rows) {
			n++
		}
	}
	return n
}

// left returns the documents that are to go on waiting.
func (p *pool) left(team *parallel.Team) Waiting {
	left := p.untaught(func(int) bool { return true })
	return Waiting{Sums: p.sumsOf(team, left, matrix.UpTo(len(left)), len(left)), Groups: pick(p.groups, left)}
}
