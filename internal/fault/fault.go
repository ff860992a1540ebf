// Package fault holds the project's errors, which the public packages export under
// the same names.
//
// An error keeps the parts of its message apart, and whoever shows it chooses the
// [Wording]: the library says "Options.MaxK" where the command says "--max-k". A
// user's own words in a message are never touched.
package fault

import (
	"errors"
	"fmt"
)

var (
	// ErrOption matches every [OptionError].
	ErrOption = errors.New("an option does not suit")
	// ErrLimit matches every [LimitError].
	ErrLimit = errors.New("a limit was passed")
	// ErrNoStructure matches the doubt that the rows have any clusters.
	ErrNoStructure = errors.New("the data show no clear structure")
	// ErrUnsteady matches the doubt that the clusters would come back.
	ErrUnsteady = errors.New("another seed may give largely different clusters")
)

// An OptionError is a fault that another value of one option would mend.
type OptionError struct {
	Option string // the field of Options, such as "MaxK"
	Err    error  // says what is wrong
}

// ForOption returns an [OptionError] whose message is as from [Errorf].
func ForOption(option Option, format string, args ...any) error {
	return &OptionError{Option: string(option), Err: Errorf(format, args...)}
}

// BadValue returns an [OptionError] that reads "Options.K is 1; " and then the rule,
// which is a format for args.
func BadValue(option Option, value any, rule string, args ...any) error {
	if text, ok := value.(string); ok {
		value = fmt.Sprintf("%q", text)
	}
	return ForOption(option, "%v is %v; %v", option, value, Errorf(rule, args...))
}

func (e *OptionError) Error() string { return e.word(Wording{}) }

// Unwrap returns Err.
func (e *OptionError) Unwrap() error { return e.Err }

// Is reports whether target is [ErrOption].
func (e *OptionError) Is(target error) bool { return target == ErrOption }

func (e *OptionError) word(w Wording) string { return wordOr(w, e.Err, ErrOption) }

// A LimitError is input that is larger or deeper than an option allows.
type LimitError struct {
	Option string // the field of Options that raises the limit; empty if none does
	Limit  int    // the limit that was in force
	Err    error  // says what passed it
}

// OverLimit returns a [LimitError] whose message is as from [Errorf].
func OverLimit(option Option, limit int, format string, args ...any) error {
	return &LimitError{Option: string(option), Limit: limit, Err: Errorf(format, args...)}
}

func (e *LimitError) Error() string { return e.word(Wording{}) }

// Unwrap returns Err.
func (e *LimitError) Unwrap() error { return e.Err }

// Is reports whether target is [ErrLimit].
func (e *LimitError) Is(target error) bool { return target == ErrLimit }

func (e *LimitError) word(w Wording) string { return wordOr(w, e.Err, ErrLimit) }

// An InputError says where in the input a fault lies.
type InputError struct {
	Path string // the file, and its path inside any archives; empty for a bare reader
	Line int    // from 1, or 0 if the fault has no one line
	Err  error  // says what is wrong
}

var errInput = errors.New("bad input")

func (e *InputError) Error() string { return e.word(Wording{}) }

// Unwrap returns Err.
func (e *InputError) Unwrap() error { return e.Err }

func (e *InputError) word(w Wording) string {
	text := wordOr(w, e.Err, errInput)
	if e.Line > 0 {
		text = fmt.Sprintf("line %d: %s", e.Line, text)
	}
	if e.Path != "" {
		text = e.Path + ": " + text
	}
	return text
}

// wordOr lets the zero value of each type be printed.
func wordOr(w Wording, err, fallback error) string {
	if err == nil {
		err = fallback
	}
	return w.Word(err)
}
