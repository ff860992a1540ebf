package document

// A Row is what a document's source has beside its text. Packages corpora and doccluster
// both give it this name.
type Row struct {
	// Time is the document's date, as it was written. Group is any value to count it under.
	Time, Group string
	// TimeColumn and GroupColumn say where those came from. They may be empty.
	TimeColumn, GroupColumn string

	// Cells are the whole row, as it was in the input.
	Cells []Cell
	// EmptyAbove counts the empty rows before it that are not documents themselves.
	EmptyAbove int
}

// A Cell is one value of a [Row].
type Cell struct {
	Column string
	Text   string
	Type   CellType
}

// A CellType says what a cell's text stands for, where the input's format says so.
type CellType string

// The types of cell. The zero one is not known, as in CSV.
const (
	StringCell CellType = "string"
	// A DateCell is a date of a workbook, written as in ISO 8601.
	DateCell CellType = "date"
	// A JSONCell is a number, a boolean, an array or an object, or null if it is empty.
	JSONCell CellType = "json"
)
