package pdf

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// Time is counted in ticks, so that none passes while the run is suspended.
const (
	tick = 100 * time.Millisecond
	// startTicks allow for compiling on a slow and busy machine.
	startTicks = int(5 * time.Minute / tick)
	// A whole file gets the time of one page, and a tick for so many bytes: about a
	// minute for each MiB, where a dense book takes a few seconds.
	bytesPerTick = 2 << 10
)

// pageTicks is a thousand times what a usual page takes. Tests lower it.
var pageTicks = int(20 * time.Second / tick)

var errWorkerGone = errors.New("its process ended")

// A worker is a child process that reads one file at a time.
type worker struct {
	files   io.Writer
	replies chan reply // closed when the process has ended
	kill    context.CancelFunc
	cached  bool
}

// startWorker returns once the engine is ready. The process ends with ctx.
func startWorker(ctx context.Context) (*worker, error) {
	ctx, kill := context.WithCancel(ctx)
	w := &worker{replies: make(chan reply), kill: kill}
	err := w.launch(ctx)
	if err == nil {
		err = w.awaitReady()
	}
	if err != nil {
		kill()
		return nil, fmt.Errorf("the PDF engine cannot be started: %v", err)
	}
	return w, nil
}

func (w *worker) launch(ctx context.Context) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	cmd := exec.CommandContext(ctx, program)
	// One thread is for the engine, and one waits for the parent to go.
	cmd.Env = append(os.Environ(), workerVariable+"=1", "GOMAXPROCS=2", "GOMEMLIMIT=off")
	w.files, err = cmd.StdinPipe()
	if err != nil {
		return err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	go func() {
		defer close(w.replies)
		w.relay(ctx, json.NewDecoder(out))
		w.kill()
		cmd.Wait()
	}()
	return nil
}

func (w *worker) relay(ctx context.Context, lines *json.Decoder) {
	for {
		var r reply
		if lines.Decode(&r) != nil {
			return
		}
		select {
		case w.replies <- r:
		case <-ctx.Done():
			return
		}
	}
}

func (w *worker) awaitReady() error {
	clock := time.NewTicker(tick)
	defer clock.Stop()
	r, _, err := w.next(clock, startTicks)
	if err != nil {
		return err
	}
	if !r.Ready {
		return errors.New(r.Fault)
	}
	w.cached = r.Cached
	return nil
}

// next waits up to so many ticks for a reply, and returns how many it took.
func (w *worker) next(clock *time.Ticker, most int) (r reply, ticks int, err error) {
	for ; ticks < most; ticks++ {
		select {
		case <-clock.C:
		case r, open := <-w.replies:
			if !open {
				return reply{}, ticks, errWorkerGone
			}
			return r, ticks, nil
		}
	}
	return reply{}, ticks, tooSlow
}

// read also reports whether the worker is fit for another file.
func (w *worker) read(j job) (r result, fit bool) {
	if binary.Write(w.files, binary.LittleEndian, uint64(len(j.data))) != nil {
		return result{err: engineFailed}, false
	}
	w.files.Write(j.data) // A worker that has gone shows by its silence.

	clock := time.NewTicker(tick)
	defer clock.Stop()
	ticksLeft := pageTicks + len(j.data)/bytesPerTick
	bytesLeft := j.maxTextBytes
	for bytesLeft >= 0 {
		page, ticks, err := w.next(clock, min(pageTicks, ticksLeft))
		switch {
		case err == errWorkerGone:
			return result{err: engineFailed}, false
		case err != nil:
			return result{err: err}, false
		case page.Flaw != 0:
			return result{err: page.Flaw}, true
		case page.End:
			return r, true
		case page.DamagedPage:
			r.damaged++
		default:
			r.pages = append(r.pages, page.Text)
		}
		ticksLeft -= ticks
		bytesLeft -= len(page.Text)
	}
	return result{err: reading.TooLarge("its text", j.maxTextBytes)}, false
}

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
