package language

import (
	"bytes"
	"slices"
	"strings"

	"github.com/blevesearch/snowballstem/english"

	"github.com/doccluster/doccluster/internal/words"
)

var porter2 = snowball(english.Stem)

// porterEndings are all that Porter's rules act on, apart from apostrophes.
var porterEndings = strings.Fields("s e y i ed ing al ful ll er ator ic ant ent ism ion")

// definedStem is the English stem that saved models depend on: Snowball's, except that a word
// with none of its endings keeps its apostrophes too.
func definedStem(word string) string {
	if hasAnySuffix(word, porterEndings) {
		return porter2(word)
	}
	return word
}

// stemEnglish is definedStem at several times the speed, since every distinct word of a corpus
// comes through here. It takes words of the letters a to z, and passes the others on.
func stemEnglish(text string) string {
	const shortestStemmed = 3
	if stem, isIrregular := irregularStems[text]; isIrregular {
		return stem
	}
	if len(text) < shortestStemmed || !words.IsAToZ(text) {
		return definedStem(text)
	}
	var room [32]byte
	w := newEnglishWord(append(room[:0], text...)).withoutPlural()
	if !onlyLookInflected[string(w.letters)] {
		w = w.withoutTense().withFinalI()
		w = w.shortened(step2, w.r1).shortened(step3, w.r1).shortened(step4, w.r2)
		w = w.withoutSilentLetter()
	}
	for at, c := range w.letters {
		if c == consonantY {
			w.letters[at] = 'y'
		}
	}
	if len(w.letters) <= len(text) && text[:len(w.letters)] == string(w.letters) { // Most need no copy.
		return text[:len(w.letters)]
	}
	return string(w.letters)
}

var irregularStems = map[string]string{
	"skis": "ski", "skies": "sky", "dying": "die", "lying": "lie", "tying": "tie",
	"idly": "idl", "gently": "gentl", "ugly": "ugli", "early": "earli", "only": "onli", "singly": "singl",
	"sky": "sky", "news": "news", "howe": "howe", "atlas": "atlas", "cosmos": "cosmos", "bias": "bias", "andes": "andes",
}

var onlyLookInflected = map[string]bool{
	"inning": true, "outing": true, "canning": true, "herring": true, "earring": true,
	"proceed": true, "exceed": true, "succeed": true,
}

// consonantY stands for a y that opens a word or follows a vowel.
const consonantY = 'Y'

func isVowel(c byte) bool {
	return c == 'a' || c == 'e' || c == 'i' || c == 'o' || c == 'u' || c == 'y'
}

func hasVowel(letters []byte) bool { return slices.ContainsFunc(letters, isVowel) }

// An englishWord is a word on its way to a stem. Most endings go only if they lie within one
// of Porter's two regions, which start at r1 and r2.
type englishWord struct {
	letters []byte
	r1, r2  int
}

func newEnglishWord(letters []byte) englishWord {
	for at, c := range letters {
		if c == 'y' && (at == 0 || isVowel(letters[at-1])) {
			letters[at] = consonantY
		}
	}
	r1 := afterSyllable(letters, 0)
	for _, prefix := range [...]string{"gener", "commun", "arsen"} {
		if bytes.HasPrefix(letters, []byte(prefix)) {
			r1 = len(prefix)
		}
	}
	return englishWord{letters: letters, r1: r1, r2: afterSyllable(letters, r1)}
}

// afterSyllable returns the place after the first vowel and consonant from start on, or the end.
func afterSyllable(letters []byte, start int) int {
	for at := start + 1; at < len(letters); at++ {
		if isVowel(letters[at-1]) && !isVowel(letters[at]) {
			return at + 1
		}
	}
	return len(letters)
}

// before returns what comes before the first of the suffixes that w has.
func (w englishWord) before(suffixes ...string) (stem []byte, found bool) {
	for _, suffix := range suffixes {
		start := len(w.letters) - len(suffix)
		if start >= 0 && w.letters[start] == suffix[0] && string(w.letters[start:]) == suffix {
			return w.letters[:start], true
		}
	}
	return nil, false
}

func (w englishWord) has(suffixes ...string) bool {
	_, found := w.before(suffixes...)
	return found
}

// becomes returns the word of a stem of w and an ending.
func (w englishWord) becomes(stem []byte, ending string) englishWord {
	w.letters = append(stem, ending...)
	return w
}

// withoutPlural is step 1a.
func (w englishWord) withoutPlural() englishWord {
	if stem, found := w.before("sses"); found {
		return w.becomes(stem, "ss")
	}
	if stem, found := w.before("ied", "ies"); found {
		if len(stem) > 1 {
			return w.becomes(stem, "i")
		}
		return w.becomes(stem, "ie")
	}
	if stem, found := w.before("s"); found && !w.has("ss", "us") && hasVowel(stem[:len(stem)-1]) {
		return w.becomes(stem, "")
	}
	return w
}

