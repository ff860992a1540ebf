// Package mail reads single messages and mbox files. A message names the encodings
// of its own parts, so its text comes here with its bytes unrepaired.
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
		folded := h.count > 0 && (line[0] == ' ' || line[0] == '\t')
		if folded {
			continue
		}
		name, _, ok := strings.Cut(line, ":")
		if !ok || strings.Contains(name, " ") {
			return headers{}
		}
		h.count++
		h.sender = h.sender || strings.EqualFold(name, "From")
		h.stamp = h.stamp || strings.EqualFold(name, "Date") || strings.EqualFold(name, "MIME-Version")
	}
	return h
}

// ReadMessage reads one message as one document.
func ReadMessage(in *reading.Input, w *decode.Window, out *reading.Output) error {
	p := parser{path: in.Path, clean: w.Clean, notes: &out.Notes}
	return text.ReadOne("mail", p.text, in, w, out)
}
