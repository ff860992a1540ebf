package doccluster

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/doccluster/doccluster/internal/idf"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/tfidf"
)

// mostWords bounds a tally of words, and with that the vocabulary. Beyond it the rarest are
// dropped at each sum, so those at the margin depend on how the documents were shared out.
const mostWords = 200_000

// A wordCount is the number of documents that have a stem. Its form is that of the part
// of the corpus which had the most.
type wordCount struct {
	Documents int
	Form      string
	InPart    int
}

func (c wordCount) plus(other wordCount) wordCount {
	total := c.Documents + other.Documents
	if cmp.Or(cmp.Compare(other.InPart, c.InPart), cmp.Compare(c.Form, other.Form)) > 0 {
		c = other
	}
	c.Documents = total
	return c
}

// commonestFirst lists the stems.
func commonestFirst(words map[string]wordCount) []string {
	return slices.SortedFunc(maps.Keys(words), func(a, b string) int {
		return cmp.Or(words[b].Documents-words[a].Documents, cmp.Compare(a, b))
	})
}

// wordCounter returns what counts every stem in a chunk of documents.
func (r *Rounds) wordCounter(ctx context.Context, threads int) func([]Document) (*Tally, error) {
	return func(chunk []Document) (*Tally, error) {
		opts := r.model.vectorizer.Options()
		opts.MinDF = 1 // Another machine may have a word's second use.
		generous, err := tfidf.New(r.model.vectorizer.Terms(), opts)
		if err != nil {
			return nil, err
		}
		texts := make([]string, len(chunk))
		for i, d := range chunk {
			texts[i] = d.Text
		}
		v, weights, err := generous.Extend(ctx, parallel.Values(texts), r.model.documents, threads)
		if err != nil {
			return nil, err
		}
		t := &Tally{documents: len(chunk), words: map[string]wordCount{}}
		terms := v.Terms()
		for j, count := range matrix.Behind(weights).ColumnCounts() {
			if count > 0 {
				t.words[terms[j].Stem] = wordCount{Documents: int(count), Form: terms[j].Text, InPart: int(count)}
			}
		}
		return t, nil
	}
}

// takeWords gives the model the vocabulary and the idf of the whole corpus.
func (r *Rounds) takeWords(team *parallel.Team, total *Tally) error {
	opts := r.model.vectorizer.Options()
	terms := r.model.vectorizer.Terms()
	known := map[string]bool{}
	for _, term := range terms {
		known[term.Stem] = true
	}
	least := cmp.Or(opts.MinDF, idf.LeastDocuments)
	for _, stem := range commonestFirst(total.words) {
		if count := total.words[stem]; !known[stem] && count.Documents >= least {
			terms = append(terms, tfidf.Term{Stem: stem, Text: count.Form})
		}
	}
	for j, term := range terms {
		df := total.words[term.Stem].Documents
		terms[j].IDF = idf.Of(total.documents, float64(df))
	}
	v, err := tfidf.New(terms, opts)
	if err != nil {
		return err
	}
	r.model = r.model.withVectorizer(v)
	r.model.documents = total.documents
	r.model.refit(team, r.model.sums)
	r.stage = placing
	return nil
}
