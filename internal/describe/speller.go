package describe

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/naming"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// So many bytes of a cluster's excerpts show how its terms are written. Subtopics are
// many, and narrower.
const (
	topicSpellingBytes    = 96 << 10
	subtopicSpellingBytes = 48 << 10
)

// spellingTexts are enough however short they are, since a name's terms are in many of them.
const spellingTexts = 500

// A speller writes terms as the documents do: a pair of characters as its whole word,
// and in a name with their phrases and capitals. A nil one leaves them as they are.
type speller struct {
	excerpts   []string
	kept       []float32 // the share of each text that is its own words, if that is known
	vectorizer *tfidf.Vectorizer
	tokenizer  *tokenize.Tokenizer // of the main language
	stemOfText map[string]string   // for each term's commonest form
	isStem     map[string]bool
	// isMixed is set if the corpus has several languages. One's stop words are then terms
	// of another, as "the" is in a German text that quotes a title.
	isMixed bool
}

// newSpeller returns nil unless the documents are text with the standard terms.
func newSpeller(docs Documents) *speller {
	if docs.Vectorizer == nil || docs.Excerpts == nil {
		return nil
	}
	opts := docs.Vectorizer.Options().Tokenize
	if opts.Classic || opts.Verbatim {
		return nil
	}
	terms := docs.Vectorizer.Terms()
	s := &speller{
		excerpts:   docs.Excerpts,
		kept:       docs.Kept,
		vectorizer: docs.Vectorizer,
		stemOfText: make(map[string]string, len(terms)),
		isStem:     make(map[string]bool, len(terms)),
		isMixed:    len(docs.Vectorizer.Findings().Languages) > 1,
	}
	s.tokenizer, _ = tokenize.New(opts) // The vectorizer has checked them.
	for _, term := range terms {
		s.stemOfText[term.Text] = term.Stem
		s.isStem[term.Stem] = true
	}
	return s
}

// stemOf is a [naming.Vocabulary].
func (s *speller) stemOf(word string) string {
	if s.isMixed && language.IsListed(word) {
		return ""
	}
	if stem, known := s.stemOfText[word]; known {
		return stem
	}
	if stem := s.tokenizer.Term(word); s.isStem[stem] && !language.IsListed(word) {
		return stem
	}
	return ""
}

// A spelling is one cluster's terms in the making.
type spelling struct {
	*speller
	texts []string
	known []string // words and phrases as a model has written them, for want of texts
	words []string // those that pairs have stood for
}

// forRows reads the own words of distinct excerpts from all through a cluster.
func (s *speller) forRows(rows []int, known []string, budget int) *spelling {
	if s == nil {
		return &spelling{}
	}
	size := 0
	for _, row := range rows {
		size += len(s.excerpts[row])
	}
	var texts []string
	step := 1 + max(size/budget, len(rows)/spellingTexts)
	for at := 0; at < len(rows); at += step {
		texts = append(texts, s.ownWords(rows[at]))
	}
	slices.Sort(texts)
	return &spelling{speller: s, texts: slices.Compact(texts), known: known}
}

func (s *speller) ownWords(row int) string {
	if s.kept != nil && s.kept[row] == 1 {
		return s.excerpts[row]
	}
	return s.vectorizer.OwnWords(s.excerpts[row])
}

// whole returns the word to show for a term, and whether the list lacks it so far.
func (s *spelling) whole(term string) (word string, isNew bool) {
	if s.speller == nil || words.KindOf(term) != words.Fragment || strings.Contains(term, " ") {
		return term, true
	}
	parts := func(character string) bool { return s.tokenizer.Term(character) == "" }
	word = s.recall(term)
	if word == term {
		word = words.Whole(term, s.texts, parts)
	}
	overlaps := func(earlier string) bool { return strings.Contains(earlier, word) || strings.Contains(word, earlier) }
	if slices.ContainsFunc(s.words, overlaps) {
		return word, false
	}
	s.words = append(s.words, word)
	return word, true
}

// nameParts returns what could stand in the cluster's name, best first.
func (s *spelling) nameParts(terms []topics.Term) []string {
	var texts []string
	for _, t := range terms {
		texts = append(texts, t.Term)
	}
	if s.speller == nil {
		return texts
	}
	var parts []string
	for _, part := range naming.Parts(texts, s.texts, s.stemOf) {
		if part = s.recall(part); !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return parts
}

// recall returns the first known word or phrase that holds a term, or else the term.
func (s *spelling) recall(term string) string {
	isFragment := words.KindOf(term) == words.Fragment
	for _, known := range s.known {
		if isFragment && strings.Contains(known, term) || slices.Contains(strings.Fields(strings.ToLower(known)), term) {
			return known
		}
	}
	return term
}

// knownWords returns how a topic and its subtopics have written their terms, with the phrases
// of their names first.
func knownWords(t topics.Topic) []string {
	entries := []topics.Entry{t.Entry}
	for _, s := range t.Subtopics {
		entries = append(entries, s.Entry)
	}
	var phrases, terms []string
	for _, e := range entries {
		if !e.Given {
			phrases = append(phrases, strings.Split(e.Name, nameSeparator)...)
		}
		for _, term := range e.Terms {
			terms = append(terms, term.Term)
		}
	}
	return slices.Concat(phrases, terms)
}
