package output

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

const (
	// bufferSize lets many short rows share one system call.
	bufferSize = 64 << 10

	// The user's umask narrows these.
	fileMode   = 0o666
	folderMode = 0o777
)

// A file is one output on its way to its destination.
type file struct {
	name   string // as the user gave it
	dest   string // with links followed
	hidden string // where it is until then; empty if it is written in place

	handle *os.File
	buffer *bufio.Writer
}

func newFile(name string, handle *os.File) *file {
	return &file{
		name:   name,
		dest:   resolve(name),
		handle: handle,
		buffer: bufio.NewWriterSize(handle, bufferSize),
	}
}

// openInPlace opens a pipe or a device, which a rename would destroy.
func openInPlace(name string) (*file, error) {
	handle, err := os.OpenFile(name, os.O_WRONLY, 0)
	if err != nil {
		return nil, err
	}
	return newFile(name, handle), nil
}

// openHidden opens a file in the destination's folder, since only there is a
// rename sure to be atomic. It takes the mode of the file it replaces, if any.
func openHidden(name string, replaced fs.FileInfo) (*file, error) {
	folder := filepath.Dir(resolve(name))
	hidden := filepath.Join(folder, fmt.Sprintf(".doccluster-%x.tmp", rand.Uint64()))
	handle, err := os.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, fileMode)
	if err != nil {
		return nil, err
	}
	if replaced != nil {
		_ = handle.Chmod(replaced.Mode().Perm()) // Not every file system has modes.
	}
	f := newFile(name, handle)
	f.hidden = hidden
	return f, nil
}

func (f *file) inPlace() bool { return f.hidden == "" }

func (f *file) Write(b []byte) (int, error) {
	n, err := f.buffer.Write(b)
	return n, failure(f.name, err)
}

// finish gets everything onto the disk and closes the file.
func (f *file) finish() error {
	err := f.buffer.Flush()
	if err == nil && !f.inPlace() {
		err = f.handle.Sync()
	}
	closeErr := f.handle.Close()
	return cmp.Or(err, closeErr)
}

// rename moves a finished file to its destination.
func (f *file) rename() error {
	if f.inPlace() {
		return nil
	}
	return os.Rename(f.hidden, f.dest)
}

func (f *file) discard() {
	f.handle.Close()
	if !f.inPlace() {
		os.Remove(f.hidden)
	}
}

// failure says that err befell the file of that name. It keeps nil as it is.
func failure(name string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err // Its path may be the hidden one.
	}
	return fmt.Errorf("cannot write %s: %w", name, err)
}
