package output

import (
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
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
	path := absolute(name)
	if target, err := filepath.EvalSymlinks(path); err == nil {
		return target
	}
	folder, base := filepath.Split(path)
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		return filepath.Join(target, base)
	}
	return path
}

// absolute is filepath.Abs, but keeps "..". After a link, that leads to the parent of the
// link's target, except on Windows.
func absolute(name string) string {
	if runtime.GOOS == "windows" {
		path, _ := filepath.Abs(name)
		return path
	}
	folder, err := os.Getwd()
	if err != nil || filepath.IsAbs(name) {
		return name
	}
	return folder + "/" + name
}
