package output

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// isInput reports whether the file is one of the inputs, under any name.
func (s *Set) isInput(existing fs.FileInfo) bool {
	for _, input := range s.Inputs {
		info, err := statInput(input)
		if err == nil && os.SameFile(info, existing) {
			return true
		}
	}
	return false
}

func statInput(input string) (fs.FileInfo, error) {
	if input == "-" {
		return os.Stdin.Stat()
	}
	return os.Stat(input)
}

// InInputFolder reports whether a later run on the same inputs would read the file.
func (s *Set) InInputFolder(name string) bool {
	for _, input := range s.Inputs {
		if isFolder(input) && isVisibleIn(input, name) {
			return true
		}
	}
	return false
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// isVisibleIn reports whether a walk of the folder, which skips hidden files and
// folders, would come to name.
func isVisibleIn(folder, name string) bool {
	inside, err := filepath.Rel(resolve(folder), resolve(name))
	if err != nil || !filepath.IsLocal(inside) {
		return false
	}
	for part := range strings.SplitSeq(filepath.ToSlash(inside), "/") {
		if strings.HasPrefix(part, ".") {
			return false
		}
	}
	return true
}

// resolve returns an absolute path, with links followed as far as it exists.
func resolve(name string) string {
	path, _ := filepath.Abs(name)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(folder, filepath.Base(path))
	}
	return path
}
