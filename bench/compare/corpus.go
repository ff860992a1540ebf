//go:build unix

package main

import (
	"bufio"
	"encoding/json"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/doccluster/doccluster/bench/internal/labelled"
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

	unguided []unguidedFit // nil until a section asks for them
}

func loadCorpora(folder string) []*corpus {
	var all []*corpus
	for _, entry := range must(labelled.In(folder)) {
		c := loadCorpus(entry.Name, entry.Path)
		if c.k < 2 {
			log.Printf("%s has no labels, and is left out", c.path)
			continue
		}
		c.file = writeScratch(filepath.Base(folder)+"-"+filepath.Base(entry.Path)+".json", c.writeTexts)
		all = append(all, c)
	}
	if all == nil {
		log.Panicf("%s holds no labelled corpus", folder)
	}
	return all
}

// loadOptional returns nil, and says so, if the Makefile's variable named no folder.
func loadOptional(folder, variable string) []*corpus {
	if folder == "" {
		log.Printf("%s names no folder, so its section is left out", variable)
		return nil
	}
	return loadCorpora(folder)
}

func loadCorpus(name, path string) *corpus {
	c := &corpus{name: name, path: path}
	for doc, err := range c.reader().Documents() {
		check(err)
		c.texts = append(c.texts, doc.Text)
		c.labels = append(c.labels, doc.Label)
	}
	c.k = labelled.Distinct(c.labels)
	return c
}

func (c *corpus) writeTexts(w io.Writer) error {
	return json.NewEncoder(w).Encode(c.texts)
}

func (c *corpus) reader() *corpora.Reader {
	return must(corpora.NewReader([]string{c.path}, corpora.Options{LabelColumn: labelled.Column(c.path)}))
}

// cluster returns the arguments that cluster the corpus, with more after them.
func (c *corpus) cluster(more ...any) []any {
	args := []any{"cluster", c.path}
	if column := labelled.Column(c.path); column != "" {
		args = append(args, "--label-column", column)
	}
	return append(args, more...)
}

func (c *corpus) countsInMeans() bool { return labelled.CountsInMeans(c.name) }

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
