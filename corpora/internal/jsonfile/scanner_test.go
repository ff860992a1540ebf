package jsonfile

import (
	"encoding/json"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/document"
)

var usualOptions = reading.Options{MaxDocumentBytes: 64 << 20, MaxJSONDepth: 200}

// window opens text as a file whose first headSize bytes have been read.
func window(t testing.TB, text string, headSize int, opts reading.Options) *decode.Window {
	headSize = min(headSize, len(text))
	rest := iotest.HalfReader(strings.NewReader(text[headSize:]))
	w, err := decode.NewDecoder(decode.Charset{}, opts.MaxDocumentBytes, new(reading.Notes)).Open(decode.Source{
		Content:       decode.Content{Head: []byte(text[:headSize]), Rest: rest},
		IsBinary:      func([]byte) bool { return false },
		DecodesItself: func(string) bool { return false },
	})
	if err != nil {
		t.Fatal(err)
	}
	return w
}

var awkward = []string{
	"word", " ", "two more", `"`, `\`, `\n`, "\n", "\r\n", "\t", "\x00", "/",
	"é", "語", "😀", "\u2028", "<", "\n{", `"},{"`, "]",
}

type generator struct{ *rand.Rand }

func (g generator) text() string {
	var text strings.Builder
	for range g.IntN(12) {
		text.WriteString(awkward[g.IntN(len(awkward))])
	}
	if g.IntN(500) == 0 {
		return strings.Repeat(text.String(), decode.HeadSize/20)
	}
	return text.String()
}

func (g generator) value(depth int) any {
	switch kind := g.IntN(8); {
	case kind == 0:
		return nil
	case kind == 1:
		return g.IntN(2) == 0
	case kind == 2:
		return json.Number(fmt.Sprint(g.Uint64(), []string{"", ".50", "E-7"}[g.IntN(3)]))
	case kind == 3 && depth > 0:
		return g.object(depth - 1)
	case kind == 4 && depth > 0:
		items := make([]any, g.IntN(4))
		for at := range items {
			items[at] = g.value(depth - 1)
		}
		return items
	}
	return g.text()
}

func (g generator) object(depth int) map[string]any {
	keys := []string{"a", "b", "a.b", "😀", `q"\`, "x/y"}
	object := map[string]any{}
	for range g.IntN(4) {
		object[keys[g.IntN(len(keys))]] = g.value(depth)
	}
	return object
}

// marshal may indent, and may escape all that is not ASCII, as Python does.
func (g generator) marshal(v any) string {
	data, _ := json.Marshal(v)
	if g.IntN(2) == 0 {
		data, _ = json.MarshalIndent(v, "", []string{"", "\t"}[g.IntN(2)])
	}
	if g.IntN(2) == 0 {
		return string(data)
	}
	var text strings.Builder
	for _, c := range string(data) {
		if c < 0x80 {
			text.WriteRune(c)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, c) {
			fmt.Fprintf(&text, `\u%04X`, unit)
		}
	}
	return text.String()
}

// file lays out the records in one of the shapes that are read with no option.
func (g generator) file(records []any) string {
	var parts []string
	switch g.IntN(5) {
	case 0:
		return g.marshal(records)
	case 1:
		return g.marshal(map[string]any{"😀": []int{1}, "found": map[string]any{"posts": records}, "next": nil})
	case 2:
		for page := range slices.Chunk(records, 1+g.IntN(50)) {
			parts = append(parts, g.marshal(page))
		}
	case 3:
		for page := range slices.Chunk(records, 1+g.IntN(50)) {
			parts = append(parts, g.marshal(map[string]any{"data": page, "more": true}))
		}
	default:
		for _, rec := range records {
			parts = append(parts, g.marshal(rec))
		}
	}
	return strings.Join(parts, []string{"\n", "\r\n", "\n\n", ""}[g.IntN(4)])
}

// flatten is the oracle. It takes keys in the order that encoding/json writes them.
func flatten(cells map[string][]string, path string, v any) {
	switch v := v.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(v)) {
			flatten(cells, strings.TrimPrefix(path+"."+key, "."), v[key])
		}
	case []any:
		for _, item := range v {
			flatten(cells, path, item)
		}
	case nil:
		cells[path] = append(cells[path], "")
	default:
		cells[path] = append(cells[path], fmt.Sprint(v))
	}
}

func TestRandomRecordsAreReadCellByCell(t *testing.T) {
	sizes := []int{1, 2, 7, table.SampleRows - 1, table.SampleRows, table.SampleRows + 1, 1500}
	for seed := range 140 {
		g := generator{rand.New(rand.NewPCG(uint64(seed), 0))}
		records := make([]any, sizes[seed%len(sizes)])
		for at := range records {
			rec := g.object(3)
			rec["text"] = g.text()
			records[at] = rec
		}
		in := &reading.Input{Options: usualOptions}
		w := window(t, g.file(records), 1+g.IntN(decode.HeadSize), usualOptions)
		s := &scanner{stream: stream{Window: w, maxDepth: 200}, in: in, notes: new(reading.Notes)}
		count := 0
		for rec, err := range s.records {
			if err != nil || count == len(records) {
				t.Fatalf("seed %d, record %d of %d: %v", seed, count, len(records), err)
			}
			got := map[string][]string{}
			for _, l := range rec.leaves {
				got[l.path] = append(got[l.path], l.text)
			}
			want := map[string][]string{}
			flatten(want, "", records[count])
			if !maps.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("seed %d, record %d:\ngot  %.200q\nwant %.200q", seed, count, got, want)
			}
			count++
		}
		if count != len(records) || len(s.notes.Warnings) > 0 {
			t.Fatalf("seed %d: %d records of %d, %q", seed, count, len(records), s.notes.Warnings)
		}
	}
}

