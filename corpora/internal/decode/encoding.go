package decode

import (
	"bytes"
	"strings"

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
