//go:build unix

package main

import (
	"strconv"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// How each kind of figure stands in a table.

func whole(n int) string { return strconv.Itoa(n) }

func fixed(x float64, places int) string {
	return markdown.Figure("%."+strconv.Itoa(places)+"f", x)
}

func score(ari float64) string     { return fixed(ari, 3) }
func change(ari float64) string    { return markdown.Figure("%+.3f", ari) }
func memory(o outcome) string      { return fixed(o.MiB, 0) }
func magnitude(x float64) string   { return markdown.Figure("%.0e", x) }
func percent(share float64) string { return markdown.Figure("%.0f%%", 100*share) }

// timesTheMemory says how many times the peak of b that of a was.
func timesTheMemory(a, b outcome) string { return markdown.Figure("%.2f×", a.MiB/b.MiB) }

// timesAsLong says how many times as long as b it took a.
func timesAsLong(a, b outcome, places int) string {
	return times(a.Seconds/b.Seconds, places)
}

func times(ratio float64, places int) string {
	return markdown.Figure("%."+strconv.Itoa(places)+"f×", ratio)
}
