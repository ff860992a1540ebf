// Package cohesion tells whether a word or a passage goes with a topic, before any
// topic is known: if it does, the documents that have it are alike in their other
// words too.
//
// [New] makes a tf-idf vector of each document. [Meter.Lift] and [Meter.Contrast] then compare the
// mean cosine within a set of documents with that of any two, or with that between the set and the
// rest.
package cohesion

import (
	"math"
	"slices"
)

const (
	// mostDocuments of a set are enough to measure it, and bound the cost.
	mostDocuments = 100
	// A share of the documents above nearlyAll leaves too few to compare it with.
	nearlyAll = 0.75
)

// A Meter holds some documents as tf-idf vectors of unit length. It is not safe for
// concurrent use.
type Meter struct {
	docs    [][]uint32 // each one's distinct words
	scales  []float32  // what brings each to unit length
	df      []int32    // by word
	weights []float32  // by word; 0 for one that no two documents share
	usual   float64    // the mean cosine of two documents
	toAll   []float32  // each document's mean cosine with all the others
	sum     []float32  // by word; all zero between uses
}

// New returns a Meter for documents whose words are numbers below words. It keeps
// the documents, and drops their repeated words in place.
func New(docs [][]uint32, words int) *Meter {
	m := &Meter{
		docs:    docs,
		scales:  make([]float32, len(docs)),
		df:      make([]int32, words),
		weights: make([]float32, words),
		sum:     make([]float32, words),
	}
	lastSeen := make([]int32, words) // the document, from 1
	for i, doc := range docs {
		docs[i] = slices.DeleteFunc(doc, func(w uint32) bool {
			if lastSeen[w] == int32(i+1) {
				return true
			}
			lastSeen[w] = int32(i + 1)
			m.df[w]++
			return false
		})
	}
	for w, count := range m.df {
		if count > 1 {
			m.weights[w] = float32(math.Log(float64(1+len(docs)) / float64(count)))
		}
	}
	for i, doc := range docs {
		var square float32
		for _, w := range doc {
			square += m.weights[w] * m.weights[w]
		}
		if square > 0 {
			m.scales[i] = float32(1 / math.Sqrt(float64(square)))
		}
	}
	m.compareAll()
	return m
}

// compareAll sets toAll and usual.
func (m *Meter) compareAll() {
	total := make([]float32, len(m.weights))
	count := 0
	for i, doc := range m.docs {
		for _, w := range doc {
			total[w] += m.weights[w] * m.scales[i]
		}
		if m.scales[i] > 0 {
			count++
		}
	}
	m.toAll = make([]float32, len(m.docs))
	for i, doc := range m.docs {
		for _, w := range doc {
			x := m.weights[w] * m.scales[i]
			m.toAll[i] += x * (total[w] - x) / float32(max(count-1, 1))
		}
		m.usual += float64(m.toAll[i]) / float64(max(count, 1))
	}
}

// Contrast returns how many times more alike the given documents are to each other than
// to the rest. Unlike Lift, it is as high for one topic of two as for one of many.
func (m *Meter) Contrast(docs []int32) float64 {
	share := float64(len(docs)) / float64(len(m.docs))
	docs = docs[:min(len(docs), mostDocuments)]
	var toAll, count float64
	for _, i := range docs {
		if m.scales[i] > 0 {
			toAll += float64(m.toAll[i])
			count++
		}
	}
	if share > nearlyAll || toAll == 0 {
		return 1
	}
	within := m.meanCosine(docs)
	toRest := (toAll/count - share*within) / (1 - share)
	return within / max(toRest, math.SmallestNonzeroFloat32)
}

// Lift returns how many times more alike the given documents are than any two,
// leaving the given words aside. It is about 1 for documents drawn at random.
func (m *Meter) Lift(docs []int32, aside ...uint32) float64 {
	if m.usual == 0 {
		return 1
	}
	weights := make([]float32, len(aside))
	for at, w := range aside {
		weights[at] = m.weights[w]
		m.weights[w] = 0
	}
	mean := m.meanCosine(docs[:min(len(docs), mostDocuments)])
	for at, w := range slices.Backward(aside) {
		m.weights[w] = weights[at]
	}
	return mean / m.usual
}

// HasWords reports whether most of the documents have any word to be compared by.
func (m *Meter) HasWords(docs []int32) bool {
	having := 0
	for _, i := range docs {
		if m.scales[i] > 0 {
			having++
		}
	}
	return 2*having > len(docs)
}

// Uses returns the number of documents that have a word.
func (m *Meter) Uses(word uint32) int { return int(m.df[word]) }

// ExcessUse returns by how much the given documents are likelier than others to have one of
// the given words, as a share of them and a mean over the words, which must be sorted.
func (m *Meter) ExcessUse(docs []int32, words []uint32) float64 {
	docs = docs[:min(len(docs), mostDocuments)]
	inside, everywhere := 0, 0
	for _, i := range docs {
		for _, w := range m.docs[i] {
			if _, found := slices.BinarySearch(words, w); found {
				inside++
			}
		}
	}
	for _, w := range words {
		everywhere += m.Uses(w)
	}
	excess := float64(inside)/float64(len(docs)) - float64(everywhere)/float64(len(m.docs))
	return excess / float64(len(words))
}

// meanCosine takes each document's product with the sum of those before it.
func (m *Meter) meanCosine(docs []int32) float64 {
	var products float64
	count := 0
	for _, i := range docs {
		if m.scales[i] == 0 {
			continue
		}
		count++
		for _, w := range m.docs[i] {
			x := m.weights[w] * m.scales[i]
			products += float64(x * m.sum[w])
			m.sum[w] += x
		}
	}
	for _, i := range docs {
		for _, w := range m.docs[i] {
			m.sum[w] = 0
		}
	}
	pairs := count * (count - 1) / 2
	if pairs == 0 {
		return m.usual
	}
	return products / float64(pairs)
}
