package text

import "golang.org/x/net/html/atom"

// An element is one that has started and not yet ended.
type element struct {
	name string
	tag  atom.Atom // 0 if the name is not a standard one

	hidden, preformatted bool // itself, or by an ancestor
	box                  int  // the depth of the nearest element, from itself up, that is not inline
}

// A stack is the open elements, above a root that never ends. Each operation takes
// constant time on average, however badly the tags nest.
type stack struct {
	elements []element
	counts   map[string]int // by name
}

func newStack() stack { return stack{elements: make([]element, 1), counts: map[string]int{}} }

func (s *stack) top() element { return s.elements[len(s.elements)-1] }

func (s *stack) has(name string) bool { return s.counts[name] > 0 }

func (s *stack) push(e element) {
	e.box = len(s.elements)
	if gapAround(e.tag) == noGap {
		e.box = s.top().box
	}
	s.elements = append(s.elements, e)
	s.counts[e.name]++
}

func (s *stack) pop() element {
	e := s.top()
	s.elements = s.elements[:len(s.elements)-1]
	s.counts[e.name]--
	return e
}

// end ends the innermost element of a name, with any left open inside it. It
// reports whether the end tag is in hidden text.
func (s *stack) end(name string) (hidden bool) {
	for s.has(name) {
		if e := s.pop(); e.name == name {
			return e.hidden
		}
	}
	return s.top().hidden
}

// endImplied ends the elements that cannot hold the one about to start.
func (s *stack) endImplied(next atom.Atom) {
	for {
		box := s.elements[s.top().box]
		if !endsBefore(box.tag, next) {
			return
		}
		s.end(box.name)
	}
}
