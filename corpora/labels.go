package corpora

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// label returns the first spelling that was seen of a label. People who type
// "Sport", "sport" and "sport." mean one group.
func (r *Reader) label(raw string) string {
	const most = 10_000 // With more than this they are not groups.
	if known, ok := r.labels[raw]; ok || raw == "" {
		return known
	}
	raw = strings.Clone(raw)
	label := norm.NFC.String(strings.ToValidUTF8(raw, "\uFFFD"))
	if len(r.labels) >= most {
		return label
	}
	key := "\x00" + strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(strings.TrimSuffix(label, ".")))), " ")
	if first, ok := r.labels[key]; !ok {
		r.labels[key] = label
	} else if first != label {
		r.warn("the labels %.40q and %.40q were taken to be the same", first, label)
	}
	r.labels[raw] = r.labels[key]
	return r.labels[raw]
}
