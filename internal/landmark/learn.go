package landmark

import (
	"cmp"
	"hash/crc32"
	"math/rand/v2"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
)

const (
	// There is a landmark for every rowsPerLandmark rows. A few rows get fewLandmarks, as far
	// as each can have two.
	rowsPerLandmark = 5
	fewLandmarks    = 32
	mostLandmarks   = 1000

	// A row has entries for one landmark in nearestOneIn. Fewer suit many small topics, and
	// more suit a few wide ones.
	nearestOneIn = 8
	leastNearest = 2
	mostNearest  = 30

	// Landmarks need only be spread as the vectors are, so k-means is far from settling.
	rounds     = 3
	sampleRows = 10 * mostLandmarks
)

// Learn spreads landmarks among the store's vectors, by a few rounds of spherical k-means
// on a sample. It returns nil unless two of the vectors differ.
func Learn(team *parallel.Team, s *Store, seed uint64) *Map {
	rows := s.filled()
	sample := s.sample(rows, seed)
	if len(sample) < 2 {
		return nil
	}
	count := max(len(rows)/rowsPerLandmark, min(len(rows)/2, fewLandmarks), 2)
	count = min(count, mostLandmarks, len(sample))
	nearest := min(max(count/nearestOneIn, leastNearest), mostNearest, count-1)

	m := &Map{mean: s.mean(sample), nearest: nearest}
	points := m.centeredRows(s, sample[:count])
	m.setPoints(points)
	for range rounds {
		m.move(team, s, sample, points)
	}
	return m
}

// sample returns some of the rows, all distinct, in an order that is random and does not
// depend on the order in which they came.
func (s *Store) sample(rows []int32, seed uint64) []int32 {
	type lot struct {
		number uint64
		row    int32
	}
	lots := make([]lot, len(rows))
	for at, i := range rows {
		hash := uint64(crc32.ChecksumIEEE(s.rows[i]))
		lots[at] = lot{number: rand.NewPCG(seed, hash).Uint64(), row: i}
	}
	slices.SortFunc(lots, func(a, b lot) int { return cmp.Or(cmp.Compare(a.number, b.number), int(a.row-b.row)) })
	lots = slices.CompactFunc(lots, func(a, b lot) bool { return a.number == b.number })

	sample := make([]int32, min(len(lots), sampleRows))
	for at := range sample {
		sample[at] = lots[at].row
	}
	return sample
}

func (s *Store) mean(rows []int32) []float32 {
	mean := make([]float32, s.width)
	direction := make([]float32, s.width)
	share := 1 / float32(len(rows))
	for _, i := range rows {
		s.direction(direction, int(i))
		for d, v := range direction {
			mean[d] += share * v
		}
	}
	return mean
}

// move takes each landmark to the centre of the rows that it is nearest to, if there are
// any. Points has the landmarks one after another, before and after.
func (m *Map) move(team *parallel.Team, s *Store, rows []int32, points []float32) {
	nearest := make([]int32, len(rows))
	m.eachCosines(team, s, rows, func(at int, cosines []float32) {
		var first [1]neighbour
		rank(first[:], cosines)
		nearest[at] = first[0].landmark
	})
	members := make([][]int32, m.count)
	for at, landmark := range nearest {
		members[landmark] = append(members[landmark], rows[at])
	}
	team.Each(m.count, func(landmark int) {
		if len(members[landmark]) > 0 {
			m.center(points[landmark*s.width:][:s.width], s, members[landmark])
		}
	})
	m.setPoints(points)
}

// center sets dst to the mean direction of some rows.
func (m *Map) center(dst []float32, s *Store, rows []int32) {
	clear(dst)
	direction := make([]float32, s.width)
	for _, i := range rows {
		m.centered(direction, s, int(i))
		for d, v := range direction {
			dst[d] += v
		}
	}
	matrix.Normalize(dst)
}
