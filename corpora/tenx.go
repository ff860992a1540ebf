package corpora

import (
	"errors"
	"path"
	"path/filepath"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/tenx"
)

// A part is a file that can be read later, as the caller changes its entry.
type part struct {
	entry
	read func(entry) error
}

// A tenxSet is the files of one 10x Genomics matrix.
type tenxSet [tenx.Roles]*part

var errSeveralMatrices = errors.New("it holds several 10x Genomics matrices; give a folder that has just one")

func isTenxPart(name string) bool {
	_, _, ok := tenx.RoleOf(unpackedName(name))
	return ok
}

// tenxSets returns the whole sets that there are among some parts.
func tenxSets(parts []part) []tenxSet {
	bySample := map[string]tenxSet{}
	var whole []tenxSet
	for _, p := range parts {
		sample, role, _ := tenx.RoleOf(unpackedName(p.name))
		sample = path.Join(path.Dir(filepath.ToSlash(p.path)), sample)
		set := bySample[sample]
		isNew := set[role] == nil
		set[role] = &p
		bySample[sample] = set
		if isNew && set[tenx.Barcodes] != nil && set[tenx.Features] != nil && set[tenx.Counts] != nil {
			whole = append(whole, set)
		}
	}
	return whole
}

// readTenx offers the matrix of a set. Alone says that no other input is known.
func (in *input) readTenx(sets []tenxSet, alone bool) error {
	if !alone || in.documents > 0 || !in.queue.isClear() {
		in.out.Skip(reading.MatrixNotAlone)
		return nil
	}
	if len(sets) > 1 {
		return errSeveralMatrices
	}
	if in.out.Matrix == nil {
		return reading.ErrNumbers
	}
	in.out.Formats.Add("10x Genomics matrix, a row for each cell")
	set := sets[0]
	cells, err := set[tenx.Barcodes].names()
	if err != nil {
		return err
	}
	genes, err := set[tenx.Features].names()
	if err != nil {
		return err
	}
	return set[tenx.Counts].readAs(func(w *decode.Window) error {
		counts := tenx.Transposed(w, len(cells), len(genes))
		return in.out.Matrix(&reading.Matrix{Market: counts, RowNames: cells, ColumnNames: genes})
	})
}

func (p *part) readAs(read func(*decode.Window) error) error {
	e := p.entry
	e.readText = read
	return p.read(e)
}

func (p *part) names() (names []string, err error) {
	err = p.readAs(func(w *decode.Window) error {
		names, err = tenx.ReadNames(w)
		return err
	})
	return names, err
}
