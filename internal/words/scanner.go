// Package words splits text into case-folded words without allocating for each.
//
// [Scanner.Scan] has the steps:
//
//  1. Remove markup, with package markup.
//  2. Find the runs of letters and digits, eight bytes at a time where the text is ASCII
//     (bytes.go), and otherwise by each character's class (characters.go). The classic rules stop
//     here (classic.go).
//  3. The standard rules (standard.go) then pass over links (links.go), join what belongs together,
//     as in C++ (joins.go), and note what stands between words (mark.go). Ordinary words take a
//     fast path (plain.go). Since model format 3 they also know mentions and acronyms (revised.go).
package words

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/markup"
)

// Slack is the number of bytes that may be read past the start of any word.
const Slack = 16

// Rules say what a word is.
type Rules int

const (
	// Standard rules pass over links and addresses, keep the signs of words such as
	// C++ and AT&T, take emoji for words, and mend contractions and hyphenation.
	Standard Rules = iota
	// Classic rules take each run of letters and digits for a word.
	Classic
	// Verbatim rules take runs of letters, digits and underscores in lower case,
	// with no clean-up, normalisation or pairing of characters.
	Verbatim
)

// RulesFor returns the rules that two options of package tokenize ask for.
func RulesFor(verbatim, classic bool) Rules {
	switch {
	case verbatim:
		return Verbatim
	case classic:
		return Classic
	}
	return Standard
}

// A Scanner splits one text at a time, reusing its memory.
type Scanner struct {
	// Word i of the last text is Text[Edges[2i]:Edges[2i+1]], and has Marks[i].
	Text  []byte
	Edges []uint32
	Marks []Mark
	// Source is the last text, without its markup.
	Source string
	// Revised, with the Standard rules, adds those of model format 3: see revised.go.
	Revised bool

	rules   Rules
	turkish bool // I is the capital of ı

	spans      []uint32 // beside Edges, in Source
	spareText  []byte
	spareEdges []uint32
	sparePiece []uint32
	run        []byte
}

// NewScanner returns a Scanner for the language with the given code, which may be empty.
func NewScanner(language string, rules Rules) *Scanner {
	return &Scanner{rules: rules, turkish: language == "tr"}
}

// Scan splits text, which must be shorter than 256 MiB.
func (s *Scanner) Scan(text string) {
	s.Source = text
	if s.rules != Verbatim {
		s.Source = markup.Clean(text)
	}
	s.Marks = s.Marks[:0]
	if s.rules == Standard {
		s.scanStandard()
	} else {
		s.scanClassic()
	}
}

// Len returns the number of words.
func (s *Scanner) Len() int { return len(s.Edges) / 2 }

// Word returns word i, which is valid until the next Scan.
func (s *Scanner) Word(i int) []byte { return s.Text[s.Edges[2*i]:s.Edges[2*i+1]] }

// Span returns the place of word i in Source. Only the Standard rules record it.
func (s *Scanner) Span(i int) (start, end int) { return int(s.spans[2*i]), int(s.spans[2*i+1]) }

// Held returns about how many bytes the scanner keeps for reuse.
func (s *Scanner) Held() int { return cap(s.Text) + cap(s.spareText) }

// addLowered appends a word to Text, in lower case.
func (s *Scanner) addLowered(word []byte, turkish bool) {
	start := len(s.Text)
	for _, r := range string(word) {
		if r == 'I' && turkish {
			r = 'ı'
		}
		s.Text = utf8.AppendRune(s.Text, unicode.ToLower(r))
	}
	if bytes.HasSuffix(s.Text[start:], []byte("σ")) { // Greek has another form for a word's end.
		copy(s.Text[len(s.Text)-len("ς"):], "ς")
	}
	s.Edges = append(s.Edges, uint32(start), uint32(len(s.Text)))
}
