//go:build unix

package output_test

import (
	"io"
	"os"
	"testing"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/output"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func replace(t *testing.T, name, content string) {
	t.Helper()
	var files output.Set
	defer files.Discard()
	w, err := files.Create(name)
	check(t, err)
	_, err = io.WriteString(w, content)
	check(t, err)
	check(t, files.Commit())
}

func TestAPrivateFileStaysPrivate(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("out", nil, 0o600))
	replace(t, "out", "new")

	info, err := os.Stat("out")
	check(t, err)
	if mode := info.Mode().Perm(); mode != 0o600 {
		t.Errorf("the mode is %v", mode)
	}
}

func TestALinkIsWrittenThrough(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("target", nil, 0o666))
	check(t, os.Symlink("target", "link"))
	replace(t, "link", "new")

	content, err := os.ReadFile("target")
	check(t, err)
	if string(content) != "new" {
		t.Errorf("the target holds %q", content)
	}
}

func TestOnlyWhatAWalkWouldReadIsInAnInputFolder(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("docs", 0o777))
	files := output.Set{Inputs: []string{"docs"}}
	for name, want := range map[string]bool{
		"docs/out.csv":         true,
		"docs/sub/out.csv":     true,
		"docs/.out.csv":        false,
		"docs/.hidden/out.csv": false,
		"docs/../out.csv":      false,
		"docs2/out.csv":        false,
	} {
		if got := files.InInputFolder(name); got != want {
			t.Errorf("%s: got %v", name, got)
		}
	}
}
