package tfidf

import (
	"bytes"
	"cmp"
	"strings"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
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
	return cmp.Or(other.accents()-f.accents(), bytes.Compare(f.text, other.text)) < 0
}

// accents is 1 if the form has any, and otherwise 0.
func (f form) accents() int { return min(len(words.WithoutAccents(f.text)), 1) }

// shown returns the form as that of a stem. It lowers the capitals that the scanner leaves, unless
// they are what makes the word a term.
func (f form) shown(stem string) string {
	if words.IsAcronym(strings.TrimPrefix(stem, language.NegationSign)) {
		return string(f.text)
	}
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
			stem := plainTerm(l.terms[member][word])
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
	for written, p := range f.negations {
		visit(p.term, written.form(l.table, p.uses))
	}
}

// addUses adds another thread's phrases to all.
func addUses[Words comparable](all, more map[Words]*phrase) {
	for written, p := range more {
		if known := all[written]; known != nil {
			known.uses += p.uses
		} else {
			all[written] = p
		}
	}
}
