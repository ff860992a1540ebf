package describe

import (
	"maps"
	"math"
	"slices"
	"strings"
	"unicode"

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
	negation   *language.Negation // of the main language, or nil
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
	main, _ := language.Find(opts.Language)
	s.negation = main.Negation
	// A tokenizer sees a word at a time, and would drop each word of a stop phrase.
	isPhrase := func(entry string) bool { return strings.Contains(entry, " ") }
	opts.ExtraStopWords = slices.DeleteFunc(opts.ExtraStopWords, isPhrase)
	s.tokenizer, _ = tokenize.New(opts) // The vectorizer has checked them.
	for _, term := range terms {
		s.stemOfText[term.Text] = term.Stem
		s.isStem[term.Stem] = true
	}
	return s
}

// Negates is for [naming.Vocabulary].
func (s *speller) Negates(word string) bool { return s.negation.Negates(word) }

// StemOf is for [naming.Vocabulary].
func (s *speller) StemOf(word string) string {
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
	sample naming.Sample
	known  []string // words and phrases as a model has written them, for want of texts
	size   int      // of the cluster
	words  []string // those that pairs have stood for
}

// forMembers reads the own words of excerpts from all through the documents that are at hand, of
// a cluster that has so many in all.
func (s *speller) forMembers(members []int, size int, known []string, budget int) *spelling {
	if s == nil {
		return &spelling{}
	}
	bytes := 0
	for _, document := range members {
		bytes += len(s.excerpts[document])
	}
	copies := map[string]int{}
	drawn := 0
	step := 1 + max(bytes/budget, len(members)/spellingTexts)
	for at := 0; at < len(members); at += step {
		copies[s.ownWords(members[at])]++
		drawn++
	}
	sample := naming.Sample{Texts: slices.Sorted(maps.Keys(copies)), Documents: drawn, Least: leastInSample(drawn, size)}
	for _, text := range sample.Texts {
		sample.Copies = append(sample.Copies, copies[text])
	}
	return &spelling{speller: s, sample: sample, known: known, size: size}
}

// leastInSample returns how many documents of a sample must have a phrase, to be sure that
// enough of all so many do.
func leastInSample(drawn, size int) int {
	const standardErrors = 2.5
	if drawn >= size {
		return leastDocuments(size)
	}
	expected := float64(drawn*leastDocuments(size)) / float64(size)
	likely := int(math.Ceil(expected + standardErrors*math.Sqrt(expected)))
	return min(max(likely, leastBearing), leastDocuments(size))
}

func (s *speller) ownWords(document int) string {
	if s.kept != nil && s.kept[document] == 1 {
		return s.excerpts[document]
	}
	return s.vectorizer.OwnWords(s.excerpts[document])
}

// whole returns the word to show for a term, and whether the list lacks it so far.
func (s *spelling) whole(t topics.Term) (word string, isNew bool) {
	term := t.Term
	if s.speller == nil || words.KindOf(term) != words.Fragment || strings.Contains(term, " ") {
		return term, true
	}
	parts := func(character string) bool { return s.tokenizer.Term(character) == "" }
	word = s.recall(t)
	if word == term {
		word = words.Whole(term, s.sample.Texts, parts)
		if !s.sample.Has(word) {
			word = term
		}
	}
	overlaps := func(earlier string) bool { return strings.Contains(earlier, word) || strings.Contains(word, earlier) }
	if slices.ContainsFunc(s.words, overlaps) {
		return word, false
	}
	s.words = append(s.words, word)
	return word, true
}

// isOtherWord reports whether a term is written as a word that few of the cluster's documents
// have. Korean compounds that open alike share a stem, whose commonest form may be another of them.
// Among a few documents, any one form may be rare.
func (s *spelling) isOtherWord(term string) bool {
	if s.speller == nil || s.sample.Documents < bearingOneIn*leastBearing || s.stemOfText[term] == term {
		return false
	}
	isHangul := func(r rune) bool { return unicode.Is(unicode.Hangul, r) }
	return strings.ContainsFunc(term, isHangul) && !s.sample.Has(term)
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
	for _, part := range naming.Parts(texts, s.sample, s.speller) {
		if at := slices.Index(texts, part); at >= 0 {
			part = s.recall(terms[at])
		}
		if !slices.Contains(parts, part) {
			parts = append(parts, part)
		}
	}
	return parts
}

// recall returns the first known word or phrase that holds a term, or else the term. A phrase has
// only some of its term's uses, so that must be in several times the documents that it needs.
func (s *spelling) recall(t topics.Term) string {
	isCommon := t.Inside*float64(s.size) >= float64(naming.PairOneIn*leastDocuments(s.size))
	isFragment := words.KindOf(t.Term) == words.Fragment
	for _, known := range s.known {
		parts := strings.Fields(strings.ToLower(known))
		holds := isFragment && strings.Contains(known, t.Term) || slices.Contains(parts, t.Term)
		if strings.EqualFold(known, t.Term) || holds && isCommon && !slices.ContainsFunc(parts, s.Negates) {
			return known
		}
	}
	return t.Term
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
