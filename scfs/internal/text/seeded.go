package text

import (
	"slices"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
)

// With at most one other cluster for every freeOneIn topics, the topics are meant to cover the
// rows, and none is held narrow.
const freeOneIn = 5

// Seeds are topics that the caller knows, as far as the rows bear them out.
type Seeds struct {
	// Found lists the topics that some row has a cue of. They are the first clusters.
	Found []int

	space   *Space // with copies, and with any islands
	cues    []Cues
	anchors []int32
	reached []int32
	broad   []bool // by topic
}

// Sow finds how far each topic reaches among the rows.
func (s *Space) Sow(topics []Cues) *Seeds {
	seeds := &Seeds{space: s.withCopies()}
	for topic, count := range geometry.Sizes(seeds.space.anchors(topics), len(topics)) {
		if count > 0 {
			seeds.Found = append(seeds.Found, topic)
			seeds.cues = append(seeds.cues, topics[topic])
		}
	}
	if seeds.Found != nil {
		seeds.anchors = seeds.space.anchors(seeds.cues)
		seeds.reached = seeds.space.extents(seeds.cues, seeds.anchors)
	}
	return seeds
}

// Columns lists those of the cues, ascending.
func (seeds *Seeds) Columns() []int { return columnsOf(seeds.cues) }

// Compare sets the seeds beside k clusters of s that are found without them. A topic takes each
// of those that it reaches most of, and is broad if that is most of what it reaches. It returns
// the number of clusters that the topics and the others make together.
func (seeds *Seeds) Compare(s *Space, k int) (int, error) {
	unaided, _, err := seeds.search(*s, k)
	if err != nil {
		return 0, err
	}
	m := len(seeds.cues)
	takenBy := geometry.Unplaced[int32](k)
	covered := make([]int, m)
	left := 0
	for cluster, rows := range geometry.Members(unaided, k) {
		shares := make([]int, m)
		for _, i := range rows {
			if topic := seeds.reached[i]; topic != geometry.None {
				shares[topic]++
			}
		}
		topic := slices.Index(shares, slices.Max(shares))
		if 2*shares[topic] > len(rows) {
			takenBy[cluster] = int32(topic)
			covered[topic] += shares[topic]
		} else {
			left++
		}
	}
	for topic, size := range geometry.Sizes(seeds.reached, m) {
		seeds.broad = append(seeds.broad, 2*covered[topic] > size)
	}
	seeds.take(unaided, takenBy)
	return m + left, nil
}

// take gives each topic the unaided clusters that it has taken. A narrow one also keeps the rows
// that it reaches.
func (seeds *Seeds) take(unaided, takenBy []int32) {
	for i, cluster := range unaided {
		if topic := seeds.reached[i]; topic != geometry.None && !seeds.broad[topic] {
			continue
		}
		seeds.reached[i] = geometry.None
		if cluster != geometry.None {
			seeds.reached[i] = takenBy[cluster]
		}
	}
}

// search is Algorithm 1 on a copy of a space. Its labels are of the seeds' rows.
func (seeds *Seeds) search(s Space, k int) (labels []int32, lean leaning, err error) {
	g := geometry.Grouping{Labels: make([]int32, s.x.Rows())}
	if k > 1 {
		g, err = s.Spectral(k)
	}
	if err != nil {
		return nil, lean, err
	}
	labels = geometry.Unplaced[int32](seeds.space.x.Rows())
	for i, to := range seeds.space.rows.To {
		if from := s.rows.To[i]; from != geometry.None {
			labels[to] = g.Labels[from]
		}
	}
	return labels, s.lean, nil
}

// Grow is Algorithm 1 for k clusters, of which the topics are the first. The others are
// found among the rows that those do not reach. It leaves s as [Space.Spectral] does.
func (seeds *Seeds) Grow(s *Space, k int) (geometry.Grouping, error) {
	m := len(seeds.cues)
	rest := s.pick(seeds.unreached(s))
	_, rest.rows.Repeated = countRepeated(rest.rows)
	free := min(k-m, rest.rows.Distinct)
	start := geometry.Grouping{Labels: slices.Clone(seeds.reached), K: k}
	lean := leaning{bias: slices.Repeat([]float32{1}, k), pinned: make([]bool, len(start.Labels))}
	if free > 0 {
		labels, found, err := seeds.search(*rest, free)
		if err != nil {
			return geometry.Grouping{}, err
		}
		for i, cluster := range labels {
			if cluster != geometry.None && start.Labels[i] == geometry.None {
				start.Labels[i] = int32(m) + cluster
			}
		}
		lean.prior = found.prior
		copy(lean.bias[m:], found.bias)
	}
	if freeOneIn*free > m {
		lean.limits = seeds.limits()
	}
	for i, topic := range seeds.anchors {
		lean.pinned[i] = topic != geometry.None && topic == start.Labels[i]
	}

	*s = *seeds.space
	p := s.refined(s.x, start, lean, maxRounds)
	s.lean = p.leaning
	return p.Grouping, s.team.Err()
}

// unreached lists the rows of s that no topic reaches.
func (seeds *Seeds) unreached(s *Space) []int32 {
	isFree := make([]bool, s.x.Rows())
	for i, to := range seeds.space.rows.To {
		if to != geometry.None && seeds.reached[to] == geometry.None {
			isFree[s.rows.To[i]] = true
		}
	}
	var rows []int32
	for i, free := range isFree {
		if free {
			rows = append(rows, int32(i))
		}
	}
	return rows
}

// limits returns the most rows for each topic, or 0 for a broad one.
func (seeds *Seeds) limits() []int {
	limits := geometry.Sizes(seeds.reached, len(seeds.cues))
	for topic, isBroad := range seeds.broad {
		if isBroad {
			limits[topic] = 0
		}
	}
	return limits
}
