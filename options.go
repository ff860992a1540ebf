package doccluster

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// progressEvery is the number of documents between two calls of Progress.
const progressEvery = 256

// Options configure every function of the package. Each reads the fields that
// bear on it, and the zero value is a good default.
type Options struct {
	// K is the number of clusters. Zero means choose it, up to MaxK: see
	// [scfs.Options].
	K, MaxK int
	// When K is chosen, each cluster is also divided into subtopics where the evidence
	// supports that. Subtopics asks for them with a given K too, and NoSubtopics for
	// none. The paper's method has none.
	Subtopics, NoSubtopics bool
	// Method, Tau and Standardize are as in [scfs.Options]. With [scfs.Paper],
	// documents become the paper's matrix unless the fields below say otherwise:
	// every word as written, raw counts, no stop words and no stemming.
	Method      scfs.Method
	Tau         float64
	Standardize bool
	// Topics are some that you know of. They keep their names, and K counts them too.
	Topics []Topic
	// Sample, if positive, makes [ClusterStream] fit on that many documents, drawn
	// at random, and then sort all of them by the model. Memory depends on Sample
	// and not on the number of documents.
	Sample int
	// MinScore, if not zero, sends documents that score below it to cluster -1.
	MinScore float64
	// Strict sends the documents that are no clear fit to cluster -1: see [Assignment.Confidence].
	// Several finds the further clusters that parts of a document speak of: see [Assignment.Also].
	// That takes the whole texts, which [Vectorize] then keeps.
	Strict, Several bool
	// Grow has [Model.Update] make topics of the new subjects that it finds.
	Grow bool
	// Top is the number of terms that describe each cluster. Zero means 10.
	Top int
	// DateOrder is "dmy" or "mdy", for dates such as 1/3/26. If it is empty the dates must
	// show which: see [Row].
	DateOrder string
	// Period is the unit of [Trends]: "hour", "day", "week", "month", "quarter" or "year". If it is
	// empty, one is chosen that suits the dates.
	Period string

	// Language, StopWords, ExtraStopWords and NoStem are as in
	// [tokenize.Options]. If Language is empty, each document's is detected. One of
	// ExtraStopWords may be a phrase: see [tfidf.Options].
	Language                  string
	StopWords, ExtraStopWords []string
	NoStem                    bool
	// KeepBoilerplate leaves in the passages that recur across documents whatever
	// their topic, and the answers that say nothing: see [Result.Boilerplate]. The
	// paper's method always does.
	KeepBoilerplate bool
	// NGrams, MinDF, MaxDF and MaxWordBytes are as in [tfidf.Options].
	NGrams, MinDF int
	MaxDF         float64
	MaxWordBytes  int

	// Seed settles every random choice.
	Seed uint64
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
	// Progress, if not nil, is called as each stage begins, and now and then with
	// the number of documents so far during a stage that reads them. Calls come
	// from several goroutines, one at a time.
	Progress func(stage string, documents int)
}

// Validate reports what is wrong with the options whatever the documents.
func (o Options) Validate() error {
	switch {
	case o.Sample != 0 && o.Sample < max(o.K, 2):
		return fault.BadValue("Sample", o.Sample, "it must be at least the number of clusters")
	case o.Top < 0:
		return fault.BadValue("Top", o.Top, "it must not be negative")
	}
	return cmp.Or(
		score.CheckLeast(o.MinScore), o.calendar().Check(), checkTopics(o.Topics),
		o.clustering().Validate(), o.vectorizing().Validate())
}

func (o Options) report(stage string, documents int) {
	if o.Progress != nil && documents%progressEvery == 0 {
		o.Progress(stage, documents)
	}
}

// needsTexts reports whether excerpts are not enough.
func (o Options) needsTexts() bool {
	mayBePhrase := func(word string) bool { return strings.ContainsFunc(strings.TrimSpace(word), isNotASCIILetter) }
	hasPhrase := func(t Topic) bool { return slices.ContainsFunc(t.Words, mayBePhrase) }
	return o.Several || slices.ContainsFunc(o.Topics, hasPhrase)
}

func isNotASCIILetter(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) }

func (o Options) calendar() counts.Calendar {
	return counts.Calendar{Order: o.DateOrder, Period: o.Period}
}

func (o Options) wantsSubtopics() bool { return o.Subtopics || o.K == 0 && !o.NoSubtopics }

func (o Options) clustering() scfs.Options {
	return scfs.Options{
		K:           o.K,
		MaxK:        o.MaxK,
		Subtopics:   o.Subtopics,
		NoSubtopics: o.NoSubtopics,
		Topics:      make([]scfs.Topic, len(o.Topics)), // Their cues need a corpus.
		Method:      o.Method,
		Tau:         o.Tau,
		Standardize: o.Standardize,
		Seed:        o.Seed,
		Threads:     o.Threads,
		Progress:    func(stage string) { o.report(stage, 0) },
	}
}

func (o Options) vectorizing() tfidf.Options {
	v := tfidf.Options{
		Tokenize: tokenize.Options{
			Language:       o.Language,
			StopWords:      o.StopWords,
			ExtraStopWords: o.ExtraStopWords,
			NoStem:         o.NoStem,
		},
		NGrams:       o.NGrams,
		MinDF:        o.MinDF,
		MaxDF:        o.MaxDF,
		MaxWordBytes: o.MaxWordBytes,
		Threads:      o.Threads,

		DropBoilerplate: !o.KeepBoilerplate,
	}
	if o.Method == scfs.Paper {
		v.Tokenize.Classic = true
		v.Tokenize.Language = cmp.Or(o.Language, "none")
		v.Tokenize.Verbatim = o.Language == ""
		v.MinDF = cmp.Or(o.MinDF, 1)
		v.MaxDF = cmp.Or(o.MaxDF, 1)
		v.RawCounts = true
	}
	return v
}
