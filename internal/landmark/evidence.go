package landmark

import (
	"errors"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// The evidence is that of probeRows documents and the probeNeighbours nearest to each.
	probeRows       = 1500
	probeNeighbours = 3
	// With fewer than leastProbeRows, no test could tell good vectors from noise.
	leastProbeRows = 30

	// Neighbours by a real encoder share 2 to 60 times the words that any two documents do.
	// Vectors agree with the words if they reach agreeing, by standardErrors.
	agreeing       = 1.2
	standardErrors = 2.5
	// Vectors are clustered if neighbours are at most this far apart, as a share of how far
	// they are once each coordinate has been dealt out at random.
	clusteredDistance = 0.95
)

// A Verdict says what the vectors are worth. No label has a part in it.
type Verdict int

const (
	// Agreeing vectors put together documents that share words, or are too few to judge.
	Agreeing Verdict = iota
	// Foreign vectors form clusters that the words know nothing of.
	Foreign
	// Noise has no clusters.
	Noise
	// Same vectors all point one way, so [Learn] has no map of them.
	Same
)

// Judge compares the vectors with the words of the same documents.
func (m *Map) Judge(team *parallel.Team, s *Store, words Words, seed uint64) Verdict {
	rng := rand.New(rand.NewPCG(seed, 0))
	rows := probe(s, words, rng)
	if len(rows) < leastProbeRows {
		return Agreeing
	}
	nearest := m.neighbours(team, s, rows)
	if shareWords(words.PickRows(team, rows), nearest) {
		return Agreeing
	}

	mixed := s.shuffled(rows, rng)
	byChance := m.neighbours(team, mixed, mixed.filled())
	if meanDistance(nearest) <= clusteredDistance*meanDistance(byChance) {
		return Foreign
	}
	return Noise
}

// probe draws rows that have both a vector and words.
func probe(s *Store, words Words, rng *rand.Rand) []int32 {
	var rows []int32
	for _, i := range s.filled() {
		if idx, _ := words.Row(int(i)); len(idx) > 0 {
			rows = append(rows, i)
		}
	}
	rng.Shuffle(len(rows), func(a, b int) { rows[a], rows[b] = rows[b], rows[a] })
	return rows[:min(len(rows), probeRows)]
}

// neighbours finds the nearest others of each row, by taking all the rows for landmarks.
func (m *Map) neighbours(team *parallel.Team, s *Store, rows []int32) [][probeNeighbours]neighbour {
	all := &Map{mean: m.mean}
	all.setPoints(m.centeredRows(s, rows))
	nearest := make([][probeNeighbours]neighbour, len(rows))
	all.eachCosines(team, s, rows, func(at int, cosines []float32) {
		cosines[at] = belowAny
		rank(nearest[at][:], cosines)
	})
	return nearest
}

// shareWords reports whether the rows of x are more like their neighbours than like any row.
func shareWords(x *matrix.CSR[float32], nearest [][probeNeighbours]neighbour) bool {
	sums := make([]float64, x.Cols)
	for e, j := range x.Idx {
		sums[j] += float64(x.Val[e])
	}
	leads := make([]float64, x.Rows())
	for i := range leads {
		idx, val := x.Row(i)
		var near, usual float64
		for e, j := range idx {
			v := float64(val[e])
			usual += v * (sums[j] - v) / float64(x.Rows()-1)
			for _, n := range nearest[i] {
				near += v * float64(x.At(int(n.landmark), int(j))) / probeNeighbours
			}
		}
		leads[i] = near - agreeing*usual
	}
	mean, deviation := stat.MeanStdDev(leads, nil)
	return mean > standardErrors*deviation/math.Sqrt(float64(len(leads)))
}

// shuffled returns as many vectors as there are rows, with each coordinate from a row at random.
func (s *Store) shuffled(rows []int32, rng *rand.Rand) *Store {
	directions := make([][]float32, len(rows))
	for at, i := range rows {
		directions[at] = make([]float32, s.width)
		s.direction(directions[at], int(i))
	}
	for d := range s.width {
		rng.Shuffle(len(rows), func(a, b int) {
			directions[a][d], directions[b][d] = directions[b][d], directions[a][d]
		})
	}
	mixed := new(Store)
	for _, vector := range directions {
		mixed.Add(vector)
	}
	return mixed
}

func meanDistance(nearest [][probeNeighbours]neighbour) float64 {
	var sum float64
	for _, neighbours := range nearest {
		for _, n := range neighbours {
			sum += 1 - float64(n.cosine)
		}
	}
	return sum / float64(probeNeighbours*len(nearest))
}

// doubtAbout says why vectors are left out.
var doubtAbout = map[Verdict]error{
	Same: errors.New("the embeddings were left out, since no two documents have different ones; " +
		"check how they were made"),
	Noise: errors.New("the embeddings were left out, since they look like noise: " +
		"documents with near vectors share no more words than others; check that they come from these texts"),
	Foreign: errors.New("the embeddings were left out, since documents with near vectors " +
		"share no more words than others; check that their rows are in the documents' order"),
}

var errLeading = errors.New("the clusters follow the embeddings, though documents with near vectors " +
	"share no more words than others; check that their rows are in the documents' order")

var errMap = errors.New("the embeddings have only one or two numbers, as the coordinates of a map do, " +
	"and may do harm; the encoder's own vectors do better")

const (
	// Words cannot join one language to another, so in a mix vectors get at least bridgingShare.
	bridgingShare = 0.3
	// leadingShare is for vectors that show clusters where the words show none.
	leadingShare = 0.5
	// mapWidth leaves too few directions to keep many topics apart.
	mapWidth = 2
)

// A Corpus is what [Fit] needs to know of some documents beside their vectors.
type Corpus struct {
	Words Words
	// IsMultilingual is set if many are not in the main language.
	IsMultilingual bool
	// WordsShowTopics reports whether the words alone have more structure than chance. It costs
	// a fit, so it is asked only if the answer matters.
	WordsShowTopics func() bool
}

// Fit finds landmarks among a corpus's vectors, and weighs them by the evidence. It also returns
// any doubt about the vectors.
func Fit(team *parallel.Team, v *Vectors, c Corpus, seed uint64) (b *Blend, doubt error) {
	b = &Blend{Width: v.Width(), Blank: v.Blank(v.blanks)}
	b.DropVoid(&v.Store, c.Words)
	b.Map = Learn(team, &v.Store, seed)
	if c.IsMultilingual {
		b.LeastShare = bridgingShare
	}

	verdict := Same
	if b.Map != nil {
		verdict = b.Map.Judge(team, &v.Store, c.Words, seed)
	}
	switch {
	case verdict == Agreeing && v.Width() <= mapWidth:
		return b, errMap
	case verdict == Agreeing:
		return b, nil
	case verdict == Foreign && !c.WordsShowTopics():
		b.LeastShare = leadingShare
		return b, errLeading
	}
	b.Map = nil
	return b, doubtAbout[verdict]
}
