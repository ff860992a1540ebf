package fault

import (
	"errors"
	"fmt"
)

// A Wording is how one audience calls the things that messages mention. The zero
// value suits a Go programmer who has a matrix.
type Wording struct {
	// Option spells the name of a field of Options. Nil gives "Options.MaxK".
	Option func(field string) string
	// Text says that rows are documents and columns are terms.
	Text bool
}

// An Option, as an argument of [Errorf], is the name of a field of Options.
type Option string

// A Noun, as an argument of [Errorf], has one form for a matrix and one for text.
type Noun struct{ Matrix, Text string }

// The nouns of messages about a matrix that may have come from text.
var (
	Rows     = Noun{Matrix: "rows", Text: "documents"}
	Columns  = Noun{Matrix: "columns", Text: "terms"}
	NotEmpty = Noun{Matrix: "that are not empty", Text: "with usable terms"}
)

// A worded error can put its message to any audience.
type worded interface {
	word(Wording) string
}

// Word returns err's message. It reaches through this package's wrappers only, so
// wrap with [Errorf] and not with fmt.Errorf.
func (w Wording) Word(err error) string {
	if e, ok := err.(worded); ok {
		return e.word(w)
	}
	return err.Error()
}

// WordAll returns the message of each error. The result is never nil.
func (w Wording) WordAll(errs []error) []string {
	messages := make([]string, len(errs))
	for i, err := range errs {
		messages[i] = w.Word(err)
	}
	return messages
}

// spell returns what stands in a message for one argument.
func (w Wording) spell(arg any) any {
	switch arg := arg.(type) {
	case Option:
		if w.Option == nil {
			return "Options." + string(arg)
		}
		return w.Option(string(arg))
	case Noun:
		if w.Text {
			return arg.Text
		}
		return arg.Matrix
	case error:
		return errors.New(w.Word(arg))
	}
	return arg
}

// Errorf is fmt.Errorf, but it keeps its arguments until the message is read, so
// they must not change. It wraps every argument that is an error.
func Errorf(format string, args ...any) error {
	return &message{format: format, args: args}
}

type message struct {
	format string
	args   []any
}

func (m *message) Error() string { return m.word(Wording{}) }

func (m *message) word(w Wording) string {
	spelled := make([]any, len(m.args))
	for i, arg := range m.args {
		spelled[i] = w.spell(arg)
	}
	return fmt.Errorf(m.format, spelled...).Error()
}

func (m *message) Unwrap() []error {
	var wrapped []error
	for _, arg := range m.args {
		if err, ok := arg.(error); ok {
			wrapped = append(wrapped, err)
		}
	}
	return wrapped
}

// AboutText marks err as being about documents and terms. It keeps nil as it is.
func AboutText(err error) error {
	if _, ok := err.(worded); !ok {
		return err
	}
	return aboutText{err}
}

type aboutText struct{ err error }

func (e aboutText) Error() string { return e.word(Wording{}) }
func (e aboutText) Unwrap() error { return e.err }

func (e aboutText) word(w Wording) string {
	w.Text = true
	return w.Word(e.err)
}
