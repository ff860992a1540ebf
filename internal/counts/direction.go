package counts

import (
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/dates"
)

// A topic rises or falls only if both its documents a day and its share of all documents do. So
// neither a busy season nor another topic's growth moves it, and nor does a period that is unfinished.

const (
	rising  = "rising"
	falling = "falling"

	// Between the two halves of the span, both must change by slowChange. Chance gives a likelihood
	// ratio of slowEvidence about three times in a thousand.
	slowChange   = 1.25
	slowEvidence = 9
	// The latest periods are tried at every length, so they must show more.
	suddenChange   = 2
	suddenEvidence = 13
	// A change is over only after one in calmOneIn of its periods, so that a quiet day does not end it.
	calmOneIn = 4
)

// directions returns that of each series, and the period in which it began if that is recent.
func directions(t dates.Timeline) (directions, since []string) {
	all := make([]int, len(t.Periods))
	for _, counts := range t.Counts {
		for at, count := range counts {
			all[at] += count
		}
	}
	for _, counts := range t.Counts {
		s := newSeries(counts, all, t.Coverage)
		slow := s.slowDirection()
		sudden, start := s.suddenDirection()
		if sudden == "" || sudden == slow {
			directions = append(directions, slow)
			since = append(since, "")
		} else {
			directions = append(directions, sudden)
			since = append(since, t.Periods[start])
		}
	}
	return directions, since
}

// A stretch is some periods in a row.
type stretch struct {
	own, others float64 // documents
	time        float64 // in periods, as far as the dates cover them
}

// A series has, for each period and for the end, the stretch of all before it.
type series []stretch

func newSeries(counts, all []int, coverage []float64) series {
	s := series{{}}
	for at, count := range counts {
		next := s[at]
		next.own += float64(count)
		next.others += float64(all[at] - count)
		next.time += coverage[at]
		s = append(s, next)
	}
	return s
}

func (s series) periods() int { return len(s) - 1 }

func (s series) between(from, to int) stretch {
	return stretch{own: s[to].own - s[from].own, others: s[to].others - s[from].others, time: s[to].time - s[from].time}
}

// slowDirection compares the two halves, without the middle one of an odd number of periods.
func (s series) slowDirection() string {
	n := s.periods()
	early, late := s.between(0, n/2), s.between(n-n/2, n)
	if evidence(early, late) < slowEvidence {
		return ""
	}
	direction := change(early, late, slowChange)
	if s.isOver(early, n-n/2, direction) {
		return ""
	}
	return direction
}

// isOver reports whether the periods from one on, which differ from an early stretch, have a clear
// break after which they no longer do. So a spike that has passed is no rise.
func (s series) isOver(early stretch, from int, direction string) bool {
	n := s.periods()
	leastCalm := max((n-from)/calmOneIn, 1)
	most := float64(suddenEvidence)
	isOver := false
	for end := from + 1; end+leastCalm <= n; end++ {
		latest := s.between(end, n)
		if sure := evidence(s.between(from, end), latest); sure >= most {
			most = sure
			isOver = change(early, latest, slowChange) != direction || evidence(early, latest) < slowEvidence
		}
	}
	return isOver
}

// suddenDirection compares the latest periods with all before them. It goes back for as long as they
// point the same way, and returns the start that has the most evidence.
func (s series) suddenDirection() (direction string, start int) {
	n := s.periods()
	most := float64(suddenEvidence)
	for from := n - 1; 2*from >= n; from-- {
		early, late := s.between(0, from), s.between(from, n)
		moved, sure := change(early, late, suddenChange), evidence(early, late)
		if moved == "" || sure < most || !s.isRecord(from, moved) {
			continue
		}
		if direction != "" && moved != direction {
			break
		}
		direction, start, most = moved, from, sure
	}
	if direction != "" && s.isOver(s.between(0, start), start, direction) {
		return "", 0
	}
	return direction, start
}

// isRecord reports whether the topic has a higher share from a period on, or a lower, than in every
// earlier stretch as long. Otherwise the topic comes and goes, as one does that belongs to weekends.
func (s series) isRecord(from int, direction string) bool {
	late := s.between(from, s.periods())
	length := s.periods() - from
	var shares []float64
	for start := 0; start+length <= from; start++ {
		// A stretch with far fewer documents can have any share by chance.
		if early := s.between(start, start+length); 2*early.all()*late.time >= late.others*early.time && early.all() > 0 {
			shares = append(shares, early.share())
		}
	}
	switch {
	case shares == nil:
		return true
	case direction == rising:
		return late.share() > slices.Max(shares)
	}
	return late.share() < slices.Min(shares)
}

func (s stretch) all() float64   { return s.own + s.others }
func (s stretch) share() float64 { return s.own / s.all() }

// change says whether both the topic's rate and its odds against the others have moved by a factor.
func change(early, late stretch, factor float64) string {
	exceeds := func(a, b stretch) bool {
		return a.own*b.time > factor*b.own*a.time && a.own*b.others > factor*b.own*a.others
	}
	switch {
	case exceeds(late, early):
		return rising
	case exceeds(early, late):
		return falling
	}
	return ""
}

// evidence is the G statistic for a topic's share being different in two stretches.
func evidence(early, late stretch) float64 {
	both := stretch{own: early.own + late.own, others: early.others + late.others}
	return 2 * (early.logLikelihood() + late.logLikelihood() - both.logLikelihood())
}

func (s stretch) logLikelihood() (sum float64) {
	for _, count := range []float64{s.own, s.others} {
		if count > 0 {
			sum += count * math.Log(count/s.all())
		}
	}
	return sum
}
