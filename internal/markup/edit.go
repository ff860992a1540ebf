package markup

import "strings"

// An Edit replaces parts of a text, from left to right. It makes no copy of a text
// that it does not change.
type Edit struct {
	Text string
	out  strings.Builder
	done int // Text up to here is in out
}

// Replace puts with in place of Text[start:end], which lies after all earlier parts.
func (e *Edit) Replace(start, end int, with string) {
	e.out.WriteString(e.Text[e.done:start])
	e.out.WriteString(with)
	e.done = end
}

// String ends the edit, and returns the text.
func (e *Edit) String() string {
	if e.done == 0 {
		return e.Text
	}
	e.Replace(len(e.Text), len(e.Text), "")
	return e.out.String()
}
