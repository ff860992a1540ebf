package decode

// This file finds the encoding that a text names for itself.

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/transform"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// declared returns the encoding that escape codes or a web page name, unless its
// bytes say that it has since been saved as UTF-8.
func declared(c Content) (Charset, bool) {
	if shiftsToKanjiAndBack(c.Head) {
		return iso2022JP, true
	}
	if !bytes.HasPrefix(bytes.TrimSpace(c.Head), []byte("<")) {
		return Charset{}, false
	}
	head := c.Head
	if c.Rest != nil {
		head = head[:wholeRunes(head)]
	}
	unproven := c.Rest != nil && asciiPrefix(head) == len(head)
	if !unproven && utf8.Valid(head) {
		return Charset{}, false
	}
	charset := ofPage(head)
	charset.unproven = unproven
	return charset, charset.encoding != nil
}

func shiftsToKanjiAndBack(b []byte) bool {
	return bytes.Contains(b, []byte("\x1b$B")) && bytes.Contains(b, []byte("\x1b("))
}

func asciiPrefix(b []byte) int {
	for at, c := range b {
		if c >= utf8.RuneSelf {
			return at
		}
	}
	return len(b)
}

// ofPage returns the first known encoding that a page's XML declaration or meta tags
// name. As in a browser, one inside a comment, a script or an attribute does not count.
func ofPage(page []byte) Charset {
	z := html.NewTokenizer(bytes.NewReader(page))
	for {
		var name string
		switch z.Next() {
		case html.ErrorToken:
			return Charset{}
		case html.StartTagToken, html.SelfClosingTagToken:
			name = metaCharset(z)
		case html.TextToken, html.EndTagToken:
		default:
			if declaration := z.Raw(); bytes.HasPrefix(declaration, []byte("<?xml")) {
				name = charsetIn(string(declaration))
			}
		}
		// A name that could be read as ASCII is not in UTF-16, whatever it says.
		if HasPrefixFold(name, "utf") {
			return Charset{}
		}
		if charset, _ := Find(strings.ToLower(name)); charset.encoding != nil {
			return charset
		}
	}
}

// metaCharset returns the encoding that the current tag names, or "".
func metaCharset(z *html.Tokenizer) string {
	tag, more := z.TagName()
	if string(tag) != "meta" {
		return ""
	}
	var content string
	isContentType := false
	for more {
		var key, value []byte
		key, value, more = z.TagAttr()
		switch string(key) {
		case "charset":
			return strings.Trim(string(value), `"'/; `)
		case "content":
			content = string(value)
		case "http-equiv":
			isContentType = strings.EqualFold(string(value), "content-type")
		}
	}
	if !isContentType {
		return ""
	}
	return charsetIn(content)
}

var charsetParameter = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:charset|encoding)\s*=\s*["']?([\w.:-]+)`)
})

func charsetIn(parameters string) string {
	match := charsetParameter().FindStringSubmatch(parameters)
	if match == nil {
		return ""
	}
	return match[1]
}

// A lateDecoder passes ASCII through. The first bytes that are not ASCII show whether
// the page is in the encoding that it declares, or has since been saved as UTF-8.
type lateDecoder struct {
	source  *bufio.Reader
	charset Charset
	notes   *reading.Notes
	decided io.Reader // nil until then
}

func (l *lateDecoder) Read(b []byte) (int, error) {
	if l.decided != nil {
		return l.decided.Read(b)
	}
	ahead, err := l.source.Peek(l.source.Size())
	if err != nil && err != io.EOF {
		return 0, err
	}
	if n := asciiPrefix(ahead); n > 0 {
		return l.source.Read(b[:min(n, len(b))])
	}
	if opensUTF8(ahead) {
		l.notes.Encodings.Add(plainUTF8.name)
		l.decided = l.source
	} else {
		l.notes.Encodings.Add(l.charset.name)
		l.decided = transform.NewReader(l.source, l.charset.encoding.NewDecoder())
	}
	return l.decided.Read(b)
}
