package tfidf

import "github.com/doccluster/doccluster/internal/fault"

// An OptionError is a fault that another value of an option would mend. Its field
// Option names the field of [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// A LimitError is a word or a document that is too long. Its field Limit is the
// most bytes allowed, Option names the field of [Options] that raises it, if any
// does, and Err says what passed it.
type LimitError = fault.LimitError

var (
	// ErrOption matches every [OptionError].
	ErrOption = fault.ErrOption
	// ErrLimit matches every [LimitError].
	ErrLimit = fault.ErrLimit
)
