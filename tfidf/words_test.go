package tfidf

import (
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/tokenize"
)

// termsOf returns those of one text, as a fit on it and some others writes them.
func termsOf(t *testing.T, opts Options, text string, others ...string) string {
	t.Helper()
	opts.MinDF = 1
	v, m := fit(t, opts, append([]string{text, "zeppelin"}, others...)...)
	reopened, err := New(v.Terms(), v.Options())
	if err != nil {
		t.Fatal(err)
	}
	again, _ := reopened.Transform([]string{text})
	var terms []string
	for j, term := range v.Terms() {
		if again.At(0, j) != m.At(0, j) {
			t.Errorf("%q has another row once the vectorizer has been saved", text)
		}
		if m.At(0, j) > 0 {
			terms = append(terms, term.Text)
		}
	}
	slices.Sort(terms)
	return strings.Join(terms, "|")
}

func in(language string, stopWords ...string) Options {
	return Options{Tokenize: tokenize.Options{Language: language, ExtraStopWords: stopWords}}
}

func TestNegation(t *testing.T) {
	for _, c := range [][3]string{
		{"en", "Not good", "not good"},
		{"en", "The app isn’t very good", "app|isn't very good"},
		{"en", "It no longer works", "no longer works"},
		{"en", "Staff never answer", "never answer|staff"},
		{"en", "Staff not friendly or helpful", "not friendly|not helpful|staff"},
		{"en", "App not user friendly", "app|not user|not user friendly"},
		{"en", "Not only good but cheap", "cheap|good"},
		{"en", "Could not have been more helpful", "helpful"},
		{"en", "No, good", "good"},
		{"en", "No it was excellent", "excellent"},
		{"en", "No I love it", "love"},
		{"en", "No one has called", "no one has called"},
		{"en", "No problems great service", "great|no problems|service"},
		{"en", "I don't think it is reliable", "don't think it is reliable"},
		{"en", "No reply", "no|no reply"},
		{"es", "Sin duda recomendable", "duda|recomendable"},
		{"ru", "Связи нет", "связи нет"},
		{"zh", "不太满意", "不太满意"},
		{"en", "Nobody in sales called", "called|sales"},
		{"en", "The old office printer does not print", "not print|office|old|print|printer"},
		{"de", "Die App funktioniert nicht", "app|funktioniert nicht"},
		{"de", "Das Essen war nicht gut", "essen|nicht gut"},
		{"fr", "L'appli ne fonctionne pas", "appli|ne fonctionne pas"},
		{"fr", "L'appli n'ouvre plus", "appli|n'ouvre plus"},
		{"fr", "Le n° client", "client"},
		{"es", "La tarjeta no funciona", "no funciona|tarjeta"},
		{"pt", "O cartão não funciona", "cartão|não funciona"},
		{"ru", "Карта не работает", "карта|не работает"},
		{"tr", "Yemek güzel değil", "güzel değil|yemek"},
		{"zh", "不满意", "不满|不满意"},
		{"none", "not good", "good|not"},
	} {
		if got := termsOf(t, in(c[0]), c[1]); got != c[2] {
			t.Errorf("%q has the terms %s, want %s", c[1], got, c[2])
		}
	}
}

func TestMentionsAndAcronyms(t *testing.T) {
	for text, want := range map[string]string{
		"@united lost bag #fail":                "bag|fail|lost",
		".@united_air @_delta2 lost bag":        "bag|lost",
		"Lost bag, @united":                     "bag|lost",
		"Thanks @united for the bag":            "bag",
		"Lost bag again @united":                "bag|lost",
		"Why the @Override annotation fails":    "annotation|fails|override",
		"Write to anna@example.org about bags":  "bags|write",
		"The IT desk in the US asked the WHO":   "IT|US|WHO|asked|desk",
		"Who told us it was broken?":            "broken",
		"FIX IT FOR US":                         "fix",
		"Great phone and I LOVE IT a great lot": "great|lot|love|phone",
		"It is VERY slow, and AI or ai helps":   "ai|helps|slow",
	} {
		if got := termsOf(t, in("en"), text); got != want {
			t.Errorf("%q has the terms %s, want %s", text, got, want)
		}
	}
}

func TestStopPhrases(t *testing.T) {
	const text = "Credit cards, a graphics card, store credit. Card lost while out of office; authors"
	for want, stopWords := range map[string][]string{
		"authors|card|credit|graphics|lost|store":   {"credit card", "out of office"},
		"authors|graphics|lost|office|store":        {"credit, card"},
		"authors|cards|credit|graphics|lost|office": {"=card; store", "=author"},
	} {
		if got := termsOf(t, in("en", stopWords...), text); got != want {
			t.Errorf("without %q the terms are %s, want %s", stopWords, got, want)
		}
	}
}

func TestSpellingsAreOneTermOnlyWhereTheCorpusUsesThemSo(t *testing.T) {
	for _, c := range []struct {
		language, bare, accented, others string
		same                             bool
	}{
		{"fr", "hopital", "hôpital", "un hôpital âgé|un hopital âgé", true},
		{"es", "informacion", "información", "la información|la informacion", true},
		{"de", "gebuehr", "gebühr", "die Gebühr für|die Gebuehr fuer", true},
		{"pl", "lodz", "łódź", "łódź płynie|lodz plynie", true},
		{"uk", "елка", "ёлка", "ёлка тут|елка там", true},
		{"es", "ano", "año", "el año próximo|el ano está|un año más|su ano quedó", false},
		{"vi", "ban", "bán", "bán hàng|ban đầu|bán nhà|ban ngày", false},
		{"vi", "ban", "bán", "bán hàng|bạn bè|ban hang|ban be", false},
		{"uk", "мои", "мой", "мой дом|мои дома", false},
	} {
		opts := in(c.language)
		opts.MinDF = 1
		v, _ := fit(t, opts, strings.Split(c.others, "|")...)
		m, _ := v.Transform([]string{c.bare, c.accented})
		if same := mat.Dot(mat.NewVecDense(len(v.terms), mat.Row(nil, 0, m)), mat.NewVecDense(len(v.terms), mat.Row(nil, 1, m))) > 0; same != c.same {
			t.Errorf("%s and %s are one term: %v", c.bare, c.accented, same)
		}
	}
}
