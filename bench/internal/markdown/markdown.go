// Package markdown prints the benchmarks' tables to standard output.
package markdown

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Table begins a table under a heading.
func Table(title string, columns ...string) {
	fmt.Printf("\n### %s\n\n", title)
	Row(columns...)
	Row(slices.Repeat([]string{"---"}, len(columns))...)
}

// Row prints one row.
func Row(cells ...string) {
	var line strings.Builder
	line.WriteString("|")
	for _, cell := range cells {
		if cell != "" {
			line.WriteString(" " + cell)
		}
		line.WriteString(" |")
	}
	fmt.Println(line.String())
}

// Figure formats x. One that could not be measured is NaN, and shows as a dash.
func Figure(format string, x float64) string {
	if math.IsNaN(x) {
		return "–"
	}
	return fmt.Sprintf(format, x)
}
