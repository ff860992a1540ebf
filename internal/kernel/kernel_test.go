package kernel

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Each kernel and its twin are held to a naive float64 oracle, on shapes that
// leave every length of tail.
func twins(t *testing.T, test func(t *testing.T, rng *rand.Rand)) {
	available := vector
	defer func() { vector = available }()
	for name, on := range map[string]bool{"plain": false, "vector": true} {
		t.Run(name, func(t *testing.T) {
			if on && !available {
				t.Skip("no vector kernels in this build or on this processor")
			}
			vector = on
			for seed := range uint64(60) {
				test(t, rand.New(rand.NewPCG(seed, 0)))
			}
		})
	}
}

func random(rng *rand.Rand, n int) []float32 {
	x := make([]float32, n)
	for i := range x {
		x[i] = float32(rng.NormFloat64())
	}
	return x
}

func randomSparse(rng *rand.Rand, rows, cols int) (ptr []int, idx []int32, val []float32) {
	ptr = []int{0}
	for range rows {
		for range rng.IntN(20) {
			idx = append(idx, rng.Int32N(int32(cols)))
		}
		ptr = append(ptr, len(idx))
	}
	return ptr, idx, random(rng, len(idx))
}

func near(t *testing.T, got float32, want float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= 1e-4) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestSparseMul(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		rows, cols, width := rng.IntN(9), 1+rng.IntN(30), Lanes*(1+rng.IntN(9))
		ptr, idx, val := randomSparse(rng, rows, cols)
		x, dst := random(rng, cols*width), random(rng, rows*width)
		SparseMul(dst, ptr, idx, val, x, width)
		for at, got := range dst {
			i, want := at/width, 0.0
			for e := ptr[i]; e < ptr[i+1]; e++ {
				want += float64(val[e] * x[int(idx[e])*width+at%width])
			}
			near(t, got, want)
		}
	})
}

func TestCrossAndMulAdd(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		rows := rng.IntN(12)
		a, b := random(rng, rows*Lanes), random(rng, rows*Lanes)
		var c Square[float32]
		Cross(&c, a, b)
		for at, got := range c {
			want := 0.0
			for i := range rows {
				want += float64(a[i*Lanes+at/Lanes] * b[i*Lanes+at%Lanes])
			}
			near(t, got, want)
		}
		inPlace := append([]float32(nil), a...)
		MulAdd(inPlace, inPlace, &c)
		for at, got := range inPlace {
			want := float64(a[at])
			for p := range Lanes {
				want += float64(a[at/Lanes*Lanes+p] * c[p*Lanes+at%Lanes])
			}
			near(t, got, want)
		}
	})
}

func TestNearest(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		dims, k := 1+rng.IntN(12), 1+rng.IntN(12)
		tile, centers, bias := random(rng, dims*Tile), random(rng, k*dims), random(rng, k)
		var best [Tile]int32
		var score [Tile]float32
		Nearest(&best, &score, tile, centers, bias)
		for i := range Tile {
			scores, top := make([]float64, k), math.Inf(-1)
			for a := range k {
				scores[a] = float64(bias[a])
				for d := range dims {
					scores[a] += float64(tile[d*Tile+i] * centers[a*dims+d])
				}
				top = max(top, scores[a])
			}
			near(t, score[i], top)
			near(t, score[i], scores[best[i]])
		}
	})
}

func TestArgMaxTakesTheFirstOfEquals(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		best, width := make([]int32, rng.IntN(9)), Lanes*(1+rng.IntN(5))
		x := make([]float32, len(best)*width)
		for i := range x {
			x[i] = float32(rng.IntN(20) - 15)
		}
		scale := make([]float32, width)
		for a := range scale {
			scale[a] = float32(1 + rng.IntN(2))
		}
		before := append([]float32(nil), x...)
		ArgMax(best, x, scale)
		for at, v := range x {
			near(t, v, float64(before[at]*scale[at%width]))
		}
		for i, at := range best {
			row := x[i*width : (i+1)*width]
			for a, v := range row {
				if v > row[at] || v == row[at] && a < int(at) {
					t.Fatalf("ArgMax(%v) = %d", row, at)
				}
			}
		}
	})
}

