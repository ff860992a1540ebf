package matrix

// A Handle, embedded in a public matrix type, lets the project's packages reach
// its storage without a copy and without any exported way to do so.
type Handle struct{ m *CSR[float32] }

// NewHandle wraps m, whose rows must have ascending columns.
func NewHandle(m *CSR[float32]) Handle { return Handle{m: m} }

// A handled value embeds a Handle.
type handled interface{ storage() *CSR[float32] }

func (h Handle) storage() *CSR[float32] { return h.m }

// Behind returns the storage behind a value that embeds a Handle, or nil.
func Behind(v any) *CSR[float32] {
	h, ok := v.(handled)
	if !ok || isNil(v) {
		return nil
	}
	return h.storage()
}
