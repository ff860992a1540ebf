package records

import (
	"reflect"
	"testing"
	"unicode/utf8"
)

// Streaming rests on this: an entry that is cut short asks for more, and is never misread.
func FuzzEntry(f *testing.F) {
	f.Add(`misc{k, a = {b{\'c}} # "d\"" # e, % f`+"\n"+`g = 1}`, uint(20))
	f.Add(`string (a = "b")`, uint(9))
	f.Add(`misc{title = {\cite{a} $b_{c}$}}`, uint(14))
	f.Fuzz(func(t *testing.T, text string, cut uint) {
		text = "@" + text
		if !utf8.ValidString(text) || !startsEntry(text) {
			return
		}
		p := entryParser{rest: text, budget: len(text)}
		whole, err := p.entry()
		for _, f := range whole.fields {
			if prose := bibTeX.prose(f.value); !utf8.ValidString(prose) {
				t.Errorf("%q became %q", f.value, prose)
			}
		}
		short := text[:cut%uint(len(text))]
		if err != nil || !utf8.ValidString(short) || !startsEntry(short) {
			return
		}
		p = entryParser{rest: short, budget: len(text)}
		part, err := p.entry()
		asksForMore := err != nil && p.rest == ""
		if !asksForMore && (err != nil || !reflect.DeepEqual(part, whole)) {
			t.Errorf("%q gave %q, %v, but the whole gave %q", short, part, err, whole)
		}
	})
}
