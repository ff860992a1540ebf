package tokenize

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

const (
	// Detect reads openingBytes from each of mostTexts texts, or as much from fewer.
	mostTexts    = 100
	openingBytes = 240

	// proseShare is the least share of stop words in a language's own prose. Real
	// prose has 0.3 to 0.5, and that of a related language about 0.1.
	proseShare = 0.15
	// kanaShare tells Japanese from Chinese, with which it shares most characters.
	kanaShare = 0.15
	// scriptShare is the share of the words by which a script names its one language.
	scriptShare = 0.5
	// Titles and keywords have few stop words. They pass for English if englishShare
	// of their words end as English ones do, and under accentedShare have accents.
	englishShare  = 0.04
	accentedShare = 0.02
	// Words of one or two letters are shared by chance with many languages, so at
	// least one in longOneIn of a language's hits must be longer.
	shortLetters = 2
	longOneIn    = 5
)

// terse languages say with endings much of what others say with stop words.
var terse = map[string]bool{"ar": true, "fi": true, "hu": true, "tr": true}

var englishEndings = strings.Fields("ing ings tion tions ed ment ness ity ly ers th ght ck ship")

// Detect returns the code of the language that most of the texts are in, or
// "none" if it is not among [Languages]. It reads the opening of at most 100
// texts, spread evenly over the slice.
//
// The script decides where it serves one language. Otherwise the language whose
// stop words are commonest wins, if they are as common as in ordinary prose.
func Detect(texts []string) string {
	sample := sampleWords(texts)
	switch {
	case sample.total == 0:
		return "en"
	case sample.inScript(unicode.Hiragana, unicode.Katakana) > kanaShare:
		return "ja"
	case sample.inScript(unicode.Han) > scriptShare:
		return "zh"
	case sample.inScript(unicode.Thai) > scriptShare:
		return "th"
	case sample.inScript(unicode.Tamil) > scriptShare:
		return "ta"
	}

	best, stopShare := sample.bestStopList()
	switch {
	case stopShare >= proseShare:
		return best
	case sample.share(looksEnglish) >= englishShare && sample.share(isAccented) < accentedShare:
		return "en"
	case stopShare >= proseShare/2 && (best == "en" || terse[best]):
		return best
	}
	return "none"
}

// A wordSample counts the words in the openings of some texts.
type wordSample struct {
	counts map[string]int
	total  int
}

func sampleWords(texts []string) wordSample {
	sample := wordSample{counts: map[string]int{}}
	scanner := words.NewScanner("", false)
	taken := min(len(texts), mostTexts)
	for i := range taken {
		text := texts[i*len(texts)/taken]
		opening := openingBytes * (mostTexts / taken)
		scanner.Scan(text[:min(len(text), opening)])
		for w := range scanner.Len() {
			if word := string(scanner.Word(w)); isWord(word) {
				sample.counts[word]++
				sample.total++
			}
		}
	}
	return sample
}

func (s wordSample) share(of func(word string) bool) float64 {
	n := 0
	for word, count := range s.counts {
		if of(word) {
			n += count
		}
	}
	return float64(n) / float64(s.total)
}

func (s wordSample) inScript(tables ...*unicode.RangeTable) float64 {
	return s.share(func(word string) bool {
		first, _ := utf8.DecodeRuneInString(word)
		return first >= utf8.RuneSelf && unicode.In(first, tables...)
	})
}

// bestStopList returns the language whose stop words are commonest, and their share.
func (s wordSample) bestStopList() (code string, share float64) {
	most := 0
	for _, l := range languages {
		hits, longHits := 0, 0
		for _, word := range stopList(l.code) {
			hits += s.counts[word]
			if utf8.RuneCountInString(word) > shortLetters {
				longHits += s.counts[word]
			}
		}
		if hits > most && longOneIn*longHits >= hits {
			code = l.code
			most = hits
		}
	}
	return code, float64(most) / float64(s.total)
}

func looksEnglish(word string) bool { return hasAnySuffix(word, englishEndings) }

func isAccented(word string) bool { return utf8.RuneCountInString(word) != len(word) }

func hasAnySuffix(word string, suffixes []string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(word, suffix) {
			return true
		}
	}
	return false
}
