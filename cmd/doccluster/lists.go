package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora"
)

// guessedEncoding is what a summary calls text that was not UTF-8, and named no encoding.
const guessedEncoding = "Windows-1252"

// readList reads a small file that the user has typed. If that is not Unicode, it is taken to
// be in the inputs' --encoding.
func (a *app) readList(path string) ([]string, error) {
	lines, summary, err := readLines(path, "")
	if err != nil || !slices.Contains(summary.Encodings, guessedEncoding) {
		return lines, err
	}
	if a.reading.Encoding != "" && !isPipe(path) {
		lines, _, err = readLines(path, a.reading.Encoding)
		return lines, err
	}
	if slices.ContainsFunc(summary.Doubts, isAboutEncoding) {
		// The reader's own advice is --encoding, which would change how the inputs are read.
		doubt := fmt.Errorf("%s is not UTF-8, and looks wrong as %s; save it as UTF-8", path, guessedEncoding)
		a.listDoubts = append(a.listDoubts, doubt)
	}
	return lines, nil
}

func isAboutEncoding(doubt error) bool {
	about, ok := errors.AsType[*corpora.OptionError](doubt)
	return ok && about.Option == "Encoding"
}

// readLines reads a small file in any compression that documents can have. It detects the
// encoding if that is empty.
func readLines(path, encoding string) ([]string, corpora.Summary, error) {
	reader, err := corpora.NewReader([]string{path}, corpora.Options{Format: "lines", Encoding: encoding})
	if err != nil {
		return nil, corpora.Summary{}, err
	}
	var lines []string
	for line, err := range reader.Documents() {
		if errors.Is(err, corpora.ErrEmpty) {
			continue
		}
		if err != nil {
			return nil, corpora.Summary{}, err
		}
		lines = append(lines, line.Text)
	}
	return lines, reader.Summary(), nil
}

// readStopWords reads lines of words, in which # starts a comment.
func (a *app) readStopWords(path string) ([]string, error) {
	lines, err := a.readList(path)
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
	lines, _, err := readLines(path, "")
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
