package naming

import (
	"maps"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// reword returns a negation as the sample most often has it. It comes as the whole corpus does,
// whose "doesn't talk" may be this cluster's "nobody talks".
func (s Sample) reword(negation string, v Vocabulary) string {
	last := negation[strings.LastIndex(negation, " ")+1:]
	if last == negation || v.Negates(last) || s.Has(negation) {
		return negation
	}
	isNegated := func(word string) bool { return sameWord(word, last, v.StemOf) }
	documents := map[string]int{}
	scanner := words.NewScanner("", words.Standard)
	scanner.Revised = true
	for at, text := range s.Texts {
		scanner.Scan(text)
		for i := range scanner.Len() {
			if v.Negates(foldedAt(scanner, i)) {
				documents[wordsUpTo(scanner, i, isNegated)] += s.Copies[at]
			}
		}
	}
	delete(documents, "")
	best := negation
	for _, wording := range slices.Sorted(maps.Keys(documents)) {
		if documents[wording] > documents[best] {
			best = wording
		}
	}
	return best
}

// wordsUpTo returns those from word i to the first that is wanted, or "" if that is out of a
// negation's reach.
func wordsUpTo(s *words.Scanner, i int, isWanted func(string) bool) string {
	all := []string{foldedAt(s, i)}
	for at := i + 1; at < min(i+language.LongestScope, s.Len()) && s.Marks[at].Joined(); at++ {
		word := foldedAt(s, at)
		all = append(all, word)
		if isWanted(word) {
			return strings.Join(all, " ")
		}
	}
	return ""
}

// withNegation adds one to the parts. Where one opens another, as "not user" does "not user
// friendly", only one stays: the longer, if most texts go on so.
func (s Sample) withNegation(parts []string, negation string) []string {
	for at, part := range parts {
		shorter, longer := min(part, negation), max(part, negation)
		if !strings.HasPrefix(longer+" ", shorter+" ") {
			continue
		}
		parts[at] = shorter
		if 2*s.having(longer) >= s.having(shorter) {
			parts[at] = longer
		}
		return parts
	}
	return append(parts, negation)
}
