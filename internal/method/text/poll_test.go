package text

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/internal/method/geometry"
)

func TestTheConsensusIsBetterThanAnyVote(t *testing.T) {
	const rows, k = 2000, 6
	rng := rand.New(rand.NewPCG(1, 0))
	truth := inTurn(rows, k)
	votes := make([]geometry.Grouping, voters)
	for voter := range votes {
		names := rng.Perm(k)
		labels := slices.Clone(truth.Labels)
		for i, a := range labels {
			labels[i] = int32(names[a])
			if rng.IntN(5) == 0 {
				labels[i] = rng.Int32N(k)
			}
		}
		votes[voter] = geometry.Grouping{Labels: labels, K: k}
	}
	agreed, stability := consensus(votes)
	if got, one := agreement(agreed, truth), agreement(votes[0], truth); got < 0.88 || one > 0.7 {
		t.Errorf("the consensus has an ARI of %v, and one vote %v", got, one)
	}
	// Two votes both keep a pair of rows with a chance of 0.8⁴.
	if math.Abs(stability-0.41) > 0.03 {
		t.Errorf("the stability is %v", stability)
	}
}
