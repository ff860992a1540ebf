package corpora

import (
	"strings"
	"testing"

	"github.com/klauspost/compress/zstd"
	"github.com/xuri/excelize/v2"
)

func TestTheFullestVisibleSheetIsRead(t *testing.T) {
	book := excelize.NewFile()
	defer book.Close()
	for _, sheet := range []struct{ name, text string }{
		{"Sheet1", "a cover"},
		{"Data", "the text that is wanted"},
		{"Notes", "a note"},
		{"Hidden", "a longer text that nobody is meant to see"},
	} {
		book.NewSheet(sheet.name)
		book.SetSheetCol(sheet.name, "A1", &[]string{"text", sheet.text})
	}
	book.SetSheetVisible("Hidden", false)
	file, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	got, summary, err := readFile(t, "x.xlsx", file.String(), Options{})
	if got != "1||the text that is wanted" || !strings.Contains(strings.Join(summary.Warnings, ""), "has 3 sheets") {
		t.Errorf("got %q, %q, %v", got, summary.Warnings, err)
	}
}

func TestCompressions(t *testing.T) {
	const text = "one\ntwo\n"
	// The standard library cannot write bzip2.
	const bzipped = "BZh91AY&SY\xa7\x14\x2b\x77\x00\x00\x02\xc1\x80\x00\x10\x02\x01\x84\x80\x20\x00\x21" +
		"\x80\x0c\x02\x38\xf5\x1b\x8b\xb9\x22\x9c\x28\x48\x53\x8a\x15\xbb\x80"
	z, _ := zstd.NewWriter(nil)
	for format, content := range map[string]string{
		"gzip":  gzipped(text),
		"bzip2": bzipped,
		"zstd":  string(z.EncodeAll([]byte(text), nil)),
	} {
		got, summary, err := readFile(t, "x", content, Options{})
		if got != "1||one\n2||two" || summary.Formats[0] != format {
			t.Errorf("%s: got %q, %v, %v", format, got, summary, err)
		}
	}
}

func TestClassesInAZipComeFirstAndMayCountFromZero(t *testing.T) {
	file := zipped("a.csv", "label,text\n1,one\n0,two\n2,three\n", "classes.txt", "World\nSports\n")
	got, _, err := readFile(t, "x.zip", file, Options{})
	if got != "a.csv:1|Sports|one\na.csv:2|World|two\na.csv:3|2|three" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestOnlyTheTitleOfFrontMatterIsText(t *testing.T) {
	got, _, err := readFile(t, "x.md", "---\nlayout: post\ntitle: \"Plans\"\n---\nThe body", Options{})
	if !strings.HasSuffix(got, "||Plans The body") {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestAFileOfOneRecordIsItsID(t *testing.T) {
	dir := tree(t, "a.json", `{"text":"one"}`, "b.json", `[{"text":"two"},{"text":"three"}]`)
	if got, _, err := read([]string{dir}, Options{}); got != "a.json||one\nb.json:1||two\nb.json:2||three" {
		t.Errorf("got %q, %v", got, err)
	}
}
