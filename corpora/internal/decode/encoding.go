package decode

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A Charset is an encoding, and what a summary calls it.
type Charset struct {
	name     string
	encoding encoding.Encoding // nil for UTF-8 that may need repair
	unproven bool              // a page declares it, but has been all ASCII so far
}

var (
	plainUTF8 = Charset{name: "UTF-8"}
	utf16LE   = Charset{name: "UTF-16", encoding: unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)}
	utf16BE   = Charset{name: "UTF-16", encoding: unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)}
	utf32LE   = Charset{name: "UTF-32", encoding: utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)}
	utf32BE   = Charset{name: "UTF-32", encoding: utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)}
	iso2022JP = Charset{name: "iso-2022-jp", encoding: japanese.ISO2022JP}
)

// Find returns the encoding with a name known to browsers or to IANA, and the zero
// Charset for "".
func Find(name string) (Charset, error) {
	if name == "" {
		return Charset{}, nil
	}
	spellings := []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-")}
	for _, spelling := range spellings {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return Charset{name: name, encoding: e}, nil
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return Charset{name: name, encoding: e}, nil
		}
	}
	return Charset{}, fault.ForOption(reading.OptionEncoding,
		"%v is %q, which is not known; names look like windows-1251, shift_jis or utf-16le",
		reading.OptionEncoding, name)
}

// UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
var byteOrderMarks = []struct {
	mark    string
	charset Charset
}{
	{mark: "\xff\xfe\x00\x00", charset: utf32LE},
	{mark: "\x00\x00\xfe\xff", charset: utf32BE},
	{mark: "\xff\xfe", charset: utf16LE},
	{mark: "\xfe\xff", charset: utf16BE},
	{mark: "\xef\xbb\xbf", charset: plainUTF8},
}

// marked returns the encoding that a byte-order mark declares, and the mark's
// length, which is 0 if there is none.
func marked(head []byte) (charset Charset, size int) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return m.charset, len(m.mark)
		}
	}
	return Charset{}, 0
}

// decode returns b in UTF-8, which may yet need repair.
func (c Charset) decode(b []byte) []byte {
	if c.encoding == nil {
		return b
	}
	text, _ := c.encoding.NewDecoder().Bytes(b) // Decoders replace what they cannot read.
	return text
}

// FileName decodes the name of a file that need not be UTF-8. It uses c if the caller
// named one that a name can be in, and otherwise usual.
func (c Charset) FileName(raw string, usual encoding.Encoding) string {
	if utf8.ValidString(raw) {
		return raw
	}
	if c.encoding != nil && keepsASCII(c.encoding) {
		usual = c.encoding
	}
	name, _ := usual.NewDecoder().String(raw) // Decoders replace what they cannot read.
	return name
}

func keepsASCII(e encoding.Encoding) bool {
	const sample = "a/b.txt"
	decoded, _ := e.NewDecoder().String(sample)
	return decoded == sample
}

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
