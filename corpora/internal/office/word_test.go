package office

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// wordFile is in the strict namespace. Its notes serve as footnotes and as endnotes.
func wordFile(t testing.TB, body, styles, notes string) reading.Binary {
	const namespace = `xmlns:w="http://purl.oclc.org/ooxml/wordprocessingml/main"`
	return archive(t,
		"_rels/.rels", relationships("officeDocument", "w/main.xml"),
		"w/_rels/main.xml.rels", relationships("styles", "s.xml", "footnotes", "f.xml", "endnotes", "/e.xml"),
		"w/main.xml", "<w:document "+namespace+"><w:body>"+body+"</w:body></w:document>",
		"w/s.xml", tag("styles", styles),
		"w/f.xml", tag("footnotes", notes),
		"e.xml", tag("endnotes", strings.ReplaceAll(notes, "foot", "end")))
}

func tag(name string, content ...string) string {
	return "<w:" + name + ">" + strings.Join(content, "") + "</w:" + name + ">"
}

func para(content ...string) string { return tag("p", content...) }
func run(text string) string        { return tag("r", tag("t", text)) }
func field(kind string) string      { return tag("r", `<w:fldChar w:fldCharType="`+kind+`"/>`) }

func formatted(properties, text string) string {
	return tag("r", tag("rPr", properties), tag("t", text))
}

const (
	testStyles = `<w:style w:styleId="Secret"><w:rPr><w:vanish/></w:rPr></w:style>` +
		`<w:style w:styleId="Heir"><w:basedOn w:val="Secret"/></w:style>` +
		`<w:style w:styleId="Loop"><w:basedOn w:val="Loop"/></w:style>`
	testNotes = `<w:footnote w:id="1"><w:p><w:r><w:t>foot one</w:t></w:r></w:p></w:footnote>` +
		`<w:footnote w:id="2"><w:p><w:r><w:t>foot two</w:t></w:r></w:p></w:footnote>`
)

var (
	textBox   = tag("txbxContent", para(run("box")))
	wordCases = map[string]struct{ body, want string }{
		"nothing":      {para(), ""},
		"paragraphs":   {para(run("a")) + para() + para(run(" ")) + para(run("b ")), "a\n\nb"},
		"a split word": {para(run("pr"), "<w:proofErr/>\n  ", tag("hyperlink", run("int")), run("er")), "printer"},
		"tabs": {
			para(tag("pPr", tag("tabs", "<w:tab/>")), run("a"), tag("r", "<w:tab/>"), run("b\nc")),
			"a\tb c",
		},
		"breaks": {
			para(run("a"), tag("r", "<w:br/>"), run("b"), tag("r", "<w:br/><w:cr/><w:br/>"), run("c")),
			"a\nb\n\nc",
		},
		"hyphens": {
			para(run("e"), tag("r", "<w:noBreakHyphen/>"), run("ma"),
				tag("r", "<w:softHyphen/>"), run("i\u00adl\u2011x")),
			"e-mail-x",
		},
		"changes": {
			para(tag("del", tag("r", "<w:tab/>", tag("delText", "x"))), tag("moveFrom", run("y")),
				tag("ins", run("a")), tag("moveTo", run("b"))),
			"ab",
		},
		"a deleted paragraph mark": {
			para(tag("pPr", tag("rPr", "<w:del/>")), run("prin")) + para(run("ter")) + para(run("b")),
			"printer\n\nb",
		},
		"tables": {
			tag("tbl",
				tag("tr", tag("tc", para(run("a"))), tag("tc", tag("tbl", tag("tr", tag("tc", para(run("b"))))))),
				tag("tr", tag("trPr", "<w:del/>"), tag("tc", para(run("x"))))),
			"a\n\nb",
		},
		"hidden runs": {
			para(formatted("<w:vanish/>", "x"), formatted(`<w:vanish w:val="false"/>`, "a"),
				formatted(tag("rPrChange", tag("rPr", "<w:vanish/>")), "b"), formatted("<w:webHidden/>", "c")),
			"abc",
		},
		"hidden styles": {
			para(formatted(`<w:rStyle w:val="Heir"/>`, "x"), formatted(`<w:rStyle w:val="Loop"/>`, "a")) +
				para(tag("pPr", `<w:pStyle w:val="Secret"/>`), run("y"),
					formatted(`<w:vanish w:val="0"/>`, "b"), formatted(`<w:rStyle w:val="Secret"/>`, "c")),
			"a\n\nbc",
		},
		"nested fields": {
			para(field("begin"), tag("r", tag("instrText", "IF")),
				field("begin"), field("separate"), run("x"), field("end"), run("y"),
				field("separate"), run("a"), field("end"), tag("fldSimple", run("b"))),
			"ab",
		},
		"a field left open": {para(run("a"), field("begin")) + para(field("end"), run("b")), "a\n\nb"},
		"a text box": {
			para(run("prin"),
				tag("r", tag("AlternateContent",
					tag("Choice", tag("posOffset", "12"), textBox), tag("Fallback", textBox))),
				run("ter")),
			"box\n\nprinter",
		},
		"text only in the fallback": {
			para(tag("r", tag("AlternateContent", tag("Choice", "<w:symEx/>"), tag("Fallback", tag("t", "🙂"))))),
			"🙂",
		},
		"controls": {
			tag("sdt", tag("sdtPr", "<w:showingPlcHdr/>"), tag("sdtContent", para(run("Click here")))) +
				tag("sdt", tag("sdtPr"), tag("sdtContent", para(run("a")))),
			"a",
		},
		"ruby": {para(tag("r", tag("ruby", tag("rt", run("とう")), tag("rubyBase", run("東")))), run("京")), "東京"},
		"notes": {
			para(run("a"), tag("r", `<w:endnoteReference w:id="2"/><w:footnoteReference w:id="1"/>`),
				tag("del", tag("r", `<w:footnoteReference w:id="2"/>`))),
			"a\n\nfoot one\n\nend two",
		},
	}
)

