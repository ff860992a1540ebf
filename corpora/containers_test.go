package corpora

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func inCases(name string) []string { return []string{filepath.Join("testdata", "cases", name)} }

// labelsIn returns the distinct labels among the lines that read gives.
func labelsIn(lines string) []string {
	var labels []string
	for line := range strings.Lines(lines) {
		labels = append(labels, strings.Split(line, "|")[1])
	}
	slices.Sort(labels)
	return slices.Compact(labels)
}

func TestNamesThatAreNotUTF8(t *testing.T) {
	for _, c := range []struct{ name, encoding, want string }{
		{"cp437.zip", "", "Bächer Bücher Café"},
		{"unicode-path.zip", "", "Наука Спорт"},
		{"sjis.zip", "shift_jis", "予算 能力"},
	} {
		got, _, err := read(inCases("zip-legacy-names/"+c.name), Options{Encoding: c.encoding})
		if strings.Join(labelsIn(got), " ") != c.want {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
	got, _, err := readFile(t, "x.tar", tarred("B\xfccher/a", "one", "B\xe4cher/b", "two"), Options{})
	if !slices.Equal(labelsIn(got), []string{"Bächer", "Bücher"}) {
		t.Errorf("in a tar: got %q, %v", got, err)
	}
}

func TestAHardLinkIsNotLostInSilence(t *testing.T) {
	_, summary, err := read(inCases("tar-hard-link/in.tar"), Options{})
	if summary.Documents != 4 || len(summary.Warnings) != 1 || !strings.Contains(summary.Warnings[0], "hard link") {
		t.Errorf("got %+v, %v", summary, err)
	}
}

func TestRarerFormsOfCompression(t *testing.T) {
	for _, name := range []string{"padded.csv.gz", "pzstd.csv.zst", "v7.tgz"} {
		if _, summary, err := read(inCases("compressed-refused/"+name), Options{}); summary.Documents != 4 || err != nil {
			t.Errorf("%s: got %+v, %v", name, summary, err)
		}
	}
	_, _, err := read(inCases("compressed-refused/long31.csv.zst"), Options{})
	if !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), "zstd -d --long=31") {
		t.Errorf("got %v", err)
	}
	if got, _, err := readFile(t, "x.gz", gzipped("one\n")+"\x00\x00"+gzipped("two\n"), Options{}); got != "1||one\n2||two" {
		t.Errorf("two members: got %q, %v", got, err)
	}
	if _, _, err := readFile(t, "x.gz", gzipped("one\n")+"two\n", Options{}); err == nil {
		t.Error("what follows the gzip data was dropped")
	}
}

func TestNumbersDoNotHideTheTextsAfterThem(t *testing.T) {
	opts := Options{Matrix: func(*Matrix) error { return errors.New("a matrix") }}
	want, summary, _ := read(inCases("numbers-first/folder"), opts)
	if got, _, err := read(inCases("numbers-first/in.zip"), opts); got != want || summary.Documents != 12 {
		t.Errorf("got %q, %v", got, err)
	}
	for _, numbers := range []string{"a,b\n1,2\n3,4\n", "%%MatrixMarket matrix coordinate real general\n1 1 0\n"} {
		if got, _, err := readFile(t, "x.tar", tarred("a.csv", numbers, "b.txt", "words"), opts); got != "b.txt||words" {
			t.Errorf("in a tar: got %q, %v", got, err)
		}
		for _, alone := range []string{tarred("a.csv", numbers), zipped("README", "", "a.csv", numbers)} {
			if _, _, err := readFile(t, "x", alone, opts); err == nil || !strings.HasSuffix(err.Error(), "a matrix") {
				t.Errorf("alone: got %v", err)
			}
		}
	}
}

