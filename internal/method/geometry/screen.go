package geometry

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/doccluster/doccluster/internal/fault"
)

// A Selection is the outcome of Algorithm 2.
type Selection struct {
	Columns []int // ascending
	Doubt   error // why the threshold did not suit, or nil
}

// Screened, as τ, asks for the threshold that the Benjamini-Hochberg procedure finds.
const Screened = 0

// Passing lists the columns with 1 − R² ≤ τ, where R² was taken of n rows in k groups.
func Passing(r2 []float64, tau float64, n, k int) []int {
	if tau == Screened {
		tau = 1 - screen(r2, n, k)
	}
	var passed []int
	for j, r := range r2 {
		if 1-r <= tau {
			passed = append(passed, j)
		}
	}
	return passed
}

// Labelled returns the number of rows that are in a group.
func (g Grouping) Labelled() int {
	n := 0
	for _, size := range Sizes(g.Labels, g.K) {
		n += size
	}
	return n
}

// falseDiscoveryRate is the customary share of passing columns that may be noise.
const falseDiscoveryRate = 0.05

// screen returns the least R² that passes the Benjamini-Hochberg procedure. With
// no effect, R² for n rows in k groups is Beta((k−1)/2, (n−k)/2).
func screen(r2 []float64, n, k int) float64 {
	if n <= k {
		return math.Inf(1)
	}
	null := distuv.Beta{Alpha: float64(k-1) / 2, Beta: float64(n-k) / 2}
	// The procedure wants the largest m for which m columns pass at rate·m/p.
	// Counting down from p reaches it in a few steps, with no sort.
	m := len(r2)
	for m > 0 {
		level := falseDiscoveryRate * float64(m) / float64(len(r2))
		cut := null.Quantile(1 - level)
		passed := countAtLeast(r2, cut)
		if passed >= m {
			return cut
		}
		m = passed
	}
	return math.Inf(1)
}

func countAtLeast(values []float64, least float64) int {
	count := 0
	for _, v := range values {
		if v >= least {
			count++
		}
	}
	return count
}

// AtLeastK selects the columns that passed or, if they are fewer than k, the 10·k
// best. That is the rule of the authors' R package.
func AtLeastK(r2 []float64, passed []int, k int) Selection {
	const fallbackPerCluster = 10
	if len(passed) >= min(k, len(r2)) {
		return Selection{Columns: passed}
	}
	best := Best(r2, fallbackPerCluster*k)
	if len(best) == len(r2) {
		return Selection{Columns: best}
	}
	doubt := fault.ForOption("Tau", "fewer than k %v pass the threshold (%d), so the %d with the highest R² are kept; "+
		"a larger %v lets more pass", fault.Columns, len(passed), len(best), fault.Option("Tau"))
	return Selection{Columns: best, Doubt: doubt}
}

// Best lists the count columns with the highest R², and any that tie with them
// above zero.
func Best(r2 []float64, count int) []int {
	ascending := slices.Sorted(slices.Values(r2))
	cut := ascending[max(len(r2)-count, 0)]
	var best []int
	for j, r := range r2 {
		wanted := r > 0 || len(best) < count
		if r >= cut && wanted {
			best = append(best, j)
		}
	}
	return best
}
