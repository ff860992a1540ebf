package mail

import "strings"

// repairHeaders deals with lines among a message's headers that are no headers. One that a
// header follows, or that a ";" leads to, has lost its indent. Any other starts the body.
func repairHeaders(message string) (mended string, ok bool) {
	head, _, _ := strings.Cut(message, "\n\n")
	lines := strings.Split(head, "\n")
	last := -1
	known := 0
	for at, line := range lines {
		name, isHeader := headerName(line)
		runsOn := at > 0 && last == at-1 && (isFolded(line) || strings.HasSuffix(lines[last], ";"))
		if isHeader || runsOn {
			last = at
		}
		if isKnownHeader(name) {
			known++
		}
	}
	if _, opensWithHeader := headerName(head); !opensWithHeader || known == 0 {
		return "", false
	}

	for at, line := range lines[:last+1] {
		if _, isHeader := headerName(line); !isHeader {
			lines[at] = " " + line
		}
	}
	lines[last] += "\n"
	return strings.Join(lines, "\n") + message[len(head):], true
}

func isFolded(line string) bool { return strings.HasPrefix(line, " ") || strings.HasPrefix(line, "\t") }
