package jsonfile

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"
)

// leniencies are the forms that the parser allows and encoding/json does not.
var leniencies = regexp.MustCompile(`NaN|Infinity|,\s*[\]}]`)

func parse(text string) (value, error) {
	p := parser{text: text, room: deepestNesting}
	v, err := p.value()
	if err == nil && strings.Trim(text[p.at:], " \t\r\n") != "" {
		err = p.unexpected("the end")
	}
	return v, err
}

// tree returns a value as encoding/json would decode it.
func tree(v value) any {
	switch {
	case v.isObject():
		object := map[string]any{}
		for _, m := range v.members() {
			object[m.key] = tree(m.value)
		}
		return object
	case v.isArray():
		array := []any{}
		for item := range v.items() {
			array = append(array, tree(item))
		}
		return array
	case v.isString():
		return v.text()
	case v.isNull():
		return nil
	case v == "true", v == "false":
		return v == "true"
	}
	return json.Number(v.text())
}

func countLeaves(v any) int {
	cells := map[string][]string{}
	flatten(cells, "", v)
	count := 0
	for _, items := range cells {
		count += len(items)
	}
	return count
}

func FuzzParser(f *testing.F) {
	for _, seed := range []string{
		`{"a":[1,-0.5e+3,true,false,null,{}],"b":{"c":"d"},"a":[]}`,
		`"\"\\\/\b\f\n\r\t\u00e9 \ud83d\ude00 \ud83d \ude00\ud83d\ud83d\ude00 \ud83d\u0041"`,
		`{"a":[1,2],"b":0,"c":0,"d":0,"e":0,"f":0,"g":0,"h":0,"i":0,"j":0,"k":0,"l":0,"m":0,"n":0,"o":0,"p":0,"a":3}`,
		`[1,]`, `[,]`, `{"a":1,}`, `{"a"}`, `{a:1}`, `[1 2]`, `[NaN,-Infinity]`, `nul`, `nulll`, " \r\n1 ", "",
		`01`, `-`, `1.`, `.5`, `1e`, `+1`, `"\x"`, `"\u12g4"`, `"\u12`, "\"\t\"", "\x00", `'a'`, `[}`, `{]`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if !utf8.ValidString(text) { // The window has mended it.
			return
		}
		v, err := parse(text)
		if !json.Valid([]byte(text)) {
			if err == nil && !leniencies.MatchString(text) {
				t.Fatalf("%q was accepted", text)
			}
			return
		}
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		d := json.NewDecoder(strings.NewReader(text))
		d.UseNumber()
		var want any
		if err := d.Decode(&want); err != nil || !reflect.DeepEqual(tree(v), want) {
			t.Fatalf("%q: got %#v, want %#v, %v", text, tree(v), want, err)
		}
		var rec record
		rec.addMember("", v)
		if n := countLeaves(want); len(rec.leaves) != n {
			t.Fatalf("%q: got %d leaves, want %d", text, len(rec.leaves), n)
		}
		// Wherever the buffer ends, the parser must ask for more and not find fault.
		const reach = 200
		for end := range min(len(v), reach) {
			if _, err := parse(string(v[:end])); err != nil && err != errShort {
				t.Fatalf("%q: %v", v[:end], err)
			}
		}
	})
}

// The parser is ours only as long as it is well ahead, though the library stops at a
// tree and does not go on to cells.
func BenchmarkAgainstTheLibrary(b *testing.B) {
	const article = `The printer jams on every page, and the \"help\" desk has not called back.\n`
	for name, line := range map[string]string{
		"short":  `{"id": 1234, "text": "the printer jams on every page", "label": "hardware"}`,
		"long":   fmt.Sprintf(`{"id": 1234, "text": "%s", "label": "hardware"}`, strings.Repeat(article, 30)),
		"nested": `{"id": 1, "user": {"name": "Ann", "seen": [1, 2, 3]}, "post": {"body": "it jams", "ok": true}}`,
	} {
		const lines = 1000
		text := strings.Repeat(line+"\n", lines)
		b.Run(name+"/ours", func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				p := parser{text: text, room: deepestNesting}
				for range lines {
					v, _ := p.value()
					newRecord(v, 1)
				}
			}
		})
		b.Run(name+"/library", func(b *testing.B) {
			b.SetBytes(int64(len(text)))
			for b.Loop() {
				d := json.NewDecoder(strings.NewReader(text))
				d.UseNumber()
				for range lines {
					var v any
					d.Decode(&v)
				}
			}
		})
	}
}
