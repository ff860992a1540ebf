package mail

import (
	"io"
	"strings"
	"unicode/utf8"

	"github.com/emersion/go-message"
	_ "github.com/emersion/go-message/charset" // Lets messages name any encoding.
	"github.com/emersion/go-message/mail"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/text"
)

// Each level of nested parts reads all the text again, so they are bounded, well
// above what real mail has.
const (
	maxMultiparts = 200
	maxForwards   = 50
)

// The media types of the parts that hold text.
const (
	plainType     = "text/plain"
	htmlType      = "text/html"
	forwardedType = "message/rfc822"
)

// A parser gets the text out of the messages of one file.
type parser struct {
	path  string
	clean func([]byte) string // makes valid UTF-8
	notes *reading.Notes
}

// bodies are the texts of a message's parts, by type.
type bodies struct{ plain, html, forwarded string }

// text returns a message's subject and its decoded body, without attachments.
func (p parser) text(raw string) string {
	m, err := mail.CreateReader(strings.NewReader(raw))
	if m == nil || (err != nil && !message.IsUnknownCharset(err)) {
		p.warn("%s has a message whose headers cannot be read; it was taken as plain text")
		return p.clean([]byte(raw))
	}
	subject, _ := m.Header.Subject() // If it cannot be decoded it comes as it is.

	var b bodies
	complete := false
	if !tooManyParts(raw) {
		b, complete = p.readParts(m)
	}
	if !complete {
		p.warn("%s has a message whose body is damaged or has too many parts; some of it was not read")
	}
	if !utf8.ValidString(subject) {
		subject = p.clean([]byte(subject))
	}
	body := strings.TrimSpace(b.plain)
	if body == "" {
		body = text.FromHTML(b.html)
	}
	return strings.TrimSpace(subject + "\n\n" + body + "\n" + b.forwarded)
}

// warn takes a format whose one verb is for the path.
func (p parser) warn(format string) { p.notes.Warn(reading.About{Path: p.path}, format, p.path) }

func tooManyParts(raw string) bool {
	lower := strings.ToLower(raw)
	return strings.Count(lower, "boundary=") > maxMultiparts || strings.Count(lower, forwardedType) > maxForwards
}

// readParts returns what can be read of a message, and whether that is all of it.
func (p parser) readParts(m *mail.Reader) (b bodies, complete bool) {
	for {
		part, err := m.NextPart()
		if err == io.EOF {
			return b, true
		}
		if part == nil { // With a part, the error is only an unknown charset.
			return b, false
		}
		mediaType, isText := textType(part.Header)
		if !isText {
			p.notes.Skip("mail attachment")
			continue
		}
		body, err := io.ReadAll(part.Body)
		switch mediaType {
		case plainType:
			b.plain += p.clean(body) + "\n"
		case htmlType:
			b.html += p.clean(body) + "\n"
		case forwardedType:
			b.forwarded += p.text(string(body)) + "\n"
		}
		if err != nil {
			return b, false
		}
	}
}

// textType returns the type to read a part as, unless it is an attachment.
func textType(header mail.PartHeader) (mediaType string, isText bool) {
	if decode.HasPrefixFold(header.Get("Content-Disposition"), "attachment") {
		return "", false
	}
	mediaType, _, _ = strings.Cut(header.Get("Content-Type"), ";")
	mediaType = strings.TrimSpace(strings.ToLower(mediaType))
	switch mediaType {
	case htmlType, forwardedType:
		return mediaType, true
	case "text/calendar":
		return "", false
	}
	// RFC 2046 reads text of an unknown subtype as plain.
	return plainType, mediaType == "" || strings.HasPrefix(mediaType, "text")
}
