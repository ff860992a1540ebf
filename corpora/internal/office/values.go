package office

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Between these sizes a number is written without an exponent, as in JSON. So an id
// of twenty digits stays in digits.
const (
	smallestPlain = 1e-6
	largestPlain  = 1e21
)

// formatNumber returns a stored number as a date, if that is its format, or else in
// the fewest digits that give the same number.
func formatNumber(stored string, format dateFormat, from1904 bool) (string, cellKind) {
	stored = strings.TrimSpace(stored)
	number, err := strconv.ParseFloat(stored, 64)
	if err != nil {
		return unescape(stored), textCell
	}
	if date, ok := format.apply(number, from1904); ok {
		return date, dateCell
	}
	// A whole number may have more digits than a float64 holds.
	if strings.Trim(stored, "0123456789") == "" {
		if zeros := format.digits - len(stored); zeros > 0 {
			return strings.Repeat("0", zeros) + stored, textCell
		}
		return stored, numberCell
	}
	notation := byte('g')
	if size := math.Abs(number); smallestPlain <= size && size < largestPlain {
		notation = 'f'
	}
	return strconv.FormatFloat(number, notation, -1, 64), numberCell
}

// zeroOrOne gives a boolean as a number, so that a column of them can be in a matrix.
func zeroOrOne(stored string) string {
	if isOn(strings.ToLower(strings.TrimSpace(stored))) {
		return "1"
	}
	return "0"
}

// appendRichText reads a string (18.4.8), which is plain or in runs. It leaves out the
// guides to pronunciation that Japanese text carries.
func appendRichText(text []byte, s *scanner) []byte {
	for e := range s.children() {
		switch e.name {
		case "t":
			text = s.appendText(text)
		case "r":
			text = appendRichText(text, s)
		}
	}
	return text
}

// unescape decodes each "_x000D_" (22.9.2.19), and makes all line ends "\n".
func unescape(text string) string {
	if strings.Contains(text, "_x") {
		text = decodeEscapes(text)
	}
	text = strings.ReplaceAll(text, "\r\n", "\n")
	return strings.ReplaceAll(text, "\r", "\n")
}

func decodeEscapes(text string) string {
	var out strings.Builder
	for text != "" {
		units, rest := cutEscapes(text)
		if len(units) > 0 {
			out.WriteString(string(utf16.Decode(units)))
			text = rest
		} else {
			out.WriteByte(text[0])
			text = text[1:]
		}
	}
	return out.String()
}

// cutEscapes takes all the escapes that text starts with, since two may make one character.
func cutEscapes(text string) (units []uint16, rest string) {
	const length = len("_x000D_")
	for len(text) >= length && strings.HasPrefix(text, "_x") && text[length-1] == '_' {
		unit, err := strconv.ParseUint(text[len("_x"):length-1], 16, 16)
		if err != nil {
			break
		}
		units = append(units, uint16(unit))
		text = text[length:]
	}
	return units, text
}
