package corpora

import (
	"io"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// addRows gives the table a format of each kind, for the length of a test. Two of
// them are for files that the table otherwise refuses.
func addRows(t *testing.T) {
	original := formats.Table
	t.Cleanup(func() { formats.Table = original })
	formats.Table = append(slices.Clone(original), formats.Format{
		Name:        "pages",
		Description: "a file of pages",
		IsBinary:    formats.Magic("%PDF-"),
		ReadBinary: func(in *reading.Input, file reading.Binary, out *reading.Output) error {
			data, _ := io.ReadAll(file.Reader())
			return out.Emit(in.Document(strings.TrimPrefix(string(data), "%PDF-")))
		},
	}, formats.Format{
		Name:        "parts",
		Description: "a file of parts",
		IsZip:       func(z *zip.Reader) bool { return z.File[0].Name == "mimetype" },
		ReadBinary: func(in *reading.Input, file reading.Binary, out *reading.Output) error {
			return out.Emit(in.Document(file.Zip.File[1].Name))
		},
	}, formats.Format{
		Name:        "tags",
		Description: "a tagged record",
		Extensions:  []string{".tags"},
		IsText:      func(opening string, _ bool) bool { return strings.HasPrefix(opening, "TY ") },
		ReadText: func(in *reading.Input, w *decode.Window, out *reading.Output) error {
			return out.Emit(in.Document(w.Text()[len("TY "):]))
		},
	})
}

func TestANewFormatIsOneRow(t *testing.T) {
	addRows(t)
	files := []string{"a", "%PDF-one", "b", zipped("mimetype", "", "two", ""), "c", "TY three", "d.TAGS", "AB four"}
	const want = "a||one\nb||two\nc||three\nd.TAGS||four"
	if got, _, err := read([]string{tree(t, files...)}, Options{}); got != want {
		t.Errorf("in a folder: got %q, %v", got, err)
	}
	if got, _, err := readFile(t, "x.tgz", gzipped(tarred(files...)), Options{}); got != want {
		t.Errorf("in an archive: got %q, %v", got, err)
	}
	if got, _, err := readFile(t, "x", "AB alone", Options{Format: "tags"}); !strings.HasSuffix(got, "x||alone") {
		t.Errorf("by name: got %q, %v", got, err)
	}
	if got := maps.Collect(Formats())["pages"]; got != "a file of pages" {
		t.Errorf("described as %q", got)
	}
	_, _, err := readFile(t, "x", "words", Options{Format: "pages"})
	if err == nil || !strings.HasSuffix(err.Error(), "cannot read a file that is not a file of pages") {
		t.Errorf("got %v", err)
	}
}

func TestRowsDoNotClash(t *testing.T) {
	seen := map[string]bool{}
	for _, f := range formats.Table {
		for _, key := range append([]string{f.Name}, f.Extensions...) {
			if key != "" && (seen[key] || key != strings.ToLower(key)) {
				t.Errorf("%q is repeated, or not in lower case", key)
			}
			seen[key] = true
		}
	}
}

func TestWhichRowIsPicked(t *testing.T) {
	for _, c := range []struct{ name, content, format, want string }{
		{"x.xls", "id;text\n1;words\n", "", "CSV with semicolons"},
		{"x.tsv", "id,text\n1,words\n", "", "CSV"},
		{"x.tsv", "id,text\n1,words\n", "tsv", "table of one column with no header"},
		{"x.md", "<html>words", "", "Markdown"},
		{"x.md", "<html>words", "text", "text, a document a file"},
		{"x", "\n <?xml version='1.0'?><html>words", "", "HTML"},
		{"x", "From: me\nTo: you\n\nwords", "", "text, a document a line"},
		{"x.json", "%%MatrixMarket matrix", "csv", "Matrix Market"},
		{"x.mtx", "1 1 1", "", "Matrix Market"},
	} {
		opts := Options{Format: c.format, Matrix: func(*Matrix) error { return nil }}
		_, summary, err := readFile(t, c.name, c.content, opts)
		if !slices.Equal(summary.Formats, []string{c.want}) {
			t.Errorf("%+v: got %q, %v", c, summary.Formats, err)
		}
	}
}
