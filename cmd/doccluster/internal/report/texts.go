package report

import (
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/dates"
)

const (
	// mostKeptBytes is more text than a page can hold, unless it packs six times over.
	mostKeptBytes = 96 << 20
	// keptOverhead is the memory of a document beside its strings and its vector.
	keptOverhead = 128
	// Once there is too much, so large a share of it stays.
	thinningShare = 0.8
	// An excerpt is taken from so long an opening, which reaches past a template's.
	excerptSourceBytes = 3000
)

// Texts keeps documents for a page as they are read, since a result has only their openings. If
// they are too many it keeps a sample. Set its fields before use.
type Texts struct {
	// Excerpts keeps the page to an opening of each document.
	Excerpts bool
	// IsSurveyed is set if the fit is on a sample, so that the kept documents must be placed anew.
	IsSurveyed bool
	// DateOrder is as in [doccluster.Options].
	DateOrder string

	kept    []keptDocument // in the input's order
	bytes   int
	seen    int
	thinned float64 // the share of the lots that no longer get a document kept
	dates   dates.Column
	isRead  bool
}

// A keptDocument is one that a page may hold.
type keptDocument struct {
	row                   int // in the result that places it
	id, text, date, group string
	embedding             *[]float32
	isCut                 bool // the text is only its opening
}

func (d keptDocument) bytes() int {
	const floatBytes = 4
	bytes := keptOverhead + len(d.id) + len(d.text) + len(d.date) + len(d.group)
	if d.embedding != nil {
		bytes += floatBytes * len(*d.embedding)
	}
	return bytes
}

// lotOf returns a number from 0 to 1 for a row. The rows with the lowest are spread evenly.
func lotOf(row int) float64 {
	_, lot := math.Modf(float64(row) * goldenTurn)
	return lot
}

// Watch returns the same documents, and keeps those of the first pass over them. A nil Texts
// keeps none.
func (t *Texts) Watch(docs iter.Seq2[doccluster.Document, error]) iter.Seq2[doccluster.Document, error] {
	if t == nil {
		return docs
	}
	return func(yield func(doccluster.Document, error) bool) {
		isFirst := !t.isRead
		t.isRead = true
		for d, err := range docs {
			if isFirst && err == nil {
				t.note(d)
			}
			if !yield(d, err) {
				return
			}
		}
	}
}

func (t *Texts) note(d doccluster.Document) {
	row := t.seen
	t.seen++
	if d.Row != nil && d.Row.Time != "" {
		t.dates.Add(d.Row.Time, -1) // Any one may show whether the day comes first.
	}
	if lotOf(row) > 1-t.thinned {
		return
	}
	if t.Excerpts && !t.IsSurveyed {
		d.Text = d.Text[:min(len(d.Text), excerptSourceBytes)]
	}
	kept := keptDocument{row: row, id: strings.Clone(d.ID), text: strings.Clone(d.Text)}
	if d.Row != nil {
		kept.date = strings.Clone(strings.TrimSpace(d.Row.Time))
		kept.group = strings.Clone(strings.TrimSpace(d.Row.Group))
	}
	if t.IsSurveyed && d.Embedding != nil {
		kept.embedding = new(slices.Clone(*d.Embedding))
	}
	t.kept = append(t.kept, kept)
	t.bytes += kept.bytes()
	for t.bytes > mostKeptBytes && len(t.kept) > 1 {
		t.thin()
	}
}

func (t *Texts) thin() {
	bar := thinningShare * (1 - t.thinned)
	t.thinned = 1 - bar
	t.kept = slices.DeleteFunc(t.kept, func(d keptDocument) bool { return lotOf(d.row) > bar })
	t.bytes = 0
	for _, d := range t.kept {
		t.bytes += d.bytes()
	}
}

// order returns that of the day and the month, as the trends have read them.
func (t *Texts) order() dates.Order {
	if given := dates.OrderNamed(t.DateOrder); given != 0 {
		return given
	}
	shown, _ := t.dates.Order()
	return shown
}

// documents yields those that were kept, for a model to place.
func (t *Texts) documents(yield func(doccluster.Document, error) bool) {
	for _, d := range t.kept {
		if !yield(doccluster.Document{ID: d.id, Text: d.text, Embedding: d.embedding}, nil) {
			return
		}
	}
}
