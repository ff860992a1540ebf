// Package sparsealg is the linear algebra under SC-FS: threaded products,
// column R², a truncated singular value decomposition, and Matrix Market files.
//
// Every function takes any [mat.Matrix], checks it, and leaves it unchanged.
// The types of github.com/james-bowman/sparse stay sparse throughout, and
// repeated entries in them are summed; a [mat.Dense] goes through BLAS. Results
// do not depend on the number of threads.
//
// Entries may be as small as a float64 allows. One that is not finite, or is larger
// than 1e140 and so unsafe to square and sum, is an error.
package sparsealg
