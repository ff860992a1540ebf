package tfidf

import (
	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/words"
)

const (
	// textsPerTask makes several tasks even of the few hundred that a sample of long texts has.
	textsPerTask = 32
	// Boilerplate that is under one word in muchOneIn cannot sway the languages.
	muchOneIn = 50
)

// A sample is distinct texts of a corpus, drawn at random, from which its languages
// and its boilerplate are learnt.
type sample struct {
	texts []drawn
	table *wordTable
}

// learns reports whether a fit has anything to learn from a sample.
func (o Options) learns() bool {
	standard := o.wordRules() == words.Standard
	return o.Tokenize.Language == "" || o.dropsBoilerplate() || standard && o.givenLanguage() != language.None
}

// read makes tokens of the texts that have none, and returns their batches. They were read
// once already, so none can fail but by a word that was cut at a text's end, and that
// text is left out.
func (s *sample) read(team *parallel.Team, read func([]string) *batch) []*batch {
	var places []int
	var texts []string
	for i, d := range s.texts {
		if d.tokens == nil {
			places = append(places, i)
			texts = append(texts, d.text)
		}
	}
	batches := make([]*batch, parallel.Pieces(len(texts), textsPerTask))
	team.Ranges(len(texts), textsPerTask, func(lo, hi int) {
		b := read(texts[lo:hi])
		if b.err != nil {
			b = read(withoutUnreadable(texts[lo:hi], read))
		}
		for row, i := range places[lo:hi] {
			s.texts[i].tokens = b.document(row)
		}
		batches[lo/textsPerTask] = b
	})
	return batches
}

// withoutUnreadable empties, in place, the texts that cannot be read.
func withoutUnreadable(texts []string, read func([]string) *batch) []string {
	for at := range texts {
		if read(texts[at:at+1]).err != nil {
			texts[at] = ""
		}
	}
	return texts
}

// dropTokens lets go of the batches' memory, which is about to be overwritten and then freed.
func (s *sample) dropTokens() {
	for i := range s.texts {
		s.texts[i].tokens = nil
	}
}

// learn finds the boilerplate and the languages side by side. A footer need not be in
// its text's language, so if there is much boilerplate the languages are found again.
func (s *sample) learn(team *parallel.Team, opts Options) (learned, []boilerplate.Example) {
	if !opts.learns() {
		return unlearned(opts), nil
	}
	l := learned{ScanAs: opts.givenLanguage()}
	vocabulary, docs := s.documents(team)
	whole := language.Sample{Words: vocabulary, Docs: ownWords(team, docs, boilerplate.Rules{})}
	var examples []boilerplate.Example
	team.Do(
		func() {
			if opts.dropsBoilerplate() {
				l.NonAnswers = language.KnownNonAnswers()
				l.Boilerplate, examples = boilerplate.Learn(team, docs, describe(team, vocabulary, l.NonAnswers))
			}
		},
		func() { l.Languages = learnLanguages(whole, opts) },
	)
	own := language.Sample{Words: vocabulary, Docs: ownWords(team, docs, l.Boilerplate)}
	if muchOneIn*(whole.Len()-own.Len()) > whole.Len() {
		l.Languages = learnLanguages(own, opts)
	}
	if opts.dropsBoilerplate() && opts.forLanguages().StopWords == nil {
		l.keepAnswers(vocabulary, docs)
	}
	return l, examples
}

// documents numbers the sample's words afresh, by their first use in it, which unlike
// the table's numbers is the same in every run.
func (s *sample) documents(team *parallel.Team) (vocabulary []string, docs []boilerplate.Document) {
	idOf, used := s.renumber()
	vocabulary = s.table.texts.pick(used)
	hashes := make([]uint32, len(used))
	team.Ranges(len(used), wordsPerTask, func(lo, hi int) {
		for id := lo; id < hi; id++ {
			hashes[id] = boilerplate.Hash(s.table.text(used[id]))
		}
	})

	docs = make([]boilerplate.Document, len(s.texts))
	team.Ranges(len(docs), textsPerTask, func(lo, hi int) {
		for i := lo; i < hi; i++ {
			tokens := s.texts[i].tokens
			ids := make([]uint32, len(tokens))
			hashed := make([]boilerplate.Word, len(tokens))
			for at, t := range tokens {
				ids[at] = uint32(idOf[t.word()])
				hashed[at] = boilerplate.Word{Hash: hashes[ids[at]], Mark: t.mark()}
			}
			docs[i] = boilerplate.Document{Words: hashed, IDs: ids, Copies: s.texts[i].copies}
		}
	})
	return vocabulary, docs
}

// renumber returns the id of each of the table's words, or -1, and the word of each id.
func (s *sample) renumber() (idOf []int32, used []uint32) {
	idOf = unplaced(s.table.len())
	for _, d := range s.texts {
		for _, t := range d.tokens {
			if idOf[t.word()] < 0 {
				idOf[t.word()] = int32(len(used))
				used = append(used, t.word())
			}
		}
	}
	return idOf, used
}

// describe says what it can of some words while their language is not known.
func describe(team *parallel.Team, vocabulary []string, nonAnswers *language.NonAnswers) boilerplate.Vocabulary {
	telling := make([]bool, len(vocabulary))
	team.Ranges(len(vocabulary), wordsPerTask, func(lo, hi int) {
		for id := lo; id < hi; id++ {
			kind := words.KindOf(vocabulary[id])
			telling[id] = kind != words.Number && kind != words.Letter && !language.IsListed(vocabulary[id])
		}
	})
	saysNothing := func(ids []uint32) bool {
		word := func(at int) string { return vocabulary[ids[at]] }
		return nonAnswers.Match(len(ids), word, new(language.Terms))
	}
	return boilerplate.Vocabulary{Telling: telling, SaysNothing: saysNothing}
}

// ownWords returns the ids of each document's words that are in no passage.
func ownWords(team *parallel.Team, docs []boilerplate.Document, found boilerplate.Rules) [][]uint32 {
	filter := boilerplate.NewFilter(found)
	own := make([][]uint32, len(docs))
	team.Ranges(len(docs), textsPerTask, func(lo, hi int) {
		var cover []int32
		for i := lo; i < hi; i++ {
			cover = resize(cover, len(docs[i].Words))
			own[i] = docs[i].IDs
			if !filter.Empty() && filter.Cover(docs[i].Words, cover) {
				own[i] = uncoveredIDs(docs[i].IDs, cover)
			}
		}
	})
	return own
}

func uncoveredIDs(ids []uint32, cover []int32) []uint32 {
	own := make([]uint32, 0, len(ids))
	for at, id := range ids {
		if cover[at] == boilerplate.Own {
			own = append(own, id)
		}
	}
	return own
}

func learnLanguages(sample language.Sample, opts Options) []language.Member {
	switch opts.givenLanguage() {
	case "":
		return language.Learn(sample, language.Detect(sample), opts.forLanguages())
	case language.None:
		return unlearned(opts).Languages
	}
	given, _ := language.Find(opts.givenLanguage())
	all := language.Group{Language: given, Script: given.Script}
	for i := range sample.Docs {
		all.Docs = append(all.Docs, i)
	}
	return language.Learn(sample, []language.Group{all}, opts.forLanguages())
}
