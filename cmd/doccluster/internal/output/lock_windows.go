package output

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"golang.org/x/sys/windows"
)

// lock keeps other runs from replacing the file at path until the result is closed, or returns
// errBusy. Windows cannot rename onto an open file, so the lock is a second file beside it, which
// only one process can open and which the system deletes however that process ends.
//
// The path must come from resolve, which gives a file one spelling.
func lock(path string) (*os.File, error) {
	const (
		unshared = 0
		flags    = windows.FILE_ATTRIBUTE_HIDDEN | windows.FILE_FLAG_DELETE_ON_CLOSE
	)
	folder, base := filepath.Split(path)
	digest := sha256.Sum256([]byte(base)) // The name itself may be too long to add to.
	name := filepath.Join(folder, fmt.Sprintf(".doccluster-%.8x.lock", digest[:]))
	wide, err := windows.UTF16PtrFromString(name)
	if err != nil {
		return nil, err
	}
	handle, err := windows.CreateFile(wide, windows.GENERIC_WRITE, unshared, nil, windows.OPEN_ALWAYS, flags, 0)
	if errors.Is(err, windows.ERROR_SHARING_VIOLATION) {
		return nil, errBusy
	}
	if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), name), nil
}
