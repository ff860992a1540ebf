package tfidf

import (
	"iter"
	"slices"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/words"
)

// A fitter is one pass over some texts. They are read once, into tokens. In a fit those wait
// until a sample has shown what the corpus is like.
type fitter struct {
	team *parallel.Team
	opts Options

	batches   []*batch
	documents int
	rules     *rules
	lexicon   *lexicon
	observed  *observations
	phrases   map[wordPair]*phrase
	negations map[wording]*phrase
}

func (f *fitter) fit(texts iter.Seq2[string, error]) (*Vectorizer, *Matrix, error) {
	by := scanning{language: f.opts.givenLanguage(), rules: f.opts.wordRules()}
	by.revised = by.rules == words.Standard
	sample, err := f.read(texts, by, f.opts.learns())
	if err != nil {
		return nil, nil, err
	}
	l, examples := sample.learn(f.team, f.opts)
	l.Revised = by.revised
	sample.dropTokens()
	f.rules, err = newRules(l, f.opts)
	if err != nil {
		return nil, nil, err
	}
	if by.revised {
		f.rules.Spellings = f.findSpellings(sample.table)
	}
	counted := f.countStems(sample.table, examples)
	if slices.Max(counted.df) == 0 {
		return nil, nil, errNoTerms
	}

	f.opts.MaxDF = f.maxDF() // Later texts are held to it too.
	within := f.opts.boundsFor(f.documents)
	if f.opts.MinDF == 0 && f.needsRareStems(counted.df) {
		within.least = 1
	}
	terms, columns, tooCommon := vocabulary{}.grow(f.team, counted, within)
	if len(terms) == 0 {
		return nil, nil, within.errNoneWithin(f.documents)
	}
	return f.finish(newVectorizer(terms, f.opts, f.rules.without(tooCommon)), columns, sample.quote(examples, f.rules))
}

// countStems cleans the batches, and turns their tokens into counts of stems.
func (f *fitter) countStems(table *wordTable, examples []boilerplate.Example) stemCounts {
	f.lexicon = newLexicon(f.rules, table)
	f.lexicon.catchUp(f.team)
	f.observed = f.clean(func() *observations { return newObservations(f.lexicon, examples) })
	for member := range f.observed.uses {
		f.lexicon.resolve(f.team, member, f.observed.used(member))
	}
	df, counters := f.count()
	f.phrases = counters[0].phrases
	f.negations = counters[0].negations
	for _, c := range counters[1:] {
		addUses(f.phrases, c.phrases)
		addUses(f.negations, c.negations)
	}
	return stemCounts{documents: f.documents, stems: f.lexicon.stems, df: df, forms: f.commonestForms()}
}

// finish weighs the batches, given the column of each stem and the text of each passage.
func (f *fitter) finish(v *Vectorizer, columns []int32, quotes []string) (*Vectorizer, *Matrix, error) {
	v.findings = newFindings(f.rules, f.observed, quotes)
	v.findings.Doubts = f.stopListDoubts()
	weights := v.weigh(f.team, f.batches, columns, f.lexicon.stems)
	if err := f.team.Err(); err != nil {
		return nil, nil, err
	}
	return v, weights, nil
}

// read fills f.batches, and draws a sample if that is wanted. All their tokens are of the
// sample's table.
func (f *fitter) read(texts iter.Seq2[string, error], by scanning, wantsSample bool) (*sample, error) {
	var readers pool[*reader]
	read := func(texts []string) *batch {
		r := readers.take(func() *reader { return newReader(f.opts, by) })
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
func (f *fitter) clean(fresh func() *observations) *observations {
	var cleaners pool[*cleaner]
	f.team.Each(len(f.batches), func(at int) {
		c := cleaners.take(func() *cleaner { return &cleaner{lexicon: f.lexicon, observations: fresh()} })
		defer cleaners.put(c)
		c.clean(f.batches[at])
	})
	counted := cleaners.idle[0].observations
	for _, c := range cleaners.idle[1:] {
		counted.add(c.observations)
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
