package report

import (
	"fmt"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// Phrases for what a fit made of its texts: their languages, and what it left out.

// UnknownLanguage is the code of any language that has no name here.
const UnknownLanguage = "none"

// A line about boilerplate quotes enough of its commonest passages to know them by.
const (
	quotedPassages = 2
	quotedWidth    = 32
)

// Languages reads as "English" or as "English (60) and Spanish (21)". It names at most limit.
func Languages(languages []tfidf.LanguageCount, limit int) string {
	if len(languages) == 1 {
		return languageName(languages[0].Language)
	}
	var items []string
	for _, l := range firstOf(languages, limit) {
		items = append(items, fmt.Sprintf("%s (%s)", languageName(l.Language), thousands(l.Documents)))
	}
	if len(languages) > limit {
		items = append(items, Count(len(languages)-limit, "other"))
	}
	return listOf(items)
}

func languageName(code string) string {
	if code == UnknownLanguage {
		return "an unknown language"
	}
	return tokenize.Languages()[code]
}

// languagesLine is empty unless the languages were detected.
func languagesLine(r *doccluster.Result) string {
	if len(r.Languages) == 0 {
		return ""
	}
	line := "Written in " + Languages(r.Languages, len(r.Languages))
	if len(r.Languages) > 1 {
		line += InSample(r.Sample)
	}
	return line + "."
}

// InSample follows counts that are those of a sample. It is empty for a size of 0.
func InSample(size int) string {
	if size == 0 {
		return ""
	}
	return ", counted in a sample of " + thousands(size)
}

// LeftOut names the boilerplate and the answers that say nothing, or is empty.
func LeftOut(found tfidf.Findings) string {
	var items []string
	if len(found.Boilerplate) > 0 {
		items = append(items, passages(found.Boilerplate))
	}
	if found.NonAnswers > 0 {
		items = append(items, nonAnswers(found.NonAnswers))
	}
	return strings.Join(items, ", and ")
}

func passages(all []tfidf.Passage) string {
	var quotes []string
	for _, p := range firstOf(all, quotedPassages) {
		quotes = append(quotes, fmt.Sprintf(`"%s" (%s)`, clip(p.Text, quotedWidth), Count(p.Documents, "document")))
	}
	lead := ", "
	if len(all) > quotedPassages {
		lead = ", such as "
	}
	return Count(len(all), "repeated passage") + lead + listOf(quotes)
}

func nonAnswers(n int) string {
	return Count(n, "answer") + " " + thatSayNothing(n)
}

func thatSayNothing(n int) string {
	if n == 1 {
		return `that says nothing, like "N/A"`
	}
	return `that say nothing, like "N/A"`
}

// listOf reads as "a, b and c".
func listOf(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
