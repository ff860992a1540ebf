package tokenize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// Detect returns the code of the language that most of the texts are in, or
// "none" if it is not among [Languages]. It reads the opening of at most 100
// texts, spread evenly over the slice.
//
// The script decides where it serves one language. Otherwise the language whose
// stop words are commonest wins, if they are as common as in ordinary prose.
func Detect(texts []string) string {
	const (
		mostTexts, opening = 100, 240
		proseShare         = 0.15 // Real prose has 0.3 to 0.5; a related language, about 0.1.
	)
	counts, total := map[string]int{}, 0
	scanner := words.NewScanner("", false)
	for i := range min(len(texts), mostTexts) {
		text := texts[i*len(texts)/min(len(texts), mostTexts)]
		scanner.Scan(text[:min(len(text), opening*max(1, mostTexts/len(texts)))])
		for w := range scanner.Len() {
			if word := string(scanner.Word(w)); isWord(word) {
				counts[word]++
				total++
			}
		}
	}
	share := func(of func(word string) bool) float64 {
		n := 0
		for word, count := range counts {
			if of(word) {
				n += count
			}
		}
		return float64(n) / float64(max(total, 1))
	}
	script := func(tables ...*unicode.RangeTable) float64 {
		return share(func(word string) bool {
			first, _ := utf8.DecodeRuneInString(word)
			return first >= utf8.RuneSelf && unicode.In(first, tables...)
		})
	}
	switch {
	case total == 0:
		return "en"
	case script(unicode.Hiragana, unicode.Katakana) > 0.15:
		return "ja"
	case script(unicode.Han) > 0.5:
		return "zh"
	case script(unicode.Thai) > 0.5:
		return "th"
	case script(unicode.Tamil) > 0.5:
		return "ta"
	}

	best, most := "", 0
	for _, l := range languages {
		hits, long := 0, 0
		for _, word := range stopList(l.code) {
			if hits += counts[word]; utf8.RuneCountInString(word) > 2 {
				long += counts[word]
			}
		}
		// Words of one or two letters are shared by chance with many languages.
		if hits > most && 5*long >= hits {
			best, most = l.code, hits
		}
	}
	stopShare := float64(most) / float64(total)
	switch {
	case stopShare >= proseShare:
		return best
	case share(looksEnglish) >= 0.04 && share(isAccented) < 0.02: // Titles and keywords.
		return "en"
	case stopShare >= proseShare/2 && (best == "en" || terse[best]):
		return best
	}
	return "none"
}

// terse languages say with endings much of what others say with stop words.
var terse = map[string]bool{"ar": true, "fi": true, "hu": true, "tr": true}

func looksEnglish(word string) bool {
	for _, ending := range []string{"ing", "ings", "tion", "tions", "ed", "ment", "ness", "ity", "ly", "ers", "th", "ght", "ck", "ship"} {
		if strings.HasSuffix(word, ending) {
			return true
		}
	}
	return false
}

func isAccented(word string) bool { return utf8.RuneCountInString(word) != len(word) }
