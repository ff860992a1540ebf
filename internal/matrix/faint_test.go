package matrix

import (
	"math"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-12*math.Abs(want) }

func TestNormsOfExtremeVectors(t *testing.T) {
	for _, scale := range []float64{0x1p-1074, 1e-300, 1e-170, 1e-160, 1, 1e170, 1e300} {
		x := []float64{3 * scale, 0, -4 * scale}
		if got := Norm(x); !near(got, 5*scale) {
			t.Errorf("Norm(%v) = %v", x, got)
		}
		Normalize(x)
		if !near(x[0], 0.6) || !near(x[2], -0.8) {
			t.Errorf("scale %v: normalised to %v", scale, x)
		}
	}
}

func TestStatisticsOfAFaintColumn(t *testing.T) {
	team := parallel.Background()
	for _, scale := range []float64{1e-300, 1e-170, 1e-160, 1e-121, 1e139} {
		var data []float64
		for _, v := range []float64{0, 1, 5, 6} {
			data = append(data, v, v*scale, scale)
		}
		m := denseOf(4, 3, data)

		mean, inverse := Moments(team, m, true)
		if !near(mean[1], mean[0]*scale) || !near(inverse[1], inverse[0]/scale) || inverse[2] != 0 {
			t.Errorf("scale %v: means %v, scales %v", scale, mean, inverse)
		}
		g := Analyze(team, m, []int{0, 0, 1, 1}, 2)
		if got := g.Contrast(0, 1); !near(got, -25.0/26) {
			t.Errorf("scale %v: contrast %v", scale, got)
		}
		if got := g.Excess[1][1]; !near(got, 5*scale) {
			t.Errorf("scale %v: excess %v", scale, got)
		}
	}
}

func TestScalesStayFinite(t *testing.T) {
	_, scale := Moments(parallel.Background(), denseOf(2, 1, []float64{0, 1e-320}), true)
	if scale[0] != 0 {
		t.Errorf("got %v", scale)
	}
}

func TestOnlyAWhollyFaintTableIsScaledWithoutStandardizing(t *testing.T) {
	for _, c := range []struct {
		data []float64
		want float64
	}{
		{[]float64{0, 0, 0, 0}, 1},
		{[]float64{1e-170, 1, 0, 2}, 1},
		{[]float64{1e-170, 0, 0, 2e-170}, lift},
	} {
		_, scale := Moments(parallel.Background(), denseOf(2, 2, c.data), false)
		if scale[0] != c.want || scale[1] != c.want {
			t.Errorf("%v: got %v, want %v", c.data, scale, c.want)
		}
	}
}
