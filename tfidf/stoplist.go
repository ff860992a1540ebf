package tfidf

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// A stopList is the user's extra stop words, sorted by what each entry asks for.
type stopList struct {
	words   []string        // go in all their forms
	exact   map[string]bool // go only as they are written
	phrases []stopPhrase
}

// A stopPhrase goes where its words stand together, in any of their forms.
type stopPhrase struct {
	entry string
	words []string
}

const (
	// entrySeparators part the entries of one string, as on a line of a file.
	entrySeparators = ",;，；、\t\n"
	// exactSign opens an entry that stands for no other form.
	exactSign = "="
	// An entry of more than longestStopPhrase words is a list with only spaces between.
	longestStopPhrase = 8
)

func parseStopList(texts []string, scanAs string) stopList {
	list := stopList{exact: map[string]bool{}}
	isSeparator := func(r rune) bool { return strings.ContainsRune(entrySeparators, r) }
	for entry := range strings.FieldsFuncSeq(strings.Join(texts, "\n"), isSeparator) {
		entry = strings.TrimSpace(entry)
		folded := language.Fold([]string{entry}, scanAs, words.Standard)
		switch {
		case len(folded) > 1 && len(strings.Fields(entry)) <= longestStopPhrase:
			list.phrases = append(list.phrases, stopPhrase{entry: entry, words: folded})
		case len(folded) == 1 && (strings.HasPrefix(entry, exactSign) || words.IsAcronym(strings.ToUpper(entry))):
			list.exact[folded[0]] = true
			list.exact[strings.ToUpper(folded[0])] = true
		default:
			list.words = append(list.words, entry)
		}
	}
	return list
}

// A phraseFinder finds stop phrases on one thread.
type phraseFinder struct {
	stems   [][]string       // of each phrase
	opening map[string][]int // the phrases that start with each stem
}

func newPhraseFinder(r *rules) *phraseFinder {
	f := &phraseFinder{opening: map[string][]int{}}
	for number, p := range r.stopList.phrases {
		var stems []string
		for _, word := range p.words {
			stems = append(stems, r.mix.Terms(0).Stem(word))
		}
		f.stems = append(f.stems, stems)
		f.opening[stems[0]] = append(f.opening[stems[0]], number)
	}
	return f
}

// withoutStopPhrases removes them from doc, in place.
func (c *cleaner) withoutStopPhrases(doc []token) []token {
	if c.lexicon.rules.stopList.phrases == nil {
		return doc
	}
	if c.phrases == nil {
		c.phrases = newPhraseFinder(c.lexicon.rules)
	}
	c.cover = resize(c.cover, len(doc))
	for at := range doc {
		c.cover[at] = boilerplate.Own
	}
	for at, t := range doc {
		for _, number := range c.phrases.opening[c.lexicon.phraseStems[t.word()]] {
			if stems := c.phrases.stems[number]; c.opensWith(doc[at:], stems) {
				clear(c.cover[at : at+len(stems)])
				c.observations.addStopPhrase(number)
			}
		}
	}
	return uncovered(doc, c.cover)
}

// opensWith reports whether doc starts with words of the given stems, in one sentence.
func (c *cleaner) opensWith(doc []token, stems []string) bool {
	if len(doc) < len(stems) {
		return false
	}
	for at, stem := range stems {
		if c.lexicon.phraseStems[doc[at].word()] != stem || at > 0 && doc[at].mark().Gap() > words.Wrap {
			return false
		}
	}
	return true
}

const optionStopWords = fault.Option("ExtraStopWords")

// stopListDoubts names the stop phrases that no text has, and the words that went only for
// sharing a stop word's stem.
func (f *fitter) stopListDoubts() (doubts []error) {
	var unused []string
	for number, p := range f.rules.stopList.phrases {
		if f.observed.stopPhrases[number] == 0 {
			unused = append(unused, p.entry)
		}
	}
	if unused != nil {
		const format = "no document has the phrase %s of %v; to leave out each word, put commas between them"
		doubts = append(doubts, fault.ForOption(optionStopWords, format, quoteSome(unused), optionStopWords))
	}
	if others, entry := f.otherWordsStopped(); others != nil {
		const format = "%v also left out %s, for having the stem of one of its words; " +
			"to leave out one form alone, write it as %q"
		doubts = append(doubts, fault.ForOption(optionStopWords, format, optionStopWords, quoteSome(others), exactSign+entry))
	}
	return doubts
}

// otherWordsStopped lists, commonest first, the words that have a stop word's stem and are more
// than that with an ending. It also returns the stop word of the first.
func (f *fitter) otherWordsStopped() (others []string, entry string) {
	if f.rules.stopList.words == nil || f.observed.uses[0] == nil {
		return nil, ""
	}
	terms := f.rules.mix.Terms(0)
	byStem := map[string][]string{}
	for _, word := range language.Fold(f.rules.stopList.words, f.rules.ScanAs, words.Standard) {
		byStem[terms.Stem(word)] = append(byStem[terms.Stem(word)], word)
	}
	uses := map[string]uint32{}
	for _, number := range f.observed.used(0) {
		if plainTerm(f.lexicon.terms[0][number]) != unknown {
			continue
		}
		word := string(f.lexicon.table.text(number))
		stopWords := byStem[terms.Stem(word)]
		isForm := func(stopWord string) bool { return differByEnding(word, stopWord) }
		if stopWords != nil && !slices.ContainsFunc(stopWords, isForm) {
			uses[word] = f.observed.uses[0][number]
			others = append(others, word)
		}
	}
	if others == nil {
		return nil, ""
	}
	slices.SortFunc(others, func(a, b string) int { return cmp.Or(cmp.Compare(uses[b], uses[a]), cmp.Compare(a, b)) })
	return others, byStem[terms.Stem(others[0])][0]
}

// differByEnding reports whether two words part only in their last two letters, or in "ing".
func differByEnding(a, b string) bool {
	const endingLetters = 2
	x, y := []rune(strings.TrimSuffix(a, "ing")), []rune(strings.TrimSuffix(b, "ing"))
	shared := 0
	for shared < min(len(x), len(y)) && x[shared] == y[shared] {
		shared++
	}
	return max(len(x), len(y))-shared <= endingLetters
}

// quoteSome quotes the first few of some texts.
func quoteSome(texts []string) string {
	const most = 5
	var quoted []string
	for _, text := range texts[:min(len(texts), most)] {
		quoted = append(quoted, fmt.Sprintf("%.40q", text))
	}
	if len(texts) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(texts)-most))
	}
	return strings.Join(quoted, ", ")
}
