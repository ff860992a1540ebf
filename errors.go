package doccluster

import "github.com/doccluster/doccluster/internal/fault"

// An OptionError is a fault that another value of an option would mend. Its field
// Option names the field of [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// A LimitError is input that is too large. Its field Limit is the most that was
// allowed, Option names the option that raises it, if any does, and Err says what
// passed it.
type LimitError = fault.LimitError

var (
	// ErrOption matches every [OptionError].
	ErrOption = fault.ErrOption
	// ErrLimit matches every [LimitError].
	ErrLimit = fault.ErrLimit
)
