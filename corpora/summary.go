package corpora

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// A Summary says how the inputs were understood. Its strings are for people to
// read, and their wording may change.
type Summary struct {
	Documents int
	// Formats, Encodings and Columns list what was met, without repeats.
	Formats, Encodings, Columns []string
	// Skipped counts the files and rows that were passed over, by reason.
	Skipped map[string]int
	// Warnings say where the input may have been misread, and what would settle it.
	Warnings []string
	// Doubts are the Warnings as errors, so that errors.As can find the option
	// that would settle each.
	Doubts []error
}

// Summary describes the last pass over the documents, once that has ended.
func (r *Reader) Summary() Summary { return r.summary }

// String gives everything but the count and the warnings, on one line.
func (s Summary) String() string {
	parts := slices.Concat([]string{strings.Join(s.Formats, ", "), strings.Join(s.Encodings, " and ")}, s.Columns, []string{s.skipped()})
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "; ")
}

func (s Summary) skipped() string {
	if len(s.Skipped) == 0 {
		return ""
	}
	var counts []string
	for _, reason := range slices.Sorted(maps.Keys(s.Skipped)) {
		counts = append(counts, fmt.Sprintf("%d × %s", s.Skipped[reason], reason))
	}
	return "skipped " + strings.Join(counts, ", ")
}

// note adds an entry to a list that ten thousand files must not flood.
func note(list *[]string, entry string) {
	const most = 12
	switch {
	case slices.Contains(*list, entry):
	case len(*list) < most:
		*list = append(*list, entry)
	case len(*list) == most:
		*list = append(*list, "and more")
	}
}

func (r *Reader) saw(format string) { note(&r.summary.Formats, format) }

func (r *Reader) skip(reason string) error {
	r.summary.Skipped[reason]++
	return nil
}

func (r *Reader) warn(format string, args ...any) {
	note(&r.summary.Warnings, fmt.Sprintf(format, args...))
}
