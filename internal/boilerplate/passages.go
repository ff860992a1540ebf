package boilerplate

import (
	"cmp"
	"slices"
)

// A catalogue sorts keys into passages, so that a user is shown each passage once.
type catalogue struct {
	*learner
	rules     Rules
	examples  []Example
	passageOf map[Key]int
	byLabel   map[uint32]int // the passages that are a label among names, by the label's id
}

// passages groups the keys by the stretches that they were first seen in, the
// commonest first.
func (l *learner) passages(accepted []*ballot) (Rules, []Example) {
	slices.SortStableFunc(accepted, func(a, b *ballot) int { return cmp.Compare(b.votes, a.votes) })
	waiting := map[Key]bool{}
	for _, b := range accepted {
		waiting[b.key] = true
	}
	c := catalogue{learner: l, passageOf: map[Key]int{}, byLabel: map[uint32]int{}}
	for _, b := range accepted {
		if !waiting[b.key] {
			continue
		}
		var fresh []Key
		for _, k := range b.example.keys {
			if waiting[k] {
				delete(waiting, k)
				fresh = append(fresh, k)
			}
		}
		c.add(b, fresh)
	}
	return c.rules, c.examples
}

// add files the fresh keys of a ballot's example.
func (c *catalogue) add(b *ballot, fresh []Key) {
	label, isLabelled := c.label(b)
	number, isVariant := c.mostOf(b, len(fresh))
	if isLabelled && !isVariant {
		number, isVariant = c.byLabel[label]
	}
	if !isVariant {
		number = len(c.examples)
		example := Example{Document: c.places[b.voters[0]], Start: b.example.start, End: b.example.end}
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

// mostOf returns the earlier passage that most of a ballot's example is, if there is one.
func (c *catalogue) mostOf(b *ballot, fresh int) (number int, found bool) {
	example := c.docs[b.voters[0]].Words[b.example.start:b.example.end]
	keys := append(keysOf(example), b.example.keys...)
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
func (c *catalogue) label(b *ballot) (id uint32, found bool) {
	if !allVary(c.docs[b.voters[0]].Words[b.example.start:b.example.end]) {
		return 0, false
	}
	return slices.MaxFunc(b.words, func(x, y uint32) int { return cmp.Compare(c.uses[x], c.uses[y]) }), true
}
