package scfs_test

import (
	"bytes"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/scfs"
)

// Numbers as their little-endian bytes.
const (
	single0    = "\x00\x00\x00\x00"
	singleHalf = "\x00\x00\x00\x3f"
	single1    = "\x00\x00\x80\x3f"

	double0      = "\x00\x00\x00\x00\x00\x00\x00\x00"
	double1      = "\x00\x00\x00\x00\x00\x00\xf0\x3f"
	doubleMinus1 = "\x00\x00\x00\x00\x00\x00\xf0\xbf"
	double2      = "\x00\x00\x00\x00\x00\x00\x00\x40"
	doubleHuge   = "\x00\x00\x00\x00\x00\x00\xe0\x7f"
)

// Saved classifiers, which every release must read.
const (
	textBytes = "T" + "\x02\x00\x00\x00" + "\x04\x00\x00\x00" + // 2 clusters, 4 columns
		single1 + singleHalf + // weights
		single1 + single1 + single0 + single0 + // flags
		single1 + single0 + // centres, a column a line
		single0 + single1 +
		single0 + single1 +
		single0 + single0

	paperBytes = "P" + "\x02\x00\x00\x00" + "\x03\x00\x00\x00" + // 2 clusters, 3 columns
		double1 + double0 + double0 + // means
		double2 + double1 + double0 + // scales
		double1 + doubleMinus1 + // centres, a column a line
		double0 + double0 +
		double0 + double0
)

func TestSavedClassifiers(t *testing.T) {
	for _, c := range []struct {
		name   string
		saved  string
		row    []float64
		label  int
		cosine float64
	}{
		{"the weights count", textBytes, []float64{3, 4, 0, 0}, 0, 0.6},
		{"the length is of the whole row", textBytes, []float64{0, 3, 0, 4}, 1, 0.6},
		{"the other columns place a row", textBytes, []float64{0, 0, 1, 0}, 1, 0},
		{"nothing places a row", textBytes, []float64{0, 0, 0, 1}, -1, 0},
		{"centred and scaled", paperBytes, []float64{2.5, 4, 9}, 0, 0.6},
		{"on the other side", paperBytes, []float64{-1, 3, 9}, 1, 0.8},
	} {
		var classifier scfs.Classifier
		if err := classifier.UnmarshalBinary([]byte(c.saved)); err != nil {
			t.Fatal(err)
		}
		labels, scores, err := classifier.Assign(mat.NewDense(1, len(c.row), c.row))
		if err != nil || labels[0] != c.label || math.Abs(scores[0]-c.cosine) > 1e-6 {
			t.Errorf("%s: got %v, %v, %v", c.name, labels, scores, err)
		}
		if again := must(classifier.MarshalBinary()); !bytes.Equal(again, []byte(c.saved)) {
			t.Errorf("%s: saved again as %q", c.name, again)
		}
	}
}

func TestDamagedClassifiers(t *testing.T) {
	for _, c := range []struct{ want, data string }{
		{"cut short", textBytes[:8]},
		{"does not match", textBytes + "\x00"},
		{"does not match", paperBytes[:len(paperBytes)-8]},
		{"does not match", "P" + strings.Repeat("\xff", 8)},
		{"does not know", "Q" + textBytes[1:]},
		{"of no known kind", strings.Replace(textBytes, single1+single1, single1+singleHalf, 1)},
		{"out of range", strings.Replace(textBytes, singleHalf, "\xff\xff\xff\xff", 1)},
		{"out of range", strings.Replace(paperBytes, doubleMinus1, doubleHuge, 1)},
	} {
		err := new(scfs.Classifier).UnmarshalBinary([]byte(c.data))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
