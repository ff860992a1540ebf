package mail

import (
	"bufio"
	"bytes"
	"io"
	"mime"
	"strings"
	"unicode/utf8"

	"github.com/emersion/go-message/textproto"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/text"
	"github.com/doccluster/doccluster/internal/document"
)

// maxDepth bounds parts and messages inside each other, well above what real mail
// has, since each level reads all the text again.
const maxDepth = 50

// A parser gets the text out of the messages of one file.
type parser struct {
	path   string
	window *decode.Window
	notes  *reading.Notes

	last    part // the latest message, for its headers
	hasBody bool // some text of the current message has been found
}

// A rank says how well a part does as the text of a message, among alternatives.
type rank int

const (
	noText rank = iota
	otherText
	htmlText
	plainText
)

// A body is the text of a part.
type body struct {
	text string
	rank rank
}

func newBody(text string, r rank) body {
	text = strings.TrimSpace(text)
	if text == "" {
		return body{}
	}
	return body{text: text, rank: r}
}

// text returns a message's subject and its decoded body, without attachments.
func (p *parser) text(raw string) string {
	if trimmed := strings.TrimLeft(raw, blanks); len(trimmed) < len(raw) && OpensMessage(trimmed, false) {
		raw = trimmed
	}
	whole, ok := p.open(raw)
	if !ok {
		p.warn("%s has a message whose headers cannot be read; it was taken as plain text")
		return p.window.Clean([]byte(raw))
	}
	p.last = whole
	// A gateway that flattens a message may leave its type as it was.
	if whole.isMultipart() && !strings.Contains(raw, "--"+whole.params["boundary"]) {
		whole.mediaType = plainType
	}
	return p.message(whole, 0)
}

// open reads a message's headers, and mends them if it must.
func (p *parser) open(raw string) (whole part, ok bool) {
	if whole, ok := readHeaders(raw); ok {
		return whole, true
	}
	mended, ok := repairHeaders(raw)
	if !ok {
		return part{}, false
	}
	whole, ok = readHeaders(mended)
	if ok {
		p.warn("%s has a message with a stray line among its headers; some of it may be misread")
	}
	return whole, ok
}

func readHeaders(raw string) (whole part, ok bool) {
	r := bufio.NewReader(strings.NewReader(raw))
	header, err := textproto.ReadHeader(r)
	return newPart(header, r, plainType), err == nil
}

func (p *parser) message(whole part, depth int) string {
	p.hasBody = false
	subject := p.header(whole, "Subject")
	return strings.TrimSpace(subject + "\n\n" + p.read(whole, depth).text)
}

func (p *parser) read(part part, depth int) body {
	switch {
	case depth > maxDepth:
		p.warnOfDamage()
		return body{}
	case part.isMultipart():
		return p.readMultipart(part, depth)
	case part.isAttachment(p.hasBody):
		p.notes.Skip("mail attachment")
		return body{}
	case part.isMessage():
		return p.readForwarded(part, depth)
	}
	b := p.readText(part)
	p.hasBody = p.hasBody || b.rank != noText
	return b
}

// readMultipart returns the best of alternatives, and all of any other parts in order.
func (p *parser) readMultipart(outer part, depth int) body {
	defaultType := plainType
	if outer.mediaType == digestType {
		defaultType = messageType
	}
	var texts []string
	var best body
	parts := textproto.NewMultipartReader(outer.content, outer.params["boundary"])
	for {
		inner, err := parts.NextPart()
		if err != nil && err != io.EOF {
			p.warnOfDamage()
		}
		if err != nil {
			break
		}
		b := p.read(newPart(inner.Header, inner, defaultType), depth+1)
		if b.rank != noText {
			texts = append(texts, b.text)
		}
		if b.rank > best.rank {
			best = b
		}
	}
	if outer.mediaType == alternativeType {
		return best
	}
	return body{text: strings.Join(texts, "\n\n"), rank: best.rank}
}

func (p *parser) readForwarded(outer part, depth int) body {
	content := outer.content
	if outer.isEscaped() {
		content = bytes.NewReader(p.unescaped(outer))
	}
	// The header's bytes are kept in case they are no header.
	var seen recorder
	r := bufio.NewReader(io.TeeReader(content, &seen))
	header, err := textproto.ReadHeader(r)
	seen.off = true
	if err != nil {
		asText := newPart(textproto.Header{}, io.MultiReader(&seen.bytes, content), plainType)
		return p.read(asText, depth+1)
	}
	b := newBody(p.message(newPart(header, r, plainType), depth+1), plainText)
	p.hasBody = true
	return b
}

// A recorder keeps what is written to it until it is turned off.
type recorder struct {
	bytes bytes.Buffer
	off   bool
}

func (r *recorder) Write(b []byte) (int, error) {
	if r.off {
		return len(b), nil
	}
	return r.bytes.Write(b)
}

