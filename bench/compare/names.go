//go:build unix

package main

import (
	"cmp"
	"log"
	"regexp"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
	"github.com/doccluster/doccluster/tokenize"
)

// A part of a name, after its first, should be in one of the topic's documents in bearingOneIn,
// and in leastBearing.
const (
	bearingOneIn = 20
	leastBearing = 3
)

// names counts those of a run with no flags that have a part which too few documents bear out.
// It searches the texts themselves, and takes none of the product's counts on trust.
func names(all []*corpus) {
	markdown.Table("Names with a part that is not borne out", "Corpus", "Topics", "Such", "Subtopics", "Such")
	for _, c := range all {
		result := must(doccluster.Cluster(ctx, c.texts, doccluster.Options{}))
		stems := newStemmer(result.Language)
		byTopic, bySubtopic := map[int][]string{}, map[int][]string{}
		for doc, a := range result.Assignments {
			text := stems.of(c.texts[doc])
			byTopic[a.Cluster] = append(byTopic[a.Cluster], text)
			bySubtopic[a.Subtopic] = append(bySubtopic[a.Subtopic], text)
		}
		var subtopics []doccluster.ClusterSummary
		for _, topic := range result.Clusters {
			if len(topic.Subtopics) > 1 {
				subtopics = append(subtopics, topic.Subtopics...)
			}
		}
		markdown.Row(c.name,
			whole(result.K), whole(stems.countUnfounded(result.Clusters, byTopic)),
			whole(len(subtopics)), whole(stems.countUnfounded(subtopics, bySubtopic)))
	}
}

// A stemmer writes a text as its stems, with a space on either side of each. It keeps the stop
// words, and writes every negation alike.
type stemmer struct {
	tokenizer *tokenize.Tokenizer
	language  language.Language
}

const negation = "not"

func newStemmer(code string) stemmer {
	return stemmer{
		tokenizer: must(tokenize.New(tokenize.Options{Language: code, StopWords: []string{}})),
		language:  must(language.Find(code)),
	}
}

func (s stemmer) of(text string) string {
	stems := []string{""}
	for _, word := range language.Fold([]string{text}, s.language.Code, words.Standard) {
		stem := cmp.Or(s.tokenizer.Term(word), word)
		if s.language.Negation.Negates(word) && words.KindOf(word) != words.Fragment {
			stem = negation
		}
		stems = append(stems, strings.ToLower(stem))
	}
	return strings.Join(stems, " ") + " "
}

// pattern finds a part of a name. A negation may have a few words inside it.
func (s stemmer) pattern(part string) *regexp.Regexp {
	stems := strings.Fields(regexp.QuoteMeta(s.of(part)))
	if len(stems) > 1 && stems[0] == negation {
		return regexp.MustCompile(" " + negation + `( \S+){0,5} ` + stems[len(stems)-1] + " ")
	}
	ending := " "
	if s.language.Stem == nil { // A fit learns such a language's endings.
		ending = `\S* `
	}
	return regexp.MustCompile(" " + strings.Join(stems, ending) + ending)
}

// copyNumber ends a name that another topic has too.
var copyNumber = regexp.MustCompile(` \(\d+\)$`)

func (s stemmer) countUnfounded(topics []doccluster.ClusterSummary, texts map[int][]string) (count int) {
	for _, topic := range topics {
		isUnfounded := func(part string) bool {
			pattern := s.pattern(part)
			having := 0
			for _, text := range texts[topic.ID] {
				if pattern.MatchString(text) {
					having++
				}
			}
			return having < leastBearing || bearingOneIn*having < topic.Size
		}
		parts := strings.Split(copyNumber.ReplaceAllString(topic.Name, ""), ", ")
		if at := slices.IndexFunc(parts[1:], isUnfounded); at >= 0 {
			log.Printf("%q is not borne out in %q", parts[1+at], topic.Name)
			count++
		}
	}
	return count
}