func TestRoots(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		rows, cols, width := rng.IntN(9), 1+rng.IntN(30), Lanes*(1+rng.IntN(3))
		x, scale, dst := random(rng, cols*width), random(rng, width), make([]float32, cols*width)
		Roots(dst, x, scale)
		for at, got := range dst {
			near(t, got, math.Sqrt(float64(max(x[at], 0)))*float64(scale[at%width]))
		}

		ptr, idx, val := randomSparse(rng, rows, cols)
		column, sums := make([]int32, rows), make([]float32, rows)
		for i := range column {
			column[i] = rng.Int32N(int32(width))
		}
		RootsWithout(sums, ptr, idx, val, x, column, width)
		for i, got := range sums {
			want := 0.0
			for e := ptr[i]; e < ptr[i+1]; e++ {
				r := float64(x[int(idx[e])*width+int(column[i])])
				want += float64(val[e]) * math.Sqrt(max(r*r-float64(val[e]), 0))
			}
			near(t, got, want)
		}
	})
}

func TestPool(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		width := Lanes * (1 + rng.IntN(3))
		s, q := make([]float32, 9*width), make([]float32, 9*width)
		for at := range s {
			s[at] = float32(rng.IntN(3)) * (1 + rng.Float32())
			q[at] = s[at] * s[at] * rng.Float32() / 2
		}
		rows, a, dst := []int32{1, 4, 8}[:rng.IntN(4)], rng.IntN(width), random(rng, Pad(rng.IntN(width)))
		partner := []int{Alone, rng.IntN(width)}[rng.IntN(2)]
		Pool(dst, rows, s, q, width, a, partner)
		mass := func(s, q float32) float64 { return math.Sqrt(float64(s * (s*s - q))) }
		for b, got := range dst {
			want := 0.0
			for _, j := range rows {
				s, q := s[int(j)*width:], q[int(j)*width:]
				sum, square := s[b], q[b]
				if partner != Alone {
					sum += s[partner]
					square += q[partner]
				}
				want += mass(s[a]+sum, q[a]+square) - mass(sum, square)
			}
			near(t, got, want)
		}
	})
}

func TestDenseMul(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		rows, inner, stride := Band*rng.IntN(4), 1+rng.IntN(40), Strip*(1+rng.IntN(3))
		a, b := random(rng, rows*inner), random(rng, inner*Strip)
		before := random(rng, rows*stride)
		dst := append([]float32{}, before...)
		DenseMul(dst, stride, a, b)
		for at, got := range dst {
			i, j := at/stride, at%stride
			if j >= Strip {
				near(t, got, float64(before[at]))
				continue
			}
			want := 0.0
			for d := range inner {
				want += float64(a[i*inner+d] * b[d*Strip+j])
			}
			near(t, got, want)
		}
	})
}

func TestCloser(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		dims := 1 + rng.IntN(6)
		tile, center := random(rng, dims*Tile), random(rng, dims)
		var dst, ceilings, squares, want [Tile]float32
		var square float32
		for d, c := range center {
			square += c * c
			for i, v := range tile[d*Tile:][:Tile] {
				squares[i] += v * v
				want[i] += (v - c) * (v - c)
			}
		}
		for i := range ceilings {
			ceilings[i] = 4 * rng.Float32()
		}
		sum := Closer(&dst, &ceilings, &squares, tile, center, square)
		var total float64
		for i, got := range dst {
			near(t, got, float64(min(want[i], ceilings[i])))
			total += float64(got)
		}
		near(t, sum, total)
	})
}

func TestFirstAbove(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		x := random(rng, rng.IntN(200))
		for _, floor := range append(random(rng, 5), x...) {
			want := 0
			for want < len(x) && x[want] <= floor {
				want++
			}
			if got := FirstAbove(x, floor); got != want {
				t.Fatalf("got %d of %d, want %d", got, len(x), want)
			}
		}
	})
}

func TestRotate(t *testing.T) {
	twins(t, func(t *testing.T, rng *rand.Rand) {
		var x, y []float64
		var points []complex128
		for i := range rng.IntN(20) {
			x = append(x, rng.NormFloat64())
			y = append(y, rng.NormFloat64())
			points = append(points, complex(x[i], y[i]))
		}
		s, c := math.Sincos(rng.NormFloat64())
		Rotate(x, y, c, s)
		for i, point := range points {
			want := point * complex(c, -s)
			near(t, float32(x[i]), real(want))
			near(t, float32(y[i]), imag(want))
		}
	})
}
