package reading

import (
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
)

const (
	// maxListed keeps ten thousand files from flooding a summary.
	maxListed = 12
	andMore   = "and more"
)

// A List is a few distinct strings in the order they came, and then "and more".
type List []string

// Add puts an entry on the list, if it is new and there is room.
func (l *List) Add(entry string) {
	if len(*l) > maxListed || slices.Contains(*l, entry) {
		return
	}
	if len(*l) == maxListed {
		entry = andMore
	}
	*l = append(*l, entry)
}

// Notes say how the inputs were understood. They become a corpora.Summary.
type Notes struct {
	Formats, Encodings, Columns List
	Skipped                     map[string]int
	Warnings                    List
	Doubts                      []error // one for each of Warnings
}

// Skip counts a file or row that was passed over.
func (n *Notes) Skip(reason string) {
	if n.Skipped == nil {
		n.Skipped = map[string]int{}
	}
	n.Skipped[reason]++
}

// About is what a program can learn from a warning. Any field may be left out, and
// none adds to the message.
type About struct {
	Path   string
	Line   int
	Option fault.Option // that would settle the doubt
}

// Warn says where the input may have been misread. The message is as from
// [fault.Errorf].
func (n *Notes) Warn(about About, format string, args ...any) {
	doubt := fault.Errorf(format, args...)
	n.Warnings.Add(doubt.Error())
	if len(n.Warnings) == len(n.Doubts) {
		return
	}
	if len(n.Warnings) > maxListed {
		n.Doubts = append(n.Doubts, errors.New(andMore))
		return
	}
	if about.Option != "" {
		doubt = &fault.OptionError{Option: string(about.Option), Err: doubt}
	}
	if about.Path != "" {
		doubt = mentioning(about.Path, about.Line, doubt)
	}
	n.Doubts = append(n.Doubts, doubt)
}
