package tfidf

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math"

	"github.com/doccluster/doccluster/internal/parallel"
)

// Extend is [FitStream] for texts that follow those which v has seen, of which there
// were so many. They are cleaned and stemmed as those were. The new Vectorizer has v's
// terms in the same columns, and then those that MinDF and MaxDF let in, counting the rare
// words of the last few calls too. Its idf are those of all the texts, and its [Findings] those
// of the new ones, without boilerplate. Threads is as in [Options].
func (v *Vectorizer) Extend(
	ctx context.Context, texts iter.Seq2[string, error], seen, threads int,
) (*Vectorizer, *Matrix, error) {
	if seen < 1 {
		return nil, nil, errors.New("the number of texts seen must be positive")
	}
	f, counted, err := v.follow(ctx, texts, threads)
	if err != nil {
		return nil, nil, err
	}
	v.rules.Rare.addTo(counted)
	within := v.opts.boundsFor(seen + counted.documents)
	terms, columns, tooCommon := v.vocabulary(seen).grow(f.team, counted, within)
	rules := v.rules.without(tooCommon)
	rules.Rare = v.rules.Rare.after(counted, columns, within, max(len(terms), leastRareStems))
	return f.finish(newVectorizer(terms, v.opts, rules), columns, nil)
}

// follow counts the stems of more texts, by v's rules.
func (v *Vectorizer) follow(
	ctx context.Context, texts iter.Seq2[string, error], threads int,
) (*fitter, stemCounts, error) {
	if v.rules == nil {
		return nil, stemCounts{}, errNotFitted
	}
	if texts == nil {
		return nil, stemCounts{}, errNoDocuments
	}
	f := &fitter{team: parallel.NewTeam(ctx, threads), opts: v.opts, rules: v.rules}
	sample, err := f.read(texts, v.rules.scanning(), false)
	if err != nil {
		return nil, stemCounts{}, err
	}
	return f, f.countStems(sample.table, nil), f.team.Err()
}

// A Usage is how some texts use one stem. Those of other texts can be added to it, number by
// number.
type Usage struct {
	Stem string
	// Documents counts the texts that have it.
	Documents int
	// Forms has a weight for each way in which they write it, which follows the number of uses.
	Forms map[string]int
}

// Count cleans and stems texts as v's were, and returns the usage of every stem, whether or not
// it is a term. With [Vectorizer.Recount] it finds the vocabulary of a corpus that is read in
// parts. Threads is as in [Options].
func (v *Vectorizer) Count(ctx context.Context, texts iter.Seq2[string, error], threads int) (iter.Seq[Usage], error) {
	f, counted, err := v.follow(ctx, texts, threads)
	if err != nil {
		return nil, err
	}
	forms := make([][]form, len(counted.df))
	f.eachForm(func(stem int32, written form) { forms[stem] = append(forms[stem], written) })
	return func(yield func(Usage) bool) {
		for number := unknown + 1; number < len(counted.df); number++ {
			if counted.df[number] == 0 { // It is only ever negated.
				continue
			}
			u := Usage{Stem: string(counted.stems.at(int32(number))), Documents: int(counted.df[number])}
			u.Forms = map[string]int{}
			for _, written := range forms[number] {
				u.Forms[string(written.text)] += written.uses
			}
			if !yield(u) {
				return
			}
		}
	}, nil
}

// Recount returns the Vectorizer for a corpus of so many texts, given one usage for each of its
// stems. It has v's terms in the same columns, and then those that MinDF and MaxDF let in. Its
// idf are those of that corpus alone.
func (v *Vectorizer) Recount(usages []Usage, documents int) (*Vectorizer, error) {
	if v.rules == nil {
		return nil, errNotFitted
	}
	if documents < 1 {
		return nil, errNoDocuments
	}
	size := len(usages) + 1
	counted := stemCounts{documents: documents, stems: newStemTable(), df: make([]int32, size), forms: make([]form, size)}
	for at, u := range usages {
		number := counted.stems.number([]byte(u.Stem))
		if int(number) != at+1 || u.Documents < 1 || u.Documents > documents {
			const format = "the stem %q is empty or repeated, or cannot be in %d of %d texts"
			return nil, fmt.Errorf(format, u.Stem, u.Documents, documents)
		}
		counted.df[number] = int32(min(u.Documents, math.MaxInt32))
		counted.forms[number] = u.commonestForm()
	}
	terms, _, tooCommon := v.vocabulary(0).grow(parallel.Background(), counted, v.opts.boundsFor(documents))
	return newVectorizer(terms, v.opts, v.rules.without(tooCommon)), nil
}

func (u Usage) commonestForm() form {
	best := form{text: []byte(u.Stem)}
	for text, uses := range u.Forms {
		if offered := (form{text: []byte(text), uses: uses}); offered.beats(best) {
			best = offered
		}
	}
	return best
}
