package report

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/doccluster/doccluster/scfs"
)

const (
	// barCells lets two bars and the other columns fit in 80.
	barCells = 16
	// gaugeWidth is that of a share in figures, with its bar.
	gaugeWidth = len("0.000 ") + barCells
)

// partialBlocks are the ends of a bar, by how many eighths of a cell they fill.
var partialBlocks = [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}

// Choice writes the evidence for each k as a table with bars.
func Choice(w io.Writer, c *scfs.Choice, width int) error {
	s := &screen{width: width}
	header := "    k" + columnGap + padRight("score", gaugeWidth) + columnGap + padRight("ξ(k)", gaugeWidth)
	if c.Method == scfs.Text {
		header += "   gain  separation"
	}
	s.line(header)
	for _, candidate := range c.Candidates {
		s.line(candidateRow(c, candidate))
	}
	s.blankLine()
	s.prose(verdict(c)...)
	return s.writeTo(w)
}

func candidateRow(c *scfs.Choice, candidate scfs.Candidate) string {
	pointer := " "
	if candidate.K == c.K {
		pointer = "→"
	}
	row := fmt.Sprintf("%s %3d  %s  %s", pointer, candidate.K, gauge(candidate.Score), gauge(candidate.Xi))
	if c.Method == scfs.Text {
		row += fmt.Sprintf("  %5.3f  %10.3f", candidate.Gain, candidate.Separation)
	}
	return row
}

// gauge writes a share in figures and as a bar.
func gauge(share float64) string {
	const perCell = len(partialBlocks)
	length := clamp(share, 0, 1) * barCells
	eighths := int(math.Round(length * float64(perCell)))
	bar := strings.Repeat("█", eighths/perCell) + partialBlocks[eighths%perCell]
	return fmt.Sprintf("%.3f %s", share, padRight(bar, barCells))
}
