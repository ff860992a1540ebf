package sparsealg

import (
	"bytes"
	"compress/gzip"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

const mm = "%%MatrixMarket matrix "

var marketFiles = map[string][]float64{
	mm + "coordinate real general\n% note\n\n2 2 3\n1 1 1.5\n2 1 -2e0\n1 1 1\n": {2.5, 0, -2, 0},
	mm + "coordinate integer symmetric\r\n2 2 2\r\n1 1 4\r\n2 1 3":              {4, 3, 3, 0},
	mm + "COORDINATE Pattern General\n2 2 1\n1\t2\n":                            {0, 1, 0, 0},
	mm + "coordinate real skew-symmetric\n2 2 1\n2 1 3\n":                       {0, -3, 3, 0},
	mm + "array real general\n2 2\n1\n2\n3\n4\n":                                {1, 3, 2, 4},
	mm + "array integer symmetric\n2 2\n1\n2\n3\n":                              {1, 2, 2, 3},
	mm + "array real skew-symmetric\n2 2\n5\n":                                  {0, -5, 5, 0},
}

func TestReadMatrixMarket(t *testing.T) {
	for file, want := range marketFiles {
		var packed bytes.Buffer
		z := gzip.NewWriter(&packed)
		z.Write([]byte(file))
		z.Close()
		for _, data := range []string{file, packed.String()} {
			got, err := ReadMatrixMarket(strings.NewReader(data))
			if err != nil || !mat.Equal(got, mat.NewDense(2, 2, want)) {
				t.Errorf("%q: got %v, %v", file, got, err)
			}
		}
	}
}

func TestMatrixMarketRoundTripsExactly(t *testing.T) {
	want := randomDense(rand.New(rand.NewPCG(1, 1)), 90, 150, 0.4)
	var file bytes.Buffer
	if err := WriteMatrixMarket(&file, want); err != nil {
		t.Fatal(err)
	}
	if got, err := ReadMatrixMarket(&file); err != nil || !mat.Equal(got, want) {
		t.Errorf("the matrix changed; error %v", err)
	}
}

func TestBadMatrixMarketIsRefusedCheaply(t *testing.T) {
	const general = mm + "coordinate real general\n"
	for file, want := range map[string]string{
		"":                                     "line 1: a Matrix Market file must begin",
		mm + "coordinate complex general\n":    "line 1: the matrix holds complex values",
		mm + "array pattern general\n":         "line 1: cannot read",
		mm + "array real symmetric\n2 3\n":     "line 2: a symmetric matrix must be square",
		general:                                "cut short",
		general + "2 2 2\n1 1 1\n":             "line 3: the file is cut short after 1 of its 2",
		general + "2 2 1\n1 1":                 "line 3: an entry has 2 fields",
		general + "2 2 1\n3 1 1\n":             `line 3: the row index "3" is out of range`,
		general + "2 2 1\n1 0 1\n":             `line 3: the column index "0" is out of range`,
		general + "2 2 1\n1 1 nan\n":           `line 3: "nan" is not a finite number`,
		general + "2 2 1\n1 1 1\n2 2 1\n":      "line 4: there are more entries",
		general + "9 9 999999999999\n1 1 1\n":  "cut short after 1",
		general + "2000000000 5 1\n1 1 1\n":    "line 2: a size of 2000000000 × 5 is implausible",
		mm + "array real general\n99999 99999": "cut short after 0",
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := ReadMatrixMarket(strings.NewReader(file))
		runtime.ReadMemStats(&after)
		used := after.TotalAlloc - before.TotalAlloc
		if err == nil || !strings.Contains(err.Error(), want) || used > 1<<20 {
			t.Errorf("%q: got %v after %d bytes, want %q", file, err, used, want)
		}
	}
}

func checkMarket(t *testing.T, data []byte) {
	m, err := ReadMatrixMarket(bytes.NewReader(data))
	if err != nil && err.Error() == "" || err == nil && m == nil {
		t.Fatalf("%q gave neither a matrix nor a reason", data)
	}
}

func FuzzReadMatrixMarket(f *testing.F) {
	for file := range marketFiles {
		f.Add([]byte(file))
	}
	f.Fuzz(checkMarket)
}

func TestMutatedMatrixMarket(t *testing.T) {
	for file := range marketFiles {
		rng := rand.New(rand.NewPCG(uint64(len(file)), 0))
		for range 300 {
			data := []byte(file)
			for range 1 + rng.IntN(3) {
				data[len(data)-1-rng.IntN(min(20, len(data)))] = "0123-9 \n.e%"[rng.IntN(11)]
			}
			checkMarket(t, data[:len(data)-rng.IntN(4)])
		}
	}
}
