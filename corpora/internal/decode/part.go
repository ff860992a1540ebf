package decode

import (
	"strings"
	"unicode/utf8"
)

// A Part is a piece of a file that decodes itself, such as the body of a message.
type Part struct {
	Bytes   []byte
	Charset string // that the file names for it, if any
	IsPage  bool   // it is HTML, which may name its own
	Escaped bool   // the file held it in ASCII, as base64 does
}

// Decode returns a part as valid UTF-8 with "\n" line ends.
func (w *Window) Decode(p Part) string {
	if w.converted && !p.Escaped {
		return w.Clean(p.Bytes)
	}
	charset, markSize := marked(p.Bytes)
	if markSize == 0 {
		charset = p.charset()
	}
	return w.Clean(charset.decode(p.Bytes[markSize:]))
}

// charset is zero for UTF-8, and for a name that is not known.
func (p Part) charset() Charset {
	// Programs write these two names unthinkingly, so other evidence may stand in.
	switch name := strings.ToLower(p.Charset); name {
	case "", "us-ascii", "ascii", "utf-8", "utf8":
	default:
		if charset, err := Find(name); err == nil {
			return charset
		}
	}
	if shiftsToKanjiAndBack(p.Bytes) {
		return iso2022JP
	}
	if p.IsPage && !utf8.Valid(p.Bytes) {
		return ofPage(p.Bytes)
	}
	return Charset{}
}
