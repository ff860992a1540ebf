package mail

import (
	"fmt"
	"io"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

const (
	separator = "From "
	// colonsInTime are those of the "10:00:00" in a separator.
	colonsInTime = 2
	// headerNameReach is more bytes than the name of a message's first header has.
	headerNameReach = 40
)

// OpensMailbox reports whether text opens with a separator and a block of headers.
func OpensMailbox(opening string, _ bool) bool {
	if !strings.HasPrefix(opening, separator) {
		return false
	}
	_, message, _ := strings.Cut(opening, "\n")
	return scanHeaders(message).count > 0
}

// ReadMailbox reads a document for each message of an mbox file.
func ReadMailbox(in *reading.Input, w *decode.Window, out *reading.Output) error {
	out.Formats.Add("mbox")
	p := parser{path: in.Path, clean: w.Clean, notes: &out.Notes}
	box := mailbox{window: w, maxBytes: in.Options.MaxDocumentBytes, afterBlank: true}
	number := 0
	for !w.Done() {
		message, err := box.next()
		if err != nil {
			return err
		}
		if strings.TrimSpace(message) == "" {
			continue
		}
		number++
		d := document.Document{ID: in.RowID(number), Text: p.text(message), Label: in.Label}
		if err := out.Emit(d); err != nil {
			return err
		}
	}
	return nil
}

// A mailbox cuts text at its separators.
type mailbox struct {
	window     *decode.Window
	maxBytes   int
	afterBlank bool // the last line of a message so far was blank
}

// next takes the text up to the next separator, which it drops, or to the end.
func (m *mailbox) next() (string, error) {
	var message strings.Builder
	start := m.window.Line()
	for {
		line, err := m.window.TakeLine()
		if err != nil && err != io.EOF {
			return "", err
		}
		if err == io.EOF || m.isSeparator(line) {
			return message.String(), nil
		}
		m.afterBlank = line == "\n"
		if strings.HasPrefix(line, ">"+separator) {
			line = line[1:]
		}
		message.WriteString(line)
		if message.Len() > m.maxBytes {
			what := fmt.Sprintf("the message that starts on line %d", start)
			return "", reading.AboutLine(start, reading.TooLarge(what, m.maxBytes))
		}
	}
}

// isSeparator allows that not every writer escapes a body line that starts "From ".
// A true separator also holds a time, or has a header on the next line.
func (m *mailbox) isSeparator(line string) bool {
	if !strings.HasPrefix(line, separator) {
		return false
	}
	hasTime := strings.Count(line, ":") == colonsInTime
	return (m.afterBlank && hasTime) || startsWithHeader(m.window.Text())
}

func startsWithHeader(text string) bool {
	name, _, ok := strings.Cut(text[:min(len(text), headerNameReach)], ": ")
	return ok && !strings.ContainsAny(name, " \n")
}
