package sums

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const cols, k = 30, 11

func random(seed uint64, rows int) (*matrix.CSR[float32], []int) {
	rng := rand.New(rand.NewPCG(seed, 0))
	x := &matrix.CSR[float32]{Cols: cols, Ptr: []int{0}}
	var labels []int
	for range rows {
		for _, j := range slices.Sorted(slices.Values(rng.Perm(cols)[:rng.IntN(6)])) {
			x.Idx = append(x.Idx, int32(j))
			x.Val = append(x.Val, 0.05+0.95*rng.Float32())
		}
		x.Ptr = append(x.Ptr, len(x.Idx))
		labels = append(labels, rng.IntN(k)-1) // The last group is empty.
	}
	return x, labels
}

func sameGroups(t *testing.T, got, want *matrix.Groups) {
	t.Helper()
	near := func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }
	if !slices.Equal(got.Size, want.Size) || !reflect.DeepEqual(got.Count, want.Count) || !slices.EqualFunc(got.R2(), want.R2(), near) {
		t.Fatalf("got %+v, want %+v", got, want)
	}
}

func TestATableKnowsWhatItsRowsWouldShow(t *testing.T) {
	team := parallel.Background()
	for seed := range uint64(20) {
		x, labels := random(seed, 200)
		table := Of(team, x, labels, k)
		sameGroups(t, table.Groups(), matrix.Analyze(team, x, labels, k))

		halves := slices.Clone(labels)
		for i, a := range labels {
			halves[i] = min(a, a%2)
		}
		joined := table.Join([][]int{{0, 2, 4, 6, 8}, {1, 3, 5, 7, 9}})
		sameGroups(t, joined.Groups(), matrix.Analyze(team, x, halves, 2))

		odd := []int{1, 3, 29}
		sameGroups(t, table.Narrow(odd).Groups(), matrix.Analyze(team, x.PickColumns(team, odd), labels, k))

		for e, j := range x.Idx {
			if j < 2 {
				x.Val[e] /= 2
			} else {
				x.Idx[e] += 3
			}
		}
		x.Cols += 3
		wide := table.Widen([]float64{0.5, 0.5}, 3)
		sameGroups(t, wide.Groups(), matrix.Analyze(team, x, labels, k))
		if got, want := wide.Groups().Mean[0], table.Groups().Mean[0]/2; math.Abs(got-want) > 1e-6 {
			t.Fatalf("the mean is %v, and not %v", got, want)
		}
	}
}

func TestTablesAddUpExactlyInAnyOrder(t *testing.T) {
	team := parallel.Background()
	a, aLabels := random(1, 50)
	b, bLabels := random(2, 70)
	whole := Of(team, matrix.Stack([]*matrix.CSR[float32]{a, b}), slices.Concat(aLabels, bLabels), k)
	if sum := Of(team, b, bLabels, k).Plus(Of(team, a, aLabels, k)); !slices.Equal(sum.Encode(), whole.Encode()) {
		t.Error("the parts do not add up to the whole")
	}
}

func TestSavedTables(t *testing.T) {
	x := &matrix.CSR[float32]{Cols: 9, Ptr: []int{0, 2}, Idx: []int32{2, 7}, Val: []float32{1, 0x1p-11}}
	data := Of(parallel.Background(), x, []int{1}, 2).Encode()
	if want := "\x00\x00" + "\x01\x02" + "\x02\x01\x80\x80\x80\x02\x80\x80\x80\x02" + "\x04\x01\x80\x10\x01"; string(data) != want {
		t.Fatalf("got %q, want %q", data, want)
	}
	if table, err := Decode(data, 2, 9); err != nil || !slices.Equal(table.Encode(), data) {
		t.Errorf("got %v, %v", table, err)
	}
	for size := range len(data) {
		if _, err := Decode(data[:size], 2, 9); err == nil {
			t.Errorf("%d bytes were taken", size)
		}
	}
	for _, shape := range [][2]int{{1, 9}, {3, 9}, {2, 7}} {
		if _, err := Decode(data, shape[0], shape[1]); err == nil {
			t.Errorf("it was taken as %v", shape)
		}
	}
}
