package mail

import (
	"io"
	"mime"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// latinWord starts a word that the library would decode itself, and not as browsers do.
var latinWord = pattern(`(?i)=\?(iso-8859-1|us-ascii)\?`)

// header decodes RFC 2047's words. Raw bytes are taken to be in the body's encoding.
func (p *parser) header(whole part, name string) string {
	value := whole.header.Get(name)
	if !utf8.ValidString(value) || strings.Contains(value, "\x1b") {
		value = p.window.Decode(decode.Part{Bytes: []byte(value), Charset: whole.params["charset"]})
	}
	if !strings.Contains(value, "=?") {
		return p.window.Clean([]byte(value))
	}
	words := mime.WordDecoder{CharsetReader: func(charset string, word io.Reader) (io.Reader, error) {
		content, err := io.ReadAll(word)
		charset, _, _ = strings.Cut(charset, "*") // RFC 2231 lets a language follow.
		return strings.NewReader(p.window.Decode(decode.Part{Bytes: content, Charset: charset, Escaped: true})), err
	}}
	if decoded, err := words.DecodeHeader(latinWord().ReplaceAllString(value, "=?windows-1252?")); err == nil {
		value = decoded
	}
	return p.window.Clean([]byte(value))
}

// document gives d the text of a message, and its headers too if a row is wanted.
func (p *parser) document(d document.Document, raw string, opts *reading.Options) document.Document {
	p.last = part{}
	d.Text = p.text(raw)
	if !opts.WantsRows() {
		return d
	}
	var fields []string
	for _, name := range []string{"date", "from", "to", "subject"} {
		fields = append(fields, name, p.header(p.last, name))
	}
	d.Row = opts.RowOf(reading.Fields(append(fields, reading.TextColumn, d.Text)...))
	return d
}
