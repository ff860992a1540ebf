package boilerplate

import "slices"

const (
	// A passage is what its documents are about if one in aloneOneIn says nothing else.
	aloneOneIn = 4
	// Documents that are topicalContrast times as alike to each other as to the rest share a
	// topic, or at least an author or a style.
	topicalContrast = 1.5
	// They share the passage's own topic if they repeat its words by topicalExcess.
	topicalExcess = 0.25
	// A phrase is part of the passage beside it only if it is hardly ever elsewhere.
	chainedShare = 0.9
)

// hasSupport reports whether a key is in a likely passage in enough documents, and in most that have it.
func (l *learner) hasSupport(cand *candidate) bool {
	share := 0.5
	if cand.most(cand.chained) {
		share = chainedShare
	}
	return len(cand.supporters) >= l.least && float64(cand.support) >= share*float64(l.frequencies.of(cand.key))
}

// isTopic reports whether a key's passage must stay. The shorter it is, the less it takes.
func (l *learner) isTopic(cand *candidate) bool {
	example := l.docs[cand.supporters[0]].IDs[cand.example.start:cand.example.end]
	switch {
	case cand.example.whole && l.saysNothing(example):
		return false
	case cand.most(cand.short) && !slices.ContainsFunc(cand.words, l.isFormulaic):
		return true
	case cand.most(cand.inForm):
		return false
	case aloneOneIn*cand.alone >= cand.copies:
		return true
	case cand.most(cand.long) && l.meter.ExcessUse(cand.supporters, cand.words) < topicalExcess:
		return false
	}
	return l.contrast(cand.supporters) >= topicalContrast
}

// isFormulaic reports whether a word stands in recurring stretches at least as often as
// it does elsewhere.
func (l *learner) isFormulaic(id uint32) bool { return l.inStretches[id] >= l.meter.Uses(id) }

// contrast remembers its answers, since the keys of one passage have the same supporters.
func (l *learner) contrast(supporters []int32) float64 {
	var k Key
	for _, i := range supporters {
		k = k.then(uint32(i) + 1)
	}
	if _, known := l.contrasts[k]; !known {
		l.contrasts[k] = l.meter.Contrast(supporters)
	}
	return l.contrasts[k]
}
