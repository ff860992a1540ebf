// Package mail reads single messages and mbox files. A message names the encodings
// of its own parts, so its text comes here with its bytes unrepaired.
//
//  1. Recognise a message by its headers (mail.go), or cut a mailbox into messages (mbox.go).
//  2. Walk each message's MIME parts, and choose those that hold its text (message.go).
//  3. Undo base64, quoted-printable and flowed lines (transfer.go).
package mail

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/text"
)

// OpensMessage reports whether text opens with headers that include a sender and a
// date or MIME header, as mail's do. Notes that merely begin "From:" do not.
func OpensMessage(opening string, _ bool) bool {
	h := scanHeaders(opening)
	return h.sender && h.stamp
}

// headers says what a block of headers has in it.
type headers struct {
	count  int
	known  int // of those that only mail has
	sender bool
	stamp  bool // a date or MIME header
}

// scanHeaders finds none if any line before the first blank one is not part of a header.
func scanHeaders(message string) headers {
	var h headers
	for line := range strings.Lines(message) {
		if line == "\n" {
			break
		}
		if h.count > 0 && isFolded(line) {
			continue
		}
		name, ok := headerName(line)
		if !ok {
			return headers{}
		}
		h.count++
		if isKnownHeader(name) {
			h.known++
		}
		h.sender = h.sender || strings.EqualFold(name, "From")
		h.stamp = h.stamp || strings.EqualFold(name, "Date") || strings.EqualFold(name, "MIME-Version")
	}
	return h
}

// headerName returns the name of the header that text starts with.
func headerName(text string) (name string, ok bool) {
	end := strings.IndexAny(text, ": \n")
	if end < 0 || text[end] != ':' {
		return "", false
	}
	return text[:end], true
}

var knownHeaders = []string{"From", "To", "Subject", "Date", "Message-ID", "Received", "Return-Path", "Content-Type"}

func isKnownHeader(name string) bool {
	for _, known := range knownHeaders {
		if len(name) == len(known) && strings.EqualFold(name, known) {
			return true
		}
	}
	return false
}

// ReadMessage reads one message as one document.
func ReadMessage(in *reading.Input, w *decode.Window, out *reading.Output) error {
	p := &parser{path: in.Path, window: w, notes: &out.Notes}
	if !OpensMailbox(strings.TrimLeft(w.Text(), blanks), in.Named) {
		message, err := w.TakeAll()
		if err != nil {
			return err
		}
		return p.emitOne(message, in, out)
	}

	// The message was saved from a mailbox with its separator, and perhaps with others.
	box := newMailbox(in, w)
	first, err := box.next()
	if err != nil {
		return err
	}
	if !w.Done() { // The search for a separator has read on, so the end would be known.
		return box.emitFrom(first, p, out)
	}
	return p.emitOne(first, in, out)
}

func (p *parser) emitOne(message string, in *reading.Input, out *reading.Output) error {
	out.Formats.Add("mail")
	return out.Emit(p.document(in.Document(""), message, &in.Options))
}

// Apple Mail's .emlx file is a line with the message's length, the message, and a property list.

// OpensAppleMessage reports whether text opens with a number, and then a message.
func OpensAppleMessage(opening string, named bool) bool {
	afterLength := strings.TrimLeft(opening, "0123456789")
	message, found := strings.CutPrefix(strings.TrimLeft(afterLength, " "), "\n")
	return found && OpensMessage(message, named)
}

// ReadAppleMessage reads an .emlx file as one document.
func ReadAppleMessage(in *reading.Input, w *decode.Window, out *reading.Output) error {
	p := &parser{path: in.Path, window: w, notes: &out.Notes}
	return text.ReadOne("mail", func(file string) string { return p.text(appleMessage(file)) }, in, w, out)
}

// appleMessage does not go by the length, which counts line ends as they were.
func appleMessage(file string) string {
	_, message, _ := strings.Cut(strings.TrimLeft(file, blanks), "\n")
	list := strings.LastIndex(message, "<?xml")
	if list >= 0 && strings.Contains(message[list:], "<plist") {
		return message[:list]
	}
	return message
}
