package mail

import (
	"io"
	"mime"
	"strings"

	"github.com/emersion/go-message/textproto"
)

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
