// Package reading is what package corpora and the readers of formats say to each
// other. A reader is given an [Input], and puts what it finds in an [Output].
package reading

import (
	"context"
	"io"
	"strconv"

	"github.com/klauspost/compress/zip"
	"gonum.org/v1/gonum/mat"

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
	return document.Document{ID: in.ID, Text: text, Label: in.Label}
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
