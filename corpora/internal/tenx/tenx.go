// Package tenx knows the three files in which 10x Genomics saves a matrix of counts.
package tenx

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// A Role is what one of the files holds.
type Role int

const (
	Barcodes Role = iota // a line for each cell
	Features             // a line for each gene
	Counts               // Matrix Market, with a column for each cell
	Roles                // how many there are
)

var endings = map[string]Role{
	"barcodes.tsv": Barcodes,
	"features.tsv": Features,
	"genes.tsv":    Features, // before Cell Ranger 3
	"matrix.mtx":   Counts,
}

// RoleOf goes by a file's unpacked name. Archives such as GEO put a sample's name before it.
func RoleOf(name string) (sample string, role Role, ok bool) {
	for ending, role := range endings {
		if sample, ok := strings.CutSuffix(name, ending); ok {
			return sample, role, true
		}
	}
	return "", 0, false
}

// ReadNames reads a name from each line: its second cell, which is a gene's symbol, or
// else its only one.
func ReadNames(w *decode.Window) ([]string, error) {
	var names []string
	for {
		line, err := w.TakeLine()
		if err == io.EOF {
			return names, nil
		}
		if err != nil {
			return nil, err
		}
		cells := strings.Split(strings.TrimSpace(line), "\t")
		if cells[0] != "" {
			names = append(names, strings.Clone(cells[min(1, len(cells)-1)]))
		}
	}
}

// Transposed returns the Matrix Market file in w with a row for each cell. It fails if
// the file's size is not that of the names.
func Transposed(w *decode.Window, cells, genes int) io.Reader {
	return &transposer{source: w, size: strconv.Itoa(genes) + " " + strconv.Itoa(cells)}
}

// A transposer swaps the first two numbers of each line.
type transposer struct {
	source  *decode.Window
	size    string // what the first such line must have, until it has been seen
	pending []byte
}

func (t *transposer) Read(b []byte) (int, error) {
	for len(t.pending) < len(b) {
		line, err := t.source.TakeLine()
		if err == io.EOF && len(t.pending) > 0 {
			break
		}
		if err == nil {
			err = t.add(line)
		}
		if err != nil {
			return 0, err
		}
	}
	n := copy(b, t.pending)
	t.pending = append(t.pending[:0], t.pending[n:]...)
	return n, nil
}

func (t *transposer) add(line string) error {
	row, rest := cutField(line)
	column, rest := cutField(rest)
	if strings.HasPrefix(row, "%") || column == "" {
		t.pending = append(t.pending, line...)
		return nil
	}
	if t.size != "" && t.size != row+" "+column {
		genes, cells, _ := strings.Cut(t.size, " ")
		return fmt.Errorf("the matrix is %.20s × %.20s, but there are %s features and %s barcodes", row, column, genes, cells)
	}
	t.size = ""
	for _, piece := range []string{column, " ", row, rest} {
		t.pending = append(t.pending, piece...)
	}
	return nil
}

func cutField(s string) (field, rest string) {
	s = strings.TrimLeft(s, " \t")
	end := strings.IndexAny(s, " \t\n")
	if end < 0 {
		return s, ""
	}
	return s[:end], s[end:]
}
