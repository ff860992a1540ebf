package naming

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	// A term is part of a phrase if one in PairOneIn of its uses has the same neighbour,
	// in leastTexts or in most documents. A third word must go with thirdTenths of the pair's uses.
	PairOneIn    = 3
	leastTexts   = 3
	thirdTenths  = 7
	longestWords = 3

	// A spelling with capitals is the usual one if capitalTenths of the uses have it.
	capitalTenths = 6
)

// A phrase is a term with so many words before and after it, and the uses that have those.
type phrase struct {
	before, after int
	uses          []*use
}

// grow returns the phrase with the word that most often goes with it, and that word. It is
// "" if none that is allowed does so often enough.
func (p phrase) grow(sample Sample, allowed func(word string) bool) (phrase, string) {
	length := p.before + 1 + p.after
	if length == longestWords {
		return p, ""
	}
	best, added := phrase{}, ""
	for _, wider := range []phrase{{before: p.before + 1, after: p.after}, {before: p.before, after: p.after + 1}} {
		at := reach + wider.after
		if wider.before > p.before {
			at = reach - wider.before
		}
		neighbour, uses := commonest(p.uses, func(u *use) string { return u.words[at].folded })
		if len(uses) > len(best.uses) && allowed(neighbour) {
			wider.uses = uses
			best, added = wider, neighbour
		}
	}
	often := PairOneIn*len(best.uses) >= len(p.uses)
	if length > 1 {
		often = 10*len(best.uses) >= thirdTenths*len(p.uses)
	}
	texts, documents := sample.count(best.uses)
	isShared := texts >= leastTexts || 2*documents > sample.Documents
	if !often || !isShared || documents < sample.Least {
		return p, ""
	}
	return best, added
}

// commonest returns the key that most uses have, and those uses. An empty key is none.
func commonest(uses []*use, keyOf func(*use) string) (best string, having []*use) {
	keys := make([]string, len(uses))
	counts := map[string]int{}
	most := 0
	for at, u := range uses {
		key := keyOf(u)
		if key == "" {
			continue
		}
		keys[at] = key
		counts[key]++
		if count := counts[key]; count > most {
			best, most = key, count
		}
	}
	for at, key := range keys {
		if key != "" && key == best {
			having = append(having, uses[at])
		}
	}
	return best, having
}

// count returns the distinct texts that some uses are in, and the documents that those stand for.
func (s Sample) count(uses []*use) (texts, documents int) {
	for at, u := range uses {
		if at == 0 || u.text != uses[at-1].text {
			texts++
			documents += s.Copies[u.text]
		}
	}
	return texts, documents
}

// spell returns the phrase as it is usually written. It has capitals only if it mostly
// does inside a sentence, or has one after its first letter.
func (p phrase) spell(term string) string {
	all := p.uses
	p.uses = slices.DeleteFunc(slices.Clone(all), p.isShouted)
	if len(p.uses) == 0 {
		written, _ := commonest(all, p.written)
		return strings.ToLower(cmp.Or(written, term))
	}
	var inside []*use
	for _, u := range p.uses {
		if !u.words[reach-p.before].opens {
			inside = append(inside, u)
		}
	}
	if len(inside) == 0 {
		return p.spellOpening(term)
	}
	usual, having := commonest(inside, p.written)
	if 10*len(having) < capitalTenths*len(inside) {
		usual = strings.ToLower(usual)
	}
	return cmp.Or(usual, term)
}

// isShouted reports whether the text around a use is in capitals too, and so shows no spelling.
func (p phrase) isShouted(u *use) bool {
	const nearBytes, leastCapitals = 16, 8
	start, end := u.words[reach-p.before].start, u.words[reach+p.after].end
	around := u.source[max(start-nearBytes, 0):start] + u.source[end:min(end+nearBytes, len(u.source))]
	capitals := 0
	for _, r := range around {
		if unicode.IsLower(r) {
			return false
		}
		if unicode.IsUpper(r) {
			capitals++
		}
	}
	return capitals >= leastCapitals
}

// spellOpening is spell for a phrase that only ever opens a sentence.
func (p phrase) spellOpening(term string) string {
	usual, _ := commonest(p.uses, p.written)
	_, size := utf8.DecodeRuneInString(usual)
	if !strings.ContainsFunc(usual[size:], unicode.IsUpper) {
		usual = strings.ToLower(usual)
	}
	return cmp.Or(usual, term)
}

// written returns the phrase as one use has it, or "" if that is hyphenated over two lines.
func (p phrase) written(u *use) string {
	text := u.source[u.words[reach-p.before].start:u.words[reach+p.after].end]
	if strings.ContainsAny(text, "\r\n") {
		return ""
	}
	return norm.NFC.String(text)
}
