package main

import (
	"errors"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/fault"
)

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
		if topic.Name == "" || len(topic.Words) == 0 {
			return nil, &fault.InputError{Path: path, Line: at + 1, Err: errTopicLine}
		}
		topics = append(topics, topic)
	}
	if topics == nil {
		return nil, &fault.InputError{Path: path, Err: errNoTopics}
	}
	return topics, nil
}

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
