package mail

import (
	"io"
	"mime"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// latinWord starts a word that the library would decode itself, and not as browsers do.
var latinWord = pattern(`(?i)=\?(iso-8859-1|us-ascii)\?`)

// subject decodes RFC 2047's words. Raw bytes are taken to be in the body's encoding.
func (p *parser) subject(whole part) string {
	subject := whole.header.Get("Subject")
	if !utf8.ValidString(subject) || strings.Contains(subject, "\x1b") {
		subject = p.window.Decode(decode.Part{Bytes: []byte(subject), Charset: whole.params["charset"]})
	}
	if !strings.Contains(subject, "=?") {
		return p.window.Clean([]byte(subject))
	}
	words := mime.WordDecoder{CharsetReader: func(charset string, word io.Reader) (io.Reader, error) {
		content, err := io.ReadAll(word)
		charset, _, _ = strings.Cut(charset, "*") // RFC 2231 lets a language follow.
		return strings.NewReader(p.window.Decode(decode.Part{Bytes: content, Charset: charset, Escaped: true})), err
	}}
	if decoded, err := words.DecodeHeader(latinWord().ReplaceAllString(subject, "=?windows-1252?")); err == nil {
		subject = decoded
	}
	return p.window.Clean([]byte(subject))
}
