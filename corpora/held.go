package corpora

// This file holds back those members of an archive whose meaning depends on the others.

import (
	"bytes"
	"io"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// A holder keeps back an archive's first member if that is plain text. Should no
// other follow, it is read as if it had been named alone, a document a line.
type holder struct {
	entry entry
	text  *decode.Window // nil if nothing is held
}

// keep reads a text to its end and holds it, unless it is too long for one document.
func (h *holder) keep(e entry, text *decode.Window) (held bool, err error) {
	for !text.AtEnd() {
		if text.Overfull() {
			return false, nil
		}
		if err := text.Fill(); err != nil {
			return false, err
		}
	}
	e.hold = nil
	*h = holder{entry: e, text: text}
	return true, nil
}

func (a *archive) readMember(e entry, r io.Reader) error {
	if err := a.release(); err != nil {
		return err
	}
	a.members++
	if a.members > 1 || !a.outer.lines || a.several {
		return a.read(e, r)
	}

	e.hold = &a.first
	e.mayBeMatrix = true
	offer := a.out.Matrix
	defer func() { a.out.Matrix = offer }()
	a.out.Matrix = a.keepMatrix
	return a.read(e, r)
}

func (a *archive) keepMatrix(m *reading.Matrix) error {
	a.matrix = m
	if m.Market == nil {
		return nil
	}
	data, err := io.ReadAll(m.Market)
	m.Market = bytes.NewReader(data)
	return err
}

func (a *archive) keepPart(e entry, r io.Reader) error {
	data, err := io.ReadAll(r)
	read := func(e entry) error {
		if e.readText != nil {
			return a.read(e, bytes.NewReader(data))
		}
		return a.readMember(e, bytes.NewReader(data))
	}
	a.parts = append(a.parts, part{entry: e, read: read})
	return locate(e.path, err)
}

// readParts reads the parts as a matrix if they make one, and otherwise as any members.
func (a *archive) readParts() error {
	if sets := tenxSets(a.parts); len(sets) > 0 {
		return a.readTenx(sets, a.outer.sole && a.first.text == nil)
	}
	for _, p := range a.parts {
		if err := p.read(p.entry); err != nil {
			return err
		}
	}
	return nil
}

// finish follows the last member. One that is still held was the only one.
func (a *archive) finish() error {
	if err := a.readParts(); err != nil {
		return err
	}
	if a.matrix != nil && a.out.Matrix == nil {
		return reading.ErrNumbers
	}
	if a.matrix != nil && a.outer.sole {
		return a.out.Matrix(a.matrix)
	}
	only := &a.first.entry
	only.named = true
	only.sole = a.outer.sole
	only.lines = true
	return a.release()
}

// release reads the member that was held back, if any.
func (a *archive) release() error {
	if a.matrix != nil {
		a.matrix = nil
		a.out.Skip(reading.MatrixNotAlone)
	}
	held := a.first
	if held.text == nil {
		return nil
	}
	a.first = holder{}
	return a.readPlain(held.entry, held.text)
}
