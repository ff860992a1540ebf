package boilerplate

import (
	"github.com/doccluster/doccluster/internal/words"
)

const (
	// sieveBits sizes a table that stays in the cache, and spares nearly every key a
	// look-up in the map.
	sieveBits = 16
	// nameLineWords is the longest line that can be just a name and a title.
	nameLineWords = 5
)

// Own marks a word that is in no passage.
const Own = -1

// Rules are what [Learn] found. They can be saved as JSON.
type Rules struct {
	// Passages holds the keys of each passage.
	Passages [][]Key `json:"passages"`
	// Topical lists, by hash, the words that stay where names are left out.
	Topical []uint32 `json:"topical"`
	// Names lists, by hash, the words that go with a passage that they stand beside.
	Names []uint32 `json:"names,omitempty"`
}

// A Filter finds passages in documents. It is safe for concurrent use.
type Filter struct {
	sieve   []bool
	passage map[Key]int32
	topical map[uint32]bool
	names   map[uint32]bool
}

// NewFilter returns the filter for some rules.
func NewFilter(rules Rules) *Filter {
	f := &Filter{
		sieve:   make([]bool, 1<<sieveBits),
		passage: map[Key]int32{},
		topical: setOf(rules.Topical),
		names:   setOf(rules.Names),
	}
	for number, keys := range rules.Passages {
		for _, k := range keys {
			f.sieve[k.slot(sieveBits)] = true
			f.passage[k] = int32(number)
		}
	}
	return f
}

func setOf(hashes []uint32) map[uint32]bool {
	set := make(map[uint32]bool, len(hashes))
	for _, hash := range hashes {
		set[hash] = true
	}
	return set
}

// Empty reports whether f can find nothing.
func (f *Filter) Empty() bool { return len(f.passage) == 0 }

func (f *Filter) find(k Key) int32 {
	if !f.sieve[k.slot(sieveBits)] {
		return Own
	}
	if number, ok := f.passage[k]; ok && k != 0 {
		return number
	}
	return Own
}

// Cover sets cover[i] to the passage that doc[i] is in, or to [Own], and reports
// whether there is any passage.
func (f *Filter) Cover(doc []Word, cover []int32) bool {
	return f.coverWith(doc, cover, func(at int) bool { return !f.topical[doc[at].Hash] })
}

// coverWith asks isName whether to cover a word that varies in a passage.
func (f *Filter) coverWith(doc []Word, cover []int32, isName func(at int) bool) bool {
	inSegments := f.coverSegments(doc, cover, isName)
	atEnd := f.coverClosing(doc, cover, isName)
	if !inSegments && !atEnd {
		return false
	}
	f.coverNames(doc, cover)
	return true
}

// coverClosing covers the longest closing that doc has, if it has any.
func (f *Filter) coverClosing(doc []Word, cover []int32, isName func(at int) bool) bool {
	starts := closingStarts(doc)
	for start := starts.start; start < starts.end; start++ {
		number := f.find(closingKey(doc[start:]))
		if number == Own {
			continue
		}
		for at := start; at < len(doc); at++ {
			if at == start || isName(at) {
				cover[at] = number
			}
		}
		return true
	}
	return false
}

// coverNames extends each passage over the known names and the numbers beside it.
func (f *Filter) coverNames(doc []Word, cover []int32) {
	isName := func(at int) bool { return cover[at] == Own && (doc[at].Hash == anyNumber || f.names[doc[at].Hash]) }
	for at := 0; at < len(doc); {
		run := span{start: at, end: at + 1}
		for run.end < len(doc) && cover[run.end] == cover[at] {
			run.end++
		}
		if number := cover[at]; number != Own {
			run = widen(doc, run, isName)
			fill(cover[run.start:run.end], number)
		}
		at = run.end
	}
}

func (f *Filter) coverSegments(doc []Word, cover []int32, isName func(at int) bool) (found bool) {
	previous := int32(Own) // the passage that fills the segment before
	for s := range segments(doc) {
		segment, covered := doc[s.start:s.end], cover[s.start:s.end]
		filling, matched := f.coverFixed(segment, covered)
		if !matched && previous != Own && isNameLine(segment) {
			filling = previous
		}
		found = found || matched
		previous = filling
		if filling == Own {
			continue
		}
		for at, w := range segment {
			if covered[at] == Own && w.varies() && (w.Hash == anyNumber || isName(s.start+at)) {
				covered[at] = filling
			}
		}
	}
	return found
}

// coverFixed covers the words that keys match. It returns the passage, if one is at
// least half of the segment.
func (f *Filter) coverFixed(segment []Word, cover []int32) (filling int32, matched bool) {
	exact, skeleton := segmentKeys(segment)
	filling = f.find(exact)
	fill(cover, filling)
	if filling != Own {
		return filling, true
	}

	filling = f.find(skeleton)
	if filling != Own {
		for at, w := range segment {
			if at == 0 || !w.varies() {
				cover[at] = filling
			}
		}
		return filling, true
	}

	last := int32(Own)
	for at := 0; at+shingleWords <= len(segment); at++ {
		if number := f.find(shingleKey(segment[at:])); number != Own {
			fill(cover[at:at+shingleWords], number)
			last = number
		}
	}
	if last == Own || 2*count(cover, Own) > len(segment) {
		return Own, last != Own
	}
	return last, true
}

// isNameLine finds the line after "Kind regards,". The value after a heading is one only
// if it is a number, such as a telephone's.
func isNameLine(segment []Word) bool {
	if len(segment) > nameLineWords {
		return false
	}
	if segment[0].Mark.Gap() == words.Colon {
		return numbersIn(segment) == len(segment)
	}
	return allVary(segment)
}

func fill(cover []int32, number int32) {
	for at := range cover {
		cover[at] = number
	}
}

func count(cover []int32, number int32) int {
	n := 0
	for _, c := range cover {
		if c == number {
			n++
		}
	}
	return n
}