// withoutTense is step 1b.
func (w englishWord) withoutTense() englishWord {
	if stem, found := w.before("eedly", "eed"); found {
		if len(stem) >= w.r1 {
			return w.becomes(stem, "ee")
		}
		return w
	}
	stem, _ := w.before("edly", "ed", "ingly", "ing")
	if !hasVowel(stem) {
		return w
	}
	w = w.becomes(stem, "")
	switch {
	case w.has("bb", "dd", "ff", "gg", "mm", "nn", "pp", "rr", "tt"):
		return w.becomes(stem[:len(stem)-1], "")
	case w.has("at", "bl", "iz"), len(stem) == w.r1 && endsShort(stem):
		return w.becomes(stem, "e")
	}
	return w
}

// endsShort reports whether the last syllable is like that of "hop" or "on".
func endsShort(letters []byte) bool {
	last := len(letters) - 1
	if last < 1 || isVowel(letters[last]) || !isVowel(letters[last-1]) {
		return false
	}
	glides := letters[last] == 'w' || letters[last] == 'x' || letters[last] == consonantY
	return last == 1 || !isVowel(letters[last-2]) && !glides
}

// withFinalI is step 1c.
func (w englishWord) withFinalI() englishWord {
	if stem, _ := w.before("y", "Y"); len(stem) > 1 && !isVowel(stem[len(stem)-1]) {
		return w.becomes(stem, "i")
	}
	return w
}

// shortened applies the longest ending that w has, if that starts within the region.
func (w englishWord) shortened(step *endings, region int) englishWord {
	if len(w.letters) <= region {
		return w
	}
	for _, rule := range step[w.letters[len(w.letters)-1]] {
		stem, found := w.before(rule.from)
		if !found {
			continue
		}
		isWithin := len(stem) >= region && (!rule.inR2 || len(stem) >= w.r2)
		if isWithin && (rule.after == "" || strings.IndexByte(rule.after, stem[len(stem)-1]) >= 0) {
			return w.becomes(stem, rule.to)
		}
		break
	}
	return w
}

// withoutSilentLetter is step 5.
func (w englishWord) withoutSilentLetter() englishWord {
	stem := w.letters[:len(w.letters)-1]
	inR1 := len(stem) >= w.r1
	inR2 := len(stem) >= w.r2
	if w.has("e") && (inR2 || inR1 && !endsShort(stem)) || w.has("ll") && inR2 {
		return w.becomes(stem, "")
	}
	return w
}

// An ending is a rule of steps 2 to 4 of the English stemmer.
type ending struct {
	from, to string
	after    string // if not empty, one of these letters must come before it
	inR2     bool
}

// endings are those of one step by their last letter, longest first.
type endings ['z' + 1][]ending

func newEndings(rules []ending) *endings {
	slices.SortStableFunc(rules, func(a, b ending) int { return len(b.from) - len(a.from) })
	byLast := new(endings)
	for _, rule := range rules {
		last := rule.from[len(rule.from)-1]
		byLast[last] = append(byLast[last], rule)
	}
	return byLast
}

var step2 = newEndings([]ending{
	{from: "tional", to: "tion"},
	{from: "enci", to: "ence"},
	{from: "anci", to: "ance"},
	{from: "abli", to: "able"},
	{from: "entli", to: "ent"},
	{from: "izer", to: "ize"},
	{from: "ization", to: "ize"},
	{from: "ational", to: "ate"},
	{from: "ation", to: "ate"},
	{from: "ator", to: "ate"},
	{from: "alism", to: "al"},
	{from: "aliti", to: "al"},
	{from: "alli", to: "al"},
	{from: "fulness", to: "ful"},
	{from: "ousli", to: "ous"},
	{from: "ousness", to: "ous"},
	{from: "iveness", to: "ive"},
	{from: "iviti", to: "ive"},
	{from: "biliti", to: "ble"},
	{from: "bli", to: "ble"},
	{from: "ogi", to: "og", after: "l"},
	{from: "fulli", to: "ful"},
	{from: "lessli", to: "less"},
	{from: "li", after: "cdeghkmnrt"},
})

var step3 = newEndings([]ending{
	{from: "tional", to: "tion"},
	{from: "ational", to: "ate"},
	{from: "alize", to: "al"},
	{from: "icate", to: "ic"},
	{from: "iciti", to: "ic"},
	{from: "ical", to: "ic"},
	{from: "ful"},
	{from: "ness"},
	{from: "ative", inR2: true},
})

var step4 = newEndings([]ending{
	{from: "al"}, {from: "ance"}, {from: "ence"}, {from: "er"}, {from: "ic"}, {from: "able"},
	{from: "ible"}, {from: "ant"}, {from: "ement"}, {from: "ment"}, {from: "ent"}, {from: "ism"},
	{from: "ate"}, {from: "iti"}, {from: "ous"}, {from: "ive"}, {from: "ize"},
	{from: "ion", after: "st"},
})
