package main

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/labelled"
	"github.com/doccluster/doccluster/corpora"
)

// A corpus is labelled documents on disk.
type corpus struct {
	name       string
	path       string
	embeddings string // the path of a .npy file, or empty
}

// corporaIn lists the corpora of a folder that count in a mean, or none if no folder is named.
func corporaIn(folder string) []corpus {
	if folder == "" {
		return nil
	}
	var found []corpus
	for _, entry := range must(labelled.In(folder)) {
		if labelled.CountsInMeans(entry.Name) {
			found = append(found, corpus{name: entry.Name, path: entry.Path})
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
	opts := corpora.Options{Embeddings: c.embeddings, LabelColumn: labelled.Column(c.path)}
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
