package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"strconv"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// The shape of a nested corpus. No two topics share a word, nor do two parts, so
// any sound method finds both levels.
const (
	documentsPerPart = 60
	wordsPerLevel    = 12 // that a topic or a part has of its own
	topicWordsUsed   = 8  // by each document
	partWordsUsed    = 6
)

// "nested FILE TOPICS PARTS" writes a corpus in which each topic has that many parts. A
// document's label is its topic, and its id is its topic, part and number, as in t1p0-7.
func writeNested(ts *testscript.TestScript, _ bool, args []string) {
	topics, err := strconv.Atoi(args[1])
	ts.Check(err)
	parts, err := strconv.Atoi(args[2])
	ts.Check(err)

	rng := rand.New(rand.NewPCG(1, 1))
	draw := func(vocabulary, count int) string {
		var words []string
		for _, at := range rng.Perm(wordsPerLevel)[:count] {
			words = append(words, testcorpus.Word(vocabulary*wordsPerLevel+at))
		}
		return strings.Join(words, " ")
	}

	var csv strings.Builder
	csv.WriteString("id,label,text\n")
	for n := range documentsPerPart {
		for at := range topics * parts {
			topic := at / parts
			text := draw(topic, topicWordsUsed) + " " + draw(topics+at, partWordsUsed)
			fmt.Fprintf(&csv, "t%dp%d-%d,t%d,%s\n", topic, at%parts, n, topic, text)
		}
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(csv.String()), 0o666))
}

// "levels" checks that the subtopics in the JSON that was printed last agree with its
// assignments. It prints how many there are, and how many pairs of a subtopic and a
// part of a nested corpus share a document: as many again if each is one part.
func printLevels(ts *testscript.TestScript, _ bool, _ []string) {
	var result doccluster.Result
	ts.Check(json.Unmarshal([]byte(ts.ReadFile("stdout")), &result))

	type place struct{ cluster, subtopic int }
	sizes := map[place]int{}
	pairs := map[string]bool{}
	for _, a := range result.Assignments {
		sizes[place{cluster: a.Cluster, subtopic: a.Subtopic}]++
		part, _, _ := strings.Cut(a.ID, "-")
		pairs[fmt.Sprintf("%s in %d", part, a.Subtopic)] = true
	}

	subtopics := 0
	for _, c := range result.Clusters {
		held := 0
		for _, s := range c.Subtopics {
			assigned := sizes[place{cluster: c.ID, subtopic: s.ID}]
			if s.ID != subtopics || s.Size != assigned {
				ts.Fatalf("subtopic %d has the id %d and the size %d, but %d rows", subtopics, s.ID, s.Size, assigned)
			}
			held += s.Size
			subtopics++
		}
		if held != c.Size {
			ts.Fatalf("cluster %d has %d documents, and its subtopics %d", c.ID, c.Size, held)
		}
	}
	fmt.Fprintf(ts.Stdout(), "%d subtopics, %d pairs\n", subtopics, len(pairs))
}
