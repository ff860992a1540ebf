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
	// itemWeight is added for each item, so that empty ones fill a batch too.
	itemWeight = 64
	// batchesPerThread may be in flight, to even out batches of unequal cost.
	batchesPerThread = 8
	// patience is how long a batch waits to fill before it goes as it is, so that
	// results follow a slow input closely. It is also how long an input has to wind
	// up, once nothing more is wanted of it.
	patience = 50 * time.Millisecond
)

// Map reads items on a goroutine of its own, gathers them into batches by
// weight, applies f to the batches on the team's threads, and yields the
// results in the order of the input. Few batches are in flight at a time.
// Where one batch ends and the next begins depends on timing.
//
// The sequence ends at the first error, from items or from the context. By then f
// is no longer running. Nor is items, unless it is blocked: it is then left behind,
// and told to stop when it next yields.
func Map[T, R any](t *Team, items iter.Seq2[T, error], weight func(T) int, f func([]T) R) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		s := &stream[T, R]{
			jobs:    make(chan job[T, R], batchesPerThread*t.threads),
			results: make(chan chan outcome[R], batchesPerThread*t.threads),
			stop:    make(chan struct{}),
			ended:   make(chan struct{}),
		}
		go guard(func() { s.read(items, weight) }, s.end)
		for range t.threads {
			s.workers.Go(func() { s.work(f) })
		}
		defer s.shutDown()

		if err := s.deliver(t, yield); err != nil {
			var none R
			yield(none, err)
		}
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

type job[T, R any] struct {
	batch  []T
	result chan outcome[R]
}

type outcome[R any] struct {
	value   R
	aborted *abort
}

// A stream is one use of Map's sequence.
type stream[T, R any] struct {
	jobs    chan job[T, R]
	results chan chan outcome[R] // one for each job, in order
	workers sync.WaitGroup
	stop    chan struct{} // closed when no more results are wanted

	ended   chan struct{} // closed when the input has returned, and these two are set
	err     error
	aborted *abort

	mu     sync.Mutex // for the batch that is filling, which a timer may send
	batch  []T
	weight int
}

// deliver yields the results, and returns the error that ends them.
func (s *stream[T, R]) deliver(t *Team, yield func(R, error) bool) error {
	for t.Err() == nil {
		select {
		case <-t.ctx.Done():
		case result, more := <-s.results:
			if !more {
				return s.inputError()
			}
			out := <-result
			out.aborted.resume()
			if !yield(out.value, nil) {
				return nil
			}
		}
	}
	return t.Err()
}

// inputError returns the error of an input that has ended, or goes on with its panic.
func (s *stream[T, R]) inputError() error {
	aborted := s.aborted
	s.aborted = nil
	aborted.resume()
	return s.err
}

// shutDown stops the goroutines. A panic of the input while it stops is passed on too.
func (s *stream[T, R]) shutDown() {
	close(s.stop)
	s.workers.Wait()
	select {
	case <-s.ended:
		s.aborted.resume()
	case <-time.After(patience):
	}
}

func (s *stream[T, R]) work(f func([]T) R) {
	for !s.stopped() {
		select {
		case <-s.stop:
		case j := <-s.jobs:
			var out outcome[R]
			guard(func() { out.value = f(j.batch) }, func(e *abort) {
				out.aborted = e
				j.result <- out
			})
		}
	}
}

func (s *stream[T, R]) read(items iter.Seq2[T, error], weight func(T) int) {
	timer := time.AfterFunc(patience, s.flush)
	defer timer.Stop()
	for item, err := range items {
		s.err = err
		if err != nil || s.stopped() {
			return
		}
		first, full := s.add(item, weight(item))
		if full {
			s.flush()
		} else if first {
			timer.Reset(patience)
		}
	}
}

// end sends what the input gave before it returned or aborted.
func (s *stream[T, R]) end(e *abort) {
	s.aborted = e
	s.flush()
	close(s.results)
	close(s.ended)
}

func (s *stream[T, R]) add(item T, weight int) (first, full bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.batch = append(s.batch, item)
	s.weight += weight + itemWeight
	return len(s.batch) == 1, s.weight >= batchWeight
}

func (s *stream[T, R]) flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.batch) == 0 {
		return
	}
	j := job[T, R]{batch: s.batch, result: make(chan outcome[R], 1)}
	s.batch = make([]T, 0, cap(s.batch))
	s.weight = 0
	select {
	case s.results <- j.result:
	case <-s.stop:
		return
	}
	select {
	case s.jobs <- j:
	case <-s.stop:
	}
}

func (s *stream[T, R]) stopped() bool {
	select {
	case <-s.stop:
		return true
	default:
		return false
	}
}
