package text

import (
	"bytes"
	"strings"
)

// A gap is white space between two pieces of text. Where gaps meet, the widest stays.
type gap int

const (
	noGap gap = iota
	wordGap
	lineGap
	blockGap
)

var gapText = [...]string{noGap: "", wordGap: " ", lineGap: "\n", blockGap: "\n\n"}

const (
	htmlSpaces = " \t\n\f\r"
	softHyphen = "\u00ad"
)

// prose lays out text as a browser would.
type prose struct {
	text    strings.Builder
	pending gap
}

// String leaves out soft hyphens, which show only at the end of a line.
func (p *prose) String() string { return strings.ReplaceAll(p.text.String(), softHyphen, "") }

func (p *prose) part(g gap) { p.pending = max(p.pending, g) }

// breakLine leaves a blank line if it is called twice, which is how mail parts its paragraphs.
func (p *prose) breakLine() {
	if p.pending >= lineGap {
		p.part(blockGap)
	}
	p.part(lineGap)
}

// write makes one space of each run of white space.
func (p *prose) write(text []byte) {
	for {
		end := bytes.IndexAny(text, htmlSpaces)
		if end < 0 {
			p.writeVerbatim(text)
			return
		}
		p.writeVerbatim(text[:end])
		p.part(wordGap)
		text = text[end+1:]
	}
}

// writeVerbatim keeps white space, but takes line ends at either end for gaps.
func (p *prose) writeVerbatim(text []byte) {
	for len(text) > 0 && text[0] == '\n' {
		p.breakLine()
		text = text[1:]
	}
	lines := bytes.TrimRight(text, "\n")
	if len(lines) == 0 {
		return
	}
	p.text.WriteString(gapText[p.pending])
	p.text.Write(lines)
	p.pending = noGap
	for range len(text) - len(lines) {
		p.breakLine()
	}
}