func TestWordText(t *testing.T) {
	for name, c := range wordCases {
		got, _, err := texts(ReadWord, wordFile(t, c.body, testStyles, testNotes), defaults)
		if err != nil || len(got) != 1 || got[0] != c.want {
			t.Errorf("%s: got %q, %v; want %q", name, got, err, c.want)
		}
	}
}

func TestImportedTextIsNotLostInSilence(t *testing.T) {
	_, notes, err := texts(ReadWord, wordFile(t, `<w:altChunk r:id="page"/>`, "", ""), defaults)
	if len(notes.Warnings) != 1 || !strings.Contains(notes.Warnings[0], "another format") {
		t.Errorf("got %q, %v", notes.Warnings, err)
	}
}

func FuzzWord(f *testing.F) {
	for _, c := range wordCases {
		f.Add(c.body, testStyles, testNotes)
	}
	opts := reading.Options{MaxDocumentBytes: 200}
	f.Fuzz(func(t *testing.T, body, styles, notes string) {
		got, _, err := texts(ReadWord, wordFile(t, body, styles, notes), opts)
		if err != nil {
			return
		}
		text := got[0]
		tidy := text == strings.TrimSpace(text) && !strings.Contains(text, "\n\n\n")
		if !tidy || !utf8.ValidString(text) || len(text) > opts.MaxDocumentBytes {
			t.Errorf("got %q", text)
		}
	})
}

func BenchmarkWord(b *testing.B) {
	paragraph := para(run("The printer on the second floor "), formatted("<w:b/>", "jams on every page."))
	for _, paragraphs := range []int{5_000, 50_000} {
		b.Run(fmt.Sprint(paragraphs), func(b *testing.B) {
			benchmark(b, ReadWord, wordFile(b, strings.Repeat(paragraph, paragraphs), testStyles, ""))
		})
	}
}

func benchmark(b *testing.B, read readFunc, file reading.Binary) {
	b.ReportAllocs()
	b.SetBytes(file.Size)
	for b.Loop() {
		if _, _, err := texts(read, file, defaults); err != nil {
			b.Fatal(err)
		}
	}
}
