// Package testcorpus makes seeded corpora with known topics, for tests.
package testcorpus

import (
	"math/rand/v2"
	"strings"
)

// Word returns a made-up word for each number. No stemmer changes it.
func Word(n int) string {
	word := []byte("q")
	for ; n > 0 || len(word) < 4; n /= 8 {
		word = append(word, "bfkmpvwz"[n%8])
	}
	return string(word)
}

// Topics returns sizes[t] texts on each topic t, in a random order. A text has
// the given number of words, two in five of them its topic's own and the rest
// common to all. Topic t's words are numbers 1000·(t+1) onward.
func Topics(seed uint64, length int, sizes ...int) (texts []string, topics []int) {
	rng := rand.New(rand.NewPCG(seed, 0))
	for t, size := range sizes {
		for range size {
			topics = append(topics, t)
		}
	}
	rng.Shuffle(len(topics), func(a, b int) { topics[a], topics[b] = topics[b], topics[a] })
	for _, t := range topics {
		words := make([]string, length)
		for at := range words {
			if skew := rng.Float64() * rng.Float64(); rng.IntN(5) < 2 {
				words[at] = Word(1000*(t+1) + int(80*skew))
			} else {
				words[at] = Word(int(500 * skew))
			}
		}
		texts = append(texts, strings.Join(words, " "))
	}
	return texts, topics
}

// Nested returns size texts on each subtopic, of which topic t has subtopics[t]. Of a
// text's 24 words a quarter are its subtopic's own, and as many are common to all.
func Nested(seed uint64, size int, subtopics ...int) (texts []string, topics, parts []int) {
	const length, commonWords, topicWords, partWords = 24, 300, 60, 15
	rng := rand.New(rand.NewPCG(seed, 1))
	part := 0
	for t, count := range subtopics {
		for range count {
			for range size {
				var words []string
				for range length / 4 {
					words = append(words,
						Word(rng.IntN(commonWords)),
						Word(1000+100*t+rng.IntN(topicWords)),
						Word(1000+100*t+rng.IntN(topicWords)),
						Word(2000+20*part+rng.IntN(partWords)))
				}
				texts = append(texts, strings.Join(words, " "))
				topics = append(topics, t)
				parts = append(parts, part)
			}
			part++
		}
	}
	return texts, topics, parts
}
