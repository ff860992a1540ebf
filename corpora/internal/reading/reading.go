// Package reading is what package corpora and the readers of formats say to each
// other. A reader is given an [Input], and puts what it finds in an [Output].
package reading

import (
	"cmp"
	"context"
	"errors"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/klauspost/compress/zip"
	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/dates"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
)

// Options are the fields of corpora.Options that bear on one file, with the
// defaults filled in.
type Options struct {
	Format                  string
	TextColumns             []string
	LabelColumn, IDColumn   string
	EmbeddingColumn         string
	TimeColumn, GroupColumn string
	KeepColumns             bool
	HeaderLine              int
	Sheet, Records          string
	MaxDocumentBytes        int
	MaxJSONDepth            int
	MaxExpansion            int
}

// WantsRows reports whether documents are to have a Row.
func (o *Options) WantsRows() bool { return o.KeepColumns || o.TimeColumn != "" || o.GroupColumn != "" }

// Asked returns the columns that the options name for any role but the text.
func (o *Options) Asked() []string {
	return []string{o.LabelColumn, o.IDColumn, o.EmbeddingColumn, o.TimeColumn, o.GroupColumn}
}

// The options that messages name.
const (
	OptionFormat           fault.Option = "Format"
	OptionEncoding         fault.Option = "Encoding"
	OptionTextColumns      fault.Option = "TextColumns"
	OptionLabelColumn      fault.Option = "LabelColumn"
	OptionIDColumn         fault.Option = "IDColumn"
	OptionEmbeddingColumn  fault.Option = "EmbeddingColumn"
	OptionTimeColumn       fault.Option = "TimeColumn"
	OptionGroupColumn      fault.Option = "GroupColumn"
	OptionEmbeddings       fault.Option = "Embeddings"
	OptionHeaderLine       fault.Option = "HeaderLine"
	OptionSheet            fault.Option = "Sheet"
	OptionRecords          fault.Option = "Records"
	OptionMaxDocumentBytes fault.Option = "MaxDocumentBytes"
	OptionMaxJSONDepth     fault.Option = "MaxJSONDepth"
	OptionMaxArchiveDepth  fault.Option = "MaxArchiveDepth"
	OptionMaxExpansion     fault.Option = "MaxExpansion"
)

// An Input is all that a reader knows of one file, other than its contents.
type Input struct {
	Path  string // for messages
	ID    string // of the file as a whole
	Label string // of the file as a whole

	Named       bool // the caller asked for it, so it is an error if it cannot be read
	Sole        bool // there is nothing else to read, so row numbers make ids
	Lines       bool // if it is plain text, each line is a document
	MayBeMatrix bool // no other file is known, so it may hold numbers and not text

	Classes []string // names for labels that are numbers
	Options Options
}

// RowID names the row, line or message with the given number.
func (in *Input) RowID(number int) string {
	if in.Sole {
		return strconv.Itoa(number)
	}
	return in.ID + ":" + strconv.Itoa(number)
}

// Document returns the document of a file that is one text.
func (in *Input) Document(text string) document.Document {
	return document.Document{ID: in.ID, Text: text, Label: in.Label, Row: in.fileRow()}
}

// fileRow returns the row of a file that is one text, if its path or its name is to be counted. They
// are not among its cells: the id has the path, and a kept "name" would displace the topic's.
func (in *Input) fileRow() *document.Row {
	if in.Options.TimeColumn == "" && in.Options.GroupColumn == "" {
		return nil
	}
	fields := Fields("path", in.ID, "name", path.Base(in.ID))
	var row document.Row
	row.TimeColumn, row.Time = lookUp(fields, in.Options.TimeColumn)
	row.GroupColumn, row.Group = lookUp(fields, in.Options.GroupColumn)
	if row.TimeColumn == "" && row.GroupColumn == "" {
		return nil
	}
	if row.TimeColumn != "" {
		row.Time = cmp.Or(dates.InName(row.Time), row.Time)
	}
	return &row
}

// Binary is the contents of a file that is not text.
type Binary struct {
	Bytes io.ReaderAt
	Size  int64
	Zip   *zip.Reader // of the same bytes, if the format is a kind of zip archive
}

// Reader returns all the bytes, from the first.
func (b Binary) Reader() *io.SectionReader { return io.NewSectionReader(b.Bytes, 0, b.Size) }

// An Output takes what readers find. A reader returns at once with any error
// that Emit or Matrix gives it.
type Output struct {
	Notes
	Emit   func(document.Document) error
	Matrix func(*Matrix) error // nil if the caller wants only text

	// Later is for a reader that works in the background. It calls finish when all that
	// was found before has been emitted. Bytes is what the work holds until then.
	Later func(path string, bytes int, finish func() error) error
	// Context ends with the pass, and Kept holds what a reader needs from file to file.
	Context context.Context
	Kept    map[any]any
}

// A Matrix is a corpora.Matrix, which describes the fields.
type Matrix struct {
	Market                        io.Reader
	Dense                         *mat.Dense
	RowNames, ColumnNames, Labels []string
}

// TextColumn is the name of the column that holds the text of a format with no columns.
const TextColumn = "text"

