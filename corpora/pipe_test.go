//go:build unix

package corpora

import (
	"io"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAPipeInAFolderIsSkipped(t *testing.T) {
	dir := tree(t, "1.txt", "one")
	if err := syscall.Mkfifo(filepath.Join(dir, "pipe"), 0o666); err != nil {
		t.Skip(err)
	}
	got, summary, err := read([]string{dir}, Options{})
	if got != "1.txt||one" || summary.Skipped["pipe or device"] != 1 {
		t.Errorf("got %q, %v, %v", got, summary, err)
	}
}

func TestEagerReadingDoesNotWaitForMore(t *testing.T) {
	for _, opening := range []string{"the first text\n", "id,text\n1,the first text\n", `{"text":"the first text"}` + "\n"} {
		in, out := io.Pipe()
		go io.WriteString(out, opening)
		r, _ := NewReader([]string{"-"}, Options{Stdin: in, Eager: true})
		for d, err := range r.Documents() {
			if d.Text != "the first text" {
				t.Errorf("%q: got %+v, %v", opening, d, err)
			}
			break
		}
		out.Close()
	}
}
