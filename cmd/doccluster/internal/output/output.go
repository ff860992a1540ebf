// Package output writes files that appear whole or not at all.
package output

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// A Set is the files of one run. Each is written beside its destination under a
// hidden name, and all take their places together at Commit.
type Set struct {
	// Inputs are files and folders that must not be written over.
	Inputs []string

	mu        sync.Mutex // Discard may come from a signal handler.
	files     []*file
	temporary []*os.File
	folders   []string // made by Folder
}

type file struct {
	handle     *os.File
	buffer     *bufio.Writer
	name       string // as the user gave it
	dest, temp string // temp is empty for a pipe or device, which is written in place
}

func (f *file) Write(b []byte) (int, error) {
	n, err := f.buffer.Write(b)
	return n, failure(f.name, err)
}

func failure(name string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err // Its path may be the hidden one.
	}
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", name, err)
	}
	return nil
}

// Create begins a file. It fails now, before any work, if the file cannot be
// written, is an input, or is already in the set.
func (s *Set) Create(name string) (io.Writer, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f, err := s.create(name)
	if err != nil {
		return nil, failure(name, err)
	}
	f.buffer = bufio.NewWriterSize(f.handle, 64<<10)
	s.files = append(s.files, f)
	return f, nil
}

func (s *Set) create(name string) (f *file, err error) {
	f = &file{name: name, dest: resolve(name)}
	existing, _ := os.Stat(name)
	switch {
	case existing == nil:
	case existing.IsDir():
		return nil, errors.New("it is a folder")
	case !existing.Mode().IsRegular():
		f.handle, err = os.OpenFile(name, os.O_WRONLY, 0)
		return f, err
	case s.isInput(existing) || s.InInputFolder(name):
		return nil, errors.New("it is also an input, or lies in an input folder")
	default: // A rename would go ahead even if the file is read-only.
		probe, err := os.OpenFile(name, os.O_WRONLY, 0)
		if err != nil {
			return nil, err
		}
		probe.Close()
	}
	if slices.ContainsFunc(s.files, func(other *file) bool { return other.dest == f.dest }) {
		return nil, errors.New("it is named for two outputs")
	}
	f.temp = filepath.Join(filepath.Dir(f.dest), fmt.Sprintf(".doccluster-%x.tmp", rand.Uint64()))
	if f.handle, err = os.OpenFile(f.temp, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err == nil && existing != nil {
		_ = f.handle.Chmod(existing.Mode().Perm()) // Not every file system has modes.
	}
	return f, err
}

// resolve follows links as far as the path exists.
func resolve(name string) string {
	name, _ = filepath.Abs(name)
	if real, err := filepath.EvalSymlinks(name); err == nil {
		return real
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(name)); err == nil {
		return filepath.Join(dir, filepath.Base(name))
	}
	return name
}

func (s *Set) isInput(existing fs.FileInfo) bool {
	return slices.ContainsFunc(s.Inputs, func(input string) bool {
		info, err := os.Stat(input)
		if input == "-" {
			info, err = os.Stdin.Stat()
		}
		return err == nil && os.SameFile(info, existing)
	})
}

// InInputFolder reports whether a later run on the same inputs would read the file.
func (s *Set) InInputFolder(name string) bool {
	return slices.ContainsFunc(s.Inputs, func(input string) bool {
		info, statErr := os.Stat(input)
		rel, err := filepath.Rel(resolve(input), resolve(name))
		return statErr == nil && info.IsDir() && err == nil && filepath.IsLocal(rel) && !strings.Contains("/"+filepath.ToSlash(rel), "/.")
	})
}

// Folder makes a folder if there is none. Discard removes it again.
func (s *Set) Folder(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for dir := filepath.Clean(name); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(dir); err == nil {
			break
		}
		s.folders = append(s.folders, dir)
	}
	return failure(name, os.MkdirAll(name, 0o777))
}

// Scratch returns a temporary file that never outlives the run.
func (s *Set) Scratch() (*os.File, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f, err := os.CreateTemp("", "doccluster-*")
	if err != nil {
		return nil, err
	}
	_ = os.Remove(f.Name()) // Where an open file can be unlinked, even a kill leaves nothing.
	s.temporary = append(s.temporary, f)
	return f, nil
}

// Pending reports whether any file awaits Commit.
func (s *Set) Pending() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(s.files) > 0
}

// Commit puts the files in place, once every one of them is safely on disk.
func (s *Set) Commit() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		err := f.buffer.Flush()
		if err == nil && f.temp != "" {
			err = f.handle.Sync()
		}
		if err = cmp.Or(err, f.handle.Close()); err != nil {
			return failure(f.name, err)
		}
	}
	for _, f := range s.files {
		if f.temp != "" {
			if err := os.Rename(f.temp, f.dest); err != nil {
				return failure(f.name, err)
			}
		}
	}
	s.files, s.folders = nil, nil
	return nil
}

// Discard removes whatever has not been committed.
func (s *Set) Discard() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		if f.handle.Close(); f.temp != "" {
			os.Remove(f.temp)
		}
	}
	for _, f := range s.temporary {
		f.Close()
		os.Remove(f.Name())
	}
	for _, dir := range s.folders {
		os.Remove(dir)
	}
}
