package parquet

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	library "github.com/parquet-go/parquet-go"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// written returns a file from parquet-go's writer, for those too large to keep in testdata.
func written[T any](t testing.TB, rows []T, options ...library.WriterOption) []byte {
	var data bytes.Buffer
	if err := library.Write(&data, rows, options...); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func checkLimit(t *testing.T, err error, option string) {
	t.Helper()
	if limit, ok := errors.AsType[*corpora.LimitError](err); !ok || limit.Option != option {
		t.Errorf("got %v, want the limit %s", err, option)
	}
}

func TestTheLimitOnARow(t *testing.T) {
	type row struct{ Text []string }
	for _, at := range []int{0, 300} {
		rows := slices.Repeat([]row{{Text: texts[:1]}}, 301)
		rows[at].Text = slices.Repeat(texts, 20)
		dir := folder(t, map[string][]byte{"x": written(t, rows)})
		_, _, err := readPath(dir, corpora.Options{MaxDocumentBytes: 1000})
		checkLimit(t, err, "MaxDocumentBytes")
		if want := fmt.Sprintf("row %d is larger", at+1); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestTheLimitOnExpansion(t *testing.T) {
	type packed struct {
		Text string `parquet:"text,plain,zstd"`
	}
	type repeated struct {
		Text string `parquet:"text,dict,zstd"`
	}
	type prefixed struct {
		Text string `parquet:"text,delta,zstd"`
	}
	const rows = 17_000
	text := strings.Repeat("word ", 400) + "end"
	for name, data := range map[string][]byte{
		"compression": written(t, slices.Repeat([]packed{{text}}, rows)),
		"dictionary":  written(t, slices.Repeat([]repeated{{text}}, rows)),
		"prefixes":    written(t, slices.Repeat([]prefixed{{text}}, rows)),
	} {
		t.Run(name, func(t *testing.T) {
			_, _, err := readBytes(data, corpora.Options{MaxExpansion: 20})
			checkLimit(t, err, "MaxExpansion")
			if got, _, err := readBytes(data, corpora.Options{MaxExpansion: 1e6}); len(got) != rows {
				t.Errorf("with a higher limit: got %d documents, %v", len(got), err)
			}
		})
	}
}

func TestRowsOfNullsCountAsExpansion(t *testing.T) {
	type row struct {
		Text *string `parquet:"text,optional"`
	}
	_, _, err := readBytes(written(t, make([]row, 1_500_000)), corpora.Options{})
	checkLimit(t, err, "MaxExpansion")
}

func TestTextThatStartsBelowTheSample(t *testing.T) {
	type row struct{ Issue, Narrative string }
	rows := slices.Repeat([]row{{Issue: "wrong total on the bill"}}, 300)
	rows[250].Narrative = texts[0]
	_, summary, err := readBytes(written(t, rows), corpora.Options{})
	if len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], `"Narrative" was not used`) {
		t.Errorf("got %q, %v", summary.Warnings, err)
	}
}

type embedded struct {
	Text      string    `parquet:"text"`
	Trace     []byte    `parquet:"trace"`
	Embedding []float32 `parquet:"embedding,list"`
}

func embeddedRows(count int) []embedded {
	random := rand.New(rand.NewPCG(3, 4))
	rows := make([]embedded, count)
	for n := range rows {
		rows[n] = embedded{
			Text:      fmt.Sprint(texts[n%3], " ", n),
			Trace:     make([]byte, 500),
			Embedding: make([]float32, 384),
		}
		for at := range rows[n].Embedding {
			rows[n].Embedding[at] = random.Float32()
		}
	}
	return rows
}

// A countingFile counts the bytes that are read from it.
type countingFile struct {
	data []byte
	read int
}

func (c *countingFile) ReadAt(b []byte, offset int64) (int, error) {
	c.read += len(b)
	return bytes.NewReader(c.data).ReadAt(b, offset)
}

// drain reads a file, and returns the number of its documents.
func drain(t testing.TB, file *countingFile) int {
	count := 0
	limits := reading.Options{MaxDocumentBytes: 1 << 20, MaxExpansion: 500}
	in := &reading.Input{Named: true, Sole: true, Options: limits}
	out := &reading.Output{Emit: func(document.Document) error {
		count++
		return nil
	}}
	if err := read(in, reading.Binary{Bytes: file, Size: int64(len(file.data))}, out); err != nil {
		t.Fatal(err)
	}
	return count
}

func TestOnlyTheChosenColumnsAreRead(t *testing.T) {
	const rows = 4000
	file := &countingFile{data: written(t, embeddedRows(rows), library.PageBufferSize(32<<10))}
	if n := drain(t, file); n != rows || file.read > len(file.data)/10 {
		t.Errorf("got %d documents from %d bytes of %d", n, file.read, len(file.data))
	}
}

func wideFile(t testing.TB, rows, columns int) []byte {
	group := library.Group{"text": library.String()}
	for c := range columns {
		group[fmt.Sprint("c", c)] = library.String()
	}
	var data bytes.Buffer
	w := library.NewWriter(&data, library.NewSchema("wide", group), library.PageBufferSize(4096))
	for n := range rows {
		row := make(library.Row, len(group))
		for c := range row {
			row[c] = library.ValueOf(fmt.Sprint(texts[(n+c)%3], " ", n)).Level(0, 0, c)
		}
		if _, err := w.WriteRows([]library.Row{row}); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func benchmark(b *testing.B, name string, write func() []byte) {
	b.Run(name, func(b *testing.B) {
		file := &countingFile{data: write()}
		b.ReportAllocs()
		for b.Loop() {
			drain(b, file)
		}
	})
}

// Time and memory should grow in proportion to the rows, and to the columns.
func BenchmarkRead(b *testing.B) {
	for _, rows := range []int{10_000, 100_000} {
		benchmark(b, fmt.Sprint("rows=", rows), func() []byte { return written(b, embeddedRows(rows)) })
	}
	for _, columns := range []int{200, 2000} {
		benchmark(b, fmt.Sprint("columns=", columns), func() []byte { return wideFile(b, 300, columns) })
	}
}
