package parquet

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/corpora/internal/pipetest"
)

// The texts and labels of testdata/make_parquet.py.
var (
	texts = []string{
		"the printer jams on every page", "my invoice shows the wrong total", "cannot reset my account password",
	}
	labels = []string{"hardware", "billing", "account"}
)

func tickets(rows int) []string {
	var lines []string
	for n := range rows {
		text := fmt.Sprint(texts[n%3], " ", n)
		if n%7 == 6 {
			text = ""
		}
		lines = append(lines, fmt.Sprintf("%d|%s|%s", 1000+n, labels[n%3], text))
	}
	return lines
}

// readPath returns the documents as "id|label|text", up to any error.
func readPath(path string, opts corpora.Options) (lines []string, summary corpora.Summary, err error) {
	r, err := corpora.NewReader([]string{path}, opts)
	if err != nil {
		return nil, summary, err
	}
	for d, err := range r.Documents() {
		if err != nil {
			return lines, r.Summary(), err
		}
		lines = append(lines, d.ID+"|"+d.Label+"|"+d.Text)
	}
	return lines, r.Summary(), nil
}

func readBytes(data []byte, opts corpora.Options) ([]string, corpora.Summary, error) {
	opts.Stdin = bytes.NewReader(data)
	return readPath("-", opts)
}

