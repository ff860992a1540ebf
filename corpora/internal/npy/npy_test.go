package npy

import (
	"bytes"
	"encoding/binary"
	"io"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
)

func readAll(data []byte) ([][]float32, error) {
	r, err := NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, err
	}
	var rows [][]float32
	for {
		row, err := r.Next()
		if err == io.EOF {
			return rows, nil
		}
		if err != nil {
			return nil, err
		}
		rows = append(rows, *row)
	}
}

func fixture(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func soundFixtures(t testing.TB) []string {
	paths, _ := filepath.Glob("testdata/sound-*.npy")
	if len(paths) != 10 {
		t.Fatalf("found %v", paths)
	}
	return paths
}

func TestEveryLayoutThatNumPyWrites(t *testing.T) {
	want := [][]float32{{-5, -4, -3}, {-2, -1, 0}, {1, 2, 3}, {4, 5, 6}}
	for _, path := range soundFixtures(t) {
		if got, err := readAll(fixture(t, filepath.Base(path))); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %v, %v", path, got, err)
		}
	}
}

func TestRowsCrossBlocksInBothOrders(t *testing.T) {
	const rows, width = 2*blockBytes/4/700 + 5, 700
	want := testcorpus.Vectors(1, width, 1, make([]int, rows))
	byRows := append(testcorpus.NumPyHeader(rows, width), testcorpus.NumPyRow(slices.Concat(want...))...)
	byColumns := bytes.Replace(testcorpus.NumPyHeader(rows, width), []byte("False"), []byte("True "), 1)
	column := make([]float32, rows)
	for d := range width {
		for i := range column {
			column[i] = want[i][d]
		}
		byColumns, _ = binary.Append(byColumns, binary.LittleEndian, column)
	}
	for _, data := range [][]byte{byRows, byColumns} {
		if got, err := readAll(data); err != nil || !slices.EqualFunc(got, want, slices.Equal) {
			t.Errorf("the rows differ, with error %v", err)
		}
	}
}

func TestWhatIsNoArrayOfVectorsIsRefused(t *testing.T) {
	refuse := func(data []byte, want string) {
		t.Helper()
		if _, err := readAll(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	for name, want := range map[string]string{
		"objects.npy": "pickled", "pickle.npy": "pickled", "flat.npy": "shape is (12,)", "bits.npy": `type is "|u1"`,
		"fields.npy": "named fields", "nan.npy": "row 3 (index 2) holds NaN", "archive.npz": "an archive",
	} {
		refuse(fixture(t, name), want)
	}
	sound := fixture(t, "sound-f4.npy")
	for size := 1; size < len(sound); size++ {
		refuse(sound[:size], "cut short")
	}
	refuse(nil, "empty")
	refuse([]byte("0.1,0.2\n0.3,0.4\n"), "not in NumPy's")
	refuse(slices.Concat(sound, sound), "goes on after its 4 rows")
	refuse(testcorpus.NumPyHeader(1<<62, 384), "cut short")
	refuse(testcorpus.NumPyHeader(0, 1<<40), "the most is")
}

func FuzzNumPy(f *testing.F) {
	for _, path := range soundFixtures(f) {
		f.Add(fixture(f, filepath.Base(path)))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if rows, err := readAll(data); err == nil && len(slices.Concat(rows...)) > len(data) {
			t.Fatalf("%d bytes gave %d rows", len(data), len(rows))
		}
	})
}
