package delimited

import (
	"encoding/csv"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// readCells returns the rows of a .csv file, and the warnings.
func readCells(file string) (cells [][]string, warnings []string, err error) {
	var notes reading.Notes
	head := min(len(file), decode.HeadSize)
	content := decode.Content{Head: []byte(file[:head])}
	if head < len(file) {
		content.Rest = strings.NewReader(file[head:])
	}
	w, err := decode.NewDecoder(decode.Charset{}, 64<<20, &notes).Open(decode.Source{
		Content:       content,
		IsBinary:      func([]byte) bool { return false },
		DecodesItself: func(string) bool { return false },
	})
	if err != nil {
		return nil, nil, err
	}
	s := sniffer{delimiters: anyDelimiter, expected: ','}
	if err := s.sample(w, &reading.Options{}); err != nil {
		return nil, nil, err
	}
	d, _ := s.sniff()
	w.Drop(s.preamble)
	rows := newRows(d, "x.csv", w, &notes)
	for {
		row, err := rows.Next()
		if err == io.EOF {
			return cells, notes.Warnings, nil
		}
		if err != nil {
			return nil, nil, err
		}
		// In one column a blank line is a row to us, and none to encoding/csv.
		if row.Deliberate || !slices.Equal(row.Cells, []string{""}) {
			cells = append(cells, slices.Clone(row.Cells))
		}
	}
}

// differsFromLibrary says how our reading of a valid file is not that of encoding/csv.
func differsFromLibrary(file string) error {
	want, err := csv.NewReader(strings.NewReader(file)).ReadAll()
	if err != nil {
		return fmt.Errorf("the file is not valid: %w", err)
	}
	got, warnings, err := readCells(file)
	if err != nil || len(warnings) > 0 {
		return fmt.Errorf("got error %v and warnings %q", err, warnings)
	}
	for at := range min(len(got), len(want)) {
		if !slices.Equal(got[at], want[at]) {
			return fmt.Errorf("row %d is %.80q, want %.80q", at+1, got[at], want[at])
		}
	}
	if len(got) != len(want) {
		return fmt.Errorf("got %d rows, want %d", len(got), len(want))
	}
	return nil
}

var awkwardPieces = []string{
	"word", "two words", " ", ",", ", ", ";", "|", "\t", "\n", "\r\n", "\n\n", `"`, `""`, `","`, "'", "','",
	`\`, `\\`, `\"`, `\n`, `\N`, "\\\n", "```", "sep=;", "1,200", "é中", "#", "text",
}

// A tableWriter makes a valid file at random.
type tableWriter struct {
	*rand.Rand
	strings.Builder
	width     int
	quotesAll bool
	lineEnd   string
}

func pick[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

func (w *tableWriter) writeRow(cells []string) {
	for c, cell := range cells {
		if c > 0 {
			w.WriteByte(',')
		}
		if w.quotesAll || strings.ContainsAny(cell, ",\"\n") || (cell == "" && w.width == 1) {
			cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
		}
		w.WriteString(cell)
	}
	w.WriteString(w.lineEnd)
}

func (w *tableWriter) plainRow() []string {
	cells := make([]string, w.width)
	for c := range cells {
		cells[c] = pick(w.Rand, "17", "billing", "the printer jams on every page", "I cannot reset my password")
	}
	return cells
}

func (w *tableWriter) awkwardCell() string {
	var cell strings.Builder
	switch w.IntN(8) {
	case 0: // It looks like the rows round it.
		for range 1 + w.IntN(3) {
			cell.WriteString("\n" + strings.Join(w.plainRow(), ","))
		}
	case 1:
		cell.WriteString("it ends in a line break\n")
	default:
		for range w.IntN(6) {
			cell.WriteString(pick(w.Rand, awkwardPieces...))
		}
	}
	return cell.String()
}

func randomFile(seed uint64) string {
	w := &tableWriter{Rand: rand.New(rand.NewPCG(seed, 0))}
	w.width = pick(w.Rand, 1, 1, 2, 2, 3, 5)
	w.quotesAll = w.IntN(5) == 0
	w.lineEnd = pick(w.Rand, "\n", "\r\n")
	header := pick(w.Rand, []string{"text", "id", "label", "p", "q"}, []string{"p", "q", "r", "s", "t"}, w.plainRow())
	w.writeRow(header[:w.width])

	const rowsPastBuffer = decode.HeadSize / 16
	for range pick(w.Rand, 0, 0, 0, 3, 3, table.SampleRows+1, rowsPastBuffer) {
		w.writeRow(w.plainRow())
	}
	for range pick(w.Rand, 1, 3, 20, 20, 2*table.SampleRows, rowsPastBuffer/2) {
		row := w.plainRow()
		for range 1 + w.IntN(w.width) {
			row[w.IntN(w.width)] = w.awkwardCell()
		}
		w.writeRow(row)
	}
	if w.IntN(20) == 0 {
		row := w.plainRow()
		row[w.IntN(w.width)] = strings.Repeat("a cell, longer\nthan the buffer;", decode.HeadSize/16)
		w.writeRow(row)
	}
	return strings.TrimSuffix(w.String(), pick(w.Rand, "", w.lineEnd))
}

func TestAThousandValidFilesAreReadExactly(t *testing.T) {
	for seed := range uint64(1000) {
		file := randomFile(seed)
		if err := differsFromLibrary(file); err != nil {
			t.Errorf("seed %d, %.200q: %v", seed, file, err)
		}
	}
}

func TestTheBufferMayEndAnywhereInARecord(t *testing.T) {
	const awkward = "2,\"a \"\"b\"\"\r\n3,é\\\"\r\n4,\"\"\r\n"
	for shift := range len(awkward) + 1 {
		opening := "id,text\r\n" + strings.Repeat("1,plain\r\n", table.SampleRows) + "1,"
		padding := strings.Repeat("x", decode.HeadSize-len(opening)-len("\r\n")-shift)
		if err := differsFromLibrary(opening + padding + "\r\n" + awkward); err != nil {
			t.Errorf("shift %d: %v", shift, err)
		}
	}
}

func TestValidFilesThatLookLikeSomethingElse(t *testing.T) {
	for name, file := range map[string]string{
		"a first cell past the buffer": `"` + strings.Repeat("a;b\n", decode.HeadSize) + "\",x\nsecond,y\n",
		"bars in every row":            "1,red|green\n2,blue|black\n",
		"single quotes":                "'a','b'\n'c','d'\n",
		"a null":                       "id,text\n1,\\N\n2,a\\nb\n",
		"a backslash before a quote":   "id,text\n1,\"C:\\dir\\\"\n2,\"D:\\\"\n",
		"a fence in one column":        "text\n```\nfirst\n```\n",
		"semicolons in one column":     "Reply\nred;green\nblue;black\nwhite;grey\nnone\n",
		"an unnamed index":             ",text\n0,first\n1,second\n",
	} {
		if err := differsFromLibrary(file); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

// FuzzAgainstEncodingCSV checks that we agree with the library on what is valid and
// on what it says, and that no dialect takes part of a record for the whole.
func FuzzAgainstEncodingCSV(f *testing.F) {
	for _, seed := range []string{
		"a,b\n\"c\nd,e\",f\n", "a\n\"b\n\"\n", "1,\"a \\\"b\\\", c\"\n", "1\t\\N\n2\ta\\nb\n", "a;b|c\n'd';e\n",
		"sep=;\na;b\n", "a, \"b\" \n\"c\"d\",e\n", "PT\tTI\nJ\t\"a\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		// The window mends bytes and line ends, and takes NULs and marks for an encoding.
		if !utf8.ValidString(file) || strings.ContainsAny(file, "\r\x00\x1b\ufeff") {
			return
		}
		if _, _, err := readCells(file); err != nil && !strings.Contains(err.Error(), errUnclosed.Error()) {
			t.Fatalf("unexpected error %v", err)
		}
		checkPrefixes(t, file)

		rows, err := csv.NewReader(strings.NewReader(file)).ReadAll()
		misquoted := err != nil && !strings.Contains(err.Error(), csv.ErrFieldCount.Error())
		v := standard(',').survey(file, true)
		if (err == nil && !v.isValid()) || (misquoted && !v.misquoted) {
			t.Fatalf("we found %+v, and the library %v", v, err)
		}
		if err != nil || len(rows) == 0 {
			return
		}
		// With no header, another delimiter may give a valid reading too.
		if strings.ContainsAny(file, "\t|;") || strings.HasPrefix(file, fence) || decode.HasPrefixFold(file, "sep=") {
			file = "text" + strings.Repeat(",more", len(rows[0])-1) + "\n" + file
		}
		if err := differsFromLibrary(file); err != nil {
			t.Fatal(err)
		}
	})
}

func checkPrefixes(t *testing.T, file string) {
	for _, d := range []dialect{standard(','), standard(oneColumn), escaped(','), databaseText} {
		whole := splitter{dialect: d}
		wholeSize := whole.split(file, true)
		for _, cut := range []int{len(file) / 2, wholeSize, len(file)} {
			part := splitter{dialect: d}
			size := part.split(file[:cut], false)
			if size != 0 && (size != wholeSize || !slices.Equal(part.cells, whole.cells)) {
				t.Fatalf("%+v: got %q from %d bytes, and %q from all", d, part.cells, cut, whole.cells)
			}
		}
	}
}
