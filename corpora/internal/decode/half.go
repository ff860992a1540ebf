package decode

import "math"

// Half widens a float of 16 bits.
func Half(bits uint16) float32 {
	const (
		signBit      = 1 << 15
		exponentBits = 0x1f << 10
		// shift lines the fraction up with that of a float32, and rebias the exponent.
		shift  = 13
		rebias = 0x1p112
		// topExponent marks an infinity or a NaN.
		topExponent = 0xff << 23
	)
	sign := uint32(bits&signBit) << 16
	widened := sign | uint32(bits&^signBit)<<shift
	if bits&exponentBits == exponentBits {
		return math.Float32frombits(widened | topExponent)
	}
	return math.Float32frombits(widened) * rebias
}
