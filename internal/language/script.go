package language

import (
	"unicode"
	"unicode/utf8"
)

// A Script is a system of writing. Saved models hold these numbers.
type Script uint8

const (
	NoScript Script = iota // of numbers and emoji
	Latin
	Cyrillic
	Greek
	Arabic
	Hebrew
	Devanagari
	Bengali
	Tamil
	Thai
	Hangul
	Han
	Kana
	Ethiopic
	OtherScript
	scripts = iota
)

var scriptTables = [scripts]*unicode.RangeTable{
	Latin:      unicode.Latin,
	Cyrillic:   unicode.Cyrillic,
	Greek:      unicode.Greek,
	Arabic:     unicode.Arabic,
	Hebrew:     unicode.Hebrew,
	Devanagari: unicode.Devanagari,
	Bengali:    unicode.Bengali,
	Tamil:      unicode.Tamil,
	Thai:       unicode.Thai,
	Hangul:     unicode.Hangul,
	Han:        unicode.Han,
	Kana:       unicode.Hiragana,
	Ethiopic:   unicode.Ethiopic,
}

// ScriptOf returns the script of a word's first letter.
func ScriptOf(word string) Script {
	first, _ := utf8.DecodeRuneInString(word)
	switch {
	case !unicode.IsLetter(first):
		return NoScript
	case first < utf8.RuneSelf:
		return Latin
	case unicode.Is(unicode.Katakana, first):
		return Kana
	}
	for script, table := range scriptTables {
		if table != nil && unicode.Is(table, first) {
			return Script(script)
		}
	}
	return OtherScript
}

// A ScriptCount counts a document's words by script.
type ScriptCount [scripts]int32

const (
	// Japanese is told from Chinese by one word in kanaOneIn, since they share the rest.
	kanaOneIn = 10
	// Latin words stand in text of every script, as names and commands, so another
	// script wins with one word for every latinFactor of them.
	latinFactor = 2
)

// Main returns the script that the document is in.
func (c ScriptCount) Main() Script {
	if kanaOneIn*c[Kana] > c[Han] {
		c[Kana] += c[Han]
		c[Han] = 0
	}
	c[NoScript] = 0
	c[Latin] = (c[Latin] + latinFactor - 1) / latinFactor
	main := NoScript
	for script, count := range c {
		if count > c[main] {
			main = Script(script)
		}
	}
	return main
}
