package kernel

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
