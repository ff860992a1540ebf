package corpora

import (
	"errors"
	"io"
	"io/fs"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

var (
	// ErrEmpty is the error, wrapped, of inputs that hold no document.
	ErrEmpty = errors.New("no documents")
	// ErrOption matches every [OptionError].
	ErrOption = fault.ErrOption
	// ErrLimit matches every [LimitError].
	ErrLimit = fault.ErrLimit
)

// An InputError says where in the input a fault lies. Its fields are:
//
//   - Path, the file, followed by its path inside any archives.
//   - Line, from 1, or 0 if the fault has no one line.
//   - Err, which says what is wrong. It may be or wrap an [OptionError], a
//     [LimitError], or the system's error, such as [fs.ErrNotExist].
type InputError = fault.InputError

// An OptionError is a fault that another value of one option would mend. Its
// fields are:
//
//   - Option, the name of the field of [Options], such as "TextColumns".
//   - Err, which says what is wrong.
type OptionError = fault.OptionError

// A LimitError is input that is larger or deeper than is allowed. Its fields are:
//
//   - Option, the name of the field of [Options] that raises the limit, or "" if
//     none does.
//   - Limit, the limit that was in force.
//   - Err, which says what passed it.
type LimitError = fault.LimitError

// errStopped unwinds a pass whose consumer wants no more.
var errStopped = errors.New("stopped")

// A located error already names its entry, so the containers round that leave it alone.
type located struct{ error }

// locate puts an entry's path on an error from reading it.
func locate(path string, err error) error {
	if _, done := err.(located); done || err == nil || err == errStopped {
		return err
	}
	if errors.Is(err, io.ErrUnexpectedEOF) {
		err = errors.New("the file is cut short")
	}
	return located{reading.InFile(path, err)}
}

// fileError drops the name of the system call from an error about a path.
func fileError(path string, err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return &InputError{Path: e.Path, Err: e.Err}
	}
	return &InputError{Path: path, Err: err}
}
