package doccluster

import (
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// A Topic is one that you know of. Its words are a first guess: it gathers the documents
// that are like those which have them, and a narrow one stays narrow.
type Topic struct {
	Name string
	// Words match in any case and in all their forms. A phrase matches where its words stand
	// together. That takes the whole texts, which [Vectorize] then keeps; a corpus that was made
	// without the topics is searched in its excerpts.
	Words []string
}

const optionTopics = fault.Option("Topics")

func checkTopics(topics []Topic) error {
	seen := map[string]bool{}
	for at, t := range topics {
		name := strings.ToLower(strings.TrimSpace(t.Name))
		switch {
		case name == "":
			return fault.ForOption(optionTopics, "topic %d of %v has no name", at+1, optionTopics)
		case seen[name]:
			return fault.ForOption(optionTopics, "%v has two topics named %.60q", optionTopics, t.Name)
		case len(t.Words) == 0:
			return fault.ForOption(optionTopics, "the topic %.60q of %v has no words", t.Name, optionTopics)
		}
		seen[name] = true
	}
	return nil
}

// findSeeds returns those of each topic, and doubts about the words that have no columns.
func (c *Corpus) findSeeds(topics []Topic) (seeds []model.Seeds, doubts []error) {
	seeds = make([]model.Seeds, len(topics))
	var asked []int
	for at, t := range topics {
		var lacking []string
		for _, word := range t.Words {
			if cue := c.cueOf(word); cue != nil {
				seeds[at] = append(seeds[at], model.Seed{Text: word, Cues: [][]int{cue}})
				asked = append(asked, cue...)
			} else {
				lacking = append(lacking, fmt.Sprintf("%.40q", word))
			}
		}
		if lacking != nil {
			doubts = append(doubts, fmt.Errorf("the topic %.60q has words that are not among the corpus's terms: %s; "+
				"check their spelling, or give words that two documents have",
				t.Name, strings.Join(lacking, ", ")))
		}
	}

	// A word matches its negation too, unless a topic has asked for that: "no parking" speaks of
	// parking, but "not good" may be a topic beside "good".
	for _, own := range seeds {
		for at, seed := range own {
			own[at].Cues = append(seed.Cues, c.negatedCues(seed.Cues[0], asked)...)
		}
	}
	return seeds, doubts
}

// topicOf returns the topic that some seeds make, as SC-FS takes it.
func (c *Corpus) topicOf(seeds model.Seeds) (topic scfs.Topic) {
	for _, seed := range seeds {
		topic.Cues = append(topic.Cues, seed.Cues...)
	}
	words := matrix.Behind(c.Matrix)
	if words == nil || !slices.ContainsFunc(seeds, model.Seed.IsPhrase) {
		return topic
	}
	for i := range words.Rows() {
		if hasWords, hasSeed := seeds.Find(c.Vectorizer, words, c.fullestTexts(), i); hasWords && !hasSeed {
			topic.Except = append(topic.Except, i)
		}
	}
	return topic
}

// A known topic gets a warning if under one of its documents in seededOneIn has a word of it.
const seededOneIn = 10

func doubtsOfSeeds(clusters []ClusterSummary) (doubts []error) {
	for _, c := range clusters {
		if c.Matched != nil && *c.Matched*seededOneIn < c.Size {
			doubts = append(doubts, fmt.Errorf("only %d of the %d documents of the topic %.60q have any of its words; "+
				"read some of the others before you report its size, or give it more words", *c.Matched, c.Size, c.Name))
		}
	}
	return doubts
}

// cueOf returns the columns of a word or phrase, or nil if the corpus lacks any part of it.
func (c *Corpus) cueOf(phrase string) []int {
	if c.Vectorizer == nil {
		return c.columnNamed(phrase)
	}
	tokenizer, _ := tokenize.New(c.Vectorizer.Options().Tokenize) // The vectorizer has checked them.
	cue := c.columnsIn(phrase)
	terms := c.Vectorizer.Terms()
	if slices.ContainsFunc(cue, func(j int) bool { return language.IsNegated(terms[j].Stem) }) {
		return cue // The corpus may have its words only so.
	}
	for word := range strings.FieldsSeq(phrase) {
		// Alone, a word may pass for one of another language, which stems it otherwise.
		if named := c.columnNamed(word); c.columnsIn(word) == nil && named != nil {
			cue = append(cue, named...)
		} else if c.columnsIn(word) == nil && len(tokenizer.Tokenise(word)) > 0 {
			return nil
		}
	}
	return cue
}

func (c *Corpus) columnNamed(name string) []int {
	j := slices.IndexFunc(c.Terms, func(term string) bool { return strings.EqualFold(term, strings.TrimSpace(name)) })
	if j < 0 {
		return nil
	}
	return []int{j}
}

func (c *Corpus) columnsIn(text string) (columns []int) {
	weights, err := c.Vectorizer.Transform([]string{text})
	if err != nil { // The word is too long to be a term.
		return nil
	}
	for _, j := range matrix.Behind(weights).Idx {
		columns = append(columns, int(j))
	}
	bare := c.columnOfStem(language.NegationSign) // Only a very short text has it.
	return slices.DeleteFunc(columns, func(j int) bool { return j == bare })
}

// columnOfStem returns -1 if it is no term.
func (c *Corpus) columnOfStem(stem string) int {
	return slices.IndexFunc(c.Vectorizer.Terms(), func(term tfidf.Term) bool { return term.Stem == stem })
}

// negatedCues returns the cue with each of its words negated, as far as the corpus has them so,
// in a column that is not taken.
func (c *Corpus) negatedCues(cue, taken []int) (cues [][]int) {
	if c.Vectorizer == nil {
		return nil
	}
	terms := c.Vectorizer.Terms()
	for at, j := range cue {
		negated := c.columnOfStem(language.NegationSign + terms[j].Stem)
		if negated >= 0 && !slices.Contains(taken, negated) {
			cues = append(cues, slices.Replace(slices.Clone(cue), at, at+1, negated))
		}
	}
	return cues
}

// namesOfTopics returns the user's name for each cluster of a fit, or "", and doubts about
// the topics that have no cluster.
func namesOfTopics(topics []Topic, found *scfs.Result) (names []string, doubts []error) {
	names = make([]string, found.K)
	for at, cluster := range found.Topics {
		if cluster < 0 {
			doubts = append(doubts, errUnfound(topics[at]))
		} else {
			names[cluster] = strings.TrimSpace(topics[at].Name)
		}
	}
	return names, doubts
}

func errUnfound(t Topic) error {
	hint := "; give it words that its documents use"
	if len(t.Words) == 1 && len(strings.Fields(t.Words[0])) > 1 {
		hint = "; its words are one phrase, which a document must have as it stands, so put commas between them"
	}
	return fmt.Errorf("the topic %.60q found no documents, and is left out%s", t.Name, hint)
}
