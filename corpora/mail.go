package corpora

import (
	"cmp"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/emersion/go-message"
	_ "github.com/emersion/go-message/charset" // Lets messages name any encoding.
	"github.com/emersion/go-message/mail"
)

// looksLikeMail reports whether text opens with a block of mail headers. If
// strict, they must include a sender and a date or MIME header, as mail's do;
// notes that merely begin "From:" stay plain text.
func looksLikeMail(text string, strict bool) bool {
	var from, stamp bool
	headers := 0
	for line := range strings.Lines(text) {
		if line == "\n" {
			break
		} else if headers > 0 && (line[0] == ' ' || line[0] == '\t') {
			continue
		}
		name, _, ok := strings.Cut(line, ":")
		if !ok || strings.Contains(name, " ") {
			return false
		}
		headers++
		from = from || strings.EqualFold(name, "From")
		stamp = stamp || strings.EqualFold(name, "Date") || strings.EqualFold(name, "MIME-Version")
	}
	return from && stamp || !strict && headers > 0
}

func (r *Reader) readMailbox(e entry, w *window) error {
	r.saw("mbox")
	var letter strings.Builder
	number, start := 0, 1
	send := func() error {
		defer letter.Reset()
		if strings.TrimSpace(letter.String()) == "" {
			return nil
		}
		number++
		return r.emit(Document{ID: e.rowID(number), Text: w.mailText(letter.String()), Label: e.label})
	}
	for afterBlank := true; ; {
		line, err := w.until("\n")
		if err == io.EOF {
			return send()
		} else if err != nil {
			return err
		}
		// Not every writer escapes a body line that starts "From ", but a true
		// separator also holds a time, or has a header on the next line.
		if strings.HasPrefix(line, "From ") && (afterBlank && strings.Count(line, ":") == 2 || startsWithHeader(w.buf)) {
			if err := send(); err != nil {
				return err
			}
			start = w.line
			continue
		}
		if afterBlank = line == "\n"; strings.HasPrefix(line, ">From ") {
			line = line[1:]
		}
		if letter.WriteString(line); letter.Len() > r.opts.MaxDocumentBytes {
			return r.tooLarge(fmt.Sprintf("the message that starts on line %d", start))
		}
	}
}

func startsWithHeader(text string) bool {
	name, _, ok := strings.Cut(text[:min(len(text), 40)], ": ")
	return ok && !strings.ContainsAny(name, " \n")
}

// mailText returns a message's subject and its decoded body, without attachments.
func (w *window) mailText(letter string) string {
	m, err := mail.CreateReader(strings.NewReader(letter))
	if err != nil && !message.IsUnknownCharset(err) || m == nil {
		w.reader.warn("%s has a message whose headers cannot be read; it was taken as plain text", w.path)
		return w.decode([]byte(letter))
	}
	subject, _ := m.Header.Subject() // If it cannot be decoded it comes as it is.
	bodies := map[string]string{}
	// Each level of nested parts reads all the text again, so they are bounded.
	damaged := strings.Count(strings.ToLower(letter), "boundary=") > 200 || strings.Count(strings.ToLower(letter), "message/rfc822") > 50
	for !damaged {
		part, err := m.NextPart()
		if err == io.EOF {
			break
		} else if damaged = part == nil; damaged {
			break
		}
		kind, _, _ := strings.Cut(strings.ToLower(part.Header.Get("Content-Type")), ";")
		// RFC 2046 reads text of an unknown subtype as plain.
		if kind = strings.TrimSpace(kind); kind == "" || strings.HasPrefix(kind, "text") && kind != "text/html" && kind != "text/calendar" {
			kind = "text/plain"
		}
		if hasPrefixFold(part.Header.Get("Content-Disposition"), "attachment") || kind != "text/plain" && kind != "text/html" && kind != "message/rfc822" {
			_ = w.reader.skip("mail attachment")
			continue
		}
		body, err := io.ReadAll(part.Body)
		if damaged = err != nil; kind == "message/rfc822" {
			bodies[kind] += w.mailText(string(body)) + "\n"
		} else {
			bodies[kind] += w.decode(body) + "\n"
		}
	}
	if damaged {
		w.reader.warn("%s has a message whose body is damaged or has too many parts; some of it was not read", w.path)
	}
	if !utf8.ValidString(subject) {
		subject = w.decode([]byte(subject))
	}
	return strings.TrimSpace(subject + "\n\n" + cmp.Or(strings.TrimSpace(bodies["text/plain"]), htmlText(bodies["text/html"])) + "\n" + bodies["message/rfc822"])
}
