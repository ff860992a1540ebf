package text

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

const (
	// A row is much repeated if it is one row in every commonOneIn, or has manyCopies and
	// is one in rareOneIn. Fewer copies are an accident of collecting, and count once,
	// as under leastCopies always do.
	commonOneIn = 50
	manyCopies  = 20
	rareOneIn   = 500
	leastCopies = 5
	// Copies may take clusters for themselves if the other rows keep this share of the
	// gain that they have with all k. Otherwise two real topics have been joined.
	keptGain = 0.8
	// A row with fewer than noticeTerms is what many people would say alike, and its
	// cluster should gather the other ways to say it.
	noticeTerms = 4
	// copiesBias still leaves a cluster of copies their near-copies.
	copiesBias = 0.5
)

// countRepeated returns, for each distinct row, how many times it counts.
func countRepeated(rows geometry.RowMap) (counts []int, repeated int) {
	counts = geometry.Sizes(rows.To, rows.Count)
	n := len(rows.To)
	least := max(leastCopies, min(n/commonOneIn, manyCopies), n/rareOneIn)
	for i, copies := range counts {
		if copies >= least {
			repeated++
		} else {
			counts[i] = 1
		}
	}
	return counts, repeated
}

// withCopies returns the space in which a much repeated row stands as often as it
// was given, so that one complaint sent forty times can be a cluster. The copies
// are spread evenly, which keeps any first part of the rows a fair sample.
func (s *Space) withCopies() *Space {
	if s.rows.Repeated == 0 {
		return s
	}
	type place struct {
		share float64 // of the way through the rows
		row   int32
	}
	counts, _ := countRepeated(s.rows)
	var places []place
	for i, copies := range counts {
		offset := float64(i) / float64(len(counts))
		for c := range copies {
			places = append(places, place{share: (float64(c) + offset) / float64(copies), row: int32(i)})
		}
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(a.share, b.share) })
	picked := make([]int32, len(places))
	for at, p := range places {
		picked[at] = p.row
	}
	return s.pick(picked)
}

// notices returns the copies of each much repeated row of x that has noticeTerms.
func (s *Space) notices(x *points) [][]int32 {
	_, same := geometry.DistinctRows(s.team, x)
	counts, _ := countRepeated(same)
	copies := make([][]int32, len(counts))
	for i, to := range same.To {
		if idx, _ := x.Row(i); len(idx) >= noticeTerms && counts[to] > 1 {
			copies[to] = append(copies[to], int32(i))
		}
	}
	return slices.DeleteFunc(copies, func(rows []int32) bool { return len(rows) == 0 })
}

// pick returns the space of the given rows.
func (s *Space) pick(rows []int32) *Space {
	picked := *s
	picked.rows = s.rows.Keep(rows)
	picked.x = newPoints(s.team, s.x.PickRows(s.team, rows))
	return &picked
}

// losesCopies reports whether a row that is much repeated in s is left out of part.
func (s *Space) losesCopies(part *Space) bool {
	counts, _ := countRepeated(s.rows)
	for i, to := range s.rows.To {
		if to != geometry.None && counts[to] > 1 && part.rows.To[i] == geometry.None {
			return true
		}
	}
	return false
}

// A fit is a partition of all the rows of a space.
type fit struct {
	space *Space
	*partition
}

// withCopiesKeptApart weakens the clusters that are mostly one notice. Their few words weigh so
// much that they would draw any row that has one of them.
func (f fit) withCopiesKeptApart() fit {
	lean := leaning{prior: f.prior, bias: slices.Clone(f.bias)}
	if lean.bias == nil {
		lean.bias = slices.Repeat([]float32{1}, f.K)
	}
	weakened := false
	for _, rows := range f.space.notices(f.x) {
		if cluster := f.Labels[rows[0]]; 2*len(rows) > f.sizes[cluster] {
			lean.bias[cluster] *= copiesBias
			weakened = true
		}
	}
	if weakened {
		f.partition = f.space.refined(f.x, f.Grouping, lean, probeRounds)
	}
	return f
}

// spares reports whether f, which counts copies, still does well by the distinct rows.
func (f fit) spares(distinct fit) bool {
	labels := make([]int32, distinct.x.Rows())
	for i, to := range distinct.space.rows.To {
		if from := f.space.rows.To[i]; to != geometry.None && from != geometry.None {
			labels[to] = f.Labels[from]
		}
	}
	same := distinct.space.refined(distinct.x, geometry.Grouping{Labels: labels, K: f.K}, leaning{}, 0)
	base := baseline(f.team, distinct.x)
	return same.gain(base) >= keptGain*distinct.gain(base)
}
