package tfidf

import (
	"cmp"
	"hash/crc32"
	"iter"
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

	mu    sync.Mutex
	total int // the cost of all texts
	kept  []drawn
	added int // the cost of those that were kept since the last trim
}

type drawn struct {
	text   string
	hash   uint64
	copies int
	tokens []token // in its batch, or nil if it was trimmed or cut
}

func cost(text string) int { return min(max(len(text), leastCost), mostCost) }

// newSampler returns one that keeps nothing unless it is wanted.
func newSampler(wanted bool) *sampler {
	s := new(sampler)
	if wanted {
		s.below.Store(math.MaxUint64)
	}
	return s
}

var castagnoli = crc32.MakeTable(crc32.Castagnoli)

// offer draws from the texts of a batch.
func (s *sampler) offer(texts []string, b *batch) {
	var ends []byte
	var kept []drawn
	total := 0
	below := s.below.Load()
	for i, whole := range texts {
		text := strings.TrimSpace(whole) // So that a text is the same from a file or a cell.
		total += cost(text)
		ends = appendEnds(ends[:0], text)
		// A checksum is linear, so texts of one pattern would come in a pattern too.
		const golden = 0x9e3779b97f4a7c15
		hash := uint64(crc32.Checksum(ends, castagnoli)) * golden
		if len(ends) == 0 || hash >= below {
			continue
		}
		d := drawn{text: string(ends), hash: hash, copies: 1}
		if d.text == whole {
			d.tokens = b.document(i)
		}
		kept = append(kept, d)
	}
	s.keep(kept, total)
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

// keep takes what was drawn from some texts, and the cost of all of those.
func (s *sampler) keep(kept []drawn, total int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.total += total
	s.kept = append(s.kept, kept...)
	for _, d := range kept {
		s.added += cost(d.text)
	}
	if s.added > 2*mostBudget { // Trimming is a sort, so it waits until much can go.
		s.trim(mostBudget)
	}
}

// trim leaves the lowest hashes that are within a budget, in order and with copies joined.
// Texts of one hash stay or go together.
func (s *sampler) trim(budget int) {
	var within []drawn
	for d := range lowestFirst(s.kept) {
		if last := len(within) - 1; last >= 0 && within[last].text == d.text {
			within[last].copies += d.copies
			continue
		}
		budget -= cost(d.text)
		if budget < 0 || d.hash >= s.below.Load() {
			s.below.Store(min(d.hash, s.below.Load()))
			break
		}
		within = append(within, d)
	}
	s.kept = slices.DeleteFunc(within, func(d drawn) bool { return d.hash >= s.below.Load() })
	s.added = 0
}

// lowestFirst yields texts by hash. It sorts them a bucket at a time, since most are never
// asked for.
func lowestFirst(texts []drawn) iter.Seq[drawn] {
	const bucketBits = 8
	return func(yield func(drawn) bool) {
		var buckets [1 << bucketBits][]*drawn
		for at := range texts {
			top := texts[at].hash >> (64 - bucketBits)
			buckets[top] = append(buckets[top], &texts[at])
		}
		for _, bucket := range buckets {
			slices.SortFunc(bucket, byHash)
			for _, d := range bucket {
				if !yield(*d) {
					return
				}
			}
		}
	}
}

func byHash(a, b *drawn) int {
	if a.hash != b.hash {
		return cmp.Compare(a.hash, b.hash)
	}
	return cmp.Compare(a.text, b.text)
}

// sample ends the draw.
func (s *sampler) sample() *sample {
	s.trim(max(leastBudget, min(s.total/corpusParts, mostBudget)))
	return &sample{texts: s.kept}
}
