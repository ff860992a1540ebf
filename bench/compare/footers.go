//go:build unix

package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// shortText is the most characters in the median document of a corpus of short texts.
// A headline with a sentence under it is below this, and an abstract well above.
const shortText = 300

// footerForms are model-written, and run from four words to two sentences.
var footerForms = []string{
	"Sent from my tablet",
	"Posted by {name} on {date}",
	"Read the whole thread at {link} or reply to join in.",
	"Kind regards, {name}, Customer Relations, extension {number}",
	"Reference {number} was logged on {date}. Please quote it whenever you write to our helpdesk.",
	"You receive this digest because {name} added you to the mailing list. To unsubscribe, visit {link} at any time.",
}

var (
	givenNames  = strings.Fields("Amara Boris Chloe Dmitri Elena Farid Greta Hiro Ines Jonas Keiko Liam Maya Noor")
	familyNames = strings.Fields("Abbott Banerjee Costa Dubois Eriksen Fischer Garcia Haddad Ito Jensen Kowalski")
)

// footers scores each corpus of short texts with a footer on half of its documents.
func footers(all []*corpus) {
	markdown.Table("Footers on half of the short texts",
		"Corpus", "Clean", "With footers", "Change", "Run in, in lower case", "With --keep-boilerplate")
	for _, c := range all {
		if medianLength(c.texts) > shortText {
			continue
		}
		footed := withFooters(c, onItsOwnLine)
		before := meanARI(c, doccluster.Options{})
		after := meanARI(footed, doccluster.Options{})
		hidden := meanARI(withFooters(c, runIn), doccluster.Options{})
		kept := meanARI(footed, doccluster.Options{KeepBoilerplate: true})
		markdown.Row(c.name, score(before), score(after), change(after-before), score(hidden), score(kept))
	}
}

func medianLength(texts []string) int {
	var lengths []int
	for _, text := range texts {
		lengths = append(lengths, utf8.RuneCountInString(text))
	}
	slices.Sort(lengths)
	return lengths[len(lengths)/2]
}

func onItsOwnLine(text, footer string) string { return text + "\n\n" + footer }

func runIn(text, footer string) string {
	return strings.TrimRight(text, ".?!") + " " + strings.ToLower(footer)
}

// withFooters returns a corpus that is only in memory.
func withFooters(c *corpus, join func(text, footer string) string) *corpus {
	rng := rand.New(rand.NewPCG(3, 3))
	texts := slices.Clone(c.texts)
	half := rng.Perm(len(texts))[:len(texts)/2]
	for _, doc := range half {
		texts[doc] = join(texts[doc], footer(rng))
	}
	return &corpus{name: c.name, texts: texts, labels: c.labels, k: c.k}
}

func footer(rng *rand.Rand) string {
	const numbers, days = 100_000, 1000
	date := time.Date(2024, time.January, 1+rng.IntN(days), 0, 0, 0, 0, time.UTC)
	blanks := strings.NewReplacer(
		"{name}", oneOf(givenNames, rng)+" "+oneOf(familyNames, rng),
		"{number}", whole(rng.IntN(numbers)),
		"{date}", date.Format("2 January 2006"),
		"{link}", fmt.Sprintf("https://example.org/t/%x", rng.Uint32()),
	)
	return blanks.Replace(oneOf(footerForms, rng))
}

func oneOf(items []string, rng *rand.Rand) string { return items[rng.IntN(len(items))] }