func documents(t testing.TB, text string, headSize int, opts reading.Options) (docs []document.Document, err error) {
	out := &reading.Output{Emit: func(d document.Document) error {
		docs = append(docs, d)
		return nil
	}}
	err = Read(&reading.Input{Named: true, Sole: true, Options: opts}, window(t, text, headSize, opts), out)
	return docs, err
}

func TestRandomRecordsBecomeTheirDocuments(t *testing.T) {
	for seed := range 40 {
		g := generator{rand.New(rand.NewPCG(uint64(seed), 1))}
		var records []any
		var want []document.Document
		for n := range 1 + g.IntN(4*table.SampleRows) {
			d := document.Document{
				ID:    fmt.Sprint(g.Uint64()),
				Text:  "some " + g.text() + " words",
				Label: fmt.Sprint("c", n%3),
			}
			want = append(want, d)
			rec := map[string]any{"id": json.Number(d.ID), "text": d.Text, "label": d.Label, "x": g.value(2)}
			records = append(records, rec)
		}
		got, err := documents(t, g.file(records), decode.HeadSize, usualOptions)
		if !slices.Equal(got, want) || err != nil {
			t.Errorf("seed %d: got %d documents of %d, %v", seed, len(got), len(want), err)
		}
	}
}

// FuzzRead holds whole files to encoding/json: what it accepts is never malformed, and
// what it refuses is never read without an error.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		`[{"text":"a b c"},[{"text":"d"}],[]] [null]`,
		`{"data":[{"text":"a b c"}]}` + "\n" + `{"data":[]} {"x":1}`,
		`{"columns":["id","text"],"data":[[1,"a b c"],[2,null]],"users":["d e f"]}`,
		`{"text":{"0":"a","1":"b"},"label":{"0":1,"1":2}}`,
		`{"t1":"a b c","t2":"d e f"}`,
		`{"a":{"x":"a b c"},"b":{"x":"d e f"},"c":{"x":"g h i"}}`,
		`[["id","text"],[1,["a","b"]]]`,
	} {
		f.Add(seed, "", uint8(0))
		f.Add(seed, "data", uint8(30))
	}
	f.Fuzz(func(t *testing.T, text, path string, limit uint8) {
		opts := usualOptions
		opts.Records = path
		if limit > 0 {
			opts.MaxDocumentBytes = int(limit)
		}
		decoded, err := window(t, text, len(text), usualOptions).TakeAll()
		if err != nil {
			t.Fatal(err)
		}
		_, err = documents(t, decoded, int(limit), opts)
		valid := isSequence(decoded)
		if valid && strings.Contains(fmt.Sprint(err), "malformed JSON") && !strings.Contains(text+path, "malformed") {
			t.Fatalf("%q: %v", text, err)
		}
		if !valid && err == nil && !leniencies.MatchString(decoded) && !strings.Contains(decoded, "\ufeff") {
			t.Fatalf("%q was accepted", text)
		}
	})
}

// isSequence reports whether text is valid values, one after another. The decoder alone
// would take "01" for two.
func isSequence(text string) bool {
	d := json.NewDecoder(strings.NewReader(text))
	for strings.Trim(text[d.InputOffset():], " \t\n") != "" {
		var raw json.RawMessage
		if d.Decode(&raw) != nil {
			return false
		}
		if rest := text[d.InputOffset():]; rest != "" && isDigit(rest[0]) && isDigit(raw[len(raw)-1]) {
			return false
		}
	}
	return true
}

// Time and memory should grow in proportion to the rows, and to the columns.
func BenchmarkRead(b *testing.B) {
	const text = `"the printer jams on every page"`
	lines := func(rows, columns int) string {
		var line strings.Builder
		for c := range columns {
			fmt.Fprintf(&line, `"c%d":%s,`, c, text)
		}
		return strings.Repeat("{"+line.String()+`"text":`+text+"}\n", rows)
	}
	wrapped := func(rows int) string { return `{"data":[` + strings.ReplaceAll(lines(rows, 2), "\n", ",") + "]}" }
	frame := func(rows int) string { return `{"text":[` + strings.Repeat(text+",", rows) + "]}" }
	for _, scale := range []int{1, 10} {
		for name, file := range map[string]string{
			"lines":   lines(10_000*scale, 2),
			"wrapped": wrapped(10_000 * scale),
			"frame":   frame(10_000 * scale),
			"columns": lines(300, 200*scale),
		} {
			b.Run(fmt.Sprint(name, "×", scale), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if _, err := documents(b, file, decode.HeadSize, usualOptions); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
