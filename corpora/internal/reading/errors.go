package reading

import (
	"errors"

	"github.com/doccluster/doccluster/internal/fault"
)

// MatrixNotAlone is the reason to skip a matrix that lies among other files.
const MatrixNotAlone = "matrix of numbers, which must be the only input"

// ErrNumbers is the error of a matrix whose caller wants only text.
var ErrNumbers = errors.New("it holds numbers and not text")

// OnLine returns err with "line 3: " before it. Readers leave the path to [InFile].
func OnLine(line int, err error) error {
	return &fault.InputError{Line: line, Err: err}
}

// AboutLine is [OnLine] for an error whose own words name the line.
func AboutLine(line int, err error) error { return mentioning("", line, err) }

// InFile returns err with a path before it. A line that err has joins the path in
// one [fault.InputError].
func InFile(path string, err error) error {
	switch err := err.(type) {
	case *fault.InputError:
		if err.Path == "" {
			return &fault.InputError{Path: path, Line: err.Line, Err: err.Err}
		}
	case mention:
		if err.path == "" {
			shown := &fault.InputError{Path: path, Err: err.Err}
			return mention{InputError: shown, path: path, line: err.line}
		}
	}
	return &fault.InputError{Path: path, Err: err}
}

// A mention is an error that names its place in mid-sentence. Its message does not
// say so twice, and errors.As still finds the place.
type mention struct {
	*fault.InputError // gives the message, in any wording
	path              string
	line              int
}

func mentioning(path string, line int, err error) mention {
	return mention{InputError: &fault.InputError{Err: err}, path: path, line: line}
}

func (m mention) Unwrap() error {
	return &fault.InputError{Path: m.path, Line: m.line, Err: m.Err}
}

// TooLarge says that something has passed the limit on a document's size.
func TooLarge(what string, limit int) error {
	return fault.OverLimit(OptionMaxDocumentBytes, limit,
		"%s is larger than %d bytes; %v raises the limit", what, limit, OptionMaxDocumentBytes)
}

// GiveUp deals with a file that cannot be read. It returns the cause if the caller
// asked for nothing else. Otherwise it counts the file as skipped, by its kind, and
// names it in a warning.
func GiveUp(in *Input, kind string, cause error, notes *Notes) error {
	if in.Named && in.Sole {
		return cause
	}
	notes.Skip(kind)
	notes.Warn(About{Path: in.Path}, "%s was skipped: %w", in.Path, cause)
	return nil
}
