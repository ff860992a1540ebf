// Package output writes files that appear whole or not at all.
//
//  1. [Set.Create] refuses a destination that is an input (inputs.go), and locks one that
//     exists against other runs (lock_unix.go, lock_windows.go).
//  2. The caller writes to a hidden file beside the destination (file.go).
//  3. [Set.Commit] renames each file into place, or [Set.Discard] removes it. Both unlock.
package output

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"
	"sync"
)

var errBusy = errors.New("another run is changing it; try again when that has ended")

// A Set is the files of one run. Each is written beside its destination under a
// hidden name, and all take their places together at Commit.
type Set struct {
	// Inputs are files and folders that must not be written over.
	Inputs []string

	mu      sync.Mutex // Discard may come from a signal handler.
	files   []*file
	locks   []*os.File // on the files that are to be replaced
	scratch []*os.File
	folders []string // made by Folder, the innermost first
}

// Create begins a file. It fails now, before any work, if the file cannot be
// written, is an input, is already in the set, or is being replaced by another run.
//
// No other run can replace an existing file from now until Commit or Discard. So a caller
// that reads the file after Create, and writes back a changed copy, loses nobody's change.
func (s *Set) Create(name string) (io.Writer, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f, err := s.open(name)
	if err != nil {
		return nil, failure(name, err)
	}
	s.files = append(s.files, f)
	return f, nil
}

func (s *Set) open(name string) (*file, error) {
	existing, _ := os.Stat(name) // If the path is at fault, opening it will say how.
	if existing != nil {
		if existing.IsDir() {
			return nil, errors.New("it is a folder")
		}
		if !existing.Mode().IsRegular() {
			return openInPlace(name)
		}
		if s.isInput(existing) || s.InInputFolder(name) {
			return nil, errors.New("it is also an input, or lies in an input folder")
		}
	}
	if s.has(name) {
		return nil, errors.New("it is named for two outputs")
	}
	if existing != nil {
		if err := s.reserve(name); err != nil {
			return nil, err
		}
	}
	return openHidden(name, existing)
}

// reserve locks an existing file, and checks that it may be written.
func (s *Set) reserve(name string) error {
	held, err := lock(resolve(name))
	if err != nil {
		return err
	}
	s.locks = append(s.locks, held)

	// A rename would go ahead even if the file is read-only.
	probe, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	probe.Close()
	return nil
}

// has reports whether the set holds that file, under any name.
func (s *Set) has(name string) bool {
	dest := resolve(name)
	return slices.ContainsFunc(s.files, func(f *file) bool { return f.dest == dest || sameFile(f.dest, dest) })
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}

func (s *Set) unlock() {
	for _, held := range s.locks {
		held.Close()
	}
	s.locks = nil
}

// Folder makes a folder if there is none. Discard removes it again.
func (s *Set) Folder(name string) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.folders = append(s.folders, missingFolders(name)...)
	err := os.MkdirAll(name, folderMode)
	return failure(name, err)
}

// missingFolders returns the folders on a path that do not exist, the innermost first.
func missingFolders(path string) []string {
	var missing []string
	for dir := filepath.Clean(path); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(dir); err == nil {
			break
		}
		missing = append(missing, dir)
	}
	return missing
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
	s.scratch = append(s.scratch, f)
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
		if err := f.finish(); err != nil {
			return failure(f.name, err)
		}
	}
	for _, f := range s.files {
		if err := f.rename(); err != nil {
			return failure(f.name, err)
		}
	}
	s.unlock()
	s.files = nil
	s.folders = nil
	return nil
}

// Discard removes whatever has not been committed.
func (s *Set) Discard() {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, f := range s.files {
		f.discard()
	}
	s.unlock()
	for _, f := range s.scratch {
		f.Close()
		os.Remove(f.Name())
	}
	for _, dir := range s.folders {
		os.Remove(dir)
	}
}
