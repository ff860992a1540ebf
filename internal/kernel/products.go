package kernel

// SparseMul sets dst to A·x, where x and dst are width wide and row i of A has
// the entries ptr[i] to ptr[i+1] of idx and val.
func SparseMul[T Float](dst []T, ptr []int, idx []int32, val, x []T, width int) {
	dst = dst[:(len(ptr)-1)*width]
	if hasTwin[T]() {
		sparseMulVector(single(dst), ptr, idx, single(val), single(x), width)
		return
	}
	for i := range len(ptr) - 1 {
		cols := idx[ptr[i]:ptr[i+1]]
		vals := val[ptr[i]:ptr[i+1]]
		for at := 0; at < width; at += Lanes {
			var s0, s1, s2, s3, s4, s5, s6, s7 T
			for e, j := range cols {
				v := vals[e]
				r := (*[Lanes]T)(x[int(j)*width+at:])
				s0 += v * r[0]
				s1 += v * r[1]
				s2 += v * r[2]
				s3 += v * r[3]
				s4 += v * r[4]
				s5 += v * r[5]
				s6 += v * r[6]
				s7 += v * r[7]
			}
			*(*[Lanes]T)(dst[i*width+at:]) = [Lanes]T{s0, s1, s2, s3, s4, s5, s6, s7}
		}
	}
}

// Cross sets c to aᵀ·b for panels a and b.
func Cross[T Float](c *Square[T], a, b []T) {
	b = b[:len(a)]
	if hasTwin[T]() {
		crossVector(single(c[:]), single(a), single(b))
		return
	}
	for p := range Lanes {
		var s0, s1, s2, s3, s4, s5, s6, s7 T
		for i := 0; i < len(a); i += Lanes {
			v := a[i+p]
			r := (*[Lanes]T)(b[i:])
			s0 += v * r[0]
			s1 += v * r[1]
			s2 += v * r[2]
			s3 += v * r[3]
			s4 += v * r[4]
			s5 += v * r[5]
			s6 += v * r[6]
			s7 += v * r[7]
		}
		*(*[Lanes]T)(c[p*Lanes:]) = [Lanes]T{s0, s1, s2, s3, s4, s5, s6, s7}
	}
}

// MulAdd adds a·c to dst, for panels dst and a, which may be the same.
func MulAdd[T Float](dst, a []T, c *Square[T]) {
	dst = dst[:len(a)]
	if hasTwin[T]() {
		mulAddVector(single(dst), single(a), single(c[:]))
		return
	}
	for i := 0; i < len(a); i += Lanes {
		d := (*[Lanes]T)(dst[i:])
		s0, s1, s2, s3, s4, s5, s6, s7 := d[0], d[1], d[2], d[3], d[4], d[5], d[6], d[7]
		for p, v := range a[i : i+Lanes] {
			r := (*[Lanes]T)(c[p*Lanes:])
			s0 += v * r[0]
			s1 += v * r[1]
			s2 += v * r[2]
			s3 += v * r[3]
			s4 += v * r[4]
			s5 += v * r[5]
			s6 += v * r[6]
			s7 += v * r[7]
		}
		*d = [Lanes]T{s0, s1, s2, s3, s4, s5, s6, s7}
	}
}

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

// doubleLanes is the number of float64 in a vector register.
const doubleLanes = Lanes / 2

// Rotate sets each pair (x[i], y[i]) to (c·x + s·y, c·y − s·x).
func Rotate(x, y []float64, c, s float64) {
	y = y[:len(x)]
	done := 0
	if vector {
		done = len(x) / doubleLanes * doubleLanes
		rotateVector(x[:done], y, c, s)
	}
	for i := done; i < len(x); i++ {
		x[i], y[i] = c*x[i]+s*y[i], c*y[i]-s*x[i]
	}
}
