package mail

// This file undoes what is done to text so that it can travel. The standard
// library's decoders stop at the first fault, where RFC 2045 has a reader go on.

import (
	"bytes"
	"encoding/base64"
	"encoding/hex"
	"strings"
)

// fromBase64 passes over stray characters, and goes on after padding. It keeps as it
// is a footer that a list has added in plain text.
func fromBase64(content []byte) []byte {
	var text, digits []byte
	flush := func() {
		text, _ = base64.RawStdEncoding.AppendDecode(text, digits) // Only a last lone digit can be lost.
		digits = digits[:0]
	}
	footer := footerStart(content)
	for _, c := range content[:footer] {
		switch {
		case isBase64Digit(c):
			digits = append(digits, c)
		case c == '=':
			flush()
		}
	}
	flush()
	if footer < len(content) {
		text = append(text, '\n')
	}
	return append(text, content[footer:]...)
}

func isBase64Digit(c byte) bool {
	return ('A' <= c && c <= 'Z') || ('a' <= c && c <= 'z') || ('0' <= c && c <= '9') || c == '+' || c == '/'
}

// footerStart finds a rule, or words that start the content or follow a blank line.
func footerStart(content []byte) int {
	const groupSize = 4
	at := 0
	afterBlank := true
	for line := range bytes.Lines(content) {
		words := bytes.TrimSpace(line)
		isRule := bytes.HasPrefix(words, []byte("--")) || bytes.HasPrefix(words, []byte("__"))
		// A space that splits no group of four digits may have been put in on the way.
		space := bytes.IndexByte(words, ' ')
		isProse := space >= 0 && (space%groupSize != 0 || bytes.ContainsAny(words, ".,:"))
		if isRule || (afterBlank && isProse) {
			break
		}
		afterBlank = len(words) == 0
		at += len(line)
	}
	return at
}

// fromQuotedPrintable leaves an "=" that starts no escape as it is.
func fromQuotedPrintable(content []byte) []byte {
	text := make([]byte, 0, len(content))
	for line := range bytes.Lines(content) {
		escaped, runsOn := bytes.CutSuffix(bytes.TrimRight(line, " \t\r\n"), []byte("="))
		text = appendUnquoted(text, escaped)
		if !runsOn && bytes.HasSuffix(line, []byte("\n")) {
			text = append(text, '\n')
		}
	}
	return text
}

func appendUnquoted(text, line []byte) []byte {
	const escapeSize = len("=E9")
	for len(line) > 0 {
		if line[0] == '=' && len(line) >= escapeSize {
			if longer, err := hex.AppendDecode(text, line[1:escapeSize]); err == nil {
				text = longer
				line = line[escapeSize:]
				continue
			}
		}
		text = append(text, line[0])
		line = line[1:]
	}
	return text
}

// reflow joins the lines of RFC 3676's format=flowed, in which one that ends in a
// space runs on. With deleteSpace that space was added, perhaps inside a word.
func reflow(flowed string, deleteSpace bool) string {
	const signatureRule = "-- "
	var text strings.Builder
	var lastQuotes string
	runsOn := false
	for line := range strings.SplitSeq(flowed, "\n") {
		words := strings.TrimLeft(line, ">")
		quotes := line[:len(line)-len(words)]
		words = strings.TrimPrefix(words, " ") // It was stuffed in.
		if !runsOn || quotes != lastQuotes || words == signatureRule || words == "" {
			text.WriteString("\n" + quotes)
			if quotes != "" {
				text.WriteByte(' ')
			}
		}
		lastQuotes = quotes
		runsOn = strings.HasSuffix(words, " ") && words != signatureRule
		if runsOn && deleteSpace {
			words = strings.TrimSuffix(words, " ")
		}
		text.WriteString(words)
	}
	return text.String()
}
