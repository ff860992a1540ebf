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
	// Doubts are the Warnings as errors, so that errors.As can find the
	// [OptionError] that would settle each, and the [InputError] that places it.
	Doubts []error
}

// String gives everything but the count and the warnings, on one line.
func (s Summary) String() string {
	parts := []string{strings.Join(s.Formats, ", "), strings.Join(s.Encodings, " and ")}
	parts = append(parts, s.Columns...)
	parts = append(parts, s.skipped())
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(parts, "; ")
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
