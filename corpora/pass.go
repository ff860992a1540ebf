package corpora

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// stdinPath is the path that stands for standard input.
const stdinPath = "-"

// A pass is one reading of all the inputs. It takes what the formats find to the caller.
type pass struct {
	opts  Options
	yield func(Document) bool

	out       reading.Output
	decoder   *decode.Decoder
	labels    labels
	heads     headPool
	documents int
	charset   decode.Charset
	queue     queue
	rows      rowFiller
}

func newPass(opts Options, charset decode.Charset, yield func(Document) bool) *pass {
	p := &pass{opts: opts, yield: yield, charset: charset}
	p.rows.opts = opts.forFormats()
	p.out.Skipped = map[string]int{}
	p.out.Emit = p.emit
	p.out.Later = p.later
	p.out.Kept = map[any]any{}
	if opts.Matrix != nil {
		p.out.Matrix = p.emitMatrix
	}
	p.decoder = decode.NewDecoder(charset, opts.MaxDocumentBytes, &p.out.Notes)
	p.labels = newLabels("labels", &p.out.Notes)
	p.rows.groups = newLabels("groups", &p.out.Notes)
	return p
}

// run returns the error for the caller, who has none coming if they stopped the pass.
func (p *pass) run(paths []string) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	p.out.Context = ctx

	err := p.readAll(paths)
	if l, ok := err.(located); ok {
		return l.error
	}
	if err == errStopped {
		return nil
	}
	return err
}

func (p *pass) readAll(paths []string) error {
	if err := checkPaths(paths); err != nil {
		return err
	}
	for _, path := range paths {
		in := &input{pass: p, meter: meter{limit: p.opts.MaxExpansion}}
		if err := in.readPath(path, len(paths) == 1); err != nil {
			return cmp.Or(p.queue.drain(), err) // What came before the fault is still due.
		}
	}
	if err := p.queue.drain(); err != nil {
		return err
	}
	p.decoder.Finish()
	if p.documents > 0 {
		return p.rows.check()
	}
	where := strings.Join(paths, ", ")
	if skipped := p.summary().skipped(); skipped != "" {
		where += "; " + skipped
	}
	return fmt.Errorf("%w in %s", ErrEmpty, where)
}

// checkPaths spares a mistyped last path the wait for the others.
func checkPaths(paths []string) error {
	for _, path := range paths {
		if path == stdinPath {
			continue
		}
		if _, err := os.Stat(path); err != nil {
			return fileError(path, err)
		}
	}
	return nil
}

func (p *pass) later(path string, bytes int, finish func() error) error {
	return p.queue.add(bytes, func() error { return locate(path, finish()) })
}

func (p *pass) emit(d Document) error {
	if !p.queue.isClear() {
		return p.emitLater(d)
	}
	if !p.opts.Paragraphs {
		return p.deliver(d)
	}
	for paragraph := range paragraphsOf(d) {
		if err := p.deliver(paragraph); err != nil {
			return err
		}
	}
	return nil
}

// emitLater is apart from emit, whose document would otherwise always go to the heap.
func (p *pass) emitLater(d Document) error {
	return p.queue.add(len(d.Text), func() error { return p.emit(d) })
}

func (p *pass) deliver(d Document) error {
	if p.opts.EmbeddingColumn != "" && d.Embedding == nil {
		return fault.ForOption(reading.OptionEmbeddingColumn,
			"%v is for tables and JSON; give this input's vectors with %v",
			reading.OptionEmbeddingColumn, reading.OptionEmbeddings)
	}
	p.documents++
	p.rows.complete(&d)
	// Cells are slices of a large buffer, which an id must not keep alive.
	d.ID = strings.Clone(validUTF8(d.ID))
	d.Label = p.labels.unify(d.Label)
	if !p.yield(d) {
		return errStopped
	}
	return nil
}

// emitMatrix ends the pass, since a matrix is the only input.
func (p *pass) emitMatrix(m *reading.Matrix) error {
	if err := p.opts.Matrix((*Matrix)(m)); err != nil {
		return err
	}
	return errStopped
}

func (p *pass) summary() Summary {
	return Summary{
		Documents: p.documents,
		Formats:   p.out.Formats,
		Encodings: p.out.Encodings,
		Columns:   p.out.Columns,
		Skipped:   p.out.Skipped,
		Warnings:  p.out.Warnings,
		Doubts:    p.out.Doubts,
	}
}

func validUTF8(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }
