// Package bridge answers one request of the Python package, over a pair of pipes. Its other
// end is python/doccluster/_bridge.py, and the two change together.
//
// [Serve] reads the request and runs the task that it names: on documents (tasks.go), on a matrix
// (matrix.go), or a step of a fit on Spark (rounds.go). The pieces are read and written in wire.go.
//
// The input is pieces, each after its length in eight bytes: a request in JSON, its blobs, and
// then a matrix or documents. The output is pieces too, each after a byte for its kind.
// Numbers are little-endian.
package bridge

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"runtime"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/fault"
)

// A request says what to do, and what follows it.
type request struct {
	Task    string
	Options doccluster.Options
	Edits   doccluster.Edits
	// Names has Python's word for each option that a message may mention.
	Names map[string]string
	// MinScore, if it is there, replaces a model's.
	MinScore *float64

	// Blobs counts the models and tallies.
	Blobs int
	// Matrix is nil for documents. Each of those is its text, and then any of these.
	Matrix                 *shape
	Vectors, Times, Groups bool

	// A survey's further results.
	Scores, Page bool
	// The page's title, and whether it holds only excerpts.
	Title    string
	Excerpts bool
	// Apply, if not nil, is the text of a file of edits, which stand in for Edits.
	Apply *string
}

// A call is one request under way.
type call struct {
	request
	ctx   context.Context
	in    reader
	out   *writer
	blobs [][]byte
}

// tasks give the number of blobs that each needs, and its work.
var tasks = map[string]struct {
	blobs int
	run   func(*call) error
}{
	"fit":      {blobs: 0, run: (*call).fit},
	"classify": {blobs: 1, run: (*call).classify},
	"show":     {blobs: 1, run: (*call).show},
	"assign":   {blobs: 1, run: (*call).assign},
	"survey":   {blobs: 1, run: (*call).survey},
	"edit":     {blobs: 1, run: (*call).edit},
	"update":   {blobs: 1, run: (*call).update},
	"start":    {blobs: 1, run: (*call).startRounds},
	"tally":    {blobs: 1, run: (*call).tally},
	"add":      {blobs: 2, run: (*call).addTallies},
	"next":     {blobs: 2, run: (*call).nextRound},
	"finish":   {blobs: 1, run: (*call).finishRounds},
}

// pipeBytes is what a pipe holds on Linux.
const pipeBytes = 64 << 10

// Serve returns an error only if it cannot answer. Any other goes to Python.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	c := &call{
		ctx: ctx,
		in:  reader{bufio.NewReaderSize(in, pipeBytes)},
		out: &writer{buffer: bufio.NewWriterSize(out, pipeBytes)},
	}
	if err := c.run(); err != nil {
		c.out.send(kindError, []byte(c.wording().Word(err)))
	}
	return c.out.flush()
}

func (c *call) run() error {
	text, err := c.in.piece()
	if err != nil {
		return err
	}
	if err := json.Unmarshal(text, &c.request); err != nil {
		return err
	}
	task, known := tasks[c.Task]
	if !known || task.blobs != c.Blobs {
		return fmt.Errorf("this build has no task %q of %d blobs; install the package again", c.Task, c.Blobs)
	}
	for range c.Blobs {
		blob, err := c.in.piece()
		if err != nil {
			return err
		}
		c.blobs = append(c.blobs, blob)
	}
	if c.Options.Threads > 0 {
		runtime.GOMAXPROCS(min(c.Options.Threads, runtime.NumCPU()))
	}
	c.Options.Progress = c.out.progress
	return task.run(c)
}

func (c *call) wording() fault.Wording {
	return fault.Wording{Option: func(field string) string { return c.Names[field] }}
}
