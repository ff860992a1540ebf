package pdf

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// A line ends a paragraph if it is under this share of a full line and ends a
	// sentence, or is under headingShare.
	lastLineShare = 0.85
	headingShare  = 0.5
	sentenceEnds  = ".!?:\"”)。！？"
)

// asLines undoes PDFium's own marks: it joins two lines at a hyphen, and puts one of two
// characters in its place.
var asLines = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x02", "-\n", "\uFFFE", "-\n", "\x00", "")

// prose joins the pages of a file, with whole words and a blank line between paragraphs.
func prose(pages []string) string {
	var lines []string
	for _, page := range pages {
		for line := range strings.Lines(asLines.Replace(page)) {
			if line = strings.TrimSpace(line); line != "" {
				lines = append(lines, line)
			}
		}
	}
	if len(lines) == 0 {
		return ""
	}
	compounds := compoundsIn(lines)
	full := fullLength(lines)
	var text strings.Builder
	for at, line := range lines[:len(lines)-1] {
		next := lines[at+1]
		start, isBroken := cutHyphen(line)
		switch {
		case isBroken && continuesWord(start, next, compounds):
			text.WriteString(start)
		case isBroken:
			text.WriteString(line)
		case endsParagraph(line, next, full):
			text.WriteString(line + "\n\n")
		default:
			text.WriteString(line + "\n")
		}
	}
	return text.String() + lines[len(lines)-1]
}

// cutHyphen returns a line without the hyphen that follows its last letter, if it has one.
func cutHyphen(line string) (start string, found bool) {
	hyphen, size := utf8.DecodeLastRuneInString(line)
	start = line[:len(line)-size]
	last, _ := utf8.DecodeLastRuneInString(start)
	return start, strings.ContainsRune("-\u00AD\u2010", hyphen) && unicode.IsLetter(last)
}

// continuesWord reports whether a hyphen between start and next is only the line's end.
func continuesWord(start, next string, compounds map[string]bool) bool {
	first := start[len(strings.TrimRightFunc(start, unicode.IsLetter)):]
	second := next[:len(next)-len(strings.TrimLeftFunc(next, unicode.IsLetter))]
	inOneCase := startsInLowerCase(second) || first+second == strings.ToUpper(first+second)
	return second != "" && inOneCase && !compounds[strings.ToLower(first+"-"+second)]
}

// compoundsIn returns the words that have a hyphen inside a line, in lower case.
func compoundsIn(lines []string) map[string]bool {
	isGap := func(r rune) bool { return r != '-' && !unicode.IsLetter(r) }
	compounds := map[string]bool{}
	for _, line := range lines {
		for word := range strings.FieldsFuncSeq(line, isGap) {
			if strings.Contains(word, "-") {
				compounds[strings.ToLower(word)] = true
			}
		}
	}
	return compounds
}

// fullLength returns the upper quartile of the lines' lengths.
func fullLength(lines []string) float64 {
	lengths := make([]int, len(lines))
	for at, line := range lines {
		lengths[at] = utf8.RuneCountInString(line)
	}
	slices.Sort(lengths)
	return float64(lengths[3*len(lengths)/4])
}

func endsParagraph(line, next string, full float64) bool {
	if startsInLowerCase(next) {
		return false
	}
	share := float64(utf8.RuneCountInString(line)) / full
	last, _ := utf8.DecodeLastRuneInString(line)
	return share < headingShare || share < lastLineShare && strings.ContainsRune(sentenceEnds, last)
}

func startsInLowerCase(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLower(first)
}
