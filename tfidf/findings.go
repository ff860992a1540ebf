package tfidf

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/boilerplate"
)

// Findings say what a fit made of its texts.
type Findings struct {
	// Languages counts the texts that have words of their own, commonest first.
	Languages []LanguageCount
	// Boilerplate lists the passages that were left out, commonest first.
	Boilerplate []Passage
	// NonAnswers counts the texts that say nothing, such as "N/A". Their rows are empty.
	NonAnswers int
	// Doubts say what the extra stop words have done that may not have been meant.
	Doubts []error
}

// A LanguageCount is the number of documents that are in one language.
type LanguageCount struct {
	// Language is a code of package tokenize, and "none" for any that it does not know.
	Language  string `json:"language"`
	Documents int    `json:"documents"`
}

// A Passage recurs across documents whatever their topic.
type Passage struct {
	// Text is the passage as one document has it, on one line. Names, numbers and links
	// may differ in the others.
	Text      string `json:"text"`
	Documents int    `json:"documents"`
}

// Findings returns those of the fit. A Vectorizer from [New] has none.
func (v *Vectorizer) Findings() Findings {
	f := v.findings
	f.Languages = slices.Clone(f.Languages)
	f.Boilerplate = slices.Clone(f.Boilerplate)
	f.Doubts = slices.Clone(f.Doubts)
	return f
}

func newFindings(r *rules, counted *observations, quotes []string) Findings {
	f := Findings{NonAnswers: counted.nonAnswers}
	for member, documents := range counted.documents {
		f.addLanguage(r.Languages[member].Code, documents)
	}
	for number, p := range counted.passages {
		f.addPassage(quotes[number], p.documents)
	}
	slices.SortStableFunc(f.Languages, func(a, b LanguageCount) int { return cmp.Compare(b.Documents, a.Documents) })
	slices.SortStableFunc(f.Boilerplate, func(a, b Passage) int { return cmp.Compare(b.Documents, a.Documents) })
	return f
}

// addLanguage joins the unknown languages of different scripts.
func (f *Findings) addLanguage(code string, documents int) {
	at := slices.IndexFunc(f.Languages, func(l LanguageCount) bool { return l.Language == code })
	if at >= 0 {
		f.Languages[at].Documents += documents
	} else if documents > 0 {
		f.Languages = append(f.Languages, LanguageCount{Language: code, Documents: documents})
	}
}

// addPassage joins the variants of a passage that one document shows alike.
func (f *Findings) addPassage(text string, documents int) {
	at := slices.IndexFunc(f.Boilerplate, func(p Passage) bool { return p.Text == text })
	if at >= 0 {
		f.Boilerplate[at].Documents += documents
	} else if documents > 0 {
		f.Boilerplate = append(f.Boilerplate, Passage{Text: text, Documents: documents})
	}
}

// quote returns the text of each example, with the punctuation that ends it.
func (s *sample) quote(examples []boilerplate.Example, r *rules) []string {
	scanner := r.scanning().newScanner()
	quotes := make([]string, len(examples))
	for number, e := range examples {
		scanner.Scan(s.texts[e.Document].text)
		start, _ := scanner.Span(e.Start)
		_, end := scanner.Span(e.End - 1)
		if next, size := utf8.DecodeRuneInString(scanner.Source[end:]); strings.ContainsRune(".!?:。！？：", next) {
			end += size
		}
		quotes[number] = strings.Join(strings.Fields(scanner.Source[start:end]), " ")
	}
	return quotes
}
