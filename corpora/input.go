package corpora

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// An input is one of the caller's paths while it is read.
type input struct {
	*pass
	meter   meter
	classes []string // names for labels that are numbers
}

// readPath reads a file, a folder or standard input. Sole says that it is the only path.
func (in *input) readPath(name string, sole bool) error {
	if name == stdinPath {
		return in.readStdin(sole)
	}
	info, err := os.Stat(name)
	if err != nil {
		return fileError(name, err)
	}
	e := entry{path: name, id: filepath.ToSlash(filepath.Clean(name)), name: filepath.Base(name)}
	if info.IsDir() {
		return in.readFolder(e, sole)
	}

	e.named = true
	e.sole = sole
	e.lines = sole
	if !sole {
		e.label = parentName(name)
	}
	in.classes = classesIn(filepath.Dir(name))
	return in.readFile(e)
}

// parentName returns the name of a file's folder, or "" if the path does not give it.
func parentName(file string) string {
	folder := filepath.Base(filepath.Dir(file))
	if folder == "." || !filepath.IsLocal(folder) {
		return ""
	}
	return folder
}

func (in *input) readStdin(sole bool) error {
	e := entry{path: "standard input", id: "stdin", named: true, sole: sole, lines: true}
	stdin := in.opts.Stdin
	if in.opts.Eager {
		stream := newPausingReader(stdin)
		defer stream.close()
		e.ready = stream.ready
		stdin = stream
	}
	return in.read(e, in.meter.packed(stdin))
}

func (in *input) readFolder(e entry, sole bool) error {
	root, err := realPath(e.path)
	if err != nil {
		return fileError(e.path, err)
	}
	if sole {
		e.id = ""
	} else {
		e.label = filepath.Base(root)
	}
	in.out.Formats.Add("folder")
	in.classes = classesIn(e.path)
	w := &walker{input: in, root: root, sole: sole, followed: map[string]bool{}}
	return w.walk(e, true)
}

func (in *input) readFile(e entry) error {
	flag := os.O_RDONLY
	if !e.named { // It is a regular file, and saying so spares four system calls.
		flag |= syscall.O_NONBLOCK
	}
	f, err := os.OpenFile(e.path, flag, 0)
	if err != nil {
		return fileError(e.path, err)
	}
	defer f.Close()
	e.file = f
	return in.read(e, in.meter.packed(f))
}

// A headPool spares each small file a large allocation. It grows to one buffer for
// each level of containers.
type headPool struct{ spare [][]byte }

func (p *headPool) get() []byte {
	if len(p.spare) == 0 {
		return make([]byte, decode.HeadSize)
	}
	last := len(p.spare) - 1
	buffer := p.spare[last]
	p.spare = p.spare[:last]
	return buffer
}

func (p *headPool) put(buffer []byte) { p.spare = append(p.spare, buffer) }

// readHead fills buffer from r. If ready is not nil, a line is enough once the
// input goes quiet.
func readHead(r io.Reader, buffer []byte, ready func() bool) (decode.Content, error) {
	size := 0
	hasLine := false
	for size < len(buffer) {
		if ready != nil && hasLine && !ready() {
			break
		}
		n, err := r.Read(buffer[size:])
		hasLine = hasLine || bytes.ContainsAny(buffer[size:size+n], "\r\n")
		size += n
		if err == io.EOF {
			return decode.Content{Head: buffer[:size]}, nil
		}
		if err != nil {
			return decode.Content{}, err
		}
	}
	return decode.Content{Head: buffer[:size], Rest: r}, nil
}

// pauseLength is longer than the gaps in a pipe from a busy program, and short
// enough that someone who types does not mind it.
const pauseLength = 500 * time.Millisecond

var errReaderExited = errors.New("the reader ended its goroutine")

// A pausingReader can tell whether its input has gone quiet.
type pausingReader struct {
	chunks chan []byte
	done   chan struct{}
	chunk  []byte // received, and not yet read

	// Why the input ended. They are set before chunks is closed.
	err      error
	panicked any
}

func newPausingReader(in io.Reader) *pausingReader {
	p := &pausingReader{chunks: make(chan []byte), done: make(chan struct{}), err: errReaderExited}
	go func() {
		defer close(p.chunks)
		defer func() { p.panicked = recover() }()
		p.err = p.pump(in)
	}()
	return p
}

// pump sends chunks until the input ends or p is closed.
func (p *pausingReader) pump(in io.Reader) error {
	buffer := make([]byte, decode.HeadSize)
	for {
		n, err := in.Read(buffer)
		if n > 0 {
			select {
			case p.chunks <- bytes.Clone(buffer[:n]):
			case <-p.done:
				return io.ErrClosedPipe
			}
		}
		if err != nil {
			return err
		}
	}
}

func (p *pausingReader) close() { close(p.done) }

// ready waits a moment for input, and reports whether Read would not block.
func (p *pausingReader) ready() bool {
	if len(p.chunk) > 0 {
		return true
	}
	select {
	case p.chunk = <-p.chunks:
		return true
	case <-time.After(pauseLength):
		return false
	}
}

// Read passes on a panic of the input, so that the caller can recover from it.
func (p *pausingReader) Read(b []byte) (int, error) {
	if len(p.chunk) == 0 {
		p.chunk = <-p.chunks
	}
	if p.chunk == nil {
		if p.panicked != nil {
			panic(p.panicked)
		}
		return 0, p.err
	}
	n := copy(b, p.chunk)
	p.chunk = p.chunk[n:]
	return n, nil
}
