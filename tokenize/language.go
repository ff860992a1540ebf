package tokenize

import (
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// Detect reads openingBytes from each of mostTexts texts, or as much from fewer.
const (
	mostTexts    = 100
	openingBytes = 480
)

// Languages returns the English name of each value of [Options.Language], by code.
func Languages() map[string]string {
	names := map[string]string{}
	for _, l := range language.All {
		names[l.Code] = l.Name
	}
	return names
}

// Detect returns the code of the language that most of the texts are in, or
// "none" if it is not among [Languages]. It reads the opening of at most 100
// texts, spread evenly over the slice.
//
// The script decides where it serves one language. Otherwise the language whose
// stop words are commonest wins, if they are as common as in ordinary prose.
func Detect(texts []string) string {
	var sample language.Sample
	taken := min(len(texts), mostTexts)
	for i := range taken {
		text := texts[i*len(texts)/taken]
		opening := text[:min(len(text), openingBytes*(mostTexts/taken))]
		var doc []uint32
		for _, word := range language.Fold([]string{opening}, "", words.Standard) {
			doc = append(doc, uint32(len(sample.Words)))
			sample.Words = append(sample.Words, word)
		}
		sample.Docs = append(sample.Docs, doc)
	}
	return language.Detect(sample)[0].Language.Code
}
