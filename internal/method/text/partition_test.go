package text

import (
	"math"
	"testing"

	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

func spaceOf(t *testing.T, texts []string) *Space {
	t.Helper()
	_, m, err := tfidf.Fit(t.Context(), texts, tfidf.Options{Tokenize: tokenize.Options{Language: "en"}})
	if err != nil {
		t.Fatal(err)
	}
	team := parallel.NewTeam(t.Context(), 0)
	in, err := geometry.NewInput(team, m)
	if err != nil {
		t.Fatal(err)
	}
	s, err := New(team, in, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// inTurn deals n rows out to k groups.
func inTurn(n, k int) geometry.Grouping {
	labels := make([]int32, n)
	for i := range labels {
		labels[i] = int32(i % k)
	}
	return geometry.Grouping{Labels: labels, K: k}
}

// affinity rebuilds cluster a from its rows, without row i.
func affinity(p *partition, i int, a int32) float64 {
	sums := make([]float64, p.x.Cols)
	var mass float64
	for other, b := range p.Labels {
		if b != a || other == i {
			continue
		}
		idx, val := p.x.Row(other)
		for e, j := range idx {
			sums[j] += float64(val[e])
			mass += float64(val[e])
		}
	}
	var sum float64
	idx, val := p.x.Row(i)
	for e, j := range idx {
		sum += float64(val[e]) * math.Sqrt(sums[j]/max(mass, 1e-9))
	}
	return sum * float64(p.weights()[a])
}

func TestAffinitiesAgainstTheirDefinition(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 25, 40, 30, 20)
	s := spaceOf(t, texts)
	for _, bias := range [][]float32{nil, {1.2, 0.9, 1.1}} {
		p := s.refined(s.x, inTurn(s.x.Rows(), 11), weighting{bias: bias}, 3)
		for i, label := range p.Labels {
			own := affinity(p, i, label)
			var other float64
			for a := range int32(p.K) {
				if a != label {
					other = max(other, affinity(p, i, a))
				}
			}
			if math.Abs(float64(p.own[i])-own) > 1e-3 || math.Abs(float64(p.other[i])-other) > 1e-3 {
				t.Fatalf("row %d: got %v and %v, want %v and %v", i, p.own[i], p.other[i], own, other)
			}
		}
	}
}

func TestARoundFromSumsIsARoundFromRows(t *testing.T) {
	const k = 5
	texts, _ := testcorpus.Topics(2, 25, 40, 30, 20)
	s := spaceOf(t, texts)
	start := inTurn(s.x.Rows(), k)
	weights := []float32{1, 1.1, 0.9, 1, 1}
	p := s.refined(s.x, start, weighting{bias: weights}, 0)
	labels := geometry.Cast[int](start.Labels)
	table := sums.Of(s.team, s.x.CSR, labels, k)

	const some = 50 // The table counts the others too.
	for i, got := range (&Rule{weights: weights}).Refine(s.team, s.x.Head(some), labels[:some], table, 1) {
		for a := range int32(k) {
			if affinity(p, i, a) > affinity(p, i, int32(got))+1e-3 {
				t.Fatalf("row %d went to %d, but is nearer to %d", i, got, a)
			}
		}
	}
}
