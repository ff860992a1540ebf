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

// commonestForms returns the best form of each stem.
func (f *fitter) commonestForms() []form {
	forms := make([]form, f.lexicon.stems.len())
	f.eachForm(func(stem int32, offered form) {
		if offered.beats(forms[stem]) {
			forms[stem] = offered
		}
	})
	return forms
}

// eachForm visits every way in which the texts write a stem.
func (f *fitter) eachForm(visit func(stem int32, written form)) {
	l := f.lexicon
	for member, uses := range f.observed.uses {
		korean := l.rules.Languages[member].Script == language.Hangul
		for word, count := range uses {
			if count == 0 {
				continue
			}
			stem := l.terms[member][word]
			written := form{text: l.table.text(uint32(word)), uses: int(count)}
			if korean && bytes.Equal(written.text, l.stems.at(stem)) {
				written.uses *= bareFactor
			}
			visit(stem, written)
		}
	}
	for pair, p := range f.phrases {
		visit(p.term, form{text: joinWords(l.table.text(pair.first), l.table.text(pair.second)), uses: p.uses})
	}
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
