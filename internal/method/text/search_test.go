package text

import (
	"math"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

// searched returns what the search finds, and the direct partition alone.
func searched(t *testing.T, texts []string, k int) (best, direct *partition) {
	t.Helper()
	s := spaceOf(t, texts)
	u, err := s.embed(s.x, vectorsFor(k, spare))
	if err != nil {
		t.Fatal(err)
	}
	best, _ = s.search(s.x, u, new(newGraph(s.team, s.x)), k)
	return best, s.poll(s.x, u, k, false).direct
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

func TestTheDirectClustersHaveAVote(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 30, 100, 100, 100)
	s := spaceOf(t, texts)
	found, _ := searched(t, texts, 3)
	b := &ballot{direct: s.refined(s.x, inTurn(s.x.Rows(), 3), weighting{}, 0)}
	for voter := range b.merged {
		b.merged[voter] = found.Grouping
	}
	// Of the ten pairs of votes, the six without the direct one agree.
	if _, stability := s.evenly(s.x, b); math.Abs(stability-0.6) > 0.02 {
		t.Errorf("the stability is %v", stability)
	}
}

func TestOnlyAGivenKGetsUnevenClusters(t *testing.T) {
	texts, _ := testcorpus.Topics(3, 20, 600, 200, 60, 30, 20, 15)
	for _, isChosen := range []bool{false, true} {
		s := spaceOf(t, texts)
		s.opts.ChoosesK = isChosen
		f, err := s.spectral(6)
		if err != nil || (f.bias == nil) != isChosen {
			t.Errorf("chosen %v: the weights are %v, and the error %v", isChosen, f.bias, err)
		}
	}
}
