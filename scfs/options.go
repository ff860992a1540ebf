package scfs

import (
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/paper"
)

// A Method is the geometry in which the stages run.
type Method string

const (
	// Auto is Text for a sparse matrix with no negative entry, and otherwise,
	// or with Standardize, Paper with [AutoTau].
	Auto Method = ""
	// Text suits counts and tf-idf weights. It takes the rows at unit length,
	// counts a few equal rows once, and does not depend on their order.
	Text Method = "text"
	// Paper is the published method, Euclidean throughout.
	Paper Method = "paper"
)

// AutoTau, as [Options.Tau], keeps the columns whose R² passes the
// Benjamini-Hochberg procedure at 5% against its distribution under no effect.
// The labels came from the same data, so that is a screen and not a test.
const AutoTau = -1

// Options configure every function of the package. Each reads the fields that
// bear on it, and the zero value is a good default.
type Options struct {
	// K is the number of clusters, at least 2. Zero means choose it.
	K int
	// MaxK is the largest K to consider when choosing. Zero means 20 for the paper's
	// method, and for the text method as far as the evidence leads, up to 200. Weighing
	// takes time, so one above 10,000 is an error unless the matrix has few rows.
	MaxK int
	// When the text method chooses K, it also divides each cluster into subtopics where
	// the evidence supports that. Subtopics asks for them with a given K too, and
	// NoSubtopics for none.
	Subtopics, NoSubtopics bool
	// Method is the geometry. Zero means [Auto].
	Method Method
	// Tau keeps a column if 1 − R² ≤ Tau. It lies between 0 and 1, or is
	// [AutoTau]. Zero means 0.9 if Method is [Paper], and otherwise AutoTau.
	Tau float64
	// Standardize centres each column and scales it to unit variance, inside
	// the products, so that a sparse matrix stays sparse.
	Standardize bool
	// Initial, if not nil, labels each row and replaces the first stage of
	// [Cluster]. A negative label means unknown. K defaults to the number of
	// distinct labels.
	Initial []int
	// Topics, for the text method, are a first guess at some of the clusters of [Cluster].
	// K counts them too. If it is chosen, a narrow one adds to it.
	Topics []Topic
	// Seed settles every random choice.
	Seed uint64
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
	// Progress, if not nil, is called with a few words as each stage begins.
	Progress func(stage string)
}

// leastK is the fewest clusters that are a clustering.
const leastK = 2

// An OptionError is a fault that another value of one option would mend. Errors
// and [Result.Doubts] may hold one, for errors.As to find. Its fields are
//
//	Option string // the field of Options, such as "MaxK"
//	Err    error  // says what is wrong
type OptionError = fault.OptionError

// ErrOption matches every [OptionError], for errors.Is.
var ErrOption = fault.ErrOption

// Validate reports what is wrong with the options whatever the matrix, as an
// [OptionError].
func (o Options) Validate() error {
	knownMethod := o.Method == Auto || o.Method == Text || o.Method == Paper
	tauInRange := o.Tau >= 0 && o.Tau < 1 // NaN is not.
	switch {
	case o.K != 0 && o.K < leastK:
		return fault.BadValue("K", o.K, "it must be at least %d", leastK)
	case o.MaxK != 0 && o.MaxK < leastK:
		return fault.BadValue("MaxK", o.MaxK, "it must be at least %d", leastK)
	case !knownMethod:
		return fault.BadValue("Method", string(o.Method), "the methods are %q and %q", Text, Paper)
	case o.Tau != AutoTau && !tauInRange:
		return fault.BadValue("Tau", o.Tau, "it must lie between 0 and 1")
	case o.Subtopics && o.NoSubtopics:
		return fault.ForOption("Subtopics", "subtopics are both asked for and turned off")
	case o.Subtopics && (o.Method == Paper || o.Standardize):
		return fault.ForOption("Subtopics", "%v needs the %s method", fault.Option("Subtopics"), Text)
	case o.Standardize && o.Method == Text:
		return fault.ForOption("Standardize",
			"%v does not go with the %s method, which needs entries that are not negative",
			fault.Option("Standardize"), Text)
	}
	return o.checkTopics()
}

func (o Options) wantsSubtopics() bool {
	choosesK := o.K == 0 && o.Initial == nil
	return o.Subtopics || choosesK && !o.NoSubtopics
}

// tau returns the threshold in the form that a geometry takes. It goes by the method
// that was asked for, and not by the one that Auto settles on.
func (o Options) tau() float64 {
	switch {
	case o.Tau > 0:
		return o.Tau
	case o.Tau == 0 && o.Method == Paper:
		return paper.DefaultTau
	}
	return geometry.Screened
}