// RowOf returns the row of a record that is not a table's, or nil if none is wanted. It
// has a TimeColumn or a GroupColumn only if the record has that field.
func (o *Options) RowOf(fields []document.Cell) *document.Row {
	if !o.WantsRows() {
		return nil
	}
	row := new(document.Row)
	row.TimeColumn, row.Time = lookUp(fields, o.TimeColumn)
	row.GroupColumn, row.Group = lookUp(fields, o.GroupColumn)
	if o.KeepColumns {
		row.Cells = fields
	}
	return row
}

func lookUp(fields []document.Cell, wanted string) (name, text string) {
	isWanted := func(c document.Cell) bool { return strings.EqualFold(c.Column, strings.TrimSpace(wanted)) }
	at := slices.IndexFunc(fields, isWanted)
	if at < 0 {
		return "", ""
	}
	return fields[at].Column, fields[at].Text
}

// Fields returns a cell of text for each name and the value after it.
func Fields(namesAndValues ...string) []document.Cell {
	var cells []document.Cell
	for pair := range slices.Chunk(namesAndValues, 2) {
		cells = append(cells, document.Cell{Column: pair[0], Text: pair[1], Type: document.StringCell})
	}
	return cells
}

const (
	// maxListed keeps ten thousand files from flooding a summary.
	maxListed = 12
	andMore   = "and more"
)

// A List is a few distinct strings in the order they came, and then "and more".
type List []string

// Add puts an entry on the list, if it is new and there is room.
func (l *List) Add(entry string) {
	if len(*l) > maxListed || slices.Contains(*l, entry) {
		return
	}
	if len(*l) == maxListed {
		entry = andMore
	}
	*l = append(*l, entry)
}

// Notes say how the inputs were understood. They become a corpora.Summary.
type Notes struct {
	Formats, Encodings, Columns List
	Skipped                     map[string]int
	Warnings                    List
	Doubts                      []error // one for each of Warnings
	LabelsGuessed               bool    // from a column that is not plainly one of labels
}

// Skip counts a file or row that was passed over.
func (n *Notes) Skip(reason string) {
	if n.Skipped == nil {
		n.Skipped = map[string]int{}
	}
	n.Skipped[reason]++
}

// About is what a program can learn from a warning. Any field may be left out, and
// none adds to the message.
type About struct {
	Path   string
	Line   int
	Option fault.Option // that would settle the doubt
}

// Warn says where the input may have been misread. The message is as from
// [fault.Errorf].
func (n *Notes) Warn(about About, format string, args ...any) {
	doubt := fault.Errorf(format, args...)
	n.Warnings.Add(doubt.Error())
	if len(n.Warnings) == len(n.Doubts) {
		return
	}
	if len(n.Warnings) > maxListed {
		n.Doubts = append(n.Doubts, errors.New(andMore))
		return
	}
	if about.Option != "" {
		doubt = &fault.OptionError{Option: string(about.Option), Err: doubt}
	}
	if about.Path != "" {
		doubt = mentioning(about.Path, about.Line, doubt)
	}
	n.Doubts = append(n.Doubts, doubt)
}

// MatrixNotAlone is the reason to skip a matrix that lies among other files.
const MatrixNotAlone = "matrix of numbers, which must be the only input"

// ErrNumbers is the error of a matrix whose caller wants only text.
var ErrNumbers = errors.New("it holds numbers and not text")

// OnLine returns err with "line 3: " before it. Readers leave the path to [InFile].
func OnLine(line int, err error) error {
	return &fault.InputError{Line: line, Err: err}
}

// AboutLine is [OnLine] for an error whose own words name the line.
func AboutLine(line int, err error) error { return mentioning("", line, err) }

// InFile returns err with a path before it. A line that err has joins the path in
// one [fault.InputError].
func InFile(path string, err error) error {
	switch err := err.(type) {
	case *fault.InputError:
		if err.Path == "" {
			return &fault.InputError{Path: path, Line: err.Line, Err: err.Err}
		}
	case mention:
		if err.path == "" {
			shown := &fault.InputError{Path: path, Err: err.Err}
			return mention{InputError: shown, path: path, line: err.line}
		}
	}
	return &fault.InputError{Path: path, Err: err}
}

// A mention is an error that names its place in mid-sentence. Its message does not
// say so twice, and errors.As still finds the place.
type mention struct {
	*fault.InputError // gives the message, in any wording
	path              string
	line              int
}

func mentioning(path string, line int, err error) mention {
	return mention{InputError: &fault.InputError{Err: err}, path: path, line: line}
}

func (m mention) Unwrap() error {
	return &fault.InputError{Path: m.path, Line: m.line, Err: m.Err}
}

// TooLarge says that something has passed the limit on a document's size.
func TooLarge(what string, limit int) error {
	return fault.OverLimit(OptionMaxDocumentBytes, limit,
		"%s is larger than %d bytes; %v raises the limit", what, limit, OptionMaxDocumentBytes)
}

// GiveUp deals with a file that cannot be read. It returns the cause if the caller
// asked for nothing else. Otherwise it counts the file as skipped, by its kind, and
// names it in a warning.
func GiveUp(in *Input, kind string, cause error, notes *Notes) error {
	if in.Named && in.Sole {
		return cause
	}
	notes.Skip(kind)
	notes.Warn(About{Path: in.Path}, "%s was skipped: %w; mend it, or move it away if it is not wanted", in.Path, cause)
	return nil
}
