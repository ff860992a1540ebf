package tfidf

import (
	"slices"
	"sync"
)

// A pool lends each thread its own state. Unlike a sync.Pool it loses none, so what
// the threads have counted can be added up.
type pool[T any] struct {
	mu   sync.Mutex
	idle []T
}

// take returns an idle item, or else a fresh one.
func (p *pool[T]) take(fresh func() T) T {
	p.mu.Lock()
	defer p.mu.Unlock()
	last := len(p.idle) - 1
	if last < 0 {
		return fresh()
	}
	item := p.idle[last]
	p.idle = slices.Delete(p.idle, last, last+1)
	return item
}

func (p *pool[T]) put(item T) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.idle = append(p.idle, item)
}

// resize returns s with n elements. Those beyond its old length hold anything.
func resize[T any](s []T, n int) []T {
	return slices.Grow(s, max(n-len(s), 0))[:n]
}

// extend returns s with at least n elements. Any new ones are zero.
func extend[T any](s []T, n int) []T {
	return append(s, make([]T, max(n-len(s), 0))...)
}
