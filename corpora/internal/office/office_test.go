package office

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/unicode"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
)

var defaults = reading.Options{MaxDocumentBytes: 64 << 20, MaxExpansion: 500}

// archive packs parts, given as names and contents in turn.
func archive(t testing.TB, parts ...string) reading.Binary {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for at := 0; at < len(parts); at += 2 {
		part, err := w.CreateHeader(&zip.FileHeader{Name: parts[at], Method: zip.Store})
		if err != nil {
			t.Fatal(err)
		}
		io.WriteString(part, parts[at+1])
	}
	w.Close()
	return unpack(t, packed.Bytes())
}

func unpack(t testing.TB, data []byte) reading.Binary {
	file := reading.Binary{Bytes: bytes.NewReader(data), Size: int64(len(data))}
	z, err := zip.NewReader(file.Bytes, file.Size)
	if err != nil {
		t.Fatal(err)
	}
	file.Zip = z
	return file
}

// relationships takes kinds and targets in turn. Each target is also its link's id.
func relationships(links ...string) string {
	text := "<Relationships>"
	for at := 0; at < len(links); at += 2 {
		text += fmt.Sprintf(`<Relationship Id=%[2]q Target=%[2]q `+
			`Type="http://purl.oclc.org/ooxml/officeDocument/relationships/%[1]s"/>`, links[at], links[at+1])
	}
	return text + "</Relationships>"
}

type readFunc = func(*reading.Input, reading.Binary, *reading.Output) error

// texts reads a file as the only input.
func texts(read readFunc, file reading.Binary, opts reading.Options) ([]string, reading.Notes, error) {
	var found []string
	out := &reading.Output{Emit: func(d document.Document) error {
		found = append(found, d.Text)
		return nil
	}}
	err := read(&reading.Input{Path: "x", Named: true, Sole: true, Options: opts}, file, out)
	return found, out.Notes, err
}

func TestTheMainPartSaysWhatAFileIs(t *testing.T) {
	for _, c := range []struct {
		target, name, content string
		word, workbook        bool
	}{
		{target: "/Text/My%20Main.xml", name: "text/my main.xml", content: "<w:document/>", word: true},
		{target: "./book.xml", name: "book.xml", content: "<?xml version='1.0'?><!-- a --><workbook/>", workbook: true},
		{target: "xl/main.xml", name: `xl\main.xml`, content: "<x:workbook/>", workbook: true},
		{target: "ppt/presentation.xml", name: "ppt/presentation.xml", content: "<p:presentation/>"},
		{target: "xl/workbook.bin", name: "xl/workbook.bin", content: "\x83\x01\x00"},
		{target: "word/document.xml", name: "word/document.xml", content: "\x00", word: true},
	} {
		z := archive(t, "_rels/.rels", relationships("officeDocument", c.target), c.name, c.content).Zip
		if IsWord(z) != c.word || IsWorkbook(z) != c.workbook {
			t.Errorf("%s: Word %t, workbook %t", c.name, IsWord(z), IsWorkbook(z))
		}
	}
}

func TestPartsMayHaveAnyEncoding(t *testing.T) {
	part := func(encoding, text string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?><document>` + para(run(text)) + `</document>`
	}
	wide, _ := unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(part("UTF-16", "café"))
	for _, content := range []string{
		wide, "\ufeff" + part("UTF-8", "café"), part("utf-16", "café"), part("windows-1252", "caf\xe9"),
	} {
		got, _, err := texts(ReadWord, archive(t, "word/document.xml", content), defaults)
		if err != nil || got[0] != "café" {
			t.Errorf("%q: got %q, %v", content, got, err)
		}
	}
}

func TestXMLIsBounded(t *testing.T) {
	long := strings.Repeat("a", maxTagBytes+1)
	half := long[:maxTagBytes/2+1]
	opts := reading.Options{MaxDocumentBytes: 1000}
	for body, want := range map[string]string{
		strings.Repeat("<p>", maxDepth):                    "nested more than",
		"<" + long[:maxNameBytes+1] + "/>":                 "name is longer",
		`<p a="` + long + `"/>`:                            "tag is longer",
		` <p a="` + long + `"/>`:                           "tag is longer",
		long:                                               "MaxDocumentBytes",
		run(half + "<!---->" + half):                       "MaxDocumentBytes",
		para(strings.Repeat("<w:r><w:tab/></w:r>", 1_001)): "MaxDocumentBytes",
	} {
		_, _, err := texts(ReadWord, wordFile(t, body, "", ""), opts)
		if !errors.Is(err, fault.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40q: got %v, want %q", body, err, want)
		}
	}
}

func TestAChangedByteIsFound(t *testing.T) {
	data, _ := io.ReadAll(wordFile(t, para(run("printer")), "", "").Reader())
	data = bytes.Replace(data, []byte("printer"), []byte("painter"), 1)
	if got, _, err := texts(ReadWord, unpack(t, data), defaults); !errors.Is(err, zip.ErrChecksum) {
		t.Errorf("got %q, %v", got, err)
	}
}
