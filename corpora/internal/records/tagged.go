package records

import (
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// A dialect is a format in which each field starts a line with its tag, and may run
// on over the lines below.
type dialect struct {
	schema
	cut        func(line string) (f field, isTagged bool)
	isPreamble func(line string) bool
	once       []string // a second of any of these tags starts another record
	ends       []string // tags that close a record

	// A file is known by its having both a mark, which only this dialect has, and a common tag.
	isMark     func(field) bool
	commonTags []string
}

// trimLine leaves the indent, which is what marks a wrapped line.
func trimLine(line string) string {
	line = strings.ReplaceAll(line, noBreakSpace, " ")
	return strings.TrimRight(strings.TrimLeft(line, byteOrderMark), " \t\n")
}

// fieldOf is cut, but allows the dash that word processors make of a hyphen.
func (d *dialect) fieldOf(line string) (f field, isTagged bool) {
	if f, isTagged := d.cut(line); isTagged {
		return f, true
	}
	return d.cut(strings.Replace(line, "–", "-", 1))
}

// opens reports whether a record comes first in a text. One that follows prose is a quotation.
func (d *dialect) opens(opening string) bool {
	var started, marked, hasCommonTag bool
	for line := range strings.Lines(opening) {
		line = trimLine(line)
		if line == "" || (!started && d.isPreamble(line)) {
			continue
		}
		f, isTagged := d.fieldOf(line)
		if !isTagged && started {
			continue
		}
		if !isTagged {
			return false
		}
		started = true
		marked = marked || d.isMark(f)
		hasCommonTag = hasCommonTag || slices.Contains(d.commonTags, f.name)
		if marked && hasCommonTag {
			return true
		}
	}
	return false
}

// readTagged reads a file in the dialect that it opens with, and otherwise in the one
// expected. Providers give each of them the others' extensions.
func readTagged(expected *dialect, in *reading.Input, w *decode.Window, out *reading.Output) error {
	s := &tagScanner{dialect: expected, window: w, maxBytes: in.Options.MaxDocumentBytes}
	opensFile := func(d *dialect) bool { return d.opens(w.Text()) }
	if at := slices.IndexFunc(dialects, opensFile); at >= 0 && !opensFile(expected) {
		s.dialect = dialects[at]
	}
	count, err := emitAll(&s.schema, s.next, in, out)
	if err != nil {
		return err
	}
	if count == 0 && s.strays > 0 {
		return noRecords(&s.schema, in, out)
	}
	for range s.strays {
		out.Skip("line outside any record")
	}
	return nil
}

// A tagScanner cuts a file into records.
type tagScanner struct {
	*dialect
	window   *decode.Window
	maxBytes int

	draft  draft
	strays int // lines that belong to no record, and are no known preamble
}

// A draft is a record that is being read.
type draft struct {
	fields  record
	wrapped []string // the lines of the last field, after its first
	seen    []string // of the tags that come once
	line    int      // on which it starts
	size    int
}

// next returns the next record, or io.EOF.
func (s *tagScanner) next() (record, error) {
	for {
		number := s.window.Line()
		line, err := s.window.TakeLine()
		if err == io.EOF && s.draft.fields != nil {
			return s.draft.take(), nil
		}
		if err != nil {
			return nil, err
		}
		if finished := s.add(trimLine(line), number); finished != nil {
			return finished, nil
		}
		s.draft.size += len(line)
		if s.draft.fields != nil && s.draft.size > s.maxBytes {
			return nil, recordTooLarge(s.draft.line, s.maxBytes)
		}
	}
}

// add takes in a line, and returns the record that it finishes, if any.
func (s *tagScanner) add(line string, number int) (finished record) {
	d := &s.draft
	inRecord := d.fields != nil
	if line == "" || (!inRecord && s.isPreamble(line)) {
		return nil
	}
	f, isTagged := s.fieldOf(line)
	switch {
	case !isTagged && inRecord:
		d.wrapped = append(d.wrapped, line)
		return nil
	case !isTagged:
		s.strays++
		return nil
	case slices.Contains(s.ends, f.name):
		return d.take()
	case slices.Contains(d.seen, f.name):
		s.dropPreamble()
		finished = d.take()
	}

	if d.fields == nil {
		*d = draft{line: number}
	}
	d.joinWrapped()
	d.fields = append(d.fields, field{name: f.name, value: strings.TrimSpace(f.value)})
	if slices.Contains(s.once, f.name) {
		d.seen = append(d.seen, f.name)
	}
	return finished
}

// dropPreamble takes the next record's preamble off the end of one that was never closed.
func (s *tagScanner) dropPreamble() {
	d := &s.draft
	for len(d.wrapped) > 0 && s.isPreamble(d.wrapped[len(d.wrapped)-1]) {
		d.wrapped = d.wrapped[:len(d.wrapped)-1]
	}
}

func (d *draft) joinWrapped() {
	if len(d.wrapped) == 0 {
		return
	}
	last := &d.fields[len(d.fields)-1]
	last.value = unwrap(last.value + " " + strings.Join(d.wrapped, " "))
	d.wrapped = d.wrapped[:0]
}

// take returns the record, which is nil if there is none, and leaves the draft empty.
func (d *draft) take() record {
	d.joinWrapped()
	r := d.fields
	*d = draft{}
	return r
}
