package kernel

// DenseMul takes Band rows against Strip columns at once. Their sums fill twelve of
// the sixteen registers, and the operands three more.
const (
	Band  = 6
	Strip = 2 * Lanes
)

// DenseMul sets the first Strip columns of dst, which is stride wide, to a·b. The matrix b
// is Strip wide, and a has a multiple of Band rows. A row's products do not depend on
// its place.
func DenseMul(dst []float32, stride int, a, b []float32) {
	inner := len(b) / Strip
	rows := len(a) / (Band * inner) * Band
	if rows == 0 {
		return
	}
	dst = dst[:(rows-1)*stride+Strip]
	if vector {
		denseMulVector(dst, stride, a, b, inner, rows/Band)
		return
	}
	for i := range rows {
		for at := 0; at < Strip; at += Lanes {
			var s0, s1, s2, s3, s4, s5, s6, s7 float32
			for d, v := range a[i*inner:][:inner] {
				r := (*[Lanes]float32)(b[d*Strip+at:])
				s0 += v * r[0]
				s1 += v * r[1]
				s2 += v * r[2]
				s3 += v * r[3]
				s4 += v * r[4]
				s5 += v * r[5]
				s6 += v * r[6]
				s7 += v * r[7]
			}
			*(*[Lanes]float32)(dst[i*stride+at:]) = [Lanes]float32{s0, s1, s2, s3, s4, s5, s6, s7}
		}
	}
}
