package boilerplate

import "slices"

const (
	// A passage is what its documents are about if one in aloneOneIn says nothing else.
	aloneOneIn = 4
	// Documents that are topicalContrast times as alike to each other as to the rest share a
	// topic, or at least an author or a style.
	topicalContrast = 1.5
	// They share the passage's own topic if they repeat its words by topicalEcho.
	topicalEcho = 0.25
	// A phrase is part of the passage beside it only if it is hardly ever elsewhere.
	chainedShare = 0.9
)

// hasQuorum reports whether enough documents voted for a key, and most that have it.
func (l *learner) hasQuorum(b *ballot) bool {
	share := 0.5
	if b.most(b.chained) {
		share = chainedShare
	}
	return len(b.voters) >= l.least && float64(b.votes) >= share*float64(l.frequencies.of(b.key))
}

// isTopic reports whether a key's passage must stay. The shorter it is, the less it takes.
func (l *learner) isTopic(b *ballot) bool {
	example := l.docs[b.voters[0]].IDs[b.example.start:b.example.end]
	switch {
	case b.example.whole && l.saysNothing(example):
		return false
	case b.most(b.short) && !slices.ContainsFunc(b.words, l.isStock):
		return true
	case b.most(b.inForm):
		return false
	case aloneOneIn*b.alone >= b.copies:
		return true
	case b.most(b.long) && l.meter.Echo(b.voters, b.words) < topicalEcho:
		return false
	}
	return l.contrast(b.voters) >= topicalContrast
}

// isStock reports whether a word stands in recurring stretches at least as often as
// it does elsewhere.
func (l *learner) isStock(id uint32) bool { return l.inStretches[id] >= l.meter.Uses(id) }

// contrast remembers its answers, since the keys of one passage have the same voters.
func (l *learner) contrast(voters []int32) float64 {
	var k Key
	for _, i := range voters {
		k = k.then(uint32(i) + 1)
	}
	if _, known := l.contrasts[k]; !known {
		l.contrasts[k] = l.meter.Contrast(voters)
	}
	return l.contrasts[k]
}
