package corpora

import (
	"bytes"
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	xunicode "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func findEncoding(name string) (encoding.Encoding, error) {
	if name == "" {
		return nil, nil
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", ""), strings.ReplaceAll(name, "_", "-")} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, nil
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return e, nil
		}
	}
	return nil, fmt.Errorf("Options.Encoding is %q, which is not known; names look like windows-1251, shift_jis or utf-16le", name)
}

var (
	utf16LE = xunicode.UTF16(xunicode.LittleEndian, xunicode.IgnoreBOM)
	utf16BE = xunicode.UTF16(xunicode.BigEndian, xunicode.IgnoreBOM)
)

// marked returns the encoding that a byte-order mark declares, nil for UTF-8,
// and the mark's length, which is 0 if there is none.
func marked(head []byte) (e encoding.Encoding, name string, size int) {
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case has("\xef\xbb\xbf"):
		return nil, "UTF-8", 3
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32", 4
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32", 4
	case has("\xff\xfe"):
		return utf16LE, "UTF-16", 2
	case has("\xfe\xff"):
		return utf16BE, "UTF-16", 2
	}
	return nil, "", 0
}

func decodeWhole(data []byte) []byte {
	e, _, size := marked(data)
	if data = data[size:]; e != nil {
		data, _ = e.NewDecoder().Bytes(data) // Decoders replace what they cannot read.
	}
	return data
}

// unmarkedUTF16 recognises UTF-16 by its ASCII characters, or by being all in a
// script without spaces, and by its having nothing that text would not.
func unmarkedUTF16(head []byte) encoding.Encoding {
	head = head[:min(len(head), 4096)&^1]
	binary := binaryKind(head) != ""
	if bytes.IndexByte(head, 0) < 0 && !binary {
		return nil
	}
	var best encoding.Encoding
	most := 0
	for _, e := range []encoding.Encoding{utf16LE, utf16BE} {
		text, _ := e.NewDecoder().Bytes(head)
		ascii, unspaced, odd := 0, 0, 0
		for _, c := range string(text) {
			if c == utf8.RuneError || !unicode.IsGraphic(c) && !unicode.IsSpace(c) && !unicode.Is(unicode.Cf, c) {
				odd++
			} else if c < utf8.RuneSelf {
				ascii++
			} else if c >= 0x0e00 && c < 0x0e80 || c >= 0x3000 && c < 0x3100 || c >= 0x4e00 && c < 0xa000 || c >= 0xff00 && c < 0xff60 {
				unspaced++
			}
		}
		// ASCII with a stray NUL also decodes cleanly, to Chinese with hardly any ASCII.
		if ascii > most && 400*odd <= len(head) && (20*ascii > len(head) || !utf8.Valid(head)) {
			best, most = e, ascii
		} else if best == nil && binary && odd == 0 && 2*(ascii+unspaced) == len(head) {
			best = e
		}
	}
	return best
}

var metaCharset = regexp.MustCompile(`(?i)<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)`)

// declared returns the encoding that escape codes or a web page name, unless its bytes say
// that it has since been saved as UTF-8.
func declared(head []byte) (encoding.Encoding, string) {
	if bytes.Contains(head, []byte("\x1b$B")) && bytes.Contains(head, []byte("\x1b(")) {
		return japanese.ISO2022JP, "iso-2022-jp"
	}
	if !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<")) || utf8.Valid(head[:wholeRunes(head)]) {
		return nil, ""
	}
	if m := metaCharset.FindSubmatch(head[:min(len(head), 2048)]); m != nil && !hasPrefixFold(string(m[1]), "utf") {
		e, _ := findEncoding(string(m[1]))
		return e, strings.ToLower(string(m[1]))
	}
	return nil, ""
}

// binaryKind names what head begins, or returns "" if that is text.
func binaryKind(head []byte) string {
	switch {
	case bytes.HasPrefix(head, []byte("\xfd7zXZ")), bytes.HasPrefix(head, []byte("7z\xbc\xaf")), bytes.HasPrefix(head, []byte("Rar!\x1a")):
		return "file packed by xz, 7-Zip or RAR"
	case bytes.HasPrefix(head, []byte("%PDF-")):
		return "PDF file"
	case bytes.HasPrefix(head, []byte("\xd0\xcf\x11\xe0")):
		return "binary or encrypted Office file"
	case bytes.HasPrefix(head, []byte("\x89PNG")), bytes.HasPrefix(head, []byte("\xff\xd8\xff")), bytes.HasPrefix(head, []byte("GIF8")):
		return "binary file"
	}
	head = head[:min(len(head), 512)]
	controls := 0
	for _, c := range head {
		if c < '\b' || c > '\r' && c < 0x1a {
			controls++
		}
	}
	// Random bytes have one control in 13, and are no UTF-8.
	if controls > 1 && 32*controls > len(head) && (bytes.IndexByte(head, 0) >= 0 || !utf8.Valid(head[:wholeRunes(head)]) || 4*controls > len(head)) {
		return "binary file"
	}
	return ""
}

// wholeRunes returns the length of b without a last character that is cut short.
func wholeRunes(b []byte) int {
	for at := len(b) - 1; at >= max(0, len(b)-utf8.UTFMax); at-- {
		if utf8.RuneStart(b[at]) {
			if !utf8.FullRune(b[at:]) {
				return at
			}
			break
		}
	}
	return len(b)
}

// repairs counts the bytes that were not UTF-8 and were read as Windows-1252.
type repairs struct {
	bytes, odd int
	first      string // the path of the first file with odd ones
}

// clean returns b as valid UTF-8, with every kind of line end as "\n".
func (r *repairs) clean(b []byte) string {
	if !utf8.Valid(b) {
		b = r.repair(b)
	}
	return unixLines(string(b))
}

func unixLines(s string) string {
	if strings.IndexByte(s, '\r') < 0 {
		return s
	}
	return strings.ReplaceAll(strings.ReplaceAll(s, "\r\n", "\n"), "\r", "\n")
}

// repair works byte by byte, so a file that mixes the two encodings reads well.
func (r *repairs) repair(b []byte) []byte {
	out := make([]byte, 0, len(b)+len(b)/8)
	letterAt := func(i int) bool { return i >= 0 && i < len(b) && b[i]|0x20 >= 'a' && b[i]|0x20 <= 'z' }
	for i := 0; i < len(b); {
		c, size := utf8.DecodeRune(b[i:])
		if c == utf8.RuneError && size == 1 {
			c = charmap.Windows1252.DecodeByte(b[i])
			r.bytes++
			// Western text has neither runs of accents nor symbols inside words,
			// its capitals do not follow small letters, and ýþð are more often Turkish ışğ.
			inWord := letterAt(i-1) && letterAt(i+1) && !strings.ContainsRune("’‘–—…·´\u00a0\u00ad", c)
			if c == utf8.RuneError || i >= 2 && b[i-1] >= 0x80 && b[i-2] >= 0x80 ||
				inWord && (!unicode.IsLetter(c) || strings.ContainsRune("ýþð", c) || unicode.IsUpper(c) && b[i-1] >= 'a') {
				r.odd++
			}
		}
		out = utf8.AppendRune(out, c)
		i += size
	}
	return out
}

func (r *Reader) checkRepairs() {
	if r.repairs.bytes > 0 {
		note(&r.summary.Encodings, "Windows-1252")
	}
	if 5*r.repairs.odd > r.repairs.bytes {
		r.warn("%s is not UTF-8, and looks wrong as Windows-1252; name its encoding with Options.Encoding", r.repairs.first)
	}
}
