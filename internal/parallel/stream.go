package parallel

import (
	"iter"
	"sync"
	"time"
)

const (
	// batchWeight is the weight at which a batch is full. Weights are about
	// bytes, so a batch stays in a core's cache.
	batchWeight = 128 << 10
	// patience is how long a batch waits to fill before it goes as it is, so
	// that results follow a slow input closely.
	patience = 50 * time.Millisecond
)

// Map reads items on a goroutine of its own, gathers them into batches by
// weight, applies f to the batches on the team's threads, and yields the
// results in the order of the input. Few batches are in flight at a time.
// Where one batch ends and the next begins depends on timing.
//
// The sequence ends at the first error, from items or from the context. Unless
// the context is done, items and f are no longer running by then.
func Map[T, R any](t *Team, items iter.Seq2[T, error], weight func(T) int, f func([]T) R) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		s := &stream[T, R]{
			jobs:    make(chan job[T, R], 8*t.threads),
			results: make(chan chan R, 8*t.threads),
			stop:    make(chan struct{}),
		}
		var running sync.WaitGroup
		running.Go(func() { s.read(items, weight) })
		for range t.threads {
			running.Go(func() {
				for j := range s.jobs {
					j.result <- f(j.batch)
				}
			})
		}
		finished := make(chan struct{})
		go func() {
			running.Wait()
			close(finished)
		}()
		defer func() {
			close(s.stop)
			select {
			case <-finished:
			case <-t.ctx.Done(): // The input may be blocked for ever.
			}
		}()

		var none R
		for t.Err() == nil {
			select {
			case <-t.ctx.Done():
			case result, ok := <-s.results:
				if !ok {
					if s.err != nil {
						yield(none, s.err)
					}
					return
				}
				if !yield(<-result, nil) {
					return
				}
			}
		}
		yield(none, t.Err())
	}
}

type job[T, R any] struct {
	batch  []T
	result chan R
}

type stream[T, R any] struct {
	jobs    chan job[T, R]
	results chan chan R // one for each job, in order
	stop    chan struct{}
	err     error // set before results is closed

	mu     sync.Mutex
	batch  []T
	weight int
}

func (s *stream[T, R]) read(items iter.Seq2[T, error], weight func(T) int) {
	timer := time.AfterFunc(patience, s.flush)
	for item, err := range items {
		if s.err = err; err != nil || s.stopped() {
			break
		}
		s.mu.Lock()
		s.batch = append(s.batch, item)
		s.weight += weight(item) + 64
		first, full := len(s.batch) == 1, s.weight >= batchWeight
		s.mu.Unlock()
		if full {
			s.flush()
		} else if first {
			timer.Reset(patience)
		}
	}
	timer.Stop()
	s.flush()
	close(s.jobs)
	close(s.results)
}

func (s *stream[T, R]) stopped() bool {
	select {
	case <-s.stop:
		return true
	default:
		return false
	}
}

func (s *stream[T, R]) flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.batch) == 0 {
		return
	}
	j := job[T, R]{s.batch, make(chan R, 1)}
	s.batch, s.weight = make([]T, 0, cap(s.batch)), 0
	select {
	case s.results <- j.result:
		s.jobs <- j
	case <-s.stop:
	}
}

// Values returns the items of a slice as a stream that cannot fail.
func Values[T any](items []T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		for _, item := range items {
			if !yield(item, nil) {
				return
			}
		}
	}
}
