package corpora

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
)

// read returns the documents as "id|label|text" lines, and the summary.
func read(paths []string, opts Options) (string, Summary, error) {
	r, err := NewReader(paths, opts)
	if err != nil {
		return "", Summary{}, err
	}
	var lines []string
	for d, err := range r.Documents() {
		if err != nil {
			return "", r.Summary(), err
		}
		lines = append(lines, d.ID+"|"+d.Label+"|"+strings.Join(strings.Fields(d.Text), " "))
	}
	return strings.Join(lines, "\n"), r.Summary(), nil
}

// tree writes files, given as names and contents in turn, and returns their folder.
func tree(t testing.TB, files ...string) string {
	dir := t.TempDir()
	for at := 0; at < len(files); at += 2 {
		path := filepath.Join(dir, files[at])
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(files[at+1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func readFile(t testing.TB, name, content string, opts Options) (string, Summary, error) {
	return read([]string{filepath.Join(tree(t, name, content), name)}, opts)
}

func gzipped(content string) string {
	var b bytes.Buffer
	z := gzip.NewWriter(&b)
	io.WriteString(z, content)
	z.Close()
	return b.String()
}

func zipped(files ...string) string {
	var b bytes.Buffer
	z := zip.NewWriter(&b)
	for at := 0; at < len(files); at += 2 {
		w, _ := z.Create(files[at])
		io.WriteString(w, files[at+1])
	}
	z.Close()
	return b.String()
}

func tarred(files ...string) string {
	var b bytes.Buffer
	w := tar.NewWriter(&b)
	for at := 0; at < len(files); at += 2 {
		w.WriteHeader(&tar.Header{Name: files[at], Size: int64(len(files[at+1]))})
		io.WriteString(w, files[at+1])
	}
	w.Close()
	return b.String()
}

func encoded(e encoding.Encoding, text string) string {
	out, _ := e.NewEncoder().String(text)
	return out
}

func TestFoldersAndArchivesAgree(t *testing.T) {
	files := []string{
		"README.md", "about", "a/.hidden", "x", "a/1.txt", "first text", "a/Thumbs.db", "x",
		"a/deep/2.HTML", "<p>second<script>x</script> <b>te</b>xt",
		"b/3", "third text", "b/image.png", "\x89PNG\r\n", "b/notes.docx", zipped("[Content_Types].xml", ""),
		"__MACOSX/b/._3", "x", "top.md", "# fourth *text* [here](http://x)",
	}
	const want = "a/1.txt|a|first text\na/deep/2.HTML|a|second text\nb/3|b|third text\ntop.md||fourth text here"
	wrapped := append([]string(nil), files...)
	for at := 0; at < len(files); at += 2 {
		wrapped[at] = "corpus/" + files[at]
	}
	got, summary, err := read([]string{tree(t, files...)}, Options{})
	if got != want || err != nil || len(summary.Skipped) != 5 || summary.Skipped["system file"] != 2 {
		t.Errorf("folder: got %q, %v, %v", got, summary, err)
	}
	for name, content := range map[string]string{
		"x.zip": zipped(files...), "x.tar": tarred(files...), "wrapped.zip": zipped(wrapped...),
		"x.TGZ": gzipped(tarred(wrapped...)), "noextension": gzipped(zipped(files...)),
	} {
		if got, _, err := readFile(t, name, content, Options{}); got != want || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestSeveralInputs(t *testing.T) {
	t.Chdir(tree(t, "x/1.txt", "one\ntext", "y/1.txt", "two", "t.csv", "text\nthree\n"))
	for want, paths := range map[string][]string{
		"x/1.txt|x|one text\ny/1.txt|y|two\nt.csv:1||three": {"x", "y/", "t.csv"},
		"x/1.txt|x|one text\ny/1.txt|y|two":                 {"x/1.txt", "y/1.txt"},
		"1||one\n2||text":                                   {"x/1.txt"},
	} {
		if got, _, err := read(paths, Options{}); got != want {
			t.Errorf("%v: got %q, %v", paths, got, err)
		}
	}
}

func TestLinksAndLoops(t *testing.T) {
	dir, outside := tree(t, "a/1.txt", "one"), tree(t, "2.txt", "two")
	for link, target := range map[string]string{"a/loop": dir, "a/up": "../..", "b": outside, "broken": "nowhere"} {
		if err := os.Symlink(target, filepath.Join(dir, link)); err != nil {
			t.Skip(err)
		}
	}
	os.Symlink(outside, filepath.Join(outside, "self"))
	got, summary, err := read([]string{dir}, Options{})
	if got != "a/1.txt|a|one\nb/2.txt|b|two" || summary.Skipped["broken link"] != 1 {
		t.Errorf("got %q, %v, %v", got, summary, err)
	}
}

func TestClassesNameTheLabels(t *testing.T) {
	dir := tree(t, "classes.txt", "World\r\nSports\r\n", "readme.txt", "about", "test.csv", `"2","Late goal wins it","The striker scored in the last minute"
"1","Talks end in Geneva","Ministers left without any agreement"
"2","Rain stops the final","Play will resume on Monday morning"
`)
	for _, path := range []string{dir, filepath.Join(dir, "test.csv")} {
		got, _, err := read([]string{path}, Options{})
		if strings.Count(got, "|Sports|") != 2 || !strings.Contains(got, "2|World|Talks end in Geneva Ministers left") {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}
}

func TestEncodings(t *testing.T) {
	utf16LE := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	utf16BE := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	for _, c := range []struct{ content, encoding, want, warning string }{
		{encoded(charmap.Windows1252, "café “noir”"), "", "café “noir”", ""},
		{"café " + encoded(charmap.Windows1252, "thé"), "", "café thé", ""},
		{encoded(utf16LE, "привет, мир"), "", "привет, мир", ""},
		{encoded(utf16BE, "\ufeff中文"), "", "中文", ""},
		{encoded(japanese.ShiftJIS, "東京"), "Shift_JIS", "東京", ""},
		{encoded(charmap.Windows1251, "привет"), "", "ïðèâåò", "Options.Encoding"},
		{encoded(charmap.Windows1250, "była mała"), "", "by³a ma³a", "Options.Encoding"},
		{encoded(utf16LE, "กินข้าวที่บ้าน"), "", "กินข้าวที่บ้าน", ""},
		{encoded(japanese.ISO2022JP, "東京"), "", "東京", ""},
		{encoded(charmap.Windows1254, "soğan pişti"), "", "soðan piþti", "Options.Encoding"},
		{"a note \x02\x02 with controls", "", "a note \x02\x02 with controls", ""},
	} {
		got, summary, err := readFile(t, "x.txt", c.content, Options{Encoding: c.encoding})
		warnings := strings.Join(summary.Warnings, "")
		if got != "1||"+c.want || !strings.Contains(warnings, c.warning) || c.warning == "" && warnings != "" {
			t.Errorf("%q: got %q, %v, warnings %q", c.want, got, err, warnings)
		}
	}
}

func TestCharactersAndLineEndsAcrossReads(t *testing.T) {
	text := strings.Repeat("中é文\r\n", 40_000)
	for shift := range 10 {
		got, _, err := read([]string{"-"}, Options{Stdin: iotest.HalfReader(strings.NewReader(strings.Repeat(" ", shift) + text))})
		if strings.Count(got, "||中é文") != 40_000 || strings.Count(got, "\n") != 39_999 {
			t.Fatalf("shift %d: wrong documents; error %v", shift, err)
		}
	}
}

const letter = `From: Ann <ann@example.com>
Date: Mon, 1 Jan 2024 10:00:00 +0000
Subject: =?utf-8?q?Caf=C3=A9?= plans
Content-Type: multipart/mixed; boundary=a

--a
Content-Type: multipart/alternative; boundary=b

--b
Content-Type: text/plain; charset=koi8-r
Content-Transfer-Encoding: base64

0NLJ18XU
--b
Content-Type: text/html

<p>duplicate</p>
--b--
--a
Content-Type: text/plain
Content-Disposition: attachment; filename=x.txt

attached
--a--
`

func TestMail(t *testing.T) {
	const separator = "From ann@example.com Mon Jan  1 10:00:00 2024\n"
	second := "Subject: Two\nContent-Type: text/html; charset=windows-1251\n\n<p>\xec\xe8\xf0</p>\n\nFrom here on\n>From there\n"
	for name, c := range map[string]struct{ content, want string }{
		"x.eml":   {letter, "x.eml||Café plans привет"},
		"unnamed": {strings.ReplaceAll(letter, "\n", "\r\n"), "unnamed||Café plans привет"},
		"faq.eml": {"Subject: One\nContent-Type: TEXT/x-faq; version=1\n\nbody", "One body"},
		"fwd.eml": {"Subject: Fwd\nContent-Type: message/rfc822\n\n" + letter, "Fwd Café plans привет"},
		"Inbox":   {separator + letter + "\n" + separator + second, "1||Café plans привет\n2||Two мир From here on From there"},
	} {
		if got, _, err := readFile(t, name, c.content, Options{}); !strings.HasSuffix(got, c.want) {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	nested := "some text"
	for range 9 {
		nested = gzipped(nested)
	}
	long := strings.Repeat("word ", 100_000)
	small := Options{MaxDocumentBytes: 200_000}
	for _, c := range []struct {
		name, content string
		opts          Options
		want          string
	}{
		{"x.txt", "", Options{}, "no documents in"},
		{"x.xlsx", zipped("xl/workbook.xml", "<workbook/>", "xl/worksheets/sheet1.xml", "<worksheet><row>&"), Options{}, "workbook is damaged"},
		{"x.pdf", "%PDF-1.4", Options{}, "cannot read a PDF file"},
		{"x.gz", gzipped(long)[:300], Options{}, "cut short"},
		{"x.zip", zipped("a", long)[:300], Options{}, "cut short"},
		{"x.tar", tarred("a", long, "b", long)[:200_000], Options{}, "cut short"},
		{"x.csv", "text,n\n\"a b\",1\n\"never closed,2", Options{}, "x.csv: line 3: a quote opens"},
		{"x.csv", "a,b\nsome text,1\n", Options{TextColumns: []string{"c"}}, `asks for "c", but the columns are`},
		{"x.csv", "a,b\n1,2\n3,4\n", Options{}, "numbers and not text"},
		{"x.jsonl", "{\"text\":\"a\"}\n\n{\"text\":\"b\"\n{\"text\":\"c\"}\n", Options{}, "line 3: malformed JSON"},
		{"x.jsonl", "{\"text\":\"a\n{\"text\":\"c\"}\n", Options{}, "line 1: malformed JSON"},
		{"x.json", "[{\"text\":\"a\"},\n{\"text\":nope}]", Options{}, "line 2: malformed JSON"},
		{"x.json", "[{\"text\":\"a\"},", Options{}, "cut short"},
		{"x.json", strings.Repeat("[", 100_000), Options{}, "Options.MaxJSONDepth"},
		{"x.json", strings.Repeat(`{"a":`, 100_000), Options{}, "Options.MaxJSONDepth"},
		{"x.gz", nested, Options{}, "Options.MaxArchiveDepth"},
		{"x.txt", long, small, "Options.MaxDocumentBytes"},
		{"x.html", long, small, "Options.MaxDocumentBytes"},
		{"x.csv", "text\n\"" + long + "\"\n", small, "line 2 is larger"},
		{"x.json", "[\"" + long + "\"]", small, "Options.MaxDocumentBytes"},
		{"x.txt", "a", Options{Encoding: "klingon"}, "Options.Encoding"},
		{"x.txt", "a", Options{Format: "doc"}, "Options.Format"},
	} {
		_, _, err := readFile(t, c.name, c.content, c.opts)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s, %.30q: got %v, want %q", c.name, c.content, err, c.want)
		}
	}
}

func TestABombIsRefusedInBoundedMemory(t *testing.T) {
	bomb := gzipped(strings.Repeat(gzipped(strings.Repeat(strings.Repeat(" ", 1023)+"\n", 1024)), 10_000)) // 10 GiB
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _, err := readFile(t, "x.gz", bomb, Options{})
	runtime.ReadMemStats(&after)
	used := after.TotalAlloc - before.TotalAlloc
	if err == nil || !strings.Contains(err.Error(), "Options.MaxExpansion") || used > 300<<20 {
		t.Errorf("got %v after allocating %d bytes", err, used)
	}
}

// Parsed as Markdown, this would take hours.
func TestMarkdownThatIsAllMarks(t *testing.T) {
	got, _, err := readFile(t, "x.md", strings.Repeat("> [a](", 200_000)+" [word](http://x)", Options{})
	if !strings.HasSuffix(got, "[word]") {
		t.Errorf("got %.20q, %v", got, err)
	}
}

// Work is counted by allocation, which a busy machine does not change.
func TestALongerLineCostsInProportion(t *testing.T) {
	for name, wrap := range map[string]string{"x.txt": "%s", "x.csv": "id,text\n1,\"%s\"\n", "x.jsonl": `{"text":"%s"}`, "x.html": "<p>%s"} {
		var used [2]uint64
		for at, words := range []int{100_000, 1_000_000} {
			path := filepath.Join(tree(t, name, fmt.Sprintf(wrap, strings.Repeat("word ", words))), name)
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			if got, _, err := read([]string{path}, Options{}); len(got) < 5*words {
				t.Fatalf("%s: %d bytes, %v", name, len(got), err)
			}
			runtime.ReadMemStats(&after)
			used[at] = after.TotalAlloc - before.TotalAlloc
		}
		if used[1] > 20*used[0] {
			t.Errorf("%s: ten times the line allocates %d times as much", name, used[1]/used[0])
		}
	}
}

func ExampleReader() {
	export := "Ticket;Team;Description\n101;billing;I was charged twice for one order\n102;billing;My refund has not arrived yet\n103;support;The app will not start at all\n"
	r, _ := NewReader([]string{"-"}, Options{Stdin: strings.NewReader(export)})
	for d, err := range r.Documents() {
		fmt.Println(d.ID, d.Label, d.Text, err)
	}
	fmt.Println(r.Summary())
	// Output:
	// 101 billing I was charged twice for one order <nil>
	// 102 billing My refund has not arrived yet <nil>
	// 103 support The app will not start at all <nil>
	// CSV with semicolons; UTF-8; text from "Description"; labels from "Team"; ids from "Ticket"
}
