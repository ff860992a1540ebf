package records

import (
	"html"
	"net/url"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// pattern compiles an expression when it is first used, since most runs meet no bibliography.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// doiPrefixes may come before a DOI, in this order.
var doiPrefixes = []string{"doi:", "doi", " ", "https://", "http://", "dx.", "www.", "doi.org/", ".org/"}

// parseDOI returns the DOI that a value is, or is a link to.
func parseDOI(value string) (doi string, ok bool) {
	if decode.HasPrefixFold(value, "http") {
		if unescaped, err := url.PathUnescape(value); err == nil && utf8.ValidString(unescaped) {
			value = unescaped
		}
	}
	for _, prefix := range doiPrefixes {
		if decode.HasPrefixFold(value, prefix) {
			value = value[len(prefix):]
		}
	}
	doi, kind, _ := strings.Cut(value, " ")
	// PubMed says what each id is, and a publisher's own may look like a DOI.
	isAnotherKind := strings.HasPrefix(kind, "[") && kind != "[doi]"
	return doi, strings.HasPrefix(doi, "10.") && strings.Contains(doi, "/") && !isAnotherKind
}

// Publishers leave tags in titles and abstracts. Only those known by name are taken
// for such, since "a<b and c>d" is text.
var (
	inlineTag = pattern(`(?i)</?(jats:)?(i|b|u|em|strong|italic|bold|sub|sup|inf|sc|scp|span)` + attributes + `>`)
	blockTag  = pattern(`(?i)</?(p|br|div|h[1-6]|ul|ol|li|(jats|mml):[\w-]+)` + attributes + `>`)
	entity    = pattern(`&#?\w+;`)
)

const attributes = `(\s+[\w:-]+="[^"<>]*")*\s*/?`

// withoutMarkup removes HTML and JATS from a value.
func withoutMarkup(value string) string {
	if strings.Contains(value, "<") {
		value = inlineTag().ReplaceAllString(value, "")
		value = blockTag().ReplaceAllString(value, " ")
	}
	if strings.Contains(value, "&") {
		value = entity().ReplaceAllStringFunc(value, html.UnescapeString)
	}
	return strings.TrimSpace(value)
}

// unwrap makes one line of several.
func unwrap(text string) string { return strings.Join(strings.Fields(text), " ") }
