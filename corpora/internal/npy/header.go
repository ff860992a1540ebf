package npy

// A file is the magic, two bytes of version, the header's length, the header, and then the
// numbers. The header is a Python dictionary, such as
//
//	{'descr': '<f4', 'fortran_order': False, 'shape': (1000, 384), }
//
// See https://numpy.org/doc/stable/reference/generated/numpy.lib.format.html.

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

const (
	magic       = "\x93NUMPY"
	versionSize = 2
	lastVersion = 3
	// maxHeaderBytes is far more than any array of plain numbers needs.
	maxHeaderBytes = 1 << 16
	// maxWidth is far more than any encoder gives, and bounds the memory for a row.
	maxWidth = 1 << 20

	howToSave = `save it with numpy.save(path, numpy.asarray(vectors, dtype="float32"))`
)

var (
	errCutShort = errors.New("the file is cut short, inside its header")
	errHeader   = errors.New("the file's header is damaged")
	errPickled  = errors.New("the file holds pickled Python objects, and not an array of numbers; " + howToSave)
)

// A header says how the numbers are laid out.
type header struct {
	kind
	rows, width int
	byColumns   bool  // Fortran's order
	start       int64 // of the numbers
}

func readHeader(r io.Reader) (header, error) {
	opening := make([]byte, len(magic)+versionSize)
	n, err := io.ReadFull(r, opening)
	if !strings.HasPrefix(string(opening), magic[:min(n, len(magic))]) || n == 0 {
		return header{}, notNumPy(string(opening[:n]))
	}
	if err != nil {
		return header{}, errCutShort
	}
	version := opening[len(magic)]
	if version == 0 || version > lastVersion {
		return header{}, fmt.Errorf("the file has version %d of NumPy's format, which cannot be read", version)
	}

	var length [4]byte
	lengthSize := len(length)
	if version == 1 {
		lengthSize = 2
	}
	if _, err := io.ReadFull(r, length[:lengthSize]); err != nil {
		return header{}, errCutShort
	}
	size := binary.LittleEndian.Uint32(length[:])
	if size > maxHeaderBytes {
		return header{}, errHeader
	}
	dictionary := make([]byte, size)
	if _, err := io.ReadFull(r, dictionary); err != nil {
		return header{}, errCutShort
	}
	h, err := parseHeader(string(dictionary))
	h.start = int64(len(opening) + lengthSize + len(dictionary))
	return h, err
}

// notNumPy says what a file with this opening is instead.
func notNumPy(opening string) error {
	switch {
	case opening == "":
		return errors.New("the file is empty")
	case strings.HasPrefix(opening, "\x80"):
		return errPickled
	case strings.HasPrefix(opening, "PK"):
		return errors.New("the file is an archive, as from numpy.savez or torch.save, and not one array; " + howToSave)
	}
	return errors.New("the file is not in NumPy's .npy format; " + howToSave)
}

func parseHeader(dictionary string) (h header, err error) {
	descr, hasDescr := valueOf(dictionary, "descr", `['"](.*?)['"]`)
	order, hasOrder := valueOf(dictionary, "fortran_order", `(True|False)`)
	shape, hasShape := valueOf(dictionary, "shape", `\((.*?)\)`)
	if !hasOrder || !hasShape {
		return h, errHeader
	}
	if !hasDescr {
		return h, errors.New("the array has named fields, and not plain numbers; " + howToSave)
	}
	h.byColumns = order == "True"
	h.kind, err = kindOf(descr)
	if err != nil {
		return h, err
	}
	h.rows, h.width, err = parseShape(shape)
	return h, err
}

// valueOf returns the one group of a pattern that follows a key.
func valueOf(dictionary, key, pattern string) (value string, found bool) {
	match := regexp.MustCompile(`['"]` + key + `['"]\s*:\s*` + pattern).FindStringSubmatch(dictionary)
	if match == nil {
		return "", false
	}
	return match[1], true
}

func parseShape(shape string) (rows, width int, err error) {
	var sizes []int
	for _, field := range strings.Fields(strings.ReplaceAll(shape, ",", " ")) {
		size, err := strconv.Atoi(strings.TrimSuffix(field, "L")) // Python 2 wrote 384L.
		if err != nil || size < 0 {
			return 0, 0, errHeader
		}
		sizes = append(sizes, size)
	}
	if len(sizes) != 2 || sizes[1] == 0 {
		return 0, 0, fmt.Errorf("the array's shape is (%.60s), but it must have a row of numbers for each document",
			shape)
	}
	if sizes[1] > maxWidth {
		return 0, 0, fmt.Errorf("the array's rows have %d numbers, and the most is %d", sizes[1], maxWidth)
	}
	return sizes[0], sizes[1], nil
}
