package tfidf

import (
	"iter"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/parallel"
)

// A fitter is one call of [FitStream] or [Vectorizer.Extend]. The texts are read once, into tokens, which
// wait until a sample has shown what the corpus is like.
type fitter struct {
	team *parallel.Team
	opts Options

	batches   []*batch
	documents int
	rules     *rules
	lexicon   *lexicon
}

func (f *fitter) fit(texts iter.Seq2[string, error]) (*Vectorizer, *Matrix, error) {
	sample, err := f.read(texts, f.opts.givenLanguage(), f.opts.learns())
	if err != nil {
		return nil, nil, err
	}
	l, examples := sample.learn(f.team, f.opts)
	sample.dropTokens()
	f.rules, err = newRules(l, f.opts)
	if err != nil {
		return nil, nil, err
	}
	counted, df, forms := f.tally(sample.table, examples)
	terms, columns, err := f.vocabulary(df, forms)
	if err != nil {
		return nil, nil, err
	}
	return f.finish(terms, columns, newFindings(f.rules, counted, sample.quote(examples, f.rules)))
}

// tally turns the batches' tokens into counts of terms. It returns what cleaning found,
// and for each term its documents and its best form.
func (f *fitter) tally(table *wordTable, examples []boilerplate.Example) (*census, []int32, []form) {
	f.lexicon = newLexicon(f.rules, table)
	f.lexicon.catchUp(f.team)
	counted := f.clean(func() *census { return newCensus(f.lexicon, examples) })
	for member := range counted.uses {
		f.lexicon.resolve(f.team, member, counted.used(member))
	}
	df, counters := f.count()
	return counted, df, commonestForms(f.lexicon, counted, counters)
}

func (f *fitter) finish(terms []Term, columns []int32, found Findings) (*Vectorizer, *Matrix, error) {
	v := newVectorizer(terms, f.opts, f.rules)
	v.findings = found
	weights := v.weigh(f.team, f.batches, columns)
	if err := f.team.Err(); err != nil {
		return nil, nil, err
	}
	return v, weights, nil
}

// read fills f.batches, and draws a sample if that is wanted. All their tokens are of the
// sample's table.
func (f *fitter) read(texts iter.Seq2[string, error], scanAs string, wantsSample bool) (*sample, error) {
	var readers pool[*reader]
	read := func(texts []string) *batch {
		r := readers.take(func() *reader { return newReader(f.opts, scanAs) })
		defer readers.put(r)
		return r.read(texts)
	}
	drawn := newSampler(wantsSample)
	if wantsSample {
		go language.Prepare()
	}
	readAndDraw := func(texts []string) *batch {
		b := read(texts)
		if b.err == nil {
			drawn.offer(texts, b)
		}
		return b
	}
	size := func(text string) int { return len(text) }
	for b, err := range parallel.Map(f.team, texts, size, readAndDraw) {
		if err == nil {
			err = b.err
		}
		if err != nil {
			return nil, err
		}
		f.batches = append(f.batches, b)
		f.documents += b.rows()
	}
	if f.documents == 0 {
		return nil, errNoDocuments
	}

	s := drawn.sample()
	reread := s.read(f.team, read)
	s.table = unite(f.team, readers.idle, append(reread, f.batches...))
	return s, checkSize(s.table)
}

// unite makes one table of the readers', and renumbers the batches by it.
func unite(team *parallel.Team, readers []*reader, batches []*batch) *wordTable {
	united := readers[0].table
	for _, r := range readers {
		if r.table.len() > united.len() {
			united = r.table
		}
	}
	numbers := map[*wordTable][]uint32{}
	for _, r := range readers {
		if r.table != united {
			numbers[r.table] = united.absorb(r.table)
		}
	}
	team.Each(len(batches), func(at int) {
		if b := batches[at]; b.table != united {
			b.renumber(united, numbers[b.table])
		}
	})
	return united
}

// clean cleans every batch, and returns what was counted on the way.
func (f *fitter) clean(fresh func() *census) *census {
	var cleaners pool[*cleaner]
	f.team.Each(len(f.batches), func(at int) {
		c := cleaners.take(func() *cleaner { return &cleaner{lexicon: f.lexicon, census: fresh()} })
		defer cleaners.put(c)
		c.clean(f.batches[at])
	})
	counted := cleaners.idle[0].census
	for _, c := range cleaners.idle[1:] {
		counted.add(c.census)
	}
	return counted
}

// count counts the terms of every batch, and returns the documents that each is in.
func (f *fitter) count() (df []int32, used []*counter) {
	var counters pool[*counter]
	terms := f.lexicon.stems.len()
	f.team.Each(len(f.batches), func(at int) {
		c := counters.take(func() *counter { return newCounter(f.lexicon, f.opts, terms) })
		defer counters.put(c)
		c.count(f.batches[at])
	})
	for _, c := range counters.idle {
		df = addUp(df, c.df)
	}
	return df, counters.idle
}
