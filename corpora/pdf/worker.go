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
