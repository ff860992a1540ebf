package text

import (
	"cmp"
	"math"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
)

// KnownTopics are those that the caller gives, as far as the rows bear them out.
type KnownTopics struct {
	// Found lists the topics that some row has a cue of. They are the first clusters.
	Found []int

	distinct  *Space // that they were sought in
	space     *Space // the same with copies
	cues      []Cues
	anchors   []int32 // for each row, the topic that it has a cue of, or None
	reached   []int32 // for each row, the topic that it is to start in, or None
	recovered []int   // by topic: the anchors that it reaches with its cues hidden
	broad     []bool  // by topic
}

// A Topic is one that the caller knows of.
type Topic struct {
	Cues Cues
	// Except lists the caller's rows that have a cue only by accident.
	Except []int
}

// FindTopics finds how far each topic reaches among the rows.
func (s *Space) FindTopics(topics []Topic) *KnownTopics {
	known := &KnownTopics{distinct: s, space: s.withCopies()}
	var found []Topic
	for at, count := range geometry.Sizes(known.space.anchors(topics), len(topics)) {
		if count > 0 {
			known.Found = append(known.Found, at)
			known.cues = append(known.cues, topics[at].Cues)
			found = append(found, topics[at])
		}
	}
	if found != nil {
		known.anchors = known.space.anchors(found)
		known.reached, known.recovered = known.extents(make([]float64, len(found)))
	}
	return known
}

// Columns lists those of the cues, ascending.
func (known *KnownTopics) Columns() []int { return columnsOf(known.cues) }

// Compare sets the topics beside k clusters that are found without them. A topic is broad if the
// clusters that it reaches most of are most of what it reaches, and have most of its anchors. It
// then takes those clusters, whereas a narrow one keeps close to its anchors. Compare returns the
// number of clusters that the topics and the others make together.
func (known *KnownTopics) Compare(k int) (int, error) {
	unaided, _, err := known.search(known.distinct, k)
	if err != nil {
		return 0, err
	}
	takenBy := known.takers(unaided, k)
	holdsMost := func(rows []int32, topic int32) bool {
		all, taken := 0, 0
		for i, cluster := range unaided {
			if rows[i] != topic {
				continue
			}
			all++
			if cluster != geometry.None && takenBy[cluster] == topic {
				taken++
			}
		}
		return 2*taken > all
	}
	m := len(known.cues)
	anchored, reached := geometry.Sizes(known.anchors, m), geometry.Sizes(known.reached, m)
	densities := make([]float64, m)
	for topic := range int32(m) {
		isSmall := islandOneIn*reached[topic] <= len(unaided) // Among many clusters, one can hold it by chance.
		isBroad := !isSmall && holdsMost(known.reached, topic) && holdsMost(known.anchors, topic)
		known.broad = append(known.broad, isBroad)
		isDense := float64(anchored[topic]) >= narrowDensity*float64(reached[topic])
		hasEdge := isDense && float64(known.recovered[topic]) >= recoveredShare*float64(anchored[topic])
		if !isBroad && !hasEdge {
			densities[topic] = 2 * narrowDensity
		}
	}
	if slices.Max(densities) > 0 {
		known.reached, _ = known.extents(densities)
		takenBy = known.takers(unaided, k)
	}
	known.take(unaided, takenBy)
	taken := geometry.Grouping{Labels: takenBy, K: m}.Labelled()
	return m + k - taken, nil
}

// takers returns, for each of k clusters, the topic that reaches most of it, or none.
func (known *KnownTopics) takers(unaided []int32, k int) []int32 {
	takenBy := geometry.Unplaced[int32](k)
	for cluster, rows := range matrix.Members[int32](unaided, k) {
		shares := make([]int, len(known.cues))
		for _, i := range rows {
			if topic := known.reached[i]; topic != geometry.None {
				shares[topic]++
			}
		}
		if most := slices.Max(shares); 2*most > len(rows) {
			takenBy[cluster] = int32(slices.Index(shares, most))
		}
	}
	return takenBy
}

// take gives each broad topic the unaided clusters that it has taken. A narrow one keeps the rows
// that it reaches.
func (known *KnownTopics) take(unaided, takenBy []int32) {
	for i, cluster := range unaided {
		if topic := known.reached[i]; topic != geometry.None && !known.broad[topic] {
			continue
		}
		known.reached[i] = geometry.None
		if cluster != geometry.None && takenBy[cluster] != geometry.None && known.broad[takenBy[cluster]] {
			known.reached[i] = takenBy[cluster]
		}
	}
}

// search is Algorithm 1 on some of the distinct rows. Its labels are of the rows with copies.
func (known *KnownTopics) search(s *Space, k int) (labels []int32, by weighting, err error) {
	found := make([]int32, s.x.Rows())
	if k > 1 {
		best, err := s.firstStage(k)
		if err != nil {
			return nil, by, err
		}
		s, found, by = best.space, best.Labels, best.weighting
	}
	labels = geometry.Unplaced[int32](known.space.x.Rows())
	for i, to := range known.space.rows.To {
		if from := s.rows.To[i]; from != geometry.None {
			labels[to] = found[from]
		}
	}
	return labels, by, s.team.Err()
}

