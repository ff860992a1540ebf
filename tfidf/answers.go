package tfidf

import (
	"maps"
	"slices"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
)

const (
	// A short answer has at most answerWords: "Not very satisfied".
	answerWords = 3
	// A word of short answers counts if answerCopies texts have it, and one in answerOneIn.
	answerCopies = 5
	answerOneIn  = 50
)

// keepAnswers takes off the stop lists the words that the short answers of a survey
// turn on: "Yes" and "Never" alone and, in a language whose negation is not known, the "not"
// of "Not good". A bare "No" says nothing, unless it stands among other bare stop words.
func (l *learned) keepAnswers(vocabulary []string, docs []boilerplate.Document) {
	bare, negations := l.commonAnswers(vocabulary, docs)
	bare = slices.DeleteFunc(bare, func(word string) bool { return !l.isStopWord(word) })
	saysSomething := func(word string) bool { return !l.NonAnswers.IsMarker(word) }
	if !slices.ContainsFunc(bare, saysSomething) {
		bare = nil
	}
	l.NonAnswers.Answers = bare

	for at, member := range l.Languages {
		isKept := func(word string) bool {
			return slices.Contains(bare, word) || member.Negation == nil && slices.Contains(negations, word)
		}
		l.Languages[at].StopWords = slices.DeleteFunc(member.StopWords, isKept)
	}
}

// commonAnswers returns the words that are often a whole text, and the negations that
// are often in a short text that says something. Both are sorted.
func (l *learned) commonAnswers(vocabulary []string, docs []boilerplate.Document) (bare, negations []string) {
	alone, negating := map[string]int{}, map[string]int{}
	total := 0
	for _, doc := range docs {
		total += doc.Copies
		if len(doc.IDs) > answerWords {
			continue
		}
		var text []string
		for _, id := range doc.IDs {
			text = append(text, vocabulary[id])
		}
		if len(text) == 1 {
			alone[text[0]] += doc.Copies
			continue
		}
		at := slices.IndexFunc(text, l.NonAnswers.IsMarker)
		if at >= 0 && slices.ContainsFunc(text, l.hasMeaning) {
			negating[text[at]] += doc.Copies
		}
	}
	least := max(answerCopies, total/answerOneIn)
	return countedOften(alone, least), countedOften(negating, least)
}

func (l *learned) isStopWord(word string) bool {
	return slices.ContainsFunc(l.Languages, func(m language.Member) bool { return slices.Contains(m.StopWords, word) })
}

func (l *learned) hasMeaning(word string) bool {
	return !l.NonAnswers.IsMarker(word) && !l.NonAnswers.IsFiller(word) && !l.isStopWord(word)
}

func countedOften(counts map[string]int, least int) []string {
	maps.DeleteFunc(counts, func(_ string, count int) bool { return count < least })
	return slices.Sorted(maps.Keys(counts))
}
