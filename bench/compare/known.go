//go:build unix

package main

import (
	"embed"
	"encoding/json"
	"io"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// topicFiles are model-written. NAME.txt has three words for each class of that corpus, from
// the class's name alone, and NAME-narrow.txt has narrow topics.
//
//go:embed topics
var topicFiles embed.FS

// knownTopics shows what --topics does, for the corpora that have such files.
func knownTopics(all []*corpus) {
	markdown.Table("Known topics, one for each class", "Corpus", "Told k", "With --topics")
	for _, c := range all {
		if file, _ := topicsFor(c.name); file != "" {
			var scores []float64
			for _, seed := range seeds {
				args := c.shuffled(seed).cluster("-k", c.k, "--topics", file, "--seed", seed)
				scores = append(scores, ours(args...).measure().reportedARI())
			}
			scoreRow(c.name, []float64{meanARI(c, doccluster.Options{}), stat.Mean(scores, nil)})
		}
	}
	markdown.Table("Narrow known topics, with no -k",
		"Corpus", "Topic", "Documents", "With its first word, in the corpus", "Of those, in the topic")
	for _, c := range slices.Concat(all, loadOptional(*moreFolder, "MORE")) {
		if file, lines := topicsFor(c.name + "-narrow"); file != "" {
			c.narrowRows(file, lines)
		}
	}
}

// topicsFor returns the path of a copy of a file of topics, and its lines, or nothing.
func topicsFor(name string) (path string, lines []string) {
	data, err := topicFiles.ReadFile("topics/" + name + ".txt")
	if err != nil {
		return "", nil
	}
	path = writeScratch(name+".txt", func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
	return path, slices.Collect(strings.Lines(string(data)))
}

func (c *corpus) narrowRows(file string, lines []string) {
	var result doccluster.Result
	check(json.Unmarshal(ours(c.cluster("--topics", file, "--json")...).measure().Output, &result))
	for _, line := range lines {
		name, words, _ := strings.Cut(line, ": ")
		first, _, _ := strings.Cut(strings.TrimSpace(words), ",")
		word := regexp.MustCompile(`(?i)\b` + first + `\b`)
		var inside, insideWithWord []float64
		for doc, a := range result.Assignments {
			isInside := oneIf(a.Name == name)
			inside = append(inside, isInside)
			if word.MatchString(c.texts[doc]) {
				insideWithWord = append(insideWithWord, isInside)
			}
		}
		markdown.Row(c.name, strings.TrimSpace(line),
			whole(int(floats.Sum(inside))), whole(len(insideWithWord)), percent(stat.Mean(insideWithWord, nil)))
	}
}
