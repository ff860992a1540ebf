//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"io"
	"math/rand/v2"
)

func (c *corpus) randomOrder(seed uint64) []int {
	rng := rand.New(rand.NewPCG(seed, 0))
	return rng.Perm(len(c.texts))
}

func permuted[T any](items []T, order []int) []T {
	moved := make([]T, len(order))
	for at, from := range order {
		moved[at] = items[from]
	}
	return moved
}

// shuffled returns the corpus in the order of a seed, with files for other processes to
// read. They last until the next call with that seed.
func (c *corpus) shuffled(seed uint64) *corpus { return c.drawn(len(c.texts), seed) }

// drawn is shuffled, with at most n documents.
func (c *corpus) drawn(n int, seed uint64) *corpus {
	order := c.randomOrder(seed)[:min(n, len(c.texts))]
	s := &corpus{name: c.name, k: c.k, texts: permuted(c.texts, order), labels: permuted(c.labels, order)}
	s.path = writeScratch(fmt.Sprintf("shuffled-%d.jsonl", seed), s.writeLines)
	s.file = writeScratch(fmt.Sprintf("shuffled-%d.json", seed), s.writeTexts)
	return s
}

func (c *corpus) writeLines(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	for doc, text := range c.texts {
		line := map[string]string{"label": c.labels[doc], "text": text}
		if err := encoder.Encode(line); err != nil {
			return err
		}
	}
	return nil
}
