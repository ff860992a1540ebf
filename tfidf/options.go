package tfidf

import (
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tokenize"
)

const defaultMaxWordBytes = 1 << 20

// Options configure [Fit].
type Options struct {
	// Tokenize says how text becomes terms. If it names no language, Fit
	// detects those of the texts, and treats each text by its own. For a language
	// with no stemmer, unless it is named as "none", Fit learns stems and more stop
	// words from the texts.
	//
	// Unlike a tokenizer, a fit also keeps negation, leaves out mentions that address, and joins
	// spellings that differ in their accents. An extra stop word that is a phrase goes only where
	// its words stand together, and one that starts with "=" goes in no other form.
	Tokenize tokenize.Options
	// NGrams is 1 for single words, or 2 to add pairs of adjacent words such as
	// "prime minister". Zero means 1.
	NGrams int
	// MinDF is the fewest documents that a term must be in. Zero means 2, or 1
	// if 2 would leave more than a fifth of the documents with no term.
	MinDF int
	// MaxDF is the largest share of the documents that a term may be in. Zero
	// means 1, or 0.5 if there are 50 documents and no stop words to go by.
	MaxDF float64
	// DropBoilerplate leaves out the passages that recur across the texts whatever
	// their topic, such as signatures, and texts that say nothing, such as "N/A":
	// see [Findings]. It has no effect with a Verbatim or Classic tokeniser.
	DropBoilerplate bool
	// RawCounts weights an entry by count in place of 1 + ln count.
	RawCounts bool
	// MaxWordBytes is the length past which a word is an error. Zero means 1 MiB.
	MaxWordBytes int
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
	// Learned is what a fit found out about its texts beside their terms: their
	// languages, stems and boilerplate. [Vectorizer.Options] fills it in for [New],
	// and Fit ignores it. It is JSON, in a form that is not for reading.
	Learned []byte
}

// Validate reports what is wrong with the options whatever the texts.
func (o Options) Validate() error {
	switch {
	case o.NGrams < 0 || o.NGrams > 2:
		return fault.BadValue("NGrams", o.NGrams, "it must be 1 or 2")
	case o.MinDF < 0:
		return fault.BadValue("MinDF", o.MinDF, "it must be a number of documents")
	case !(o.MaxDF >= 0 && o.MaxDF <= 1):
		return fault.BadValue("MaxDF", o.MaxDF, "it must be a share of the documents, up to 1")
	case o.MaxWordBytes < 0:
		return fault.BadValue("MaxWordBytes", o.MaxWordBytes, "it must not be negative")
	case o.Tokenize.Language != "":
		_, err := language.Find(o.Tokenize.Language)
		return err
	}
	return nil
}

func (o Options) phrases() bool { return o.NGrams == 2 }

func (o Options) wordRules() words.Rules {
	return words.RulesFor(o.Tokenize.Verbatim, o.Tokenize.Classic)
}

func (o Options) dropsBoilerplate() bool { return o.DropBoilerplate && o.wordRules() == words.Standard }

func (o Options) forLanguages() language.Options {
	return language.Options{
		Rules:          o.wordRules(),
		StopWords:      o.Tokenize.StopWords,
		ExtraStopWords: o.Tokenize.ExtraStopWords,
		NoStem:         o.Tokenize.NoStem,
	}
}

// givenLanguage returns the code of the language that was named, or "".
func (o Options) givenLanguage() string {
	l, _ := language.Find(o.Tokenize.Language) // Validate has refused any other name.
	return l.Code
}

// An OptionError is a fault that another value of an option would mend. Its field
// Option names the field of [Options], and Err says what is wrong.
type OptionError = fault.OptionError

// A LimitError is a word or a document that is too long. Its field Limit is the
// most bytes allowed, Option names the field of [Options] that raises it, if any
// does, and Err says what passed it.
type LimitError = fault.LimitError

var (
	// ErrOption matches every [OptionError].
	ErrOption = fault.ErrOption
	// ErrLimit matches every [LimitError].
	ErrLimit = fault.ErrLimit
)
