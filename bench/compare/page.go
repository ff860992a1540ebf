//go:build unix

package main

import (
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/internal/testbrowser"
)

const (
	searchedWords = 20
	// A text with no spaces is searched for so many letters.
	unspacedLetters = 2
	// So long is a review or a tweet.
	shortDocumentWords = 20
)

// searchScript types a query, and returns how many documents are listed once that has been painted.
const searchScript = `new Promise(resolve => {
	const field = document.getElementById("search");
	field.value = %q;
	field.dispatchEvent(new Event("input"));
	const listed = () => parseInt(document.getElementById("documents-title").textContent.replaceAll(",", ""));
	requestAnimationFrame(() => setTimeout(() => resolve(listed())));
})`

// pages opens each corpus's page in Chromium, and checks its search against the input.
func pages(all []*corpus) {
	if testbrowser.Path() == "" {
		log.Print("there is no Chromium on PATH, so the page is left out")
		return
	}
	markdown.Table("The page", "Input", "MB", "Seconds to open", "Slowest search", "Counts that match the input")
	for _, c := range all {
		pageRow(c.name, c.texts, c.cluster())
	}

	source := largest(all)
	generator := newGenerator(source)
	short := &corpus{}
	for range smallCorpus {
		_, text := generator.document()
		short.texts = append(short.texts, strings.Join(strings.Fields(text)[:shortDocumentWords], " "))
	}
	pageRow("100,000 documents of 20 words", short.texts, []any{"cluster", writeScratch("short.json", short.writeTexts)})

	markdown.Table("Writing the page", "Input", "Seconds", "MiB")
	o := ours("cluster", generatedFile(source, largeCorpus), "--html", filepath.Join(scratch, "page.html")).measure()
	markdown.Row("1,000,000 documents, no flags but --html", fixed(o.Seconds, 0), memory(o))
}

func pageRow(name string, texts []string, args []any) {
	path := filepath.Join(scratch, "page.html")
	ours(append(args, "--html", path)...).measure()
	tab, stop := testbrowser.Start(ctx)
	defer stop()
	must(testbrowser.Evaluate[bool](tab, "true")) // The browser's own start is not the page's.

	start := time.Now()
	check(testbrowser.Open(tab, path, ""))
	opening := time.Since(start)

	isSample := must(testbrowser.Evaluate[bool](tab, `document.getElementById("headline").innerText.includes("sample")`))
	var slowest time.Duration
	matching := 0
	for word, want := range countWords(texts) {
		start := time.Now()
		got := must(testbrowser.Evaluate[int](tab, fmt.Sprintf(searchScript, word)))
		slowest = max(slowest, time.Since(start))
		if got == want {
			matching++
		} else if !isSample {
			log.Printf("%s: the page finds %q in %d documents, and the input has it in %d", name, word, got, want)
		}
	}
	size := float64(must(os.Stat(path)).Size()) / 1e6
	agreement := fmt.Sprintf("%d of %d", matching, searchedWords)
	if isSample {
		agreement = "it holds a sample"
	}
	markdown.Row(name, fixed(size, 1), fixed(opening.Seconds(), 1), fixed(slowest.Seconds(), 2), agreement)
}

// countWords picks words from all over some texts, and says how many of the texts have each.
func countWords(texts []string) map[string]int {
	words := make([][]string, len(texts))
	for doc, text := range texts {
		words[doc] = plainWords(text)
	}
	counts := map[string]int{}
	for doc := 0; len(counts) < searchedWords; doc += len(texts)/searchedWords - 1 {
		if own := words[doc%len(texts)]; len(own) > 0 {
			counts[own[doc%len(own)]] = 0
		}
	}
	for word := range counts {
		for _, own := range words {
			if slices.Contains(own, word) {
				counts[word]++
			}
		}
	}
	return counts
}

// plainWords has no capitals or accents. For Chinese it has each pair of letters.
func plainWords(text string) (words []string) {
	withoutAccent := func(r rune) rune {
		if unicode.Is(unicode.Mn, r) {
			return -1
		}
		return unicode.ToLower(r)
	}
	plain := strings.Map(withoutAccent, norm.NFKD.String(text))
	isHan := func(r rune) bool { return unicode.Is(unicode.Han, r) }
	for run := range strings.FieldsFuncSeq(plain, func(r rune) bool { return !isHan(r) }) {
		letters := []rune(run)
		for at := range len(letters) - unspacedLetters + 1 {
			words = append(words, string(letters[at:at+unspacedLetters]))
		}
	}
	isBetween := func(r rune) bool { return isHan(r) || !(unicode.In(r, unicode.Letter, unicode.Number) || r == '_') }
	return append(words, strings.FieldsFunc(plain, isBetween)...)
}
