//go:build unix

package output_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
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

func TestDotsAfterALinkLeadWhereTheSystemTakesThem(t *testing.T) {
	top := t.TempDir()
	t.Chdir(top)
	check(t, os.MkdirAll("real/inner", 0o777))
	check(t, os.Symlink("real/inner", "link"))
	for folder, name := range map[string]string{".": "link/../out", "link": "../out"} {
		t.Chdir(filepath.Join(top, folder))
		replace(t, name, folder)
		if content, err := os.ReadFile(name); string(content) != folder {
			t.Errorf("%s in %s holds %q, %v", name, folder, content, err)
		}
	}
}

func TestTwoNamesForOneFileAreNotTwoOutputs(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("out", nil, 0o666))
	check(t, os.Link("out", "twin"))
	var files output.Set
	defer files.Discard()
	_, err := files.Create("out")
	check(t, err)
	if _, err := files.Create("twin"); err == nil || !strings.Contains(err.Error(), "two outputs") {
		t.Errorf("got %v", err)
	}
}

// appendByte replaces a file by a copy that is one byte longer.
func appendByte(name string) error {
	var files output.Set
	defer files.Discard()
	w, err := files.Create(name)
	if err != nil {
		return err
	}
	content, err := os.ReadFile(name)
	if err != nil {
		return err
	}
	if _, err := w.Write(append(content, 'x')); err != nil {
		return err
	}
	return files.Commit()
}

func TestEveryChangeCountsOrIsRefused(t *testing.T) {
	const writers, changes = 4, 40
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("out", nil, 0o666))
	var committed atomic.Int64
	var group sync.WaitGroup
	for range writers {
		group.Go(func() {
			for committed.Load() < changes {
				err := appendByte("out")
				if err == nil {
					committed.Add(1)
				} else if !strings.Contains(err.Error(), "another run") {
					t.Error(err)
					return
				}
			}
		})
	}
	group.Wait()

	content, err := os.ReadFile("out")
	check(t, err)
	if int64(len(content)) != committed.Load() {
		t.Errorf("%d changes of %d are there", len(content), committed.Load())
	}
	if left, _ := os.ReadDir("."); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}
