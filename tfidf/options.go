package tfidf

import (
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/tokenize"
)

const defaultMaxWordBytes = 1 << 20

// Options configure [Fit].
type Options struct {
	// Tokenize says how text becomes terms. If it names no language, Fit
	// detects one from the first documents.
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
	// RawCounts weights an entry by count in place of 1 + ln count.
	RawCounts bool
	// MaxWordBytes is the length past which a word is an error. Zero means 1 MiB.
	MaxWordBytes int
	// Threads limits the threads used. Zero means GOMAXPROCS.
	Threads int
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
		_, err := tokenize.New(tokenize.Options{Language: o.Tokenize.Language, StopWords: []string{}})
		return err
	}
	return nil
}

func (o Options) phrases() bool { return o.NGrams == 2 }
