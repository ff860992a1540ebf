//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

//go:generate go run -C gen . -out ../avx2_amd64.s -stubs ../avx2_amd64.go -pkg kernel

// vector reports whether the assembly is in use.
var vector = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// stripWidth is the most columns that one routine covers: four registers of sums,
// twice over, leave room for the operands.
const stripWidth = 4 * Lanes

// sparseMulVector covers the width a strip at a time.
func sparseMulVector(dst []float32, ptr []int, idx []int32, val, x []float32, width int) {
	if len(dst) == 0 || len(x) == 0 {
		clear(dst)
		return
	}
	for at := 0; at < width; at += stripWidth {
		switch registers := (width - at) / Lanes; registers {
		case 1:
			sparseMul1(dst[at:], ptr, idx, val, x[at:], width)
		case 2:
			sparseMul2(dst[at:], ptr, idx, val, x[at:], width)
		case 3:
			sparseMul3(dst[at:], ptr, idx, val, x[at:], width)
		default:
			sparseMul4(dst[at:], ptr, idx, val, x[at:], width)
		}
	}
}
