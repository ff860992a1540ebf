package matrix

import (
	"math"

	"github.com/doccluster/doccluster/internal/kernel"
)

// Sum returns the sum of x.
func Sum[T kernel.Float](x []T) float64 {
	var sum float64
	for _, v := range x {
		sum += float64(v)
	}
	return sum
}

// Norm returns the Euclidean length of x, however large or small its elements are.
func Norm[T kernel.Float](x []T) float64 {
	var sum float64
	for _, v := range x {
		sum += float64(v) * float64(v)
	}
	switch {
	case sum < faintSquare:
		return scaledNorm(x, lift)
	case sum > math.MaxFloat64:
		return scaledNorm(x, 1/lift)
	}
	return math.Sqrt(sum)
}

// scaledNorm returns the length of x, by way of that of x·scale.
func scaledNorm[T kernel.Float](x []T, scale float64) float64 {
	var sum float64
	for _, v := range x {
		scaled := float64(v) * scale
		sum += scaled * scaled
	}
	return math.Sqrt(sum) / scale
}

// Normalize scales x to unit length, unless it is zero.
func Normalize[T kernel.Float](x []T) {
	length := Norm(x)
	if length > 0 && length < faint { // Its inverse might overflow.
		multiply(x, lift)
		length = Norm(x)
	}
	if length > 0 {
		multiply(x, 1/length)
	}
}

func multiply[T kernel.Float](x []T, factor float64) {
	for i, v := range x {
		x[i] = T(float64(v) * factor)
	}
}
