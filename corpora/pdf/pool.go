package pdf

import (
	"context"
	"runtime"
	"sync"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// A job is a file to read.
type job struct {
	data         []byte
	maxTextBytes int
}

// A result is the text of each page that could be read, or else an error.
type result struct {
	pages   []string
	damaged int // pages that could not
	err     error
}

// A pool is the workers of one pass. It starts them as files come, up to one for each thread.
type pool struct {
	ctx      context.Context
	idle     chan *worker
	vacant   chan struct{} // holds a token for each worker that may yet be started
	starting sync.Mutex    // held while an engine may be compiling
	cached   bool
}

// poolOf returns the pool of out's pass.
func poolOf(out *reading.Output) *pool {
	type key struct{}
	p, ok := out.Kept[key{}].(*pool)
	if !ok {
		p = newPool(out.Context, runtime.GOMAXPROCS(0))
		out.Kept[key{}] = p
	}
	return p
}

func newPool(ctx context.Context, size int) *pool {
	p := &pool{ctx: ctx, idle: make(chan *worker, size), vacant: make(chan struct{}, size)}
	for range size {
		p.vacant <- struct{}{}
	}
	return p
}

// start returns at once, with the channel on which the result will come.
func (p *pool) start(j job) <-chan result {
	done := make(chan result, 1)
	go func() { done <- p.read(j) }()
	return done
}

func (p *pool) read(j job) result {
	w, err := p.take()
	if err != nil {
		return result{err: err}
	}
	r, fit := w.read(j)
	if fit {
		p.idle <- w
		return r
	}
	w.kill()
	p.vacant <- struct{}{}
	return r
}

// take returns an idle worker if there is one, and otherwise the first that it can get.
func (p *pool) take() (*worker, error) {
	select {
	case w := <-p.idle:
		return w, nil
	default:
	}
	select {
	case w := <-p.idle:
		return w, nil
	case <-p.ctx.Done():
		return nil, p.ctx.Err()
	case <-p.vacant:
	}
	w, err := p.add()
	if err != nil {
		p.vacant <- struct{}{}
	}
	return w, err
}

// add lets only one worker compile at a time. That takes much memory, and the others
// will find its work in the cache.
func (p *pool) add() (*worker, error) {
	p.starting.Lock()
	if p.cached {
		p.starting.Unlock()
		return startWorker(p.ctx)
	}
	defer p.starting.Unlock()
	w, err := startWorker(p.ctx)
	p.cached = err == nil && w.cached
	return w, err
}
