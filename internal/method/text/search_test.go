package text

import (
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

// searched returns what the search finds, and the direct partition alone.
func searched(t *testing.T, texts []string, k int) (best, direct *partition) {
	t.Helper()
	s := spaceOf(t, texts)
	u, err := s.embed(s.x, vectorsFor(k))
	if err != nil {
		t.Fatal(err)
	}
	best, _ = s.search(s.x, u, newGraph(s.team, s.x), k)
	return best, s.direct(s.x, u, k)
}

func TestEvenTopicsGetTheFitterOfTheDirectAndThePolledClusters(t *testing.T) {
	var pollWins, directWins int
	for seed := range uint64(12) {
		k := 3 + int(seed)
		texts, _ := testcorpus.Topics(seed, 9, slices.Repeat([]int{60}, k)...)
		best, direct := searched(t, texts, k)
		switch {
		case best.bias != nil:
			t.Errorf("k = %d: the clusters are weighted", k)
		case slices.Equal(best.Labels, direct.Labels):
			directWins++
		case best.total(evenCriterion) >= direct.total(evenCriterion):
			pollWins++
		default:
			t.Errorf("k = %d: the direct clusters were fitter", k)
		}
	}
	if pollWins == 0 || directWins == 0 {
		t.Errorf("the poll won %d times, and the direct clusters %d", pollWins, directWins)
	}
}
