package parallel

import (
	"slices"
	"sync"
	"sync/atomic"
)

// A loop is one call of Each.
type loop struct {
	f        func(int)
	n        int64
	next     atomic.Int64
	finished atomic.Int64
	aborted  atomic.Pointer[abort] // the first, if any call aborted
	done     chan struct{}
}

// hasWork reports whether a call is left to start.
func (l *loop) hasWork() bool { return l.next.Load() < l.n }

// drain makes calls until none is left to start.
func (l *loop) drain() {
	for l.hasWork() {
		l.step()
	}
}

// step makes one call, if any is left to start.
func (l *loop) step() { guard(l.callNext, l.abandon) }

func (l *loop) callNext() {
	i := l.next.Add(1) - 1
	if i < l.n {
		l.f(int(i))
		l.finish(1)
	}
}

// abandon counts a call that aborted as finished, and with it all that have not begun.
func (l *loop) abandon(e *abort) {
	if e == nil {
		return
	}
	l.aborted.CompareAndSwap(nil, e)
	notBegun := max(l.n-l.next.Swap(l.n), 0)
	l.finish(1 + notBegun)
}

func (l *loop) finish(calls int64) {
	if l.finished.Add(calls) == l.n {
		close(l.done)
	}
}

// openLoops lists a team's loops in the order that they began. Idle threads read the list
// without pause, so a change makes a new one and reading takes no lock.
type openLoops struct {
	mu   sync.Mutex
	list atomic.Pointer[[]*loop]
}

func (o *openLoops) all() []*loop {
	if list := o.list.Load(); list != nil {
		return *list
	}
	return nil
}

func (o *openLoops) add(l *loop) {
	o.mu.Lock()
	defer o.mu.Unlock()
	list := append(slices.Clip(o.all()), l)
	o.list.Store(&list)
}

func (o *openLoops) remove(l *loop) {
	o.mu.Lock()
	defer o.mu.Unlock()
	at := slices.Index(o.all(), l)
	list := slices.Delete(slices.Clone(o.all()), at, at+1)
	o.list.Store(&list)
}

// withWork returns the first loop that began after the given one and has calls left to
// start, or nil. The first has the longest calls, and so is the cheapest to share.
func (o *openLoops) withWork(after *loop) *loop {
	list := o.all()
	for _, l := range list[slices.Index(list, after)+1:] {
		if l.hasWork() {
			return l
		}
	}
	return nil
}
