package sparsealg

import "github.com/doccluster/doccluster/internal/fault"

// An OptionError is a fault that another value of one option would mend. Its fields are:
//
//	Option string // the field of the options, such as "Tolerance"
//	Err    error  // says what is wrong
type OptionError = fault.OptionError

// ErrOption matches every [OptionError].
var ErrOption = fault.ErrOption

// An InputError says where in a Matrix Market file a fault lies. Its fields are:
//
//	Path string // empty, since the file comes as a bare reader
//	Line int    // from 1, or 0 if the fault has no one line
//	Err  error  // says what is wrong
type InputError = fault.InputError
