package delimited

const (
	// anyDelimiter has the rarest in prose first, to win ties.
	anyDelimiter = "\t|;,"
	// oneColumn is the delimiter of a table that has none.
	oneColumn = '\n'
	// noQuote is the quote of a dialect in which quotes are ordinary characters.
	noQuote = 0
)

// A dialect is a way to write a table as text.
type dialect struct {
	delimiter byte
	quote     byte
	escapes   bool // a backslash changes the meaning of the next character
	width     int  // cells in a usual row
}

// standard returns RFC 4180 with any delimiter.
func standard(delimiter byte) dialect { return dialect{delimiter: delimiter, quote: '"'} }

// escaped returns what MySQL and Spark write, with \" for a quote.
func escaped(delimiter byte) dialect { return dialect{delimiter: delimiter, quote: '"', escapes: true} }

// databaseText is what PostgreSQL's COPY and MySQL's INTO OUTFILE write by default.
var databaseText = dialect{delimiter: '\t', quote: noQuote, escapes: true}

var dialectNames = map[byte]string{
	',':       "CSV",
	';':       "CSV with semicolons",
	'|':       "CSV with bars",
	'\t':      "TSV",
	oneColumn: "table of one column",
}

func (d dialect) name() string {
	name := dialectNames[d.delimiter]
	switch {
	case d.escapes:
		return name + " with backslash escapes"
	case d.quote == '\'':
		return name + " in single quotes"
	}
	return name
}

func (d dialect) isQuote(c byte) bool { return c == d.quote && d.quote != noQuote }

func (d dialect) endsCell(c byte) bool { return c == d.delimiter || c == '\n' }
