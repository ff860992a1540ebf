package scfs

import "fmt"

// A Method is the geometry in which the stages run.
type Method string

const (
	// Auto is Text for a sparse matrix with no negative entry, and otherwise,
	// or with Standardize, Paper with [AutoTau].
	Auto Method = ""
	// Text suits counts and tf-idf weights. It takes the rows at unit length,
	// counts equal rows once, and does not depend on their order.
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
	// MaxK is the largest K to consider when choosing. Zero means 20.
	MaxK   int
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
	// Seed settles every random choice.
	Seed uint64
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
	// Progress, if not nil, is called with a few words as each stage begins.
	Progress func(stage string)
}

// Validate reports what is wrong with the options whatever the matrix.
func (o Options) Validate() error {
	switch {
	case o.K < 0 || o.K == 1:
		return fmt.Errorf("Options.K is %d; it must be at least 2", o.K)
	case o.MaxK < 0 || o.MaxK == 1:
		return fmt.Errorf("Options.MaxK is %d; it must be at least 2", o.MaxK)
	case o.Method != Auto && o.Method != Text && o.Method != Paper:
		return fmt.Errorf("Options.Method is %q; the methods are %q and %q", o.Method, Text, Paper)
	case o.Tau != AutoTau && !(o.Tau >= 0 && o.Tau < 1):
		return fmt.Errorf("Options.Tau is %v; it must lie between 0 and 1", o.Tau)
	case o.Standardize && o.Method == Text:
		return fmt.Errorf("Options.Standardize does not go with the %s method, which needs entries that are not negative", Text)
	}
	return nil
}
