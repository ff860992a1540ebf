package tfidf

import (
	"cmp"
	"container/heap"
	"hash/crc32"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"unicode/utf8"
)

const (
	// Of a long text the sample has endBytes from each end, where boilerplate lies.
	endBytes = 4 << 10
	// A text costs its bytes, but at least leastCost and at most mostCost, so that a
	// sample has between a few hundred texts and some thousands.
	leastCost = 256
	mostCost  = 2 << 10
	// The sample may cost one part in corpusParts of the corpus, within these bounds.
	leastBudget = 400 << 10
	mostBudget  = 4 << 20
	corpusParts = 8
)

// A sampler keeps the texts that have the lowest hashes. That is a random sample,
// and yet the same whatever their order. It is safe for concurrent use.
type sampler struct {
	below atomic.Uint64 // only a hash below this can still be kept
	total atomic.Int64  // the cost of all texts

	mu     sync.Mutex
	kept   highestFirst
	byHash map[uint64][]*drawn
	cost   int
}

type drawn struct {
	text   string
	hash   uint64
	copies int
}

func cost(text string) int { return min(max(len(text), leastCost), mostCost) }

// newSampler returns one that keeps nothing unless it is wanted.
func newSampler(wanted bool) *sampler {
	s := &sampler{byHash: map[uint64][]*drawn{}}
	if wanted {
		s.below.Store(math.MaxUint64)
	}
	return s
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

func (s *sampler) offer(texts []string) {
	var ends []byte
	total := 0
	for _, text := range texts {
		text = strings.TrimSpace(text) // So that a text is the same from a file or a cell.
		total += cost(text)
		ends = appendEnds(ends[:0], text)
		// A checksum is linear, so texts of one pattern would come in a pattern too.
		const golden = 0x9e3779b97f4a7c15
		hash := uint64(crc32.Checksum(ends, castagnoli)) * golden
		if len(ends) > 0 && hash < s.below.Load() {
			s.keep(ends, hash)
		}
	}
	s.total.Add(int64(total))
}

// appendEnds appends text, without its middle if it is long.
func appendEnds(to []byte, text string) []byte {
	if len(text) <= 2*endBytes {
		return append(to, text...)
	}
	headEnd, tailStart := endBytes, len(text)-endBytes
	for headEnd > 0 && !utf8.RuneStart(text[headEnd]) {
		headEnd--
	}
	to = append(to, text[:headEnd]...)
	to = append(to, "\n\n"...)
	return append(to, strings.ToValidUTF8(text[tailStart:], "")...)
}

func (s *sampler) keep(text []byte, hash uint64) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if hash >= s.below.Load() {
		return
	}
	for _, d := range s.byHash[hash] {
		if d.text == string(text) {
			d.copies++
			return
		}
	}
	d := &drawn{text: string(text), hash: hash, copies: 1}
	s.byHash[hash] = append(s.byHash[hash], d)
	s.cost += cost(d.text)
	heap.Push(&s.kept, d)
	s.trim(mostBudget)
}

// trim drops the highest hashes until the rest are within a budget.
func (s *sampler) trim(budget int) {
	for len(s.kept) > 0 && (s.cost > budget || s.kept[0].hash >= s.below.Load()) {
		d := heap.Pop(&s.kept).(*drawn)
		delete(s.byHash, d.hash)
		s.cost -= cost(d.text)
		s.below.Store(d.hash)
	}
}

// sample ends the draw.
func (s *sampler) sample() *sample {
	s.trim(int(max(leastBudget, min(s.total.Load()/corpusParts, mostBudget))))
	slices.SortFunc(s.kept, func(a, b *drawn) int {
		return cmp.Or(cmp.Compare(a.hash, b.hash), cmp.Compare(a.text, b.text))
	})
	result := new(sample)
	for _, d := range s.kept {
		result.texts = append(result.texts, d.text)
		result.copies = append(result.copies, d.copies)
	}
	return result
}

// highestFirst is a heap by hash.
type highestFirst []*drawn

func (h highestFirst) Len() int           { return len(h) }
func (h highestFirst) Less(a, b int) bool { return h[a].hash > h[b].hash }
func (h highestFirst) Swap(a, b int)      { h[a], h[b] = h[b], h[a] }
func (h *highestFirst) Push(d any)        { *h = append(*h, d.(*drawn)) }

func (h *highestFirst) Pop() any {
	last := len(*h) - 1
	d := (*h)[last]
	*h = slices.Delete(*h, last, last+1)
	return d
}