func TestA10xMatrixHasARowForEachCell(t *testing.T) {
	const header = "%%MatrixMarket matrix coordinate integer general\n% 1 2\n"
	files := func(prefix string) []string {
		return []string{
			prefix + "matrix.mtx.gz", gzipped(header + "2 3 2\n1 3 7\n2 1 5"),
			prefix + "genes.tsv", "E1\tCD3\nE2\tCD8\n",
			prefix + "barcodes.tsv.gz", gzipped("AA\nCC\nGG\n"),
		}
	}
	for _, path := range []string{
		tree(t, files("")...),
		tree(t, files("outs/hg19/GSM1_")...),
		filepath.Join(tree(t, "x.zip", zipped(files("m/")...)), "x.zip"),
		filepath.Join(tree(t, "x.tgz", gzipped(tarred(files("m/hg19/")...))), "x.tgz"),
	} {
		var got string
		_, _, err := read([]string{path}, Options{Matrix: func(m *Matrix) error {
			market, err := io.ReadAll(m.Market)
			got = strings.Join(slices.Concat(m.RowNames, m.ColumnNames), " ") + "\n" + string(market)
			return err
		}})
		if got != "AA CC GG CD3 CD8\n"+header+"3 2 2\n3 1 7\n1 2 5" || err != nil {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}

	drain := Options{Matrix: func(m *Matrix) error {
		_, err := io.ReadAll(m.Market)
		return err
	}}
	for want, files := range map[string][]string{
		"2 features and 1 barcodes": append(files(""), "barcodes.tsv.gz", "AA\n"),
		"several 10x":               slices.Concat(files("a_"), files("b_")),
	} {
		if _, _, err := read([]string{tree(t, files...)}, drain); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	got, _, err := readFile(t, "x.tar", tarred("features.tsv", "text\tlabel\ndark mode\tui\n", "b", "words"), Options{})
	if got != "b||words\nfeatures.tsv:1|ui|dark mode" {
		t.Errorf("a table that only has such a name: got %q, %v", got, err)
	}
}

func TestASlackExportIsItsMessages(t *testing.T) {
	got, summary, err := read(inCases("slack-export/export"), Options{})
	if !slices.Equal(labelsIn(got), []string{"general"}) || len(summary.Warnings) > 0 || len(summary.Columns) > 0 {
		t.Errorf("got %+v, %v", summary, err)
	}

	users, _ := os.ReadFile(inCases("slack-export/export/users.json")[0])
	export := zipped("users.json", string(users), "dms.json", "[]", "help/2026-01-05.json", `[
		{"type": "message", "subtype": "channel_join", "ts": "1.1", "text": "<@U1> has joined the channel"},
		{"type": "message", "ts": "1.2", "text": "<@U1> see <https://a.example|the guide> &amp; <#C1|billing>"},
		{"type": "message", "subtype": "bot_message", "ts": "1.3", "attachments": [{"fallback": "Build failed"}]}]`)
	got, _, err = readFile(t, "x.zip", export, Options{})
	if got != "help/1.2|help|see the guide & billing\nhelp/1.3|help|Build failed" {
		t.Errorf("got %q, %v", got, err)
	}

	others := tree(t, "users.json", `[{"id": 1, "text": "my words"}]`, "2026-01-05.json", `[{"text": "a diary"}]`)
	if _, summary, err := read([]string{others}, Options{}); summary.Documents != 2 || len(summary.Skipped) > 0 {
		t.Errorf("files that only have such names: got %+v, %v", summary, err)
	}
}

func TestParagraphs(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"a.txt", "\none\ntwo\r\n \r\n\r\nthree", "d/a.txt#1|d|one two\nd/a.txt#2|d|three"},
		{"a.csv", "id,text\n7,\"one\n\ntwo\"\n8,\n", "7#1|d|one\n7#2|d|two\n8|d|"},
	} {
		dir := tree(t, "d/"+c.name, c.content, "e/.keep", "")
		if got, _, err := read([]string{dir}, Options{Paragraphs: true}); got != c.want {
			t.Errorf("got %q, %v", got, err)
		}
	}
	if _, summary, _ := readFile(t, "book", "one\ntwo\n\nthree\n", Options{Paragraphs: true}); summary.Documents != 2 {
		t.Errorf("a single text file gave %d documents", summary.Documents)
	}
}

func FuzzExports(f *testing.F) {
	f.Add(`[{"type": "message", "ts": "1", "text": "<a|b> <"}]`, "%%MatrixMarket\n1 1 1\n1 1 1\n")
	f.Fuzz(func(t *testing.T, day, counts string) {
		for _, archive := range []string{
			tarred("c/2026-01-01.json", day),
			tarred("matrix.mtx", counts, "genes.tsv", "g", "barcodes.tsv", day),
		} {
			opts := Options{Stdin: strings.NewReader(archive), Matrix: func(m *Matrix) error {
				if m.Market != nil {
					io.Copy(io.Discard, m.Market)
				}
				return nil
			}}
			_, _, err := read([]string{"-"}, opts)
			if _, placed := errors.AsType[*InputError](err); err != nil && !placed && !errors.Is(err, ErrEmpty) {
				t.Errorf("an error with no place: %v", err)
			}
		}
	})
}

func TestSparkLeavesNoDocuments(t *testing.T) {
	files := []string{
		"_SUCCESS", "", "_started_12", "", "_committed_12", "{}", "_temporary/0/part-1.csv", "text\nhalf done\n",
		"_delta_log/0.json", `{"operation": "CREATE TABLE AS SELECT"}`, "part-0.csv", "id,text\na,one text\n",
	}
	for _, path := range []string{tree(t, files...), filepath.Join(tree(t, "in.zip", zipped(files...)), "in.zip")} {
		if got, _, err := read([]string{path}, Options{}); got != "a||one text" {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}
}
