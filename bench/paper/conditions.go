package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
)

// A condition is a kind of input on which selection might matter.
type condition struct {
	name    string
	corpora []corpus
	needs   string // the Makefile's variables that name the corpora
	opts    doccluster.Options
	// alter, if not nil, makes the input from shuffled documents, which it may change.
	alter func([]doccluster.Document, *rand.Rand) []doccluster.Document
}

func conditions() []condition {
	plain := corporaIn(*folder)
	return []condition{
		{name: "As they are", corpora: plain, needs: "CORPORA"},
		{
			name: "Stop words and rare words kept", corpora: plain, needs: "CORPORA",
			opts: doccluster.Options{StopWords: []string{}, MinDF: 1, MaxDF: 1},
		},
		{name: "Doubled in length with noise words", corpora: plain, needs: "CORPORA", alter: withNoise},
		{name: fmt.Sprintf("Cut to %d documents", fewDocuments), corpora: plain, needs: "CORPORA", alter: firstFew},
		{
			name: "Signatures kept", corpora: corporaIn(*signedFolder), needs: "SIGNED",
			opts: doccluster.Options{KeepBoilerplate: true},
		},
		{name: "With embeddings", corpora: withEmbeddings(plain, *embeddingsFolder), needs: "CORPORA and EMBEDDINGS"},
	}
}

// input returns the documents in a random order, as the condition has them.
func (c condition) input(docs []doccluster.Document, seed uint64) []doccluster.Document {
	rng := rand.New(rand.NewPCG(seed, 1))
	docs = slices.Clone(docs)
	rng.Shuffle(len(docs), func(i, j int) { docs[i], docs[j] = docs[j], docs[i] })
	if c.alter == nil {
		return docs
	}
	return c.alter(docs, rng)
}

const fewDocuments = 200

func firstFew(docs []doccluster.Document, _ *rand.Rand) []doccluster.Document {
	return docs[:min(fewDocuments, len(docs))]
}

const (
	// noiseVocabulary is small enough that its words recur, and so become terms.
	noiseVocabulary = 5000
	// With its space, a noise word is as long as an English one.
	noiseWordLetters = 5
	// Consonants spell no real word, and without s and y no stemmer shortens them.
	noiseAlphabet = "bcdfghjklmnpqrtvwxz"
)

// withNoise doubles the bytes of each text with words that are drawn whatever its topic.
func withNoise(docs []doccluster.Document, rng *rand.Rand) []doccluster.Document {
	vocabulary := make([]string, noiseVocabulary)
	for at := range vocabulary {
		vocabulary[at] = noiseWord(rng)
	}
	for at, doc := range docs {
		var noise strings.Builder
		for noise.Len() < len(doc.Text) {
			noise.WriteString(" " + vocabulary[rng.IntN(noiseVocabulary)])
		}
		docs[at].Text += noise.String()
	}
	return docs
}

func noiseWord(rng *rand.Rand) string {
	letters := make([]byte, noiseWordLetters)
	for at := range letters {
		letters[at] = noiseAlphabet[rng.IntN(len(noiseAlphabet))]
	}
	return string(letters)
}
