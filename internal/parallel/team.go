// Package parallel shares loops and streams among a bounded number of
// goroutines.
//
// Work is cut into pieces that depend on its size alone, never on the number
// of threads, so a caller that combines the pieces in order gets the same bits
// on one thread as on many.
package parallel

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

// A Team is a budget of threads for one job, and that job's context. Loops may
// nest: an inner loop borrows whatever threads the outer one has left idle.
type Team struct {
	ctx     context.Context
	threads int
	idle    atomic.Int32 // threads of the budget that are not in use
	latest  atomic.Pointer[loop]
}

// NewTeam returns a team of the given size, or of GOMAXPROCS if it is not
// positive.
func NewTeam(ctx context.Context, threads int) *Team {
	if threads <= 0 {
		threads = runtime.GOMAXPROCS(0)
	}
	t := &Team{ctx: ctx, threads: threads}
	t.idle.Store(int32(threads - 1))
	return t
}

// Background returns a full team for work that is too short to need cancelling.
func Background() *Team { return NewTeam(context.Background(), 0) }

// Err returns the context's error. Loops always run to their end, so that no
// caller sees half a result; algorithms call Err between them.
func (t *Team) Err() error { return t.ctx.Err() }

// Threads returns the size of the team.
func (t *Team) Threads() int { return t.threads }

// linger is how long a thread looks for more work before it sleeps. Waking it
// can take longer than a whole loop, and loops come in quick succession.
const linger = 200 * time.Microsecond

// A loop is one call of Each.
type loop struct {
	f        func(int)
	n        int64
	next     atomic.Int64
	finished atomic.Int64
	done     chan struct{}
}

func (l *loop) drain() {
	for i := l.next.Add(1) - 1; i < l.n; i = l.next.Add(1) - 1 {
		l.f(int(i))
		if l.finished.Add(1) == l.n {
			close(l.done)
		}
	}
}

// Each calls f(i) for every i in [0, n) and returns when all calls have.
func (t *Team) Each(n int, f func(i int)) {
	if n <= 1 || t.threads == 1 {
		for i := range n {
			f(i)
		}
		return
	}
	l := &loop{f: f, n: int64(n), done: make(chan struct{})}
	t.latest.Store(l)
	defer t.latest.CompareAndSwap(l, nil)
	for range n - 1 {
		if t.idle.Add(-1) < 0 {
			t.idle.Add(1)
			break
		}
		go t.help(l)
	}
	l.drain()
	for start := time.Now(); l.finished.Load() < l.n; {
		if time.Since(start) > linger {
			t.idle.Add(1) // Lend this thread to the stragglers' inner loops.
			<-l.done
			t.idle.Add(-1)
		}
	}
}

// help works on l, and then on whichever loop began last, until none comes.
func (t *Team) help(l *loop) {
	defer t.idle.Add(1)
	for ; l != nil; l = t.await() {
		l.drain()
	}
}

// await gives up early if the team is over budget, as it is for a moment when a
// thread that was lent has been taken back.
func (t *Team) await() *loop {
	for start := time.Now(); time.Since(start) < linger && t.idle.Load() >= 0; {
		if l := t.latest.Load(); l != nil && l.next.Load() < l.n {
			return l
		}
	}
	return nil
}

// Ranges cuts [0, n) into runs of size items and calls f on each.
func (t *Team) Ranges(n, size int, f func(lo, hi int)) {
	t.Each(Pieces(n, size), func(i int) { f(i*size, min(n, (i+1)*size)) })
}

// Pieces returns the number of runs into which Ranges cuts n items.
func Pieces(n, size int) int { return (n + size - 1) / size }
