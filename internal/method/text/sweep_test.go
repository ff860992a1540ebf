package text

import (
	"testing"

	"github.com/doccluster/doccluster/internal/method/geometry"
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