func (p *parser) readText(part part) body {
	content := p.window.Decode(decode.Part{
		Bytes:   p.unescaped(part),
		Charset: part.params["charset"],
		IsPage:  part.isMarkup(),
		Escaped: part.isEscaped(),
	})
	switch {
	case part.mediaType == htmlType:
		return newBody(text.FromHTML(content), htmlText)
	case part.isMarkup():
		return newBody(text.FromHTML(content), otherText)
	case part.mediaType != plainType: // RFC 2046 reads text of an unknown subtype as plain.
		return newBody(content, otherText)
	case strings.EqualFold(part.params["format"], "flowed"):
		return newBody(reflow(content, strings.EqualFold(part.params["delsp"], "yes")), plainText)
	}
	return newBody(content, plainText)
}

// unescaped returns as much of a part's content as there is, without its transfer encoding.
func (p *parser) unescaped(part part) []byte {
	content, err := io.ReadAll(part.content)
	if err != nil {
		p.warnOfDamage()
	}
	switch part.transfer {
	case base64Transfer:
		return fromBase64(content)
	case quotedTransfer:
		return fromQuotedPrintable(content)
	}
	return content
}

func (p *parser) warnOfDamage() {
	p.warn("%s has a message whose body is damaged or has too many parts; some of it was not read")
}

// warn takes a format whose one verb is for the path.
func (p *parser) warn(format string) { p.notes.Warn(reading.About{Path: p.path}, format, p.path) }

const (
	plainType       = "text/plain"
	htmlType        = "text/html"
	messageType     = "message/rfc822"
	alternativeType = "multipart/alternative"
	digestType      = "multipart/digest"

	base64Transfer = "base64"
	quotedTransfer = "quoted-printable"
)

// A part is a message, or a piece of one, whose content has not been read.
type part struct {
	header  textproto.Header
	content io.Reader

	// These are in lower case, but for the parameters' values.
	mediaType string
	params    map[string]string
	transfer  string
}

func newPart(header textproto.Header, content io.Reader, defaultType string) part {
	p := part{header: header, content: content}
	p.transfer, _ = parseField(header.Get("Content-Transfer-Encoding"))
	p.mediaType, p.params = parseField(header.Get("Content-Type"))
	if p.mediaType == "" {
		p.mediaType = defaultType
	}
	// RFC 2045 reads a part whose type makes no sense as plain text.
	if !strings.Contains(p.mediaType, "/") || (p.isMultipart() && p.params["boundary"] == "") {
		p.mediaType = plainType
	}
	return p
}

// parseField reads "value; name=parameter". Where the syntax is wrong, as with a
// boundary that lacks its quotes, it keeps what it can.
func parseField(field string) (value string, params map[string]string) {
	if field == "" {
		return "", nil
	}
	if value, params, err := mime.ParseMediaType(field); err == nil {
		return value, params
	}
	end := strings.IndexAny(field+";", "; (")
	params = map[string]string{}
	for param := range strings.SplitSeq(field[end:], ";") {
		if name, text, ok := strings.Cut(param, "="); ok {
			params[strings.ToLower(strings.TrimSpace(name))] = strings.Trim(text, "\" \t")
		}
	}
	return strings.ToLower(strings.Trim(field[:end], `"`)), params
}

func (p part) isMultipart() bool { return strings.HasPrefix(p.mediaType, "multipart/") }

func (p part) isMessage() bool { return p.mediaType == messageType || p.mediaType == "message/global" }

func (p part) isEscaped() bool { return p.transfer == base64Transfer || p.transfer == quotedTransfer }

// isMarkup takes in the kinds of HTML for watches and for AMP, and its forerunners.
func (p part) isMarkup() bool {
	return strings.Contains(p.mediaType, "html") || p.mediaType == "text/enriched" || p.mediaType == "text/richtext"
}

// isAttachment reports whether a part is a file, and no part of what the sender wrote.
func (p part) isAttachment(afterBody bool) bool {
	disposition, params := parseField(p.header.Get("Content-Disposition"))
	if disposition == "attachment" {
		return true
	}
	isNamed := params["filename"] != "" || p.params["name"] != ""
	switch p.mediaType {
	case plainType, htmlType: // Some programs give the body itself a name.
		return isNamed && afterBody
	case "text/calendar", "text/vcard", "text/x-vcard", "text/directory", "text/rtf", "text/csv", "text/css",
		"text/javascript", "text/rfc822-headers":
		return true
	}
	return !p.isMessage() && (isNamed || !strings.HasPrefix(p.mediaType, "text/"))
}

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

// repairHeaders deals with lines among a message's headers that are no headers. One that a
// header follows, or that a ";" leads to, has lost its indent. Any other starts the body.
func repairHeaders(message string) (mended string, ok bool) {
	head, _, _ := strings.Cut(message, "\n\n")
	lines := strings.Split(head, "\n")
	last := -1
	known := 0
	for at, line := range lines {
		name, isHeader := headerName(line)
		runsOn := at > 0 && last == at-1 && (isFolded(line) || strings.HasSuffix(lines[last], ";"))
		if isHeader || runsOn {
			last = at
		}
		if isKnownHeader(name) {
			known++
		}
	}
	if _, opensWithHeader := headerName(head); !opensWithHeader || known == 0 {
		return "", false
	}

	for at, line := range lines[:last+1] {
		if _, isHeader := headerName(line); !isHeader {
			lines[at] = " " + line
		}
	}
	lines[last] += "\n"
	return strings.Join(lines, "\n") + message[len(head):], true
}

func isFolded(line string) bool { return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t") }
