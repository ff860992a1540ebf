package matrix

import "gonum.org/v1/gonum/mat"

// A Handle, embedded in a public matrix type, lets the project's packages reach
// its storage without a copy and without any exported way to do so.
type Handle struct {
	m    *CSR[float32]
	kept *[]float32 // behind a pointer so that the public type stays comparable
}

// NewHandle wraps m, whose rows must have ascending columns, and the share of each row's
// text that cleaning has kept.
func NewHandle(m *CSR[float32], kept []float32) Handle { return Handle{m: m, kept: &kept} }

// A handled value embeds a Handle.
type handled interface{ contents() Handle }

func (h Handle) contents() Handle { return h }

func handleOf(v mat.Matrix) Handle {
	h, ok := v.(handled)
	if !ok || isNil(v) {
		return Handle{}
	}
	return h.contents()
}

// Behind returns the storage behind a value that embeds a Handle, or nil.
func Behind(v mat.Matrix) *CSR[float32] { return handleOf(v).m }

// Kept returns the shares behind a value that embeds a Handle, or nil.
func Kept(v mat.Matrix) []float32 {
	if kept := handleOf(v).kept; kept != nil {
		return *kept
	}
	return nil
}

// Wrap returns m as a matrix that the project's packages take without a copy.
func Wrap(m *CSR[float32]) mat.Matrix { return wrapped{Handle{m: m}} }

type wrapped struct{ Handle }

func (w wrapped) Dims() (rows, cols int) { return w.m.Dims() }
func (w wrapped) At(i, j int) float64    { return float64(w.m.At(i, j)) }
func (w wrapped) T() mat.Matrix          { return mat.Transpose{Matrix: w} }
