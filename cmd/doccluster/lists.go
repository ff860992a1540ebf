package main

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/internal/fault"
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

const (
	// A tab ends the name in a file that was saved from a spreadsheet.
	nameEnds       = ":：\t"
	wordSeparators = ",;，；、\t"
	quotes         = `"'“”„‘’`
	bullets        = "-*•"
)

var (
	errNoTopics  = errors.New(`it has no topics; write one a line, as in "Billing: invoice, refund"`)
	errTopicLine = errors.New(`a topic is a name, a colon and some words, as in "Billing: invoice, refund"`)
)

// readTopics reads a topic from each line that is not blank and does not start with #.
func (a *app) readTopics(path string) ([]doccluster.Topic, error) {
	lines, err := a.readList(path)
	if err != nil {
		return nil, err
	}
	var topics []doccluster.Topic
	for at, line := range lines {
		line = strings.TrimSpace(line)
		if strings.Trim(line, wordSeparators+" ") == "" || line[0] == '#' {
			continue
		}
		topic := parseTopic(line)
		if topic.Name == "" || len(topic.Words) == 0 || opensJSON.MatchString(line) {
			return nil, &fault.InputError{Path: path, Line: at + 1, Err: errTopicLine}
		}
		topics = append(topics, topic)
	}
	if topics == nil {
		return nil, &fault.InputError{Path: path, Err: errNoTopics}
	}
	return topics, nil
}

// opensJSON finds a file of JSON, whose first line could pass for a topic.
var opensJSON = regexp.MustCompile(`^(\{|\[\s*[\[{"])`)

func parseTopic(line string) doccluster.Topic {
	end := strings.IndexAny(line, nameEnds)
	if end < 0 {
		return doccluster.Topic{}
	}
	rest := strings.TrimLeft(line[end:], nameEnds)
	words := strings.FieldsFunc(rest, func(c rune) bool { return strings.ContainsRune(wordSeparators, c) })
	for at, word := range words {
		words[at] = unquoted(word)
	}
	return doccluster.Topic{
		Name:  unquoted(strings.TrimLeft(line[:end], bullets)),
		Words: slices.DeleteFunc(words, func(word string) bool { return word == "" }),
	}
}

func unquoted(text string) string {
	return strings.TrimSpace(strings.Trim(strings.TrimSpace(text), quotes))
}
