// Package corpora streams documents out of the files that people have.
//
// It reads folders, tables (CSV, TSV, xlsx), JSON, plain text, Word, HTML, Markdown,
// mail, bibliographies and Slack exports, inside any nesting of zip, tar, gzip, zstd and
// bzip2, and unpacks nothing to disk. Importing corpora/pdf or corpora/parquet adds
// that format.
//
// Each use of [Reader.Documents] is one pass over the inputs:
//
//  1. Open each path (input.go), and walk it if it is a folder (walk.go).
//  2. Look at a file's first bytes (entry.go). If it is a container, unpack it (container.go,
//     archive.go, zip.go) and treat each member as a file.
//  3. Otherwise pick its format from the table in internal/formats, and run that format's reader.
//  4. Give the documents to the caller in order, and keep the summary (pass.go).
//
// Formats, encodings and columns are detected; [Options] override them,
// and [Reader.Summary] says what was found, so that a wrong guess can be seen.
package corpora

import (
	"cmp"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Document is one text, in three strings of valid UTF-8:
//
//   - ID is the value of the id column, the file's path within its input, or the
//     number of the row or line, from 1.
//   - Text is what is clustered.
//   - Label is the value of the label column, or the subfolder. It may be empty.
//     Labels that differ only in case, spacing or a full stop are made the same.
//
// Its Embedding and its [Row] are nil unless [Options] ask for them.
type Document = document.Document

// A Row is what a document's source has beside its text. Its fields are
//
//	Time, Group             string // the cells of Options.TimeColumn and Options.GroupColumn
//	TimeColumn, GroupColumn string // those columns' names
//	Cells                   []Cell // with Options.KeepColumns, the whole row as it was
//	EmptyAbove              int    // empty rows before it that are not documents themselves
type Row = document.Row

// A Cell is one value of a [Row]. Its fields are
//
//	Column string // its header, or else "column" and its position from 1
//	Text   string
//	Type   CellType
type Cell = document.Cell

// A CellType says what a cell's text stands for. It is empty if the format does not say.
type CellType = document.CellType

// The types of cell.
const (
	// A StringCell is text, even if it looks like a number.
	StringCell = document.StringCell
	// A DateCell is a date of a workbook, written as in ISO 8601.
	DateCell = document.DateCell
	// A JSONCell is a number, a boolean, an array or an object, or null if it is empty.
	JSONCell = document.JSONCell
)

// Options override what would be detected, and raise limits.
type Options struct {
	// Format is that of every file inside any containers: one of [Formats], such
	// as "csv", "lines" (a document a line) or "text" (a document a file).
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
	// Sheet names the sheet of a workbook, in any case or by its position from 1.
	Sheet string
	// Records is the path, as "data.tickets", of the array of records in a JSON file.
	Records string
	// Paragraphs makes a document of each paragraph of a text. Its id is the text's,
	// then "#" and its number from 1.
	Paragraphs bool

	// TimeColumn and GroupColumn name columns for each document's [Row], and KeepColumns
	// asks for all. Mail has the columns date, from, to and subject; Slack has ts, user and
	// channel; a bibliography has its fields, and year. Other text has the one column text.
	TimeColumn, GroupColumn string
	KeepColumns             bool

	// Embeddings is the path of a .npy file with a row for each document, in order: float16,
	// float32, float64 or int8. Rows that are too many or too few are an error at the end.
	Embeddings string
	// EmbeddingColumn names a column of arrays, or of lists such as "[0.1, 0.2]", instead.
	EmbeddingColumn string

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
	// first pauses, so that a slow stream's documents are not held back. Only an opening
	// JSON object that may be one record or a whole table waits for what follows it.
	Eager bool
	// Matrix is called if the only input holds numbers and not text, and its
	// error ends the stream. If it is nil, such an input is an error.
	Matrix func(*Matrix) error
}

// The default limits are far above what honest files need, and low enough that a
// hostile one is refused before it fills memory.
const (
	defaultDocumentBytes = 64 << 20
	defaultJSONDepth     = 200
	defaultArchiveDepth  = 8
	defaultExpansion     = 500
)

// A Matrix is an input that holds numbers. Either Market or Dense is set.
type Matrix struct {
	// Market is a Matrix Market file, unpacked and not yet read. It is valid
	// only during the call of [Options.Matrix].
	Market io.Reader
	// Dense is a table of numbers.
	Dense *mat.Dense
	// RowNames, ColumnNames and Labels are nil if the input has none.
	RowNames, ColumnNames, Labels []string
}

// Formats yields each name that [Options.Format] may be, with a few words that
// describe the format, in an order that suits a list in help.
func Formats() iter.Seq2[string, string] {
	return func(yield func(name, description string) bool) {
		for _, f := range formats.Table {
			if f.Name != "" && !yield(f.Name, f.Description) {
				return
			}
		}
	}
}

// A Reader reads a list of inputs. It is not safe for concurrent use. The zero
// Reader has no inputs.
type Reader struct {
	paths   []string
	opts    Options
	charset decode.Charset // zero unless the caller named one
	vectors embeddingFile
	last    *pass // nil before the first
}

// NewReader returns a Reader of files, folders and archives, or of standard
// input for "-". It fails with an [OptionError] if an option is wrong, and opens
// nothing yet.
func NewReader(paths []string, opts Options) (*Reader, error) {
	opts.Format = strings.ToLower(opts.Format)
	if err := cmp.Or(opts.checkFormat(), opts.checkLimits(), opts.checkEmbeddings()); err != nil {
		return nil, err
	}
	charset, err := decode.Find(opts.Encoding)
	if err != nil {
		return nil, err
	}
	return &Reader{
		paths:   slices.Clone(paths),
		opts:    opts.withDefaults(),
		charset: charset,
		vectors: embeddingFile{path: opts.Embeddings},
	}, nil
}

// Documents returns the documents of every input, in order; a folder's come in
// the order of their names. A row with no text is a document with none. The
// sequence ends at the first error, which is [ErrEmpty] or an [InputError]. Each
// use of the sequence reads the inputs again.
func (r *Reader) Documents() iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		p := newPass(r.opts, r.charset, func(d Document) bool { return yield(d, nil) })
		r.last = p
		if err := r.run(p); err != nil {
			yield(Document{}, err)
		}
	}
}

