package kernel

import "math"

// Roots sets dst[j,a] to √x[j,a] · scale[a], taking negative x as zero.
func Roots(dst, x, scale []float32) {
	dst = dst[:len(x)]
	if vector {
		rootsVector(dst, x, scale)
		return
	}
	for i := 0; i < len(x); i += len(scale) {
		for a, s := range scale {
			dst[i+a] = root(x[i+a]) * s
		}
	}
}

// RootsWithout sets dst[i] to Σ v·√(x[j,column[i]]² − v) over the entries (j, v)
// of sparse row i, taking negative differences as zero. The dense x is width
// wide.
func RootsWithout(dst []float32, ptr []int, idx []int32, val, x []float32, column []int32, width int) {
	ptr = ptr[:len(dst)+1]
	column = column[:len(dst)]
	canGather := len(x) <= math.MaxInt32 // A gather takes 32-bit offsets.
	if vector && canGather {
		rootsWithoutVector(dst, ptr, idx, val, x, column, width)
		return
	}
	for i, a := range column {
		var sum float32
		for e := ptr[i]; e < ptr[i+1]; e++ {
			r := x[int(idx[e])*width+int(a)]
			sum += val[e] * root(r*r-val[e])
		}
		dst[i] = sum
	}
}

// Alone stands for the partner of a column that has none, so that [Pool] takes the column by itself.
const Alone = -1

// Pool sets dst[b] to what column a adds to the mass of columns b and partner together. That is
// the sum, over the given rows j, of
//
//	Mass(t + s[j,a], u + q[j,a]) − Mass(t, u),
//
// where t = s[j,b] + s[j,partner] and u is the same of q. Both s and q are width wide, and
// the length of dst is a multiple of Lanes.
func Pool(dst []float32, rows []int32, s, q []float32, width, a, partner int) {
	clear(dst)
	share := float32(1) // of the partner
	if partner == Alone {
		partner = a
		share = 0
	}
	if vector {
		poolVector(dst, rows, s, q[:len(s)], width, a, partner, share)
		return
	}
	for _, j := range rows {
		sums := s[int(j)*width:][:width]
		squares := q[int(j)*width:][:width]
		added := func(sum, square float32) float32 {
			sum += share * sums[partner]
			square += share * squares[partner]
			return Mass(sum+sums[a], square+squares[a]) - Mass(sum, square)
		}
		toEmpty := added(0, 0)
		for b := range dst {
			if sums[b] == 0 {
				dst[b] += toEmpty
			} else {
				dst[b] += added(sums[b], squares[b])
			}
		}
	}
}

// Mass approximates Σ v·√(s − v) over values v whose sum is s and whose sum of
// squares is q, by taking each v under the root to be q/s.
func Mass(s, q float32) float32 { return root(s * (s*s - q)) }

// root returns √x, or 0 if x is negative.
func root(x float32) float32 { return float32(math.Sqrt(float64(max(x, 0)))) }