func fixture(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func folder(t testing.TB, files map[string][]byte) string {
	dir := t.TempDir()
	for name, data := range files {
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestCodecsAndEncodings(t *testing.T) {
	for name := range strings.FieldsSeq("none snappy gzip brotli zstd lz4 v2 delta split") {
		got, summary, err := readPath("testdata/tickets/"+name+".parquet", corpora.Options{})
		if !slices.Equal(got, tickets(240)) || err != nil {
			t.Errorf("%s: got %d documents, %v", name, len(got), err)
		}
		const want = `Parquet; text from "text"; labels from "label"; ids from "id"`
		if summary.String() != want || len(summary.Warnings) > 0 {
			t.Errorf("%s: the summary is %q, %q", name, summary, summary.Warnings)
		}
	}
}

func TestCellsOfEachType(t *testing.T) {
	const moment = "2024-02-29 13:05:09.25"
	for name, want := range map[string]string{
		"text":    texts[0],
		"bool":    "true",
		"int8":    "-8",
		"uint32":  "4294967295",
		"uint64":  "18446744073709551615",
		"half":    "-1.5",
		"float":   "0.1",
		"whole":   "12345678",
		"nan":     "",
		"date":    "2024-02-29",
		"time":    "13:05:09.25",
		"millis":  moment,
		"nanos":   moment,
		"price":   "-0.05",
		"huge":    "-12345678901234567890.123",
		"uuid":    "123e4567-e89b-12d3-a456-426614174000",
		"bytes":   "café",
		"latin":   "the café on the corner has closed for good",
		"hash":    "00ff1080",
		"picture": "",
		"nothing": "",
	} {
		opts := corpora.Options{TextColumns: []string{name}, LabelColumn: "none", IDColumn: "none"}
		for _, file := range []string{"types.parquet", "types-spark.parquet"} {
			got, summary, err := readBytes(fixture(t, file), opts)
			if !slices.Equal(got, []string{"1||" + want, "2||"}) || err != nil {
				t.Errorf("%s in %s: got %q, %v", name, file, got, err)
			}
			if warned := len(summary.Warnings) > 0; warned != (name == "picture") {
				t.Errorf("%s in %s: the warnings are %q", name, file, summary.Warnings)
			}
			if repaired := len(summary.Encodings) > 0; repaired != (name == "latin") {
				t.Errorf("%s in %s: the encodings are %q", name, file, summary.Encodings)
			}
		}
	}
}

func TestNestedFields(t *testing.T) {
	for column, want := range map[string][]string{
		"":             {"1||Jam\n\n" + texts[0], "2||", "3||" + texts[2]},
		"Post.Title":   {"1||Jam", "2||", "3||"},
		"tags":         {"1||a\nb", "2||", "3||"},
		"turns.said":   {"1||hello\ngoodbye", "2||yes", "3||"},
		"grid":         {"1||p\nq\nr", "2||", "3||s"},
		"extra.values": {"1||v", "2||w\nx", "3||y"},
		"tokens":       {"1||1\n2", "2||3", "3||4\n5"},
		"8":            {"1||1\n2", "2||3", "3||4\n5"},
	} {
		opts := corpora.Options{TextColumns: strings.Fields(column)}
		if column != "" {
			opts.IDColumn = "none"
		}
		got, _, err := readPath("testdata/nested.parquet", opts)
		if !slices.Equal(got, want) || err != nil {
			t.Errorf("%q: got %q, %v", column, got, err)
		}
	}
}

func TestAWrongColumnIsAnOptionError(t *testing.T) {
	_, _, err := readPath("testdata/nested.parquet", corpora.Options{TextColumns: []string{"body"}})
	if !errors.Is(err, corpora.ErrOption) || !strings.Contains(err.Error(), `"post.body"`) {
		t.Errorf("got %v", err)
	}
}

func TestTheIndexOfPandasGivesIDs(t *testing.T) {
	got, _, err := readPath("testdata/pandas.parquet", corpora.Options{})
	if want := []string{"7|b|" + texts[0], "2|a|" + texts[1], "40|b|" + texts[2]}; !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestATableOfNumbersIsAMatrix(t *testing.T) {
	var got string
	keep := func(m *corpora.Matrix) error {
		got = fmt.Sprint(m.RowNames, m.ColumnNames, m.Dense.RawMatrix().Data)
		return nil
	}
	_, _, err := readPath("testdata/numbers.parquet", corpora.Options{Matrix: keep})
	if got != "[p q] [x y] [1.5 2 3 4]" || err != nil {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestAFileWithNoRows(t *testing.T) {
	if _, _, err := readPath("testdata/empty.parquet", corpora.Options{}); !errors.Is(err, corpora.ErrEmpty) {
		t.Errorf("got %v", err)
	}
}

func TestAFolderFromSpark(t *testing.T) {
	files := map[string][]byte{".part-00000.snappy.parquet.crc": []byte("crc\x00\x00\x00\x02\x00")}
	for _, name := range []string{"_metadata", "part-00000.snappy.parquet", "part-00001.snappy.parquet"} {
		files[name] = fixture(t, "spark/"+name)
	}
	got, summary, err := readPath(folder(t, files), corpora.Options{})
	if !slices.Equal(got, tickets(4)) || err != nil || len(summary.Warnings) > 0 {
		t.Errorf("got %q, %q, %v", got, summary.Warnings, err)
	}
}

func TestItIsKnownByContent(t *testing.T) {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	z.Write(fixture(t, "tickets/snappy.parquet"))
	z.Close()
	dir := folder(t, map[string][]byte{
		"a.csv": packed.Bytes(),
		"b":     []byte("PARENTS and children"),
		"c":     []byte("PAR1\n"),
	})
	got, _, err := readPath(dir, corpora.Options{})
	if want := append(tickets(240), "b||PARENTS and children", "c||PAR1\n"); !slices.Equal(got, want) {
		t.Errorf("got %d documents, %v", len(got), err)
	}
}

func TestTheCallerMayStop(t *testing.T) {
	r, _ := corpora.NewReader([]string{"testdata/tickets/zstd.parquet"}, corpora.Options{})
	for _, err := range r.Documents() {
		if err != nil {
			t.Error(err)
		}
		break
	}
	if n := r.Summary().Documents; n != 1 {
		t.Errorf("%d documents were read", n)
	}
}

func TestAColumnOfVectors(t *testing.T) {
	vectorsOf := func(column string) (vectors [][]float32, err error) {
		reader, _ := corpora.NewReader([]string{"testdata/vectors.parquet"}, corpora.Options{EmbeddingColumn: column})
		for d, err := range reader.Documents() {
			if err != nil {
				return nil, err
			}
			vectors = append(vectors, *d.Embedding)
		}
		return vectors, nil
	}
	want := [][]float32{{0.5, -2}, {}, {}, {1, 0.25}}
	for _, column := range []string{"single", "double"} {
		if got, err := vectorsOf(column); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("%s: got %v, %v", column, got, err)
		}
	}
	if _, err := vectorsOf("holed"); err == nil || !strings.Contains(err.Error(), "row 2 holds NaN, null") {
		t.Errorf("got %v", err)
	}
}

func TestAPipeReadsAsTheWholeFile(t *testing.T) {
	for _, name := range []string{"tickets/none.parquet", "tickets/zstd.parquet", "nested.parquet", "empty.parquet"} {
		pipetest.Check(t, string(fixture(t, name)), func(stdin io.Reader, eager bool) string {
			lines, _, err := readPath("-", corpora.Options{Stdin: stdin, Eager: eager})
			return fmt.Sprintln(strings.Join(lines, "\n"), err)
		})
	}
}