// Spectral is Algorithm 1 for k clusters, of which the topics are the first. The others are
// found among the rows that those do not reach.
func (known *KnownTopics) Spectral(k int) (geometry.Space, geometry.Grouping, error) {
	s := known.distinct
	m := len(known.cues)
	rest := s.without([][]int32{known.reachedRows()})
	free := min(k-m, rest.rows.Distinct)
	start := geometry.Grouping{Labels: slices.Clone(known.reached), K: k}
	by := weighting{bias: slices.Repeat([]float32{1}, k), pinned: make([]bool, len(start.Labels))}
	if free > 0 {
		labels, found, err := known.search(rest, free)
		if err != nil {
			return nil, geometry.Grouping{}, err
		}
		for i, cluster := range labels {
			if cluster != geometry.None && start.Labels[i] == geometry.None {
				start.Labels[i] = int32(m) + cluster
			}
		}
		copy(by.bias[m:], found.bias)
	}
	if freeOneIn*free > m {
		by.pins = known.pins()
		by.adjust = withinLimits(known.limits(), known.placed(by.pins))
	}
	for i, topic := range known.anchors {
		by.pinned[i] = topic != geometry.None && topic == start.Labels[i]
	}

	p := s.refined(known.space.x, start, by, MaxRounds)
	return fit{space: known.space, partition: p}.outcome()
}

// reachedRows lists the distinct rows that some topic reaches.
func (known *KnownTopics) reachedRows() (rows []int32) {
	for i, to := range known.space.rows.To {
		if to != geometry.None && known.reached[to] != geometry.None {
			rows = append(rows, known.distinct.rows.To[i])
		}
	}
	return rows
}

// pins returns those of the narrow topics' cues that are one column.
func (known *KnownTopics) pins() pins {
	p := pins(geometry.Unplaced[int32](known.space.x.Cols))
	for topic, cues := range known.cues {
		for _, cue := range cues {
			if len(cue) == 1 && !known.broad[topic] {
				p[cue[0]] = int32(topic)
			}
		}
	}
	if slices.Max(p) == geometry.None {
		return nil
	}
	return p
}

// placed marks the rows that some pins send to a cluster, whatever the weights.
func (known *KnownTopics) placed(p pins) []bool {
	isPlaced := make([]bool, known.space.x.Rows())
	for i := range isPlaced {
		isPlaced[i] = p != nil && p.cluster(known.space.x.Row(i)) != geometry.None
	}
	return isPlaced
}

// limits returns the most rows for each topic, or 0 for a broad one.
func (known *KnownTopics) limits() []int {
	limits := geometry.Sizes(known.reached, len(known.cues))
	for topic, isBroad := range known.broad {
		if isBroad {
			limits[topic] = 0
		}
	}
	return limits
}

// Cues mark one topic. A row has a cue if it has all the cue's columns.
type Cues [][]int

// anchors gives each row the topic whose cues weigh most in it, or none.
func (s *Space) anchors(topics []Topic) []int32 {
	x := s.x
	type pair struct{ row, topic int }
	isAccident := map[pair]bool{}
	for topic, t := range topics {
		for _, i := range t.Except {
			isAccident[pair{row: int(s.rows.To[i]), topic: topic}] = true
		}
	}
	anchors := geometry.Unplaced[int32](x.Rows())
	x.Blocks(s.team, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			var best float32
			for topic, t := range topics {
				if weight := t.Cues.weightIn(x, i); weight > best && !isAccident[pair{row: i, topic: topic}] {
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
	return geometry.Union(slices.Concat(topics...)...)
}

// extents returns the rows that each topic reaches, of which its anchors are a sample. Each has
// a least density of those. It also counts the anchors that each reaches by their other words.
//
// With the cues hidden, rows are ranked by how like the topic they are. The anchors then
// crowd at the top and thin out, and the topic ends where its cues have the highest R².
// So "wimbledon" reaches tennis and no further, while "match" reaches all sport.
func (known *KnownTopics) extents(densities []float64) (reached []int32, recovered []int) {
	s, topics, anchors := known.space, known.cues, known.anchors
	x := s.x.withoutColumns(s.team, columnsOf(topics))
	if x == nil {
		return slices.Clone(anchors), make([]int, len(topics))
	}
	all := s.refined(x, geometry.Grouping{Labels: make([]int32, x.Rows()), K: 1}, weighting{}, 0)
	counts := geometry.Sizes(anchors, len(topics))

	reached = anchors
	for range roughRounds {
		nearest, leads := s.leads(x, all.own, reached, len(topics))
		reached = geometry.Unplaced[int32](x.Rows())
		members := matrix.Members[int32](nearest, len(topics))
		s.team.Each(len(topics), func(topic int) {
			rows := members[topic]
			slices.SortStableFunc(rows, func(a, b int32) int { return cmp.Compare(leads[b], leads[a]) })
			for _, i := range rows[:bestCut(rows, anchors, int32(topic), counts[topic], densities[topic])] {
				reached[i] = int32(topic)
			}
		})
		recovered = make([]int, len(topics))
		for i, topic := range anchors {
			switch reached[i] {
			case geometry.None:
				reached[i] = topic
			case topic:
				recovered[topic]++
			}
		}
	}
	return reached, recovered
}

// leads returns each row's nearest of k topics, and its affinity to that over its affinity to
// all the rows. The labels may be none.
func (s *Space) leads(x *points, toAll []float32, labels []int32, k int) (nearest []int32, leads []float32) {
	p := s.refined(x, geometry.Grouping{Labels: labels, K: k}, weighting{}, 0)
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
// The anchors must be the given share of them.
func bestCut(ranked, anchors []int32, topic int32, count int, density float64) (cut int) {
	n := float64(len(anchors))
	rate := float64(count) / n
	var found, best float64
	for at, i := range ranked {
		if anchors[i] != topic {
			continue
		}
		found++
		inside := float64(at + 1)
		if found < density*inside {
			continue
		}
		excess := found - rate*inside
		if r2 := excess * excess / max(inside*(n-inside), 1); excess > 0 && r2 > best {
			best = r2
			cut = at + 1
		}
	}
	return cut
}
