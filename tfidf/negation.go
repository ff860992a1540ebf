package tfidf

import (
	"slices"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// A negated word is a term of its own: "not good" is not "good".

// In a text of up to briefTerms, the negation is the point, and takes the word's place. A longer
// one keeps the word too, since a text on a printer that "does not print" is about printing.
const briefTerms = 3

// asNegation marks the term of a word that negates by making it negative. So counting finds the
// few such words without another look-up for all the rest.
func asNegation(term int32) int32 { return ^term }

// plainTerm takes off any such mark.
func plainTerm(term int32) int32 { return max(term, ^term) }

// A wording is the words of one negation, in one language. Unused places hold 0.
type wording struct {
	words  [language.LongestScope]uint32
	member uint8
	tight  bool // no stop word stands between them
}

// tightFactor favours a tight wording, which reads best as a name.
const tightFactor = 4

// form returns the wording as a way to write its term.
func (w wording) form(table *wordTable, uses int) form {
	text := slices.Clone(table.text(w.words[0]))
	for _, word := range w.words[1:] {
		next := table.text(word)
		switch first, size := utf8.DecodeRune(next); {
		case word == 0:
		case words.Unspaced(first): // The pairs overlap.
			text = append(text, next[size:]...)
		case string(text) == "n": // French "ne" before a vowel
			text = slices.Concat(text, []byte("'"), next)
		default:
			text = joinWords(text, next)
		}
	}
	if w.tight {
		uses *= tightFactor
	}
	return form{text: text, uses: uses}
}

// counted is the document that a counter has at hand, as a [language.Text].
type counted struct {
	*counter
	doc []token
}

func (d *counted) Len() int               { return len(d.doc) }
func (d *counted) Word(at int) string     { return string(d.lexicon.table.text(d.doc[at].word())) }
func (d *counted) Mark(at int) words.Mark { return d.doc[at].mark() }
func (d *counted) IsTerm(at int) bool     { return d.terms[at] > unknown }

// negate appends the document's negations to c.terms. A word that finds nothing to negate stays
// what it would be otherwise, as "No" may be an answer.
func (c *counter) negate(doc []token, member uint8) {
	negation := c.lexicon.rules.Languages[member].Negation
	text := &counted{counter: c, doc: doc}
	scopes := text.findScopes(negation)
	for _, s := range scopes {
		w := wording{member: member, tight: s.Last == s.First+1}
		c.addNegation(c.terms[s.Term], w, doc[s.First:s.Last+1]...)
		if s.Second == s.Last+1 {
			c.addNegation(c.terms[s.Second], w, doc[s.First:s.Second+1]...)
		} else if s.Second >= 0 {
			c.addNegation(c.terms[s.Second], w, doc[s.First], doc[s.Second])
		}
	}
	plain := c.terms[:len(doc)]
	if len(scopes) == 0 || countTerms(plain) > briefTerms {
		return
	}
	for _, s := range scopes {
		if doc[s.First].mark().Has(words.Pair) { // The first pair may be a word too, whatever follows it.
			s.First++
		}
		clear(plain[s.First : max(s.Last, s.Second)+1])
	}
	// "No response" and "Nobody answers" share no word. Texts that say nothing else get one in common.
	if s := scopes[0]; countTerms(plain) == 0 && negation.IsReply(text.Word(s.Term)) {
		c.addNegation(unknown, wording{member: member}, doc[s.First])
	}
}

// findScopes takes the marks off the terms, and returns what the marked words negate.
func (d *counted) findScopes(negation *language.Negation) (scopes []language.Scope) {
	taken := 0 // the words before this are in a scope already
	for at := range d.doc {
		if d.terms[at] >= unknown {
			continue
		}
		d.terms[at] = plainTerm(d.terms[at])
		if s, found := negation.Scope(d, at); found && s.First >= taken {
			scopes = append(scopes, s)
			taken = max(s.Last, s.Second) + 1
		}
	}
	return scopes
}

func countTerms(terms []int32) (count int) {
	for _, term := range terms {
		if term != unknown {
			count++
		}
	}
	return count
}

// addNegation appends that of a term, which the document writes in the given words.
func (c *counter) addNegation(term int32, w wording, written ...token) {
	for at, t := range written {
		w.words[at] = t.word()
	}
	p := c.negations[w]
	if p == nil {
		p = &phrase{term: c.lexicon.stems.negated(term)}
		c.negations[w] = p
		c.makeRoom(int(p.term) + 1)
	}
	p.uses++
	c.terms = append(c.terms, p.term)
}
