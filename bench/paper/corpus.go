package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

// A corpus is labelled documents on disk.
type corpus struct {
	name       string
	path       string
	embeddings string // the path of a .npy file, or empty
}

// corporaIn lists the entries of a folder, or none if no folder is named. It leaves out
// the paper's BBC set, which lies within bbc and would make that count twice.
func corporaIn(folder string) []corpus {
	if folder == "" {
		return nil
	}
	var found []corpus
	for _, entry := range must(os.ReadDir(folder)) {
		name, _, _ := strings.Cut(entry.Name(), ".")
		isCorpus := name != "" && !strings.EqualFold(name, "readme")
		if isCorpus && entry.Name() != bbcTrain {
			found = append(found, corpus{name: name, path: filepath.Join(folder, entry.Name())})
		}
	}
	return found
}

// withEmbeddings returns the corpora that have a file of their name in the folder.
func withEmbeddings(all []corpus, folder string) []corpus {
	if folder == "" {
		return nil
	}
	var found []corpus
	for _, c := range all {
		c.embeddings = filepath.Join(folder, c.name+".npy")
		if _, err := os.Stat(c.embeddings); err == nil {
			found = append(found, c)
		}
	}
	return found
}

func (c corpus) read() []doccluster.Document {
	opts := corpora.Options{Embeddings: c.embeddings}
	if strings.Contains(filepath.Base(c.path), ".jsonl") {
		opts.LabelColumn = "label" // Long labels would pass for text.
	}
	var docs []doccluster.Document
	for doc, err := range must(corpora.NewReader([]string{c.path}, opts)).Documents() {
		check(err)
		if doc.Embedding != nil {
			vector := slices.Clone(*doc.Embedding) // The reader may reuse its own.
			doc.Embedding = &vector
		}
		docs = append(docs, doc)
	}
	return docs
}
