package mail

// Apple Mail's .emlx file is a line with the message's length, the message, and a property list.

import (
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/text"
)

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
