package scfs

import (
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/matrix"
)

const (
	// Up to one row in bareOneIn may have no selected column, as a few very short
	// texts always will.
	bareOneIn = 20
	// A better τ leaves all but one row in shortOneIn with severalColumns, which are
	// enough to place it.
	shortOneIn     = 100
	severalColumns = 5
)

// checkCoverage returns a doubt if τ has left many rows of the sparse t with no
// selected column, and otherwise nil.
func checkCoverage(t matrix.Table, r2 []float64, selected []int, tau float64) error {
	bare, filled := countBare(t, selected)
	if bareOneIn*bare <= filled {
		return nil
	}
	return fault.ForOption("Tau",
		"τ = %v keeps %d %v and leaves %d of %d %v with none of them; set %v to %v, or to auto",
		tau, len(selected), fault.Columns, bare, filled, fault.Rows, fault.Option("Tau"), betterTau(t, r2, tau))
}

// countBare returns how many rows have entries but none that is selected, and how
// many have entries at all.
func countBare(t matrix.Table, selected []int) (bare, filled int) {
	rows, cols := t.Dims()
	kept := make([]bool, cols)
	for _, j := range selected {
		kept[j] = true
	}
	isKept := func(j int32) bool { return kept[j] }
	for i := range rows {
		idx, _ := t.Row(i)
		if len(idx) == 0 {
			continue
		}
		filled++
		if !slices.ContainsFunc(idx, isKept) {
			bare++
		}
	}
	return bare, filled
}

// betterTau returns the least round τ, above the one that was used, that would leave
// nearly all rows several columns.
func betterTau(t matrix.Table, r2 []float64, used float64) float64 {
	const loosest = 0.9999
	needed := 1 - r2ForNearlyAll(t, r2)
	for _, tau := range []float64{0.95, 0.99, 0.999} {
		if tau > used && tau >= needed {
			return tau
		}
	}
	return loosest
}

// r2ForNearlyAll returns the R² that several columns reach in nearly every row that
// has entries.
func r2ForNearlyAll(t matrix.Table, r2 []float64) float64 {
	rows, _ := t.Dims()
	var reached []float64 // by several columns of each row
	var ofRow []float64
	for i := range rows {
		idx, _ := t.Row(i)
		if len(idx) == 0 {
			continue
		}
		ofRow = ofRow[:0]
		for _, j := range idx {
			ofRow = append(ofRow, r2[j])
		}
		slices.Sort(ofRow)
		reached = append(reached, ofRow[max(len(ofRow)-severalColumns, 0)])
	}
	slices.Sort(reached)
	return reached[len(reached)/shortOneIn]
}
