//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"io"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora"
)

// A corpus is labelled documents, held in memory.
type corpus struct {
	name   string
	path   string
	texts  []string
	labels []string
	k      int    // the number of distinct labels
	file   string // the texts as JSON, for the peer
}

func loadCorpora(folder string) []*corpus {
	var all []*corpus
	for _, entry := range must(os.ReadDir(folder)) {
		name, _, _ := strings.Cut(entry.Name(), ".")
		if name == "" || strings.EqualFold(name, "readme") {
			continue
		}
		c := loadCorpus(name, filepath.Join(folder, entry.Name()))
		if c.k < 2 {
			log.Printf("%s has no labels, and is left out", c.path)
			continue
		}
		c.file = writeScratch(entry.Name()+".json", func(w io.Writer) error {
			return json.NewEncoder(w).Encode(c.texts)
		})
		all = append(all, c)
	}
	if all == nil {
		log.Panicf("%s holds no labelled corpus", folder)
	}
	return all
}

func loadCorpus(name, path string) *corpus {
	c := &corpus{name: name, path: path}
	for doc, err := range c.reader().Documents() {
		check(err)
		c.texts = append(c.texts, doc.Text)
		c.labels = append(c.labels, doc.Label)
	}
	sorted := slices.Sorted(slices.Values(c.labels))
	c.k = len(slices.Compact(sorted))
	return c
}

func (c *corpus) reader() *corpora.Reader {
	return must(corpora.NewReader([]string{c.path}, corpora.Options{}))
}

// scratch is a folder that lasts as long as the run.
var scratch string

// writeScratch fills a file in that folder, and returns its path.
func writeScratch(name string, write func(io.Writer) error) string {
	file := must(os.Create(filepath.Join(scratch, name)))
	buffered := bufio.NewWriter(file)
	check(write(buffered))
	check(buffered.Flush())
	check(file.Close())
	return file.Name()
}
