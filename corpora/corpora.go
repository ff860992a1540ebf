// Package corpora streams documents out of the files that people have.
//
// It reads folders, tables (CSV, TSV, xlsx), JSON, plain text, HTML, Markdown
// and mail, inside any nesting of zip, tar, gzip, zstd and bzip2, and writes nothing
// to disk. Formats, encodings and columns are detected; [Options] override them,
// and [Reader.Summary] says what was found, so that a wrong guess can be seen.
package corpora

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"golang.org/x/text/encoding"

	"github.com/doccluster/doccluster/internal/document"
)

// A Document is one text, in three strings of valid UTF-8:
//
//   - ID is the value of the id column, the file's path within its input, or the
//     number of the row or line, from 1.
//   - Text is what is clustered.
//   - Label is the value of the label column, or the subfolder. It may be empty.
//     Labels that differ only in case, spacing or a full stop are made the same.
type Document = document.Document

// Options override what would be detected, and raise limits.
type Options struct {
	// Format is that of every file inside any containers: "csv", "tsv", "xlsx",
	// "json", "jsonl", "lines" (a document a line), "text" (a document a file),
	// "html", "markdown", "eml", "mbox", or "matrix" (a table of numbers).
	Format string
	// Encoding is any name known to browsers or to IANA, such as "koi8-r". A
	// byte-order mark overrides it.
	Encoding string

	// A column is named by its header, in any case, or by its position from 1,
	// and a nested JSON field by its path, as "a.b". Text columns are joined.
	// "none" means that there is no label or id column.
	TextColumns           []string
	LabelColumn, IDColumn string
	// HeaderLine is the line, from 1, of a table's header, or -1 if it has none.
	HeaderLine int

	// MaxDocumentBytes bounds a document, a row, and a zip archive that has to
	// be held in memory because it is piped or nested. Zero means 64 MiB.
	MaxDocumentBytes int
	// MaxJSONDepth bounds the nesting of JSON. Zero means 200.
	MaxJSONDepth int
	// MaxArchiveDepth bounds containers within containers; a .tar.gz is two.
	// Zero means 8.
	MaxArchiveDepth int
	// MaxExpansion bounds how many times larger than itself an input may unpack,
	// once it has passed 32 MiB. Zero means 500.
	MaxExpansion int

	// Stdin is read for the path "-". Nil means os.Stdin.
	Stdin io.Reader
	// Eager detects the format of standard input from what has arrived when it
	// first pauses, so that a slow stream's documents are not held back.
	Eager bool
	// Matrix is called if the only input holds numbers and not text, and its
	// error ends the stream. If it is nil, such an input is an error.
	Matrix func(*Matrix) error
}

var formats = []string{"csv", "tsv", "xlsx", "json", "jsonl", "lines", "text", "html", "markdown", "eml", "mbox", "matrix"}

// A Reader reads a list of inputs. It is not safe for concurrent use.
type Reader struct {
	paths    []string
	opts     Options
	encoding encoding.Encoding // nil unless the caller named one

	// The state of one pass.
	yield   func(Document) bool
	summary Summary
	classes []string          // names for labels that are numbers
	labels  map[string]string // see label
	meter   meter
	repairs repairs
	spare   [][]byte
}

// NewReader returns a Reader of files, folders and archives, or of standard
// input for "-". It fails if an option is wrong, and opens nothing yet.
func NewReader(paths []string, opts Options) (*Reader, error) {
	if opts.Format = strings.ToLower(opts.Format); opts.Format != "" && !slices.Contains(formats, opts.Format) {
		return nil, fmt.Errorf("Options.Format is %q; use one of %s", opts.Format, strings.Join(formats, ", "))
	}
	if min(opts.MaxDocumentBytes, opts.MaxJSONDepth, opts.MaxArchiveDepth, opts.MaxExpansion) < 0 {
		return nil, errors.New("a limit must not be negative")
	}
	opts.MaxDocumentBytes = cmp.Or(opts.MaxDocumentBytes, 64<<20)
	opts.MaxJSONDepth = cmp.Or(opts.MaxJSONDepth, 200)
	opts.MaxArchiveDepth = cmp.Or(opts.MaxArchiveDepth, 8)
	opts.MaxExpansion = cmp.Or(opts.MaxExpansion, 500)
	if opts.Stdin == nil {
		opts.Stdin = os.Stdin
	}
	named, err := findEncoding(opts.Encoding)
	if err != nil {
		return nil, err
	}
	return &Reader{paths: slices.Clone(paths), opts: opts, encoding: named}, nil
}

// ErrEmpty is the error, wrapped, of inputs that hold no document.
var ErrEmpty = errors.New("no documents")

// errStopped unwinds a pass whose consumer wants no more.
var errStopped = errors.New("stopped")

// Documents returns the documents of every input, in order; a folder's come in
// the order of their names. A row with no text is a document with none. The
// sequence ends at the first error, which may be [ErrEmpty]. Each use of
// the sequence reads the inputs again.
func (r *Reader) Documents() iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		r.yield = func(d Document) bool { return yield(d, nil) }
		r.summary, r.repairs, r.labels = Summary{Skipped: map[string]int{}}, repairs{}, map[string]string{}
		if err := r.readAll(); err != nil && !errors.Is(err, errStopped) {
			yield(Document{}, err)
		}
	}
}

func (r *Reader) readAll() error {
	for _, path := range r.paths { // A mistyped last path should not wait for the others.
		if _, err := os.Stat(path); err != nil && path != "-" {
			return plain(err)
		}
	}
	for _, path := range r.paths {
		if err := r.readInput(path); err != nil {
			return err
		}
	}
	r.checkRepairs()
	if r.summary.Documents == 0 {
		return fmt.Errorf("%w in %s", ErrEmpty, strings.TrimSuffix(strings.Join(r.paths, ", ")+"; "+r.summary.skipped(), "; "))
	}
	return nil
}

func (r *Reader) emit(d Document) error {
	r.summary.Documents++
	// Cells are slices of a large buffer, which an id or label must not keep alive.
	d.ID, d.Label = strings.Clone(strings.ToValidUTF8(d.ID, "\uFFFD")), r.label(d.Label)
	if !r.yield(d) {
		return errStopped
	}
	return nil
}

func (r *Reader) tooLarge(what string) error {
	return fmt.Errorf("%s is larger than %d bytes; Options.MaxDocumentBytes raises the limit", what, r.opts.MaxDocumentBytes)
}

// plain drops the name of the system call from a file error.
func plain(err error) error {
	if e, ok := errors.AsType[*os.PathError](err); ok {
		return fmt.Errorf("%s: %w", e.Path, e.Err)
	}
	return err
}
