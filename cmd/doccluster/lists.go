package main

import (
	"errors"
	"strings"

	"github.com/doccluster/doccluster/corpora"
)

// readLines reads a small file in any encoding and compression that documents can have.
func readLines(path string) ([]string, error) {
	reader, err := corpora.NewReader([]string{path}, corpora.Options{Format: "lines"})
	if err != nil {
		return nil, err
	}
	var lines []string
	for line, err := range reader.Documents() {
		if errors.Is(err, corpora.ErrEmpty) {
			continue
		}
		if err != nil {
			return nil, err
		}
		lines = append(lines, line.Text)
	}
	return lines, nil
}

// readStopWords reads lines of words, in which # starts a comment.
func readStopWords(path string) ([]string, error) {
	lines, err := readLines(path)
	if err != nil {
		return nil, err
	}
	for at, line := range lines {
		words, _, _ := strings.Cut(line, "#")
		lines[at] = words
	}
	return lines, nil
}

// readNames reads a name from each line. Of a line with several cells it takes
// the second, which in a 10x Genomics features.tsv is the gene's symbol.
func readNames(path string) ([]string, error) {
	lines, err := readLines(path)
	if err != nil {
		return nil, err
	}
	for at, line := range lines {
		if cells := strings.Split(line, "\t"); len(cells) > 1 {
			lines[at] = cells[1]
		}
	}
	return lines, nil
}
