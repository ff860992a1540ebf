// Package formats holds the one table of formats, and picks a file's row from it.
//
// The table is in table.go. [OfBinary] and [OfZip] go by a file's content. [OfText] goes by the
// caller's choice, then the file's name, then its opening. [ReadPlain] reads what no row claims.
//
// To add a format, write its content test and reader, and give it a row in [Table].
package formats

import (
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/delimited"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/records"
	"github.com/doccluster/doccluster/corpora/internal/text"
)

// A Format is a row of the table. A text format has ReadText, and is known by its
// Name, Extensions, IsMember or IsText. Any other has ReadBinary, and is known by IsBinary or
// IsZip alone, whatever the file is called and the caller says.
type Format struct {
	// Name is the value of the option Format. Without one, a format is only detected.
	Name string
	// Description is for help, and ends the message "file that is not …". For a
	// format with no reader it ends "cannot read a …".
	Description string
	// Extensions are in lower case, with the dot. They outrank any row's IsText.
	Extensions []string

	// IsText tests the decoded opening of a file, from its first character that is
	// not blank. It may be less strict if the caller named the file.
	IsText func(opening string, named bool) bool
	// IsMember tests the name and opening of a file in a folder or archive. It outranks Extensions.
	IsMember func(name, opening string) bool
	// IsBinary tests the first bytes of a file.
	IsBinary func(head []byte) bool
	// IsZip tests a zip archive, whose members would otherwise be read as files.
	IsZip func(*zip.Reader) bool

	ReadText   func(*reading.Input, *decode.Window, *reading.Output) error
	ReadBinary func(*reading.Input, reading.Binary, *reading.Output) error

	// DecodesItself has ReadText given the bytes that are not UTF-8 as they are.
	DecodesItself bool
	// Unmistakable lets Extensions and IsText outrank other rows, and the caller too.
	Unmistakable bool
}

// Magic returns a test for a file that starts with any of the signatures.
func Magic(signatures ...string) func(head []byte) bool {
	return func(head []byte) bool {
		for _, s := range signatures {
			if len(head) >= len(s) && string(head[:len(s)]) == s {
				return true
			}
		}
		return false
	}
}

// find returns the first row that fits, or nil.
func find(fits func(*Format) bool) *Format {
	for at := range Table {
		if f := &Table[at]; fits(f) {
			return f
		}
	}
	return nil
}

// ByName returns the format with a name, or nil.
func ByName(name string) *Format {
	if name == "" {
		return nil
	}
	return find(func(f *Format) bool { return f.Name == name })
}

// OfBinary returns the format that can read a file with these first bytes, or nil.
func OfBinary(head []byte) *Format {
	return find(func(f *Format) bool { return f.ReadBinary != nil && f.matchesHead(head) })
}

// Unreadable says what a file with these first bytes is, if that is known and it
// is not text. Otherwise it returns "".
func Unreadable(head []byte) string {
	f := find(func(f *Format) bool { return f.ReadBinary == nil && f.matchesHead(head) })
	if f == nil {
		return ""
	}
	return f.Description
}

// OfZip returns the format of a zip archive, or nil if it is only an archive. The
// format has no reader only if none that fits has one.
func OfZip(z *zip.Reader) *Format {
	if f := find(func(f *Format) bool { return f.ReadBinary != nil && f.matchesZip(z) }); f != nil {
		return f
	}
	return find(func(f *Format) bool { return f.ReadBinary == nil && f.matchesZip(z) })
}

// Clues are what there is to go by, other than a file's text.
type Clues struct {
	Chosen    string // the option Format
	Extension string
	Member    string // the file's name, if it may be one of an export's
	Named     bool   // the caller asked for this file
}

// OfText returns the format that the caller chose, or else that a file's extension
// or opening shows. It returns nil for plain text, which [ReadPlain] reads.
func OfText(clues Clues, opening string) *Format {
	opening = strings.TrimLeft(opening, " \t\n")
	byExtension := func(f *Format) bool { return slices.Contains(f.Extensions, clues.Extension) }
	byOpening := func(f *Format) bool { return f.IsText != nil && f.IsText(opening, clues.Named) }

	if f := find(func(f *Format) bool { return f.Unmistakable && (byExtension(f) || byOpening(f)) }); f != nil {
		return f
	}
	if clues.Chosen != "" {
		return ByName(clues.Chosen)
	}
	if f := find(func(f *Format) bool { return f.IsMember != nil && f.IsMember(clues.Member, opening) }); f != nil {
		return f
	}
	if f := find(byExtension); f != nil {
		return f
	}
	return find(byOpening)
}

func (f *Format) matchesHead(head []byte) bool  { return f.IsBinary != nil && f.IsBinary(head) }
func (f *Format) matchesZip(z *zip.Reader) bool { return f.IsZip != nil && f.IsZip(z) }

// ReadPlain reads text that no row claims. If the caller named it, it may yet be a table.
func ReadPlain(in *reading.Input, w *decode.Window, out *reading.Output) error {
	records.WarnOfOtherExport(in, w.Text(), &out.Notes)
	if in.Named {
		isTable, err := delimited.ReadIfTable(in, w, out)
		if isTable || err != nil {
			return err
		}
	}
	if in.Lines {
		return text.ReadLines(in, w, out)
	}
	return text.ReadWhole(in, w, out)
}
