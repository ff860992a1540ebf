package text

import (
	"testing"

	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// sweepOf has a trial for each k from 2 up.
func sweepOf(stability float64, scores ...float64) *sweep {
	w := new(sweep)
	for at, score := range scores {
		w.trials = append(w.trials, trial{Candidate: geometry.Candidate{K: 2 + at, Score: score, Stability: stability}})
	}
	return w
}

func TestTheChoiceOfK(t *testing.T) {
	for name, c := range map[string]struct {
		w                 *sweep
		want, least, most int
	}{
		"level, peaking early": {sweepOf(0.6, 0.5, 0.7, 1, 0.99, 0.99, 0.99, 0.99, 0.99, 0.7), 6, 4, 9},
		"level, peaking late":  {sweepOf(0.6, 0.5, 0.7, 0.99, 0.99, 0.99, 0.99, 0.99, 1, 0.7), 6, 4, 9},
		"a sharp peak":         {sweepOf(0.6, 0.8, 0.85, 0.85, 0.9, 0.9, 0.9, 1, 0.7), 8, 8, 8},
		"a peak that is sure":  {sweepOf(0.95, 0.5, 0.7, 0.99, 0.99, 0.99, 0.99, 0.99, 1, 0.7), 9, 4, 9},
		"no evidence":          {sweepOf(0, 0, 0, 0), 2, 2, 2},
	} {
		least, most := c.w.levelStretch()
		if got := c.w.choice().K; got != c.want || least != c.least || most != c.most {
			t.Errorf("%s: chose %d from %d to %d", name, got, least, most)
		}
	}
}

func TestTwoHalvesScoreLessTheMoreNeighboursTheyPart(t *testing.T) {
	discount := func(length int) float64 {
		texts, _ := testcorpus.Topics(1, length, 200, 200)
		s := spaceOf(t, texts)
		w := s.newSweep(s.x)
		r := w.trialOf(s.refined(s.x, inTurn(s.x.Rows(), 2), weighting{}, MaxRounds).Grouping)
		return r.Score / (r.Modularity * s.refined(s.x, r.grouping, weighting{}, 0).meanLead(clearLead))
	}
	if plain, blurred := discount(60), discount(6); plain < 0.95 || blurred > 0.7 {
		t.Errorf("plain halves keep %v of their score, and blurred ones %v", plain, blurred)
	}
}

func TestALeadCountsOnlyUntilItIsClear(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 60, 1, 1, 1)
	s := spaceOf(t, texts)
	w := s.newSweep(s.x)
	if err := w.addBand([]int{3}, vectorsFor(3, spare)); err != nil {
		t.Fatal(err)
	}
	if r := w.top(); r.Separation < 0.7 || r.Score > clearLead*r.Modularity {
		t.Errorf("got %+v", r.Candidate)
	}
}
