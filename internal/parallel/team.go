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
	"sync"
	"sync/atomic"
)

// A Team is a budget of threads for one job, and that job's context. Loops may
// nest: an inner loop borrows whatever threads the outer one has left idle.
type Team struct {
	ctx     context.Context
	threads int
	idle    atomic.Int32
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

// Each calls f(i) for every i in [0, n) and returns when all calls have.
func (t *Team) Each(n int, f func(i int)) {
	var (
		next    atomic.Int64
		pending sync.WaitGroup
	)
	pending.Add(n)
	drain := func() {
		for i := next.Add(1) - 1; i < int64(n); i = next.Add(1) - 1 {
			f(int(i))
			pending.Done()
		}
	}
	for range n - 1 {
		if t.idle.Add(-1) < 0 {
			t.idle.Add(1)
			break
		}
		go func() {
			drain()
			t.idle.Add(1)
		}()
	}
	drain()
	t.idle.Add(1) // Lend this thread to the stragglers' inner loops.
	pending.Wait()
	t.idle.Add(-1)
}

// Ranges cuts [0, n) into runs of size items and calls f on each.
func (t *Team) Ranges(n, size int, f func(lo, hi int)) {
	t.Each(Pieces(n, size), func(i int) { f(i*size, min(n, (i+1)*size)) })
}

// Pieces returns the number of runs into which Ranges cuts n items.
func Pieces(n, size int) int { return (n + size - 1) / size }
