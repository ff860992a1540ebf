package model

import (
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs"
)

// rowsOf returns so many rows that each have some of three columns.
func rowsOf(count int, columns ...int32) *matrix.CSR[float32] {
	x := &matrix.CSR[float32]{Cols: 3, Ptr: []int{0}}
	for range count {
		values := slices.Repeat([]float32{1}, len(columns))
		matrix.Normalize(values)
		x.Idx = append(x.Idx, columns...)
		x.Val = append(x.Val, values...)
		x.Ptr = append(x.Ptr, len(x.Idx))
	}
	return x
}

func stack(parts ...*matrix.CSR[float32]) *matrix.CSR[float32] { return matrix.Stack(parts) }

func TestOldDocumentsCountForLessOnceTheyAreOutnumbered(t *testing.T) {
	const a, b, bridge = 0, 1, 2
	team := parallel.Background()
	first := stack(rowsOf(100, a, bridge), rowsOf(100, a), rowsOf(200, b))
	labels := slices.Concat(slices.Repeat([]int{a}, 200), slices.Repeat([]int{b}, 200))
	found, err := scfs.Select(t.Context(), matrix.Wrap(first), labels, scfs.Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := Model{Classifier: (*method.Classifier)(found.Classifier), Sums: sums.Of(team, first, labels, 2)}

	// The word is in 100 old documents of a, and 30 new ones of b. Beside 600 new documents the old
	// count for (400/1000)², and so as 16. Beside 30 they count almost in full.
	few := stack(rowsOf(1, bridge), rowsOf(30, b, bridge))
	many := stack(few, rowsOf(270, b), rowsOf(300, a))
	for want, x := range map[int]*matrix.CSR[float32]{a: few, b: many} {
		if got := m.settle(team, m.Sums, x)[0]; got != want {
			t.Errorf("among %d new documents, the word draws to topic %d", x.Rows(), got)
		}
	}
}

func TestASubjectOutwaitsLaterDocuments(t *testing.T) {
	w := Waiting{
		Sums:   sums.Of(parallel.Background(), rowsOf(4, 0), matrix.UpTo(4), 4),
		Groups: []Group{{IsSubject: true, After: 1}, {After: 2}, {After: 3}, {After: 4}},
	}
	const roomForTwo = 10
	documents, subjects := w.latest(roomForTwo).split()
	if len(subjects.Groups) != 1 || len(documents.Groups) != 1 || documents.Groups[0].After != 4 {
		t.Errorf("kept %+v and %+v", subjects.Groups, documents.Groups)
	}
}
