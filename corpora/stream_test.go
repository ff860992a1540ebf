package corpora

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"strings"
	"testing"
	"testing/synctest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/pipetest"
)

// checkPipes wants the same documents, or the same error, from pipes as from the whole content.
func checkPipes(t *testing.T, content, format string) {
	t.Helper()
	pipetest.Check(t, content, func(stdin io.Reader, eager bool) string {
		got, _, err := read([]string{"-"}, Options{Stdin: stdin, Eager: eager, Format: format})
		return fmt.Sprintln(got, err)
	})
}

func TestEveryStoredFileReadsTheSameFromAPipe(t *testing.T) {
	stored := os.DirFS("testdata")
	err := fs.WalkDir(stored, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := fs.ReadFile(stored, name)
		t.Run(name, func(t *testing.T) {
			checkPipes(t, string(content), "")
			if f := formats.OfText(formats.Clues{Extension: path.Ext(name)}, ""); f != nil {
				checkPipes(t, string(content), f.Name)
			}
		})
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// A streamCase is a file whose middle part is repeated, with its number in place of "#".
type streamCase struct {
	name, format            string
	before, repeated, after string
	pack                    func(string) string // may be nil
}

func (c streamCase) content(size int) string {
	var b strings.Builder
	b.WriteString(c.before)
	for number := 1; number == 1 || b.Len() < size; number++ {
		b.WriteString(strings.ReplaceAll(c.repeated, "#", fmt.Sprint(number)))
	}
	b.WriteString(c.after)
	if c.pack != nil {
		return c.pack(b.String())
	}
	return b.String()
}

func streamCases() []streamCase {
	const (
		words  = "the café sent order # to the wrong street"
		header = "id,text\n"
		row    = "#," + words + "\n"
		object = `{"id":#,"text":"` + words + `"}`
		last   = `{"id":0,"text":"the last one"}`
	)
	utf16 := func(s string) string { return encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), s) }
	windows := func(s string) string { return encoded(charmap.Windows1252, s) }
	inZip := func(s string) string { return zipped("a.csv", s) }
	inTar := func(s string) string { return tarred("a.csv", s, "b.txt", "more words") }
	inTgz := func(s string) string { return gzipped(inTar(s)) }
	// Two stray quotes pair up, and only a third, far below, shows that they are stray.
	const chancePair = "a,\"one opens\nb,two follows\nc,three closes\"\n"
	// The second column has the most text, but none in the first few kilobytes.
	lateText := "first,second\n" + strings.Repeat("only some short words,\n", 100)
	return []streamCase{
		{"csv", "csv", header, row, "", nil},
		{"csv with no last line end", "csv", header, row, "0,the last one", nil},
		{"csv with blank last lines", "csv", header, row, "\n\n", nil},
		{"csv with CRLF", "csv", "id,text\r\n", "#,\"" + words + ",\r\nand again\"\r\n", "", nil},
		{"csv with CR", "csv", "id,text\r", "#," + words + "\r", "", nil},
		{"csv with a late fault", "csv", header + chancePair, row, "0,a 5\" nail\n", nil},
		{"csv that is cut off", "csv", header, "#,\"" + words + "\"\n", "0,\"the last", nil},
		{"csv of one column", "csv", "text\n", words + "\n\n", "", nil},
		{"csv with semicolons", "csv", "sep=;\nid;text\n", "#;" + words + "\n", "", nil},
		{"csv in UTF-16", "csv", header, row, "", utf16},
		{"csv in UTF-16 with late text", "csv", lateText, "a few words," + words + " " + words + "\n", "", utf16},
		{"csv in Windows-1252", "csv", header, row, "", windows},
		{"tsv", "tsv", "id\ttext\n", "#\t" + words + "\n", "", nil},
		{"lines", "lines", "", words + "\n\n", "the last one", nil},
		{"text", "text", "", words + " ", "", nil},
		{"json", "json", "[", object + ",\n", last + "]\n", nil},
		{"json under a key", "json", `{"count":2,"data":[`, object + ",", last + "]}\n", nil},
		{"json of strings under a key", "json", `{"notes":[`, `"` + words + `",`, `"the last one"]}` + "\n", nil},
		{"json by columns", "json", `{"text":{`, `"#":"` + words + `",`, `"0":"the last one"}}` + "\n", nil},
		{"json by id", "json", `{`, `"k#":` + object + ",", `"k0":` + last + "}\n", nil},
		{"json pages", "json", "", `{"data":[` + object + "," + last + "]}\n", "", nil},
		{"json under its own key", "json", `{"tickets":[`, object + ",", last + "]}\n", nil},
		{"jsonl", "jsonl", "", object + "\n", "", nil},
		{"jsonl with lists", "jsonl", "", `{"note":"` + words + `","tags":["a","b"]}` + "\n", "", nil},
		{"jsonl of arrays", "jsonl", `["id","text"]` + "\n", `[#,"` + words + `"]` + "\n", "", nil},
		{"mbox", "mbox", "", envelope + letter + "\n", "", nil},
		{"eml", "eml", "From: a@example.org\nDate: Mon, 1 Jan 2024 10:00:00 +0000\n\n", words + "\n", "", nil},
		{"eml with a separator", "eml", envelope + "Subject: orders\n\n", words + "\n", "", nil},
		{"ris", "ris", "", risExport + "\n", "", nil},
		{"pubmed", "pubmed", "", pubMedExport, "", nil},
		{"wos", "wos", "", webOfScienceExport, "", nil},
		{"wos table", "tsv", "", webOfScienceTable, "", nil},
		{"endnote", "", "", endNoteExport + "\n", "", nil},
		{"bibtex", "bibtex", "", bibTeXExport, "", nil},
		{"html", "html", "<html><meta charset=windows-1252>\n", "<p>" + words + "\n", "", windows},
		{"markdown", "markdown", "", "*" + words + "*\n\n", "", nil},
		{"gzip", "", header, row, "", gzipped},
		{"zip", "", header, row, "", inZip},
		{"tar", "", header, row, "", inTar},
		{"tar.gz", "", header, row, "", inTgz},
	}
}

