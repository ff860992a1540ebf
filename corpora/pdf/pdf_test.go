package pdf

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/corpora/internal/pipetest"
)

const report = "Café report\n\nThe bank asked for one more verification of a well-known and long-Standing " +
	"account, and of a well-known card.\n\nThe second paragraph goes on, and ends on the following page of the report."

func readAll(opts corpora.Options, paths ...string) ([]corpora.Document, corpora.Summary, error) {
	r, err := corpora.NewReader(paths, opts)
	if err != nil {
		return nil, corpora.Summary{}, err
	}
	var docs []corpora.Document
	for d, err := range r.Documents() {
		if err != nil {
			return docs, r.Summary(), err
		}
		docs = append(docs, d)
	}
	return docs, r.Summary(), nil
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

func TestAFileIsItsText(t *testing.T) {
	var packed bytes.Buffer
	z := zip.NewWriter(&packed)
	member, _ := z.Create("inner")
	member.Write(fixture(t, "report.pdf"))
	z.Close()
	docs, summary, err := readAll(corpora.Options{}, folder(t, map[string][]byte{
		"a.pdf": fixture(t, "report.pdf"),
		"b.txt": append([]byte("\r\n"), fixture(t, "report.pdf")...),
		"c.zip": packed.Bytes(),
		"d.pdf": fixture(t, "japanese.pdf"),
	}))
	if err != nil || len(summary.Warnings) > 0 {
		t.Fatal(err, summary.Warnings)
	}
	want := []corpora.Document{
		{ID: "a.pdf", Text: report}, {ID: "b.txt", Text: report}, {ID: "c.zip/inner", Text: report},
		{ID: "d.pdf", Text: "銀行の口座を確認する"},
	}
	if !slices.Equal(docs, want) {
		t.Errorf("got %v", docs)
	}
}

func TestDocumentsKeepTheirOrderAmongOtherFormats(t *testing.T) {
	files := map[string][]byte{}
	for i := range 300 { // more than may wait at once
		files[fmt.Sprintf("%03d", i)] = []byte("plain words")
		if i%3 == 0 {
			files[fmt.Sprintf("%03d", i)] = fixture(t, "report.pdf")
		}
	}
	docs, _, err := readAll(corpora.Options{}, folder(t, files))
	var ids []string
	for _, d := range docs {
		ids = append(ids, d.ID)
	}
	if err != nil || !slices.Equal(ids, slices.Sorted(maps.Keys(files))) {
		t.Errorf("got %q, %v", ids, err)
	}
}

func TestABadFileIsNamedWithItsCause(t *testing.T) {
	causes := map[string]string{
		"locked.pdf": "is encrypted", "scanned.pdf": "probably scanned", "cut.pdf": "damaged or cut short",
	}
	dir := folder(t, map[string][]byte{
		"locked.pdf":  fixture(t, "locked.pdf"),
		"scanned.pdf": fixture(t, "scanned.pdf"),
		"cut.pdf":     fixture(t, "report.pdf")[:300],
		"partly.pdf":  fixture(t, "partly-scanned.pdf"),
		"whole.pdf":   fixture(t, "report.pdf"),
	})
	docs, summary, err := readAll(corpora.Options{}, dir)
	if err != nil || len(docs) != 2 || len(summary.Skipped) != len(causes) {
		t.Fatalf("got %v, %v, %v", docs, summary.Skipped, err)
	}
	warns := func(name, cause string) bool {
		return slices.ContainsFunc(summary.Warnings, func(w string) bool {
			return strings.Contains(w, name) && strings.Contains(w, cause)
		})
	}
	if !warns("partly.pdf", "2 of its 3 pages have no text") {
		t.Errorf("got %q", summary.Warnings)
	}
	for name, cause := range causes {
		path := filepath.Join(dir, name)
		_, _, err := readAll(corpora.Options{}, path)
		placed, ok := errors.AsType[*corpora.InputError](err)
		if !ok || placed.Path != path || !strings.Contains(err.Error(), cause) || !warns(name, cause) {
			t.Errorf("%s: alone %v; in a folder %q", name, err, summary.Warnings)
		}
	}
}

func TestAFileThatNeverEndsCostsOnlyItself(t *testing.T) {
	dir := folder(t, map[string][]byte{"a.pdf": fixture(t, "endless.pdf"), "b.pdf": fixture(t, "report.pdf")})
	docs, summary, err := readAll(corpora.Options{}, dir)
	if err != nil || len(docs) != 1 || len(summary.Warnings) != 1 {
		t.Errorf("got %v, %q, %v", docs, summary.Warnings, err)
	}
}

func TestASlowFileIsGivenUp(t *testing.T) {
	defer func(ticks int) { pageTicks = ticks }(pageTicks)
	pageTicks = 1
	if _, _, err := readAll(corpora.Options{}, "testdata/endless.pdf"); !errors.Is(err, tooSlow) {
		t.Errorf("got %v", err)
	}
}

func TestAWorkerEndsWithItsParentsPipe(t *testing.T) {
	endless := fixture(t, "endless.pdf")
	child := exec.Command(os.Args[0])
	child.Env = append(os.Environ(), workerVariable+"=1")
	child.Stdin = bytes.NewReader(append(binary.LittleEndian.AppendUint64(nil, uint64(len(endless))), endless...))
	if err := child.Run(); err != nil {
		t.Errorf("it read on until it failed: %v", err)
	}
}

func TestTextFallsUnderTheLimit(t *testing.T) {
	_, _, err := readAll(corpora.Options{MaxDocumentBytes: 50}, "testdata/report.pdf")
	if limit, ok := errors.AsType[*corpora.LimitError](err); !ok || limit.Option != "MaxDocumentBytes" {
		t.Errorf("got %v", err)
	}
}

func TestTheCacheIsNotNeeded(t *testing.T) {
	if testing.Short() {
		t.Skip("it compiles the engine")
	}
	notAFolder := filepath.Join(folder(t, map[string][]byte{"file": nil}), "file")
	for _, variable := range []string{"XDG_CACHE_HOME", "HOME", "LocalAppData"} {
		t.Setenv(variable, notAFolder)
	}
	if docs, _, err := readAll(corpora.Options{}, "testdata/report.pdf"); err != nil || docs[0].Text != report {
		t.Errorf("got %v, %v", docs, err)
	}
}

func FuzzProse(f *testing.F) {
	f.Add("A head\r\nveri\x02fication and a well-\r\nknown", "ONE-\nTWO.\n-\n")
	letters := func(s string) string {
		return strings.Map(func(r rune) rune {
			if 'a' <= r && r <= 'z' {
				return r
			}
			return -1
		}, s)
	}
	f.Fuzz(func(t *testing.T, first, second string) {
		if got := prose([]string{first, second}); letters(got) != letters(first)+letters(second) {
			t.Errorf("got %q", got)
		}
	})
}

func TestAPipeReadsAsTheWholeFile(t *testing.T) {
	pipetest.Check(t, string(fixture(t, "report.pdf")), func(stdin io.Reader, eager bool) string {
		docs, _, err := readAll(corpora.Options{Stdin: stdin, Eager: eager}, "-")
		return fmt.Sprintln(docs, err)
	})
}
