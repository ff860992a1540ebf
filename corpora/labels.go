package corpora

import (
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// With more spellings and meanings than this between them, labels are not groups.
const maxLabelEntries = 10_000

// labels makes one label of several spellings. People who type "Sport", "sport"
// and "sport." mean one group.
type labels struct {
	// Both give the first spelling that was seen.
	bySpelling map[string]string
	byMeaning  map[string]string
	notes      *reading.Notes
	noun       string // what a warning calls them
}

func newLabels(noun string, notes *reading.Notes) labels {
	return labels{bySpelling: map[string]string{}, byMeaning: map[string]string{}, notes: notes, noun: noun}
}

// unify returns the first spelling that was seen of a label.
func (l labels) unify(raw string) string {
	if raw == "" {
		return ""
	}
	if first, ok := l.bySpelling[raw]; ok {
		return first
	}
	raw = strings.Clone(raw) // It may be a slice of a large buffer.
	label := norm.NFC.String(validUTF8(raw))
	if len(l.bySpelling)+len(l.byMeaning) >= maxLabelEntries {
		return label
	}
	meaning := meaningOf(label)
	first, ok := l.byMeaning[meaning]
	if !ok {
		first = label
		l.byMeaning[meaning] = first
	}
	if first != label {
		l.notes.Warn(reading.About{}, "the %s %.40q and %.40q were taken to be the same", l.noun, first, label)
	}
	l.bySpelling[raw] = first
	return first
}

// meaningOf returns a label without its case, spacing or full stop.
func meaningOf(label string) string {
	label = strings.TrimSuffix(label, ".")
	label = strings.ToLower(norm.NFKC.String(label))
	return strings.Join(strings.Fields(label), " ")
}
