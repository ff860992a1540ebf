package kernel

import "math"

// Nearest finds, for each of a tile's points x, the first row a of centers with
// the highest x·centers[a] + bias[a], and stores a and that score. The tile
// holds one coordinate of all its points after another.
func Nearest(best *[Tile]int32, score *[Tile]float32, tile, centers, bias []float32) {
	dims := len(tile) / Tile
	centers = centers[:dims*len(bias)]
	for i := range score {
		best[i] = 0
		score[i] = -math.MaxFloat32
	}
	if vector {
		nearestVector(best[:], score[:], tile, centers, bias)
		return
	}
	for a, b := range bias {
		for i := 0; i < Tile; i += Lanes {
			s0, s1, s2, s3, s4, s5, s6, s7 := b, b, b, b, b, b, b, b
			for d, v := range centers[a*dims : (a+1)*dims] {
				r := (*[Lanes]float32)(tile[d*Tile+i:])
				s0 += v * r[0]
				s1 += v * r[1]
				s2 += v * r[2]
				s3 += v * r[3]
				s4 += v * r[4]
				s5 += v * r[5]
				s6 += v * r[6]
				s7 += v * r[7]
			}
			for l, s := range [Lanes]float32{s0, s1, s2, s3, s4, s5, s6, s7} {
				if s > score[i+l] {
					best[i+l] = int32(a)
					score[i+l] = s
				}
			}
		}
	}
}

// ArgMax multiplies each row of x by scale, element by element, and stores the
// position of its first maximum.
func ArgMax(best []int32, x, scale []float32) {
	width := len(scale)
	x = x[:len(best)*width]
	if vector {
		argMaxVector(best, x, scale)
		return
	}
	for i := range best {
		row := x[i*width : (i+1)*width]
		at := 0
		for a, s := range scale {
			row[a] *= s
			if row[a] > row[at] {
				at = a
			}
		}
		best[i] = int32(at)
	}
}

// Closer sets dst[i] to the squared distance from point i of a tile to a centre, or to
// ceilings[i] if that is less, and returns their sum. squares holds the squared lengths of
// the points, and square that of the centre.
func Closer(dst, ceilings, squares *[Tile]float32, tile, center []float32, square float32) float32 {
	tile = tile[:len(center)*Tile]
	if vector {
		return closerVector(dst[:], ceilings[:], squares[:], tile, center, square)
	}
	var best [Tile]int32
	var score [Tile]float32
	Nearest(&best, &score, tile, center, []float32{-square / 2})
	var sum float32
	for i, ceiling := range ceilings {
		dst[i] = min(squares[i]-2*score[i], ceiling)
		sum += dst[i]
	}
	return sum
}

// stretch is the number of elements that the twin of FirstAbove looks at in one step.
const stretch = 4 * Lanes

// FirstAbove returns the position of the first element of x that is above floor, or
// len(x) if none is.
func FirstAbove(x []float32, floor float32) int {
	at := 0
	if vector {
		at = firstAboveVector(x[:len(x)/stretch*stretch], floor)
	}
	for at < len(x) && !(x[at] > floor) {
		at++
	}
	return at
}
