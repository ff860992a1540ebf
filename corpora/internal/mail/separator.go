package mail

import (
	"regexp"
	"strings"
	"sync"
)

const (
	separator = "From "
	blanks    = " \t\n"
	// separatorReach holds a separator and enough headers to know them by.
	separatorReach = 4096
)

// OpensMailbox reports whether text opens with a separator and a block of headers.
func OpensMailbox(opening string, _ bool) bool { return startsMessage(opening, true) }

var (
	// usualSeparator has a sender and a date as in RFC 4155: "Mon Jan  1 10:00".
	usualSeparator = pattern(`^From .*\b(Mon|Tue|Wed|Thu|Fri|Sat|Sun) +[A-Z][a-z][a-z] +\d\d? +\d\d?:\d\d`)
	// oddSeparator has a sender that is no capitalised word, and then nothing, or a
	// date in any form with a time to the second.
	oddSeparator = pattern(`^From +(\S+@\S+|MAILER-DAEMON|[^\sA-Z\d]\S*)?(\s*$| .*\d:\d+:\d)`)
)

func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// startsMessage reports whether text starts with a separator. Not every writer
// escapes a body line that starts "From ", so it must also look like one and have
// headers below it.
func startsMessage(text string, afterBlank bool) bool {
	if !strings.HasPrefix(text, separator) {
		return false
	}
	if len(text) >= separatorReach {
		text = text[:strings.LastIndexByte(text[:separatorReach], '\n')+1]
	}
	line, below, _ := strings.Cut(text, "\n")
	if _, isHeader := headerName(below); !isHeader && !strings.HasPrefix(below, ">"+separator) {
		return false
	}
	if usualSeparator().MatchString(line) {
		return true
	}
	if !oddSeparator().MatchString(line) {
		return false
	}
	known := scanHeaders(below).known
	return known > 1 || (known == 1 && afterBlank)
}
