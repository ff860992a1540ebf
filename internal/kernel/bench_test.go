package kernel

import (
	"math/rand/v2"
	"testing"
)

// BenchmarkSparseMul counts the bytes of a matrix too large for any cache, and of
// the product, and reports them as a share of what a plain copy moves.
func BenchmarkSparseMul(b *testing.B) {
	const rows, cols, perRow = 400_000, 50_000, 90
	rng := rand.New(rand.NewPCG(1, 1))
	ptr, idx := make([]int, rows+1), make([]int32, rows*perRow)
	for e := range idx {
		skew := rng.Float64() // as term frequencies have
		idx[e], ptr[e/perRow+1] = int32(cols*skew*skew*skew*skew), e+1
	}
	val, x, dst := random(rng, len(idx)), random(rng, cols*Lanes), make([]float32, rows*Lanes)
	twin := append([]float32(nil), val...)
	var copied float64
	b.Run("copy", func(b *testing.B) {
		b.SetBytes(int64(8 * len(val))) // read and written
		for b.Loop() {
			copy(twin, val)
		}
		copied = float64(b.N*8*len(val)) / b.Elapsed().Seconds()
	})
	available := vector
	defer func() { vector = available }()
	for _, on := range []bool{false, available} {
		b.Run(map[bool]string{false: "plain", true: "vector"}[on], func(b *testing.B) {
			vector = on
			size := 8*len(idx) + 4*len(dst)
			b.SetBytes(int64(size))
			for b.Loop() {
				SparseMul(dst, ptr, idx, val, x, Lanes)
			}
			b.ReportMetric(float64(b.N*size)/b.Elapsed().Seconds()/copied, "×copy")
		})
	}
}
