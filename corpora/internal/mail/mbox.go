package mail

import (
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

// ReadMailbox reads a document for each message of an mbox file.
func ReadMailbox(in *reading.Input, w *decode.Window, out *reading.Output) error {
	box := newMailbox(in, w)
	first, err := box.next()
	if err != nil {
		return err
	}
	return box.emitFrom(first, &parser{path: in.Path, window: w, notes: &out.Notes}, out)
}

// A mailbox cuts text at its separators.
type mailbox struct {
	in     *reading.Input
	window *decode.Window
}

func newMailbox(in *reading.Input, w *decode.Window) mailbox {
	w.Drop(len(w.Text()) - len(strings.TrimLeft(w.Text(), blanks)))
	return mailbox{in: in, window: w}
}

// emitFrom emits a message that has been taken, and all that follow it.
func (m mailbox) emitFrom(message string, p *parser, out *reading.Output) error {
	out.Formats.Add("mbox")
	for number := 1; message != "" || !m.window.Done(); number++ {
		d := p.document(document.Document{ID: m.in.RowID(number), Label: m.in.Label}, message, &m.in.Options)
		if err := out.Emit(d); err != nil {
			return err
		}
		var err error
		message, err = m.next()
		if err != nil {
			return err
		}
	}
	return nil
}

// next takes a message, and returns it without its separator. It returns "" at the end.
func (m mailbox) next() (string, error) {
	if strings.HasPrefix(m.window.Text(), separator) {
		if _, err := m.window.TakeLine(); err != nil {
			return "", err
		}
	}
	start := m.window.Line()
	d := draft{inHeaders: true}
	for {
		ends, err := m.atSeparator(&d)
		if ends || err != nil {
			return d.text.String(), err
		}
		line, err := m.window.TakeLine()
		if err == io.EOF {
			return d.text.String(), nil
		}
		if err != nil {
			return "", err
		}
		if err := m.add(&d, line); err != nil {
			return "", err
		}
		if limit := m.in.Options.MaxDocumentBytes; d.text.Len() > limit {
			what := fmt.Sprintf("the message that starts on line %d", start)
			return "", reading.AboutLine(start, reading.TooLarge(what, limit))
		}
	}
}

// A draft is a message that is being read.
type draft struct {
	text       strings.Builder
	inHeaders  bool
	afterBlank bool
	length     int // of the body, by its header
	bodyAhead  int // bytes ahead that are known to be body
}

func (m mailbox) atSeparator(d *draft) (bool, error) {
	ahead, err := m.window.Peek(len(separator))
	if err != nil || ahead != separator || d.bodyAhead > 0 {
		return false, err
	}
	// A stream that pauses after this message's headers is not waited for.
	if startsMessage(m.window.Text(), d.afterBlank) {
		return true, nil
	}
	ahead, err = m.window.Peek(separatorReach)
	return startsMessage(ahead, d.afterBlank), err
}

func (m mailbox) add(d *draft, line string) error {
	const lengthHeader = "Content-Length:"
	d.bodyAhead -= len(line)
	d.afterBlank = line == "\n"
	if d.inHeaders && strings.HasPrefix(line, ">"+separator) { // An earlier separator, from a relay.
		return nil
	}
	d.text.WriteString(unescape(line))
	if !d.inHeaders {
		return nil
	}
	if decode.HasPrefixFold(line, lengthHeader) {
		d.length, _ = strconv.Atoi(strings.TrimSpace(line[len(lengthHeader):])) // At worst it is not used.
	}
	if !d.afterBlank {
		return nil
	}
	d.inHeaders = false
	fits, err := m.bodyEndsAfter(d.length)
	if fits {
		d.bodyAhead = d.length
	}
	return err
}

// bodyEndsAfter reports whether a message or the end of the file comes after so many
// bytes. Some writers give a body's length and escape nothing, but the header is often stale.
func (m mailbox) bodyEndsAfter(length int) (bool, error) {
	if length <= 0 || length > m.in.Options.MaxDocumentBytes-separatorReach {
		return false, nil
	}
	ahead, err := m.window.Peek(length + separatorReach)
	if err != nil || len(ahead) < length {
		return false, err
	}
	after := strings.TrimLeft(ahead[length:], "\n")
	return after == "" || startsMessage(after, true), nil
}

// unescape takes one ">" from a line that had it put before "From " or ">From ".
func unescape(line string) string {
	if strings.HasPrefix(strings.TrimLeft(line, ">"), separator) {
		return strings.TrimPrefix(line, ">")
	}
	return line
}

const (
	separator = "From "
	blanks    = " \t\n"
	// separatorReach holds a separator and enough headers to know them by.
	separatorReach = 4096
)

// OpensMailbox reports whether text opens with a separator and a block of headers.
func OpensMailbox(opening string, _ bool) bool { return startsMessage(opening, true) }

var (
	// usualSeparator has a sender and a date as in RFC 4155: "Mon Jan  1 10:00".
	usualSeparator = pattern(`^From .*\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun) +[A-Z][a-z][a-z] +\d\d? +\d\d?:\d\d`)
	// oddSeparator has a sender that is no capitalised word, and then nothing, or a
	// date in any form with a time to the second.
	oddSeparator = pattern(`^From +(\S+@\S+|MAILER-DAEMON|[^\sA-Z\d]\S*)?(\s*$| .*\d:\d+:\d)`)
)

func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// startsMessage reports whether text starts with a separator. Not every writer
// escapes a body line that starts "From ", so it must also look like one and have
// headers below it.
func startsMessage(text string, afterBlank bool) bool {
	if !strings.HasPrefix(text, separator) {
		return false
	}
	if len(text) >= separatorReach {
		text = text[:strings.LastIndexByte(text[:separatorReach], '\n')+1]
	}
	line, below, _ := strings.Cut(text, "\n")
	if _, isHeader := headerName(below); !isHeader && !strings.HasPrefix(below, ">"+separator) {
		return false
	}
	if usualSeparator().MatchString(line) {
		return true
	}
	if !oddSeparator().MatchString(line) {
		return false
	}
	known := scanHeaders(below).known
	return known > 1 || (known == 1 && afterBlank)
}
