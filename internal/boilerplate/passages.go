package boilerplate

import (
	"cmp"
	"slices"
)

// A passageIndex sorts keys into passages, so that a user is shown each passage once.
type passageIndex struct {
	*learner
	rules     Rules
	examples  []Example
	passageOf map[Key]int
	byLabel   map[uint32]int // the passages that are a label among names, by the label's id
}

// passages groups the keys by the stretches that they were first seen in, the
// commonest first.
func (l *learner) passages(accepted []*candidate) (Rules, []Example) {
	slices.SortStableFunc(accepted, func(a, b *candidate) int { return cmp.Compare(b.support, a.support) })
	waiting := map[Key]bool{}
	for _, cand := range accepted {
		waiting[cand.key] = true
	}
	c := passageIndex{learner: l, passageOf: map[Key]int{}, byLabel: map[uint32]int{}}
	for _, cand := range accepted {
		if !waiting[cand.key] {
			continue
		}
		var fresh []Key
		for _, k := range cand.example.keys {
			if waiting[k] {
				delete(waiting, k)
				fresh = append(fresh, k)
			}
		}
		c.add(cand, fresh)
	}
	return c.rules, c.examples
}

// add files the fresh keys of a candidate's example.
func (c *passageIndex) add(cand *candidate, fresh []Key) {
	label, isLabelled := c.label(cand)
	number, isVariant := c.mostOf(cand, len(fresh))
	if isLabelled && !isVariant {
		number, isVariant = c.byLabel[label]
	}
	if !isVariant {
		number = len(c.examples)
		example := Example{Document: c.places[cand.supporters[0]], Start: cand.example.start, End: cand.example.end}
		c.examples = append(c.examples, example)
		c.rules.Passages = append(c.rules.Passages, nil)
	}
	if isLabelled {
		c.byLabel[label] = number
	}
	for _, k := range fresh {
		c.passageOf[k] = number
	}
	c.rules.Passages[number] = append(c.rules.Passages[number], fresh...)
}

// mostOf returns the earlier passage that most of a candidate's example is, if there is one.
func (c *passageIndex) mostOf(cand *candidate, fresh int) (number int, found bool) {
	example := c.docs[cand.supporters[0]].Words[cand.example.start:cand.example.end]
	keys := append(keysOf(example), cand.example.keys...)
	slices.Sort(keys)
	known := 0
	for _, k := range slices.Compact(keys) {
		if earlier, ok := c.passageOf[k]; ok {
			number = earlier
			known++
		}
	}
	return number, known >= fresh
}

// label returns the commonest word of an example that is all capitals and numbers, such
// as "Copyright 2009 Bob Chen". The rest of it is taken for a name.
func (c *passageIndex) label(cand *candidate) (id uint32, found bool) {
	if !allVary(c.docs[cand.supporters[0]].Words[cand.example.start:cand.example.end]) {
		return 0, false
	}
	return slices.MaxFunc(cand.words, func(x, y uint32) int { return cmp.Compare(c.uses[x], c.uses[y]) }), true
}
