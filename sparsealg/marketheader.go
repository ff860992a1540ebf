package sparsealg

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// A marketHeader is what the first two lines of a Matrix Market file say.
type marketHeader struct {
	array   bool    // every value is listed, without indices
	pattern bool    // indices are listed without values, which are 1
	mirror  float64 // the factor of an entry's reflection, or 0 if there is none

	rows, cols int
	count      int // of the entries that the file lists
}

const bannerForm = banner + " matrix FORMAT FIELD SYMMETRY"

// The kinds of file that can be read.
var (
	marketFormats = []string{"coordinate", "array"}
	marketFields  = []string{"real", "double", "integer", "pattern"}
	marketMirrors = map[string]float64{"general": 0, "symmetric": 1, "skew-symmetric": -1}
)

func (p *marketParser) readBanner() error {
	found := p.next()
	if !found || !isBanner(p.fields) {
		return fmt.Errorf("a Matrix Market file must begin %q", bannerForm)
	}
	kind := p.fields[2:]
	format := strings.ToLower(string(kind[0]))
	field := strings.ToLower(string(kind[1]))
	symmetry := strings.ToLower(string(kind[2]))
	if field == "complex" {
		return errors.New("the matrix holds complex values; only real, integer and pattern ones can be read")
	}

	mirror, knownSymmetry := marketMirrors[symmetry]
	p.mirror = mirror
	p.array = format == "array"
	p.pattern = field == "pattern"
	known := knownSymmetry && slices.Contains(marketFormats, format) && slices.Contains(marketFields, field)
	listsNothing := p.array && p.pattern
	if !known || listsNothing {
		return fmt.Errorf("cannot read a matrix of the kind %.60q", bytes.Join(kind, []byte(" ")))
	}
	return nil
}

func isBanner(fields [][]byte) bool {
	if len(fields) != len(strings.Fields(bannerForm)) {
		return false
	}
	return isWord(fields[0], banner) && isWord(fields[1], "matrix")
}

func (p *marketParser) readSize() (err error) {
	found := p.next()
	if !found {
		return errors.New("the file is cut short before the matrix's size")
	}
	want := 3
	if p.array {
		want = 2
	}
	if len(p.fields) != want {
		return errors.New("the size line must give the rows, the columns and, " +
			"unless the file is an array, the entries")
	}
	p.rows, err = p.integer(0, "row count", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	p.cols, err = p.integer(1, "column count", 1, math.MaxInt32)
	if err != nil {
		return err
	}
	if p.mirror != 0 && p.rows != p.cols {
		return fmt.Errorf("a symmetric matrix must be square, not %d × %d", p.rows, p.cols)
	}
	if p.array {
		p.count = p.arrayCount()
		return nil
	}
	p.count, err = p.integer(2, "entry count", 0, math.MaxInt)
	return err
}

// arrayCount returns the number of values in an array file.
func (h *marketHeader) arrayCount() int {
	if h.mirror == 0 {
		return h.rows * h.cols
	}
	longest := h.rows - h.firstRow(0)
	return longest * (longest + 1) / 2
}

// firstRow returns where column j of a mirrored array starts: on the diagonal, or
// below it if the matrix is skew and the diagonal therefore zero.
func (h *marketHeader) firstRow(j int) int {
	if h.mirror < 0 {
		return j + 1
	}
	return j
}
