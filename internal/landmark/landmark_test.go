package landmark

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

func topicsInTurn(n, k int) []int {
	topics := make([]int, n)
	for i := range topics {
		topics[i] = i % k
	}
	return topics
}

func storeOf(vectors [][]float32) *Store {
	s := new(Store)
	for _, vector := range vectors {
		s.Add(vector)
	}
	return s
}

// wordsFor gives each row so many of the 20 columns of its topic.
func wordsFor(topics []int, terms int) Words {
	const perTopic = 20
	rng := rand.New(rand.NewPCG(1, 1))
	x := &matrix.CSR[float32]{Cols: perTopic * (slices.Max(topics) + 1), Ptr: []int{0}}
	for _, topic := range topics {
		for _, j := range slices.Sorted(slices.Values(rng.Perm(perTopic)[:terms])) {
			x.Idx = append(x.Idx, int32(perTopic*topic+j))
			x.Val = append(x.Val, float32(1/math.Sqrt(float64(terms))))
		}
		x.Ptr = append(x.Ptr, len(x.Idx))
	}
	return Words{CSR: x, Kept: slices.Repeat([]float32{1}, len(topics))}
}

func dot(a, b []float32) (sum float64) {
	for d := range a {
		sum += float64(a[d]) * float64(b[d])
	}
	return sum
}

func TestTheStoreKeepsDirectionsAtAnyScale(t *testing.T) {
	for _, scale := range []float32{1e-30, 1, 1e30} {
		for _, vector := range testcorpus.Vectors(1, 100, 1, topicsInTurn(20, 3)) {
			unit := slices.Clone(vector)
			matrix.Normalize(unit)
			for d := range vector {
				vector[d] *= scale
			}
			got := make([]float32, len(vector))
			storeOf([][]float32{vector}).direction(got, 0)
			if cosine := dot(got, unit); math.Abs(cosine-1) > 1e-3 {
				t.Fatalf("at scale %v the cosine is %v", scale, cosine)
			}
		}
	}
}

func TestRowsHaveTheirNearestLandmarks(t *testing.T) {
	team := parallel.NewTeam(t.Context(), 0)
	for _, n := range []int{2, 3, 7, 50, 333} {
		topics := topicsInTurn(n, 2)
		s := storeOf(testcorpus.Vectors(1, 1+n%23, 1, topics))
		b := &Blend{Width: s.Width(), Map: Learn(team, s, 1)}
		words := wordsFor(topics, 3)
		joined := b.Join(team, words, s)
		for i := range n {
			cosines := make([]float64, b.Len())
			for l := range cosines {
				for d, v := range b.Map.centeredRows(s, []int32{int32(i)}) {
					cosines[l] += float64(v * b.Map.points[b.Map.offset(l, d)])
				}
			}
			bar := slices.Sorted(slices.Values(cosines))[b.Len()-b.Map.nearest]
			idx, val := joined.Row(i)
			for _, j := range idx[3:] {
				if cosines[int(j)-words.Cols] < bar-1e-5 {
					t.Fatalf("row %d of %d has a landmark that is not among its nearest", i, n)
				}
			}
			if !slices.IsSorted(idx) || slices.Min(val) <= 0 || math.Abs(dot(val, val)-1) > 1e-5 {
				t.Fatalf("row %d of %d is %v, %v", i, n, idx, val)
			}
		}
	}
}

func TestAVectorCountsAsOneTermMore(t *testing.T) {
	team := parallel.NewTeam(t.Context(), 0)
	topics := topicsInTurn(60, 2)
	s := storeOf(testcorpus.Vectors(1, 16, 1, topics))
	b := &Blend{Width: 16, Map: Learn(team, s, 1)}
	for terms, want := range map[int]float64{0: 1, 2: mostShare, 10: 0.1, 20: 0.05} {
		_, val := b.Join(team, wordsFor(topics, terms), s).Row(0)
		if got := dot(val[terms:], val[terms:]); math.Abs(got-want) > 1e-5 {
			t.Errorf("beside %d terms it has %v of the row, and not %v", terms, got, want)
		}
	}
}

func TestLandmarksDependOnNeitherOrderNorThreads(t *testing.T) {
	vectors := testcorpus.Vectors(1, 24, 1, topicsInTurn(400, 4))
	first := Learn(parallel.NewTeam(t.Context(), 1), storeOf(vectors), 1)
	slices.Reverse(vectors)
	if second := Learn(parallel.NewTeam(t.Context(), 4), storeOf(vectors), 1); !reflect.DeepEqual(first, second) {
		t.Error("the landmarks differ")
	}
}

func TestJudge(t *testing.T) {
	team := parallel.NewTeam(t.Context(), 0)
	topics := topicsInTurn(600, 4)
	for want, vectors := range map[Verdict][][]float32{
		Agreeing: testcorpus.Vectors(1, 32, 1, topics),
		Foreign:  testcorpus.Vectors(1, 32, 1, topicsInTurn(600, 5)),
		Noise:    testcorpus.Vectors(1, 32, 1000, topics),
	} {
		s := storeOf(vectors)
		if got := Learn(team, s, 1).Judge(team, s, wordsFor(topics, 4), 1); got != want {
			t.Errorf("got verdict %d, want %d", got, want)
		}
	}
	if Learn(team, storeOf([][]float32{{1, 2}, {2, 4}, {0, 0}, {}}), 1) != nil {
		t.Error("one direction has landmarks")
	}
}

func TestASavedBlendIsTheSameOrRefused(t *testing.T) {
	s := storeOf(testcorpus.Vectors(1, 5, 1, topicsInTurn(40, 2)))
	b := &Blend{Width: 5, Map: Learn(parallel.NewTeam(t.Context(), 0), s, 1), LeastShare: 0.3, Blank: []float32{1, 0, 0, 0, 0}}
	data, _ := json.Marshal(b)
	opened := new(Blend)
	if err := json.Unmarshal(data, opened); err != nil || !reflect.DeepEqual(opened, b) {
		t.Fatalf("got %+v, %v", opened, err)
	}
	for _, damage := range [][2]string{
		{`"width":5`, `"width":4`}, {`"width":5`, `"width":0`}, {`"nearest":2`, `"nearest":20`}, {`"nearest":2`, `"nearest":0`},
		{`"least_share":0.3`, `"least_share":1`}, {`"blank":"AACAPw`, `"blank":"AACAfw`},
	} {
		if json.Unmarshal(bytes.Replace(data, []byte(damage[0]), []byte(damage[1]), 1), opened) == nil {
			t.Errorf("%s was taken", damage[1])
		}
	}
}