func TestEveryFormatReadsTheSameFromAPipe(t *testing.T) {
	sizes := []int{0, decode.HeadSize / 10, decode.HeadSize * 9 / 8}
	for _, c := range streamCases() {
		for _, size := range sizes {
			t.Run(fmt.Sprint(c.name, "/", size), func(t *testing.T) {
				content := c.content(size)
				checkPipes(t, content, c.format)
				if size < decode.HeadSize { // Detection sees no more than the head.
					checkPipes(t, content, "")
				}
			})
		}
	}
}

// The read that fills a buffer does not tell that the file has ended.
func TestATableMayEndWhereABufferDoes(t *testing.T) {
	const row = "1234,some words\n"
	for _, size := range []int{decode.HeadSize, 2 * decode.HeadSize} {
		rows := size/len(row) - 1
		got, _, err := readFile(t, "x.csv", "number,the text\n"+strings.Repeat(row, rows), Options{})
		if count := strings.Count(got, "some words"); count != rows || err != nil {
			t.Errorf("%d bytes: got %d rows of %d, %v", size, count, rows, err)
		}
	}
}

func TestAPausedStreamGivesWhatHasArrived(t *testing.T) {
	long := strings.Repeat("word ", decode.HeadSize/2)
	for _, opening := range []string{
		long + "the first text\n",
		`{"note":"here is the first text","tags":["a","b"]}` + "\n",
		`{"data":[{"text":"the first text"}]}` + "\n",
		encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "id,text\n1,the first text\n"),
	} {
		synctest.Test(t, func(t *testing.T) { // It fails if the reader waits for ever.
			in, out := io.Pipe()
			defer out.Close()
			go io.WriteString(out, opening)
			r, _ := NewReader([]string{"-"}, Options{Stdin: in, Eager: true})
			for d, err := range r.Documents() {
				if !strings.HasSuffix(d.Text, "the first text") {
					t.Errorf("%.40q: got %.40q, %v", opening, d.Text, err)
				}
				break
			}
		})
	}
}
