package markup

import "testing"

func TestClean(t *testing.T) {
	for text, want := range map[string]string{
		"caf&amp;eacute;":           "café",
		"it #39;s  quot;so quot;":   `it's  "so "`,
		"see &notes; below":         "see &notes; below",
		"&lt;b&gt;bold&lt;/b&gt;":   " bold ",
		"List<String> if a <b and>": "List<String> if a <b and>",
		"\x1b[1;31mred\x1b[0m":      "red",
	} {
		if got := Clean(text); got != want {
			t.Errorf("Clean(%q) = %q, want %q", text, got, want)
		}
	}
}
