package tfidf

import (
	"bytes"
	"strings"

	"github.com/doccluster/doccluster/internal/language"
)

// A form is one way to write a term.
type form struct {
	text []byte
	uses int
}

// bareFactor favours a Korean noun with no particle, which reads best as a name.
const bareFactor = 4

func (f form) beats(other form) bool {
	if f.uses != other.uses {
		return f.uses > other.uses
	}
	return bytes.Compare(f.text, other.text) < 0
}

// String lowers a lone capital too, which the scanner leaves as it is.
func (f form) String() string {
	return strings.Map(func(r rune) rune {
		if 'A' <= r && r <= 'Z' {
			return r - 'A' + 'a'
		}
		return r
	}, string(f.text))
}

// commonestForms returns the best form of each term.
func commonestForms(l *lexicon, counted *census, counters []*counter) []form {
	forms := make([]form, l.stems.len())
	offer := func(term int32, f form) {
		if f.beats(forms[term]) {
			forms[term] = f
		}
	}
	for member, uses := range counted.uses {
		korean := l.rules.Languages[member].Script == language.Hangul
		for word, count := range uses {
			if count == 0 {
				continue
			}
			term, text := l.terms[member][word], l.table.text(uint32(word))
			f := form{text: text, uses: int(count)}
			if korean && bytes.Equal(text, l.stems.at(term)) {
				f.uses *= bareFactor
			}
			offer(term, f)
		}
	}
	for pair, p := range allPhrases(counters) {
		offer(p.term, form{text: joinWords(l.table.text(pair.first), l.table.text(pair.second)), uses: p.uses})
	}
	return forms
}

// allPhrases adds up the counters' phrases, in the first one's map.
func allPhrases(counters []*counter) map[wordPair]*phrase {
	all := counters[0].phrases
	for _, c := range counters[1:] {
		for pair, p := range c.phrases {
			if known := all[pair]; known != nil {
				known.uses += p.uses
			} else {
				all[pair] = p
			}
		}
	}
	return all
}
