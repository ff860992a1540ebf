//go:build !windows

package output

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// lock keeps other runs from replacing the file at path until the result is closed, or returns
// errBusy. It locks the file itself, so every name for it meets the same lock, and the system
// lets go however the process ends.
func lock(path string) (*os.File, error) {
	for {
		f, err := os.OpenFile(path, os.O_WRONLY, 0) // NFS locks only what is open for writing.
		if err != nil {
			return nil, err
		}
		// Any other error is from a file system without locks, which must still be written to.
		err = unix.Flock(int(f.Fd()), unix.LOCK_EX|unix.LOCK_NB)
		if errors.Is(err, unix.EWOULDBLOCK) {
			f.Close()
			return nil, errBusy
		}
		if !wasReplaced(f) {
			return f, nil
		}
		f.Close() // Another run committed between the open and the lock.
	}
}

// wasReplaced reports whether the name that f was opened by now leads to another file.
func wasReplaced(f *os.File) bool {
	opened, err := f.Stat()
	if err != nil {
		return false
	}
	current, err := os.Stat(f.Name())
	return err == nil && !os.SameFile(opened, current)
}