func (r *Reader) run(p *pass) error {
	if r.opts.Embeddings == "" {
		return p.run(r.paths)
	}
	return p.runWith(&r.vectors, r.paths)
}

// Summary describes the last pass over the documents, once that has ended.
func (r *Reader) Summary() Summary {
	if r.last == nil {
		return Summary{}
	}
	return r.last.summary()
}

func (o Options) checkFormat() error {
	if o.Format == "" || formats.ByName(o.Format) != nil {
		return nil
	}
	var names []string
	for name := range Formats() {
		names = append(names, name)
	}
	return fault.BadValue(reading.OptionFormat, o.Format, "use one of %s", strings.Join(names, ", "))
}

func (o Options) checkLimits() error {
	return cmp.Or(
		checkLimit(reading.OptionMaxDocumentBytes, o.MaxDocumentBytes),
		checkLimit(reading.OptionMaxJSONDepth, o.MaxJSONDepth),
		checkLimit(reading.OptionMaxArchiveDepth, o.MaxArchiveDepth),
		checkLimit(reading.OptionMaxExpansion, o.MaxExpansion),
	)
}

func checkLimit(option fault.Option, limit int) error {
	if limit < 0 {
		return fault.ForOption(option, "a limit must not be negative")
	}
	return nil
}

func (o Options) withDefaults() Options {
	o.MaxDocumentBytes = cmp.Or(o.MaxDocumentBytes, defaultDocumentBytes)
	o.MaxJSONDepth = cmp.Or(o.MaxJSONDepth, defaultJSONDepth)
	o.MaxArchiveDepth = cmp.Or(o.MaxArchiveDepth, defaultArchiveDepth)
	o.MaxExpansion = cmp.Or(o.MaxExpansion, defaultExpansion)
	if o.Stdin == nil {
		o.Stdin = os.Stdin
	}
	return o
}

func (o Options) forFormats() reading.Options {
	return reading.Options{
		Format:           o.Format,
		TextColumns:      o.TextColumns,
		LabelColumn:      o.LabelColumn,
		IDColumn:         o.IDColumn,
		EmbeddingColumn:  o.EmbeddingColumn,
		TimeColumn:       o.TimeColumn,
		GroupColumn:      o.GroupColumn,
		KeepColumns:      o.KeepColumns,
		HeaderLine:       o.HeaderLine,
		Sheet:            o.Sheet,
		Records:          o.Records,
		MaxDocumentBytes: o.MaxDocumentBytes,
		MaxJSONDepth:     o.MaxJSONDepth,
		MaxExpansion:     o.MaxExpansion,
	}
}
