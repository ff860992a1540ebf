//go:build !amd64 || purego

package kernel

// There is no assembly in this build, so the functions below are never called.
var vector = false

func sparseMulVector(dst []float32, ptr []int, idx []int32, val, x []float32, width int) {}

func crossVector(c, a, b []float32) {}

func mulAddVector(dst, a, c []float32) {}

func nearestVector(best []int32, score, tile, centers, bias []float32) {}

func argMaxVector(best []int32, x, scale []float32) {}

func rootsVector(dst, x, scale []float32) {}

func rootsWithoutVector(dst []float32, ptr []int, idx []int32, val, x []float32, column []int32, width int) {
}

func poolVector(dst []float32, rows []int32, s, q []float32, width, a, partner int, share float32) {}

func denseMulVector(dst []float32, stride int, a, b []float32, inner, bands int) {}

func closerVector(dst, ceilings, squares, tile, center []float32, square float32) float32 { return 0 }

func firstAboveVector(x []float32, floor float32) int { return 0 }

func rotateVector(x, y []float64, c, s float64) {}
