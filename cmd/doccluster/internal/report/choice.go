package report

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/doccluster/doccluster/scfs"
)

const (
	// barCells lets either method's table fit in 80 columns.
	barCells = 16
	// gaugeWidth is that of a share in figures, with its bar.
	gaugeWidth = len("0.000 ") + barCells
)

// partialBlocks are the ends of a bar, by how many eighths of a cell they fill.
var partialBlocks = [...]string{"", "▏", "▎", "▍", "▌", "▋", "▊", "▉"}

// Choice writes the evidence for each k as a table with bars.
func Choice(w io.Writer, c *scfs.Choice, width int) error {
	headings := padRight("ξ(k)", gaugeWidth)
	evidence := paperEvidence
	if c.Method == scfs.Text {
		headings = textHeadings
		evidence = textEvidence
	}

	s := &screen{width: width}
	s.linef("    k  %s  %s", padRight("score", gaugeWidth), headings)
	for _, candidate := range c.Candidates {
		pointer := " "
		if candidate.K == c.K {
			pointer = "→"
		}
		s.linef("%s %3d  %s  %s", pointer, candidate.K, gauge(candidate.Score), evidence(candidate))
	}
	s.blankLine()
	s.prose(verdict(c)...)
	return s.writeTo(w)
}

// textHeadings stand over the figures of textEvidence.
const textHeadings = "modularity  separation  stability   gain   ξ(k)"

func textEvidence(c scfs.Candidate) string {
	return fmt.Sprintf("%10.3f  %10.3f  %9.3f  %5.3f  %5.3f", c.Modularity, c.Separation, c.Stability, c.Gain, c.Xi)
}

func paperEvidence(c scfs.Candidate) string {
	return gauge(c.Xi)
}

// gauge writes a share in figures and as a bar.
func gauge(share float64) string {
	const perCell = len(partialBlocks)
	length := clamp(share, 0, 1) * barCells
	eighths := int(math.Round(length * float64(perCell)))
	bar := strings.Repeat("█", eighths/perCell) + partialBlocks[eighths%perCell]
	return fmt.Sprintf("%.3f %s", share, padRight(bar, barCells))
}
