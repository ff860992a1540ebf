package matrix

import "gonum.org/v1/gonum/mat"

// A Handle, embedded in a public matrix type, lets the project's packages reach
// its storage without a copy and without any exported way to do so.
type Handle struct {
	m      *CSR[float32]
	shares *Shares // behind a pointer so that the public type stays comparable
}

// Shares say how much of each text its row stands for.
type Shares struct {
	// Kept is the share of its words that cleaning has left.
	Kept []float32
	// Known is the share of its squared length that its terms would have, if its other words
	// were terms too.
	Known []float32
}

// Append adds those of more texts.
func (s *Shares) Append(more Shares) {
	s.Kept = append(s.Kept, more.Kept...)
	s.Known = append(s.Known, more.Known...)
}

// NewHandle wraps m, whose rows must have ascending columns.
func NewHandle(m *CSR[float32], shares Shares) Handle { return Handle{m: m, shares: &shares} }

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

// SharesOf returns those behind a value that embeds a Handle, or none.
func SharesOf(v mat.Matrix) Shares {
	if shares := handleOf(v).shares; shares != nil {
		return *shares
	}
	return Shares{}
}

// Wrap returns m as a matrix that the project's packages take without a copy.
func Wrap(m *CSR[float32]) mat.Matrix { return wrapped{Handle{m: m}} }

// WrapTexts is [Wrap] for the rows of some texts.
func WrapTexts(m *CSR[float32], shares Shares) mat.Matrix { return wrapped{NewHandle(m, shares)} }

type wrapped struct{ Handle }

func (w wrapped) Dims() (rows, cols int) { return w.m.Dims() }
func (w wrapped) At(i, j int) float64    { return float64(w.m.At(i, j)) }
func (w wrapped) T() mat.Matrix          { return mat.Transpose{Matrix: w} }
