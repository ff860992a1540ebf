package table

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestVectorsAsProgramsPrintThem(t *testing.T) {
	for _, cell := range []string{
		"[0.5, -2.0, 0.001]", "[ 5.0e-01 -2.0e+00\n  1.0e-03]", "[ 0.5   -2.     0.001]", "{0.5,-2,0.001}", "(0.5, -2, .001)",
		"[[0.5, -2, 0.001]]", "array([ 0.5, -2., 0.001], dtype=float32)", "tensor([ 0.5000, -2.0000,  0.0010])",
		"[np.float32(0.5), np.float32(-2.0), np.float32(0.001)]", "0.5\n-2\n0.001", " [0.5,-2,0.001] ",
	} {
		got, err := new(vectorParser).parse(cell)
		if err != nil || !slices.Equal(*got, []float32{0.5, -2, 0.001}) || !isVector(cell) {
			t.Errorf("%q: got %v, %v", cell, got, err)
		}
	}
	for _, cell := range []string{"", "[]", "nan", "None", " "} {
		if got, err := new(vectorParser).parse(cell); err != nil || len(*got) != 0 {
			t.Errorf("%q: got %v, %v", cell, got, err)
		}
	}
}

func TestCellsThatAreNoVectors(t *testing.T) {
	for cell, want := range map[string]string{
		"[1, nan]": "NaN", "[1, inf]": "infinity", "[1, 1e999]": "infinity", "1\n\n2": "null", "[1, None]": "null",
		"[1 2 ... 3 4]": "tolist", "['a', 'b']": "not a list of numbers", "The parcel is late": "not a list of numbers",
	} {
		if _, err := new(vectorParser).parse(cell); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", cell, err, want)
		}
	}
}

func FuzzVectorCell(f *testing.F) {
	for _, cell := range []string{"[1, 2]", "array([1e-50, 2e-50], dtype=float64)", "[[np.float32(1)]]", "1\n2"} {
		f.Add(cell)
	}
	f.Fuzz(func(t *testing.T, cell string) {
		isVector(cell)
		vector, err := new(vectorParser).parse(cell)
		if err != nil {
			return
		}
		if again, err := new(vectorParser).parse(fmt.Sprint(*vector)); err != nil || len(*again) != len(*vector) {
			t.Fatalf("%v came back as %v, %v", *vector, again, err)
		}
	})
}
