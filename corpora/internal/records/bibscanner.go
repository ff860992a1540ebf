package records

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A bibScanner cuts a file into entries.
type bibScanner struct {
	in     *reading.Input
	window *decode.Window
	notes  *reading.Notes

	macros     map[string]string // by their names in lower case
	macroBytes int
	read, made int  // bytes of entries, before and after macros are expanded
	hasProse   bool // there is text between the entries
	damaged    bool // the file has no valid reading
}

// next returns the next entry that is a reference, or io.EOF.
func (s *bibScanner) next() (record, error) {
	for {
		if err := s.seekEntry(); err != nil {
			return nil, err
		}
		e, err := s.takeEntry()
		if err != nil {
			return nil, err
		}
		switch e.kind {
		case commentEntry, preambleEntry:
		case stringEntry:
			if err := s.define(e.fields); err != nil {
				return nil, err
			}
		default:
			return append(e.fields, field{name: keyField, value: e.key}, field{name: typeField, value: e.kind}), nil
		}
	}
}

// seekEntry passes over what lies between entries, which is all comment.
func (s *bibScanner) seekEntry() error {
	w := s.window
	previous := ' '
	inComment := false
	warned := false
	for {
		ahead, err := w.Peek(entryStartReach)
		if err != nil {
			return err
		}
		if ahead == "" {
			return io.EOF
		}
		c, size := utf8.DecodeRuneInString(ahead)
		inAddress := unicode.IsLetter(previous) || unicode.IsDigit(previous)
		if !inComment && !inAddress && startsEntry(ahead) {
			return nil
		}
		// One closing brace too many leaves the rest of its entry here.
		if !inComment && !warned && startsValue(ahead) {
			s.warn("a field lies outside any entry and was not read; is there a } too many above it?")
			warned = true
		}
		inComment = c == '%' || (inComment && c != '\n')
		s.hasProse = s.hasProse || (!inComment && unicode.IsLetter(c))
		previous = c
		w.Drop(size)
	}
}

// takeEntry reads the entry that starts the window.
func (s *bibScanner) takeEntry() (entry, error) {
	for !s.damaged {
		text := s.window.Text()
		p := s.parser(text)
		e, err := p.entry()
		switch {
		case err == errTooLarge:
			return entry{}, s.tooLarge()
		case p.rest == "" && err != nil && !s.window.AtEnd():
			if err := s.more(); err != nil {
				return entry{}, err
			}
		case err == nil:
			return e, s.advance(len(text)-len(p.rest), e)
		default:
			s.damaged = true
		}
	}
	return s.salvageEntry()
}

// salvageEntry takes an entry to stop at the next line that starts another, so that
// one brace too many does not swallow the rest of the file.
func (s *bibScanner) salvageEntry() (entry, error) {
	text, found := beforeNextEntry(s.window.Text())
	for !found && !s.window.AtEnd() {
		if err := s.more(); err != nil {
			return entry{}, err
		}
		text, found = beforeNextEntry(s.window.Text())
	}
	p := s.parser(text)
	e, err := p.entry()
	if err == errTooLarge {
		return entry{}, s.tooLarge()
	}
	if err != nil {
		s.warn("the entry may be read wrongly or in part: " + err.Error())
	}
	return e, s.advance(len(text)-len(p.rest), e)
}

// beforeNextEntry returns text as far as the first entry after its own.
func beforeNextEntry(text string) (before string, found bool) {
	for at := 1; ; at++ {
		next := strings.IndexByte(text[at:], '@')
		if next < 0 {
			return text, false
		}
		at += next
		above := strings.TrimRight(text[:at], " \t"+byteOrderMark)
		// Some exports leave no line end between entries.
		follows := strings.HasSuffix(above, "\n") || strings.HasSuffix(above, "}")
		if follows && startsEntry(text[at:]) {
			return text[:at], true
		}
	}
}

func (s *bibScanner) parser(text string) *entryParser {
	return &entryParser{rest: text, macros: s.macros, budget: s.in.Options.MaxDocumentBytes}
}

func (s *bibScanner) warn(doubt string) {
	about := reading.About{Path: s.in.Path, Line: s.window.Line()}
	s.notes.Warn(about, "%s, line %d: %s", about.Path, about.Line, doubt)
}

func (s *bibScanner) more() error {
	if s.window.Overfull() {
		return s.tooLarge()
	}
	return s.window.Fill()
}

func (s *bibScanner) tooLarge() error {
	return recordTooLarge(s.window.Line(), s.in.Options.MaxDocumentBytes)
}

// advance moves past an entry of this size, unless it breaks a limit.
func (s *bibScanner) advance(size int, e entry) error {
	const freeExpansion = 32 << 20 // bytes that do no harm, however small the file
	if size > s.in.Options.MaxDocumentBytes {
		return s.tooLarge()
	}
	s.read += size
	for _, f := range e.fields {
		s.made += len(f.value)
	}
	if limit := s.in.Options.MaxExpansion; s.made > freeExpansion && s.made/s.read > limit {
		return reading.OnLine(s.window.Line(), fault.OverLimit(reading.OptionMaxExpansion, limit,
			"@string makes the file more than %d times larger; %v raises the limit", limit, reading.OptionMaxExpansion))
	}
	s.window.Drop(size)
	return nil
}

func (s *bibScanner) define(macros record) error {
	for _, m := range macros {
		name := strings.ToLower(m.name)
		if old, ok := s.macros[name]; ok {
			s.macroBytes -= len(name) + len(old)
		}
		s.macroBytes += len(name) + len(m.value)
		s.macros[strings.Clone(name)] = strings.Clone(m.value) // The clones let go of the window's text.
	}
	if limit := s.in.Options.MaxDocumentBytes; s.macroBytes > limit {
		return reading.OnLine(s.window.Line(), reading.TooLarge("the text of all the @string entries", limit))
	}
	return nil
}
