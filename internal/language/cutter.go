package language

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	// An opening is too common to be a stem if it starts more than crowdedWords different
	// words. In a small vocabulary one word in crowdedOneIn is too many, if that is
	// more than the fewForms that any noun may have.
	crowdedWords = 40
	crowdedOneIn = 5
	fewForms     = 10

	longestPrefix = 3
	// A prefix is loose if, for one word in looseOneIn that it starts, the rest is a word
	// too. There must be leastLoose such words, and one in every vocabularyOneIn.
	looseOneIn      = 5
	leastLoose      = 5
	vocabularyOneIn = 300
)

// A Cutter stems a language by what its corpus shows. It takes off a prefix that is
// loose in the language, and keeps the first few letters of the rest. It can be saved
// as JSON.
type Cutter struct {
	// Letters is the length of a stem.
	Letters int `json:"letters"`
	// Crowded openings get one more letter. They are sorted.
	Crowded []string `json:"crowded,omitempty"`
	// Prefixes maps each to the stems that it is taken off, sorted.
	Prefixes map[string][]string `json:"prefixes,omitempty"`
}

// stemLetters is about the same amount of sound in each script: a syllable of Korean
// is three letters, and Hebrew writes few vowels.
func stemLetters(script Script) int {
	switch script {
	case Hangul:
		return 2
	case Ethiopic:
		return 3
	case Hebrew, Arabic, Devanagari, Bengali:
		return 4
	}
	return 5
}

// LearnCutter returns the Cutter for the words of one language. It reorders them.
func LearnCutter(vocabulary []string, script Script) *Cutter {
	for at, word := range vocabulary {
		vocabulary[at] = plain(word)
	}
	slices.Sort(vocabulary)
	vocabulary = slices.Compact(vocabulary)

	c := &Cutter{Letters: stemLetters(script)}
	c.findCrowded(vocabulary)
	if script != Hangul { // With stems of two letters, any first one would look loose.
		c.findPrefixes(vocabulary)
	}
	return c
}

// Stem returns the stem of a folded word.
func (c *Cutter) Stem(word string) string {
	word = plain(word)
	for length := longestPrefix; length > 0 && len(c.Prefixes) > 0; length-- {
		prefix := opening(word, length)
		if stem := c.cut(word[len(prefix):]); has(c.Prefixes[prefix], stem) {
			return stem
		}
	}
	return c.cut(word)
}

func (c *Cutter) cut(word string) string {
	length := c.Letters
	stem := opening(word, length)
	for stem != word && has(c.Crowded, stem) {
		length++
		stem = opening(word, length)
	}
	return stem
}

// opening returns the first letters of a word, or all of it.
func opening(word string, letters int) string {
	for at := range word {
		if letters <= 0 {
			return word[:at]
		}
		letters--
	}
	return word
}

// plain drops what changes in a stem as endings come and go: the accents of Greek, the
// vowel points of Hebrew and Arabic, and the forms that letters take at a word's end.
func plain(word string) string {
	const finals = "ךםןףץς" // Each comes just before its ordinary form.
	first, _ := utf8.DecodeRuneInString(word)
	if first < utf8.RuneSelf || !unicode.In(first, unicode.Greek, unicode.Hebrew, unicode.Arabic) {
		return word
	}
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case strings.ContainsRune(finals, r):
			return r + 1
		}
		return r
	}, norm.NFD.String(word))
}

func (c *Cutter) findCrowded(vocabulary []string) {
	most := min(crowdedWords, max(len(vocabulary)/crowdedOneIn, fewForms))
	crowd := slices.Clone(vocabulary)
	for length := c.Letters; len(crowd) > 0; length++ {
		counts := map[string]int{}
		for _, word := range crowd {
			counts[opening(word, length)]++
		}
		for start, count := range counts {
			if count > most {
				c.Crowded = append(c.Crowded, start)
			}
		}
		crowd = slices.DeleteFunc(crowd, func(word string) bool { return counts[opening(word, length)] <= most })
	}
	slices.Sort(c.Crowded)
}

// prefixesOf returns the openings of a word that leave nearly a whole stem.
func (c *Cutter) prefixesOf(word string) []string {
	var prefixes []string
	for length := 1; length <= min(longestPrefix, letters(word)-c.Letters+1); length++ {
		prefixes = append(prefixes, opening(word, length))
	}
	return prefixes
}

// loosePrefixes returns those that, like the Hebrew for "the" and "in", stand before
// many words that also stand alone.
func (c *Cutter) loosePrefixes(vocabulary []string) map[string]bool {
	started, beforeAWord := map[string]int{}, map[string]int{}
	for _, word := range vocabulary {
		for _, prefix := range c.prefixesOf(word) {
			started[prefix]++
			if has(vocabulary, word[len(prefix):]) {
				beforeAWord[prefix]++
			}
		}
	}
	least := max(leastLoose, len(vocabulary)/vocabularyOneIn)
	loose := map[string]bool{}
	for prefix, count := range beforeAWord {
		if count >= least && looseOneIn*count >= started[prefix] {
			loose[prefix] = true
		}
	}
	return loose
}

// findPrefixes reads each word in the way that gives it the stem that most words could
// have. So a word that merely starts like a prefix keeps its letters.
func (c *Cutter) findPrefixes(vocabulary []string) {
	loose := c.loosePrefixes(vocabulary)
	if len(loose) == 0 {
		return
	}
	type reading struct{ prefix, stem string }
	readings := make([][]reading, len(vocabulary))
	support := map[string]int{}
	for at, word := range vocabulary {
		for _, prefix := range append([]string{""}, c.prefixesOf(word)...) {
			if prefix == "" || loose[prefix] {
				r := reading{prefix: prefix, stem: c.cut(word[len(prefix):])}
				readings[at] = append(readings[at], r)
				support[r.stem]++
			}
		}
	}

	c.Prefixes = map[string][]string{}
	for _, ways := range readings {
		best := slices.MaxFunc(ways, func(a, b reading) int { return support[a.stem] - support[b.stem] })
		if best.prefix != "" {
			c.Prefixes[best.prefix] = append(c.Prefixes[best.prefix], best.stem)
		}
	}
	for prefix, stems := range c.Prefixes {
		slices.Sort(stems)
		c.Prefixes[prefix] = slices.Compact(stems)
	}
}
