package text

import (
	"cmp"
	"math"
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// extentRounds let a centre move from the anchors to all that is like them.
const extentRounds = 3

// Cues mark one topic. A row has a cue if it has all the cue's columns.
type Cues [][]int

// anchors gives each row the topic whose cues weigh most in it, or none.
func (s *Space) anchors(topics []Cues) []int32 {
	x := s.x
	anchors := geometry.Unplaced[int32](x.Rows())
	x.Blocks(s.team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			var best float32
			for topic, cues := range topics {
				if weight := cues.weightIn(x, i); weight > best {
					best = weight
					anchors[i] = int32(topic)
				}
			}
		}
	})
	return anchors
}

func (cues Cues) weightIn(x *points, row int) (sum float32) {
	for _, cue := range cues {
		weight := float32(math.Inf(1))
		for _, j := range cue {
			weight = min(weight, x.At(row, j))
		}
		sum += weight
	}
	return sum
}

// columnsOf lists, ascending, the columns that the cues have.
func columnsOf(topics []Cues) []int {
	columns := slices.Concat(slices.Concat(topics...)...)
	slices.Sort(columns)
	return slices.Compact(columns)
}

// extents returns the rows that each topic reaches, of which its anchors are a sample.
//
// With the cues hidden, rows are ranked by how like the topic they are. The anchors then
// crowd at the top and thin out, and the topic ends where its cues have the highest R².
// So "wimbledon" reaches tennis and no further, while "match" reaches all sport.
func (s *Space) extents(topics []Cues, anchors []int32) []int32 {
	hidden := columnsOf(topics)
	others := slices.DeleteFunc(geometry.UpTo(s.x.Cols), func(j int) bool {
		_, isHidden := slices.BinarySearch(hidden, j)
		return isHidden
	})
	if len(others) == 0 {
		return slices.Clone(anchors)
	}
	x := newPoints(s.team, s.x.PickColumns(s.team, others))
	all := s.refined(x, geometry.Grouping{Labels: make([]int32, x.Rows()), K: 1}, leaning{}, 0)
	counts := geometry.Sizes(anchors, len(topics))

	reached := anchors
	for range extentRounds {
		nearest, leads := s.leads(x, all.own, reached, len(topics))
		reached = geometry.Unplaced[int32](x.Rows())
		members := geometry.Members(nearest, len(topics))
		s.team.Each(len(topics), func(topic int) {
			rows := members[topic]
			slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Compare(leads[b], leads[a]) })
			for _, i := range rows[:bestCut(rows, anchors, int32(topic), counts[topic])] {
				reached[i] = int32(topic)
			}
		})
		for i, topic := range anchors {
			if reached[i] == geometry.None {
				reached[i] = topic
			}
		}
	}
	return reached
}

// leads returns each row's nearest of k topics, and its affinity to that over its affinity to
// all the rows. The labels may be none.
func (s *Space) leads(x *points, toAll []float32, labels []int32, k int) (nearest []int32, leads []float32) {
	p := s.refined(x, geometry.Grouping{Labels: labels, K: k}, leaning{}, 0)
	nearest, leads = p.rival, p.other
	for i, own := range p.own {
		if labels[i] != geometry.None && own >= leads[i] {
			nearest[i] = labels[i]
			leads[i] = own
		}
		leads[i] /= max(toAll[i], tiny)
	}
	return nearest, leads
}

// bestCut returns how many of the ranked rows best tell a topic's anchors from the other rows.
func bestCut(ranked, anchors []int32, topic int32, count int) (cut int) {
	n := float64(len(anchors))
	rate := float64(count) / n
	var found, best float64
	for at, i := range ranked {
		if anchors[i] != topic {
			continue
		}
		found++
		inside := float64(at + 1)
		excess := found - rate*inside
		if r2 := excess * excess / max(inside*(n-inside), 1); excess > 0 && r2 > best {
			best = r2
			cut = at + 1
		}
	}
	return cut
}
