package mail

import (
	"bufio"
	"bytes"
	"io"
	"strings"

	"github.com/emersion/go-message/textproto"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/text"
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
