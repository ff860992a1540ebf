// Package parallel shares loops and streams among a bounded number of
// goroutines.
//
// A [Team] (team.go) runs a loop on the caller's goroutine, and on as many helpers as its budget of
// threads has idle. [Map] (stream.go) reads a stream in batches, gives them to workers, and yields
// the results in order.
//
// Work is cut into pieces that depend on its size alone, never on the number
// of threads, so a caller that combines the pieces in order gets the same bits
// on one thread as on many. A panic in any piece reaches the caller's goroutine.
package parallel

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"
)

const (
	// linger is how long a thread looks for more work before it sleeps. Waking it
	// can take longer than a whole loop, and loops come in quick succession.
	linger = 200 * time.Microsecond
	// alwaysAllowed is the size that a team may have on any machine, so that the
	// same code runs on a small one as on a large one.
	alwaysAllowed = 8
)

// A Team is a budget of threads for one job, and that job's context. Loops may
// nest: an inner loop borrows whatever threads the outer one has left idle.
type Team struct {
	ctx     context.Context
	threads int
	idle    atomic.Int32 // threads of the budget that are not in use
	open    openLoops
}

// NewTeam returns a team of the given size, or of GOMAXPROCS if it is not
// positive. Threads beyond those that the machine can run are not started. A nil
// context is never done.
func NewTeam(ctx context.Context, threads int) *Team {
	if ctx == nil {
		ctx = context.Background()
	}
	available := runtime.GOMAXPROCS(0)
	if threads <= 0 {
		threads = available
	}
	t := &Team{ctx: ctx, threads: min(threads, max(available, alwaysAllowed))}
	t.idle.Store(int32(t.threads - 1))
	return t
}

// Background returns a full team for work that is too short to need cancelling.
func Background() *Team { return NewTeam(context.Background(), 0) }

// Alone returns a team for work that is to stay on the calling goroutine.
func Alone() *Team { return NewTeam(context.Background(), 1) }

// Err returns the context's error. Loops always run to their end, so that no
// caller sees half a result; algorithms call Err between them.
func (t *Team) Err() error { return t.ctx.Err() }

// Threads returns the size of the team.
func (t *Team) Threads() int { return t.threads }

// Each calls f(i) for every i in [0, n) and returns when all calls have.
func (t *Team) Each(n int, f func(i int)) {
	if n <= 1 || t.threads == 1 {
		for i := range n {
			f(i)
		}
		return
	}
	l := &loop{f: f, n: int64(n), done: make(chan struct{})}
	t.open.add(l)
	defer t.open.remove(l)
	for range n - 1 {
		if !t.borrow() {
			break
		}
		go t.help(l)
	}
	l.drain()
	t.wait(l)
	l.aborted.Load().resume()
}

// Do runs the tasks, at once if the team has threads to spare.
func (t *Team) Do(tasks ...func()) {
	t.Each(len(tasks), func(i int) { tasks[i]() })
}

// Ranges cuts [0, n) into runs of size items and calls f on each.
func (t *Team) Ranges(n, size int, f func(lo, hi int)) {
	t.Each(Pieces(n, size), func(i int) { f(i*size, min(n, (i+1)*size)) })
}

// Pieces returns the number of runs into which Ranges cuts n items.
func Pieces(n, size int) int { return (n + size - 1) / size }

// borrow takes an idle thread from the budget, if there is one.
func (t *Team) borrow() bool {
	left := t.idle.Add(-1)
	if left < 0 {
		t.idle.Add(1)
	}
	return left >= 0
}

// wait returns when l's last call has. Meanwhile it works on the loops that began
// later, which are most likely those of the stragglers.
func (t *Team) wait(l *loop) {
	start := time.Now()
	for l.finished.Load() < l.n {
		if inner := t.open.withWork(l); inner != nil {
			inner.step()
			start = time.Now()
		} else if time.Since(start) > linger {
			t.idle.Add(1) // Lend this thread to the loops that are yet to begin.
			<-l.done
			t.idle.Add(-1)
		}
	}
}

// help works on l, and then on any other loop, until none comes.
func (t *Team) help(l *loop) {
	defer t.idle.Add(1)
	for l != nil {
		l.drain()
		l = t.nextLoop()
	}
}

// nextLoop gives up early if the team is over budget, as it is for a moment when a
// thread that was lent has been taken back.
func (t *Team) nextLoop() *loop {
	start := time.Now()
	for t.idle.Load() >= 0 {
		l := t.open.withWork(nil)
		if l != nil || time.Since(start) > linger {
			return l
		}
	}
	return nil
}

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

// An abort is a panic, or a call of runtime.Goexit, on its way from one of this
// package's goroutines to the caller's, where it can be recovered.
type abort struct {
	value any // nil for runtime.Goexit
}

// guard calls f, and then done with nil or with how f aborted.
func guard(f func(), done func(*abort)) {
	returned := false
	defer func() {
		if returned {
			done(nil)
			return
		}
		done(&abort{value: recover()})
	}()
	f()
	returned = true
}

// resume goes on with the abort, if there is one, on this goroutine.
func (e *abort) resume() {
	if e == nil {
		return
	}
	if e.value == nil {
		runtime.Goexit()
	}
	panic(e.value)
}
