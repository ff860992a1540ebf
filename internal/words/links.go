package words

import (
	"bytes"
	"strings"
	"unicode"
)

// leastUUID is the fewest bytes of hexadecimal digits and hyphens that make an id.
const leastUUID = 20

// A name that ends in one of webDomains is a site's. One that ends in any other two
// letters, or in one of otherDomains, may as well be a file's, so it takes a path.
var (
	webDomains   = setOf("com org net edu gov mil uk")
	otherDomains = setOf("app biz blog cloud dev info link news online shop site tech xyz")
	fileEndings  = setOf("js ts py rb cs sh md rs go db")
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// linkEnd returns the end of the link, mail address, UUID or setting of one letter, such
// as v=3f9 or r=anna, that starts with the piece Source[start:end]. It is 0 if none does.
func (w *walk) linkEnd(start, end int) int {
	after := w.lowered[end:]
	switch after[0] {
	case ':':
		if bytes.HasPrefix(after, []byte("://")) || string(w.lowered[start:end]) == "mailto" {
			return w.pathEnd(end)
		}
	case '=':
		if end == start+1 && isLowerAlnum(after[1]) {
			return w.pathEnd(end)
		}
	case '.', '@', '-', '_', '+':
		if start >= w.noLinkBefore && isLowerAlnum(after[1]) {
			return w.chainLinkEnd(start, end)
		}
	}
	return 0
}

// chainLinkEnd is linkEnd for a chain of pieces with dots, hyphens and the like between them.
func (w *walk) chainLinkEnd(start, end int) int {
	for isLowerAlnum(w.lowered[end]) || isChainSign(w.lowered[end]) && isLowerAlnum(w.lowered[end+1]) {
		end++
	}
	w.noLinkBefore = end
	chain := w.lowered[start:end]
	dot := bytes.LastIndexByte(chain, '.')
	if dot < 0 {
		if len(chain) >= leastUUID && len(bytes.Trim(chain, "0123456789abcdef-")) == 0 {
			return end
		}
		return 0
	}

	ending := chain[dot+1:]
	hasPath := w.lowered[end] == '/'
	switch {
	case bytes.IndexByte(chain[:dot], '@') > 0:
		return end
	case bytes.HasPrefix(chain, []byte("www.")):
		return w.pathEnd(end)
	case isBrand(w.Source[start:end]) && !hasPath, isFramework(chain):
		return 0
	case webDomains[string(ending)], hasPath && mayBeDomain(ending):
		return w.pathEnd(end)
	}
	return 0
}

func isChainSign(c byte) bool { return c == '.' || c == '@' || c == '-' || c == '_' || c == '+' }

// isBrand finds a site that is written as a name, such as Amazon.com.
func isBrand(chain string) bool {
	return unicode.IsUpper(firstRune(chain)) && strings.Count(chain, ".") == 1
}

func isFramework(chain []byte) bool {
	name, found := bytes.CutSuffix(chain, []byte(".net"))
	return found && (string(name) == "asp" || string(name) == "vb" || string(name) == "ado")
}

func mayBeDomain(ending []byte) bool {
	isCountry := len(ending) == 2 && isLowerLetter(ending[0]) && isLowerLetter(ending[1])
	return isCountry && !fileEndings[string(ending)] || otherDomains[string(ending)]
}

// pathEnd returns the end of a link that has reached from. The punctuation of the
// sentence around it is left out.
func (w *walk) pathEnd(from int) int {
	path := w.Source[from:]
	if end := strings.IndexFunc(path, endsLink); end >= 0 {
		path = path[:end]
	}
	return from + len(strings.TrimRight(path, ".,;:!?)]'"))
}

// endsLink is true of scripts without spaces too, since their text goes on at once.
func endsLink(r rune) bool {
	if r <= unicode.MaxASCII {
		return r <= ' ' || r == '"' || r == '<' || r == '>'
	}
	c := classOf(r)
	return c != spaced && c != attached
}
