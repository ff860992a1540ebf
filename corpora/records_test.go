package corpora

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

// Each export holds the same three papers.
const threePapers = "10.1000/a_1||Café soils under wheat Roots grow where p<0.05, in 40% of plots.\n" +
	"k2||A title with no abstract\n" +
	"k3||Reefs Corals bleach."

const risExport = `Provider: An Example Press
Content: text/plain; charset="utf-8"

TY  - JOUR
AU  - Writer, A.
T1  - Café soils
under <i>wheat</i>
N2  - Roots grow where p<0.05,
      in 40% of plots.
ID  - k1
DO  - https://doi.org/10.1000/a_1
ER  - 

2.
TY  - BOOK
TI  - A title with no abstract
AB  - 
DO  - NA
ID  - k2
ER  -
Link to the Ovid Full Text or citation: https://example.org/2

TY  - JOUR
AN  - k3
TI  - Reefs
T1  - Reefs
AB  - Corals bleach.
N2  - Corals bleach.
ER  - `

const pubMedExport = `
PMID- k1
OWN - NLM
TI  - Café soils
      under wheat
LID - 10.1000/other [pii]
AB  - Roots grow where p<0.05,
      in 40% of plots.
OAB - Les racines poussent.
AID - 10.1000/a_1
      [doi]

PMID- k2
OWN - NLM
BTI - A title with no abstract

PMID- k3
OWN - NLM
TI  - Reefs
OAB - Corals bleach.
OABL- eng
`

const webOfScienceExport = `FN Clarivate Analytics Web of Science
VR 1.0
PT J
AU Writer, A
   Other, B
TI Café soils
   under wheat
AB Roots grow where p<0.05,
   in 40% of plots.
CR Third C, 2001, DOI 10.1000/cited
DI 10.1000/a_1
UT k1
ER

PT B
TI A title with no abstract
UT k2
ER

PT J
TI Reefs
AB Corals bleach.
UT k3
ER

EF`

const bibTeXExport = `% Encoding: as saved
@String{crop = "wheat"}
@preamble{ "\newcommand{\x}{y}" }
@Article{k1,
  title    = "{C}af{\'e} soils " # {under } # CROP,
  % abstract = {An old one},
  ABSTRACT = {Roots grow where p<0.05,
              in 40% of \emph{plots}.},
  doi      = {10.1000/a\_1}, year = 2020, month = jan,
}
Write to ann@example (or not).
% @article{gone, title = {Withdrawn}}
@comment{jabref-meta: {groups}; @misc{inner, title = {No}}}
@book ( k2 , title = {{A title with no abstract}} )@misc{k3,title={Reefs},Early Access Date={2020}
  abstract="Corals bleach."}`

var bibliographies = map[string]string{
	"x.ris": risExport, "x.nbib": pubMedExport, "x.ciw": webOfScienceExport, "x.bib": bibTeXExport,
}

func TestBibliographiesAsProgramsSaveThem(t *testing.T) {
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for name, export := range bibliographies {
		windows := strings.ReplaceAll(export, "\n", "\r\n")
		for form, content := range map[string]string{
			"plain":        export,
			"marked":       "\ufeff" + windows,
			"UTF-16":       encoded(utf16, windows),
			"Windows-1252": encoded(charmap.Windows1252, windows),
			"double CR":    strings.ReplaceAll(export, "\n", "\r\r\n"),
			"gzip":         gzipped(export),
			"zip":          zipped("saved.txt", export),
		} {
			for _, name := range []string{name, "saved.txt"} {
				got, summary, err := readFile(t, name, content, Options{})
				if got != threePapers || len(summary.Warnings)+len(summary.Skipped) > 0 {
					t.Errorf("%s, %s: got %q, %v, %q, %v", name, form, got, summary, summary.Warnings, err)
				}
			}
		}
	}
}

func TestBibliographiesJoinedEndToEnd(t *testing.T) {
	unclosed := strings.TrimSuffix(risExport, "ER  - ")
	for _, export := range []string{risExport + "\n", unclosed, pubMedExport, webOfScienceExport, bibTeXExport} {
		for _, mark := range []string{"", "\ufeff"} {
			got, _, err := readFile(t, "all.txt", mark+export+mark+export, Options{})
			if got != threePapers+"\n"+threePapers {
				t.Errorf("%.20q: got %q, %v", export, got, err)
			}
		}
	}
}

func TestBibliographiesInAFolder(t *testing.T) {
	dir := tree(t, "a/1.txt", "TY  - JOUR\nTI  - One\nER  -\nstray\n", "b/2.ris", pubMedExport, "b/3.ris", "A note.",
		"b/strings.bib", `@string{a = "b"}`)
	got, summary, err := read([]string{dir}, Options{})
	if want := "a/1.txt:1|a|One\n" + strings.ReplaceAll(threePapers, "||", "|b|"); got != want {
		t.Errorf("got %q, %v", got, err)
	}
	skipped := summary.Skipped
	if skipped["line outside any record"] != 1 || skipped["bibliography with no records"] != 1 {
		t.Errorf("skipped %v", skipped)
	}
}

func TestTheTaggedRecordsCase(t *testing.T) {
	got, _, err := read([]string{"testdata/cases/tagged-records/in.ris"}, Options{})
	const first = "1||Effects of yield on soil We study the root and the soil in yield. The wheat depends on the nitrogen."
	if lines := strings.Split(got, "\n"); len(lines) != 30 || lines[0] != first {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestOddRecords(t *testing.T) {
	for content, want := range map[string]string{
		"TY - JOUR\nTI - Narrow\nER -\n":                                    "1||Narrow",
		"AB  - Sorted\nTI  - Tags\nTY  - JOUR\nER  - \n":                    "1||Tags Sorted",
		"TY  - JOUR\nAB  - In the\nUK - based\n\nNext &amp; last\nER  -":    "1||In the UK - based Next & last",
		"TY  - JOUR\nAU  - Writer\nER  - TY  - JOUR\nTI  - Glued\nER  -":    "1||\n2||Glued",
		"TY  - JOUR\nTI  - a<b and c>d\nUR  - http://dx.doi.org/10.1/x\nER": "10.1/x||a<b and c>d",
		"OWN - ERIC\nTI  - One\nOID - E1\n\nOWN - ERIC\nTI  - Two\n":        "E1||One\n2||Two",
		"PT J\nTI No header\nER\n":                                          "1||No header",
		"Scopus\nEXPORT DATE: 1 May\n\n@Conference paper{A B1,title={T}}":   "A B1||T",
		`@misc{M{\"u}ller, title = "M\"uller {"} )"}@misc{title={No key}}`:  "M\"uller||Müller \" )\n2||No key",
		"@misc{a, title={One\n@misc{b, title={Two}}\n}}":                    "a||One @miscb, title=Two",
	} {
		if got, summary, err := readFile(t, "x", content, Options{}); got != want || summary.Warnings != nil {
			t.Errorf("%q: got %q, %q, %v", content, got, summary.Warnings, err)
		}
	}
}

func TestLaTeX(t *testing.T) {
	for latex, want := range map[string]string{
		`{\"o} \"{u} \'e \c c \c{c} \v{S} \H o \'{\i} na\"\i ve \~n`:   "ö ü é ç ç Š ő í naïve ñ",
		`Stra\ss e {\O}re \l{}ad c\oe ur`:                              "Straße Øre ład cœur",
		`\textbf{Bo}ld {\em and} hy\-phen a\\b a~b`:                    "Bold and hyphen a b a b",
		`$\alpha$-helix H$_2$O CO_{2} a_b`:                             "α-helix H2O CO2 a_b",
		`R\&D 5\% \$3 \{x\} 1--2 ` + "``q''":                           "R&D 5% $3 {x} 1–2 “q”",
		`see\cite{key} \href{http://x}{here} \LaTeX{} \~{}a <i>it</i>`: "see here LaTeX a it",
	} {
		if got, _, err := readFile(t, "x.bib", "@misc{k, title={"+latex+"}}", Options{}); got != "k||"+want {
			t.Errorf("%s: got %q, %v", latex, got, err)
		}
	}
}

func TestADamagedEntryIsNamedAndSparesTheRest(t *testing.T) {
	for _, damaged := range []string{
		"title = {Two}, note = {open {brace}\n}", "title = {Two}}, note = {lost}}", `title = {Two}, note = "open`,
		"title = {Two},",
	} {
		content := "@misc{a, title = {One}}\n@misc{b, " + damaged + "\n@misc{c, title = {Three}}\n"
		got, summary, err := readFile(t, "x.bib", content, Options{})
		if got != "a||One\nb||Two\nc||Three" || !strings.Contains(strings.Join(summary.Warnings, ""), "x.bib, line 2:") {
			t.Errorf("%s: got %q, %q, %v", damaged, got, summary.Warnings, err)
		}
	}
}

func TestOrdinaryTextIsNoBibliography(t *testing.T) {
	for _, content := range []string{
		"This is how RIS looks:\nTY  - JOUR\nTI  - A title\nER  - \n",
		"TY - thanks for that\nNP - any time\n",
		"PT WAS SEEN TODAY\nTI IS A METAL\n",
		"FN keys do not work\nVR headsets are heavy\n",
		"PMID- 123 was the one I meant\nand no other\n",
		"@ann (and bob) see the title = here\n@bob{ok}\n",
		"@media (min-width: 1px) { a { b: c } }\n",
		"@Book(title = \"A\")\nclass B {}\n",
		"% a comment\nCite it as\n@misc{a, title={T}}\n",
		"1.\nFirst point\n",
	} {
		_, summary, err := read([]string{tree(t, "x.txt", content)}, Options{})
		if !slices.Equal(summary.Formats, []string{"folder", "text, a document a file"}) {
			t.Errorf("%q: got %q, %v", content, summary.Formats, err)
		}
	}
}

func TestOptionsNameFields(t *testing.T) {
	const ris = "TY  - JOUR\nT1  - One\nKW  - red\nKW  - blue\nID  - k\nDO  - 10.1/x\nER  -\nTY  - BOOK\nN1  - Note\nER  -\n"
	const bib = `@book{k, title={One}, journal={Caf\'e}, doi={10.1/x}}`
	for _, c := range []struct {
		content string
		opts    Options
		want    string
	}{
		{ris, Options{TextColumns: []string{"kw", "Title", "N1"}}, "10.1/x||red blue One\n2||Note"},
		{ris, Options{LabelColumn: "TY", IDColumn: "key"}, "k|JOUR|One\n2|BOOK|"},
		{ris, Options{LabelColumn: "none", IDColumn: "none"}, "1||One\n2||"},
		{bib, Options{LabelColumn: "Journal", IDColumn: "citekey"}, "k|Café|One"},
		{bib, Options{LabelColumn: "entrytype"}, "10.1/x|book|One"},
	} {
		if got, _, err := readFile(t, "x", c.content, c.opts); got != c.want {
			t.Errorf("%+v: got %q, %v", c.opts, got, err)
		}
	}

	absent := Options{LabelColumn: "ZZ"}
	_, _, err := readFile(t, "x", ris, absent)
	if !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), `asks for "ZZ", but the fields are TY, T1, KW`) {
		t.Errorf("alone: got %v", err)
	}
	if _, summary, err := read([]string{tree(t, "x", ris)}, absent); len(summary.Warnings) != 1 {
		t.Errorf("in a folder: got %q, %v", summary.Warnings, err)
	}
}

func TestAFileWithNoRecordsIsRefused(t *testing.T) {
	for name := range bibliographies {
		if _, _, err := readFile(t, name, "only some words\n", Options{}); !strings.Contains(fmt.Sprint(err), "holds no") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheLimitBoundsARecordAndNotTheFile(t *testing.T) {
	small := Options{MaxDocumentBytes: 1000}
	for name, export := range bibliographies {
		if got, _, err := readFile(t, name, strings.Repeat(export+"\n", 300), small); strings.Count(got, "Reefs") != 300 {
			t.Errorf("%s: got %v", name, err)
		}
		for _, lines := range []int{200, 20_000} {
			long := strings.Replace(export, "in 40%", strings.Repeat("word\n   ", lines), 1)
			_, _, err := readFile(t, name, long, small)
			if !errors.Is(err, ErrLimit) || !strings.Contains(err.Error(), "the record that starts on line") {
				t.Errorf("%s, %d lines: got %v", name, lines, err)
			}
		}
	}
}

func TestMacrosCannotFillMemory(t *testing.T) {
	doubling := func(times int) string { return `@string{a = "word"}` + strings.Repeat("@string{a = a # a}", times) }
	for content, want := range map[string]string{
		doubling(60): "Options.MaxDocumentBytes",
		doubling(16) + strings.Repeat("@misc{k, note = a}", 1000): "Options.MaxExpansion",
	} {
		_, _, err := readFile(t, "x.bib", content, Options{MaxDocumentBytes: 1 << 20})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The files are many buffers long, so that a buffer ends at every kind of place in a record.
func TestRandomRecordsAreReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	vocabulary := strings.Fields("soil é 中文 40% a=b ER TY (x) @ann, # - ,")
	for name, layout := range map[string]string{
		"ris":    "TY  - JOUR\r\nID  - k%d\r\nAB  - %s\r\n   w %s\r\nER  - \r\n",
		"pubmed": "PMID- k%d\nAB  - %s\n      %s\n\n",
		"wos":    "PT J\nUT k%d\nAB %s\n   %s\nER\n",
		"bibtex": "%% é\n@misc{k%d , year = 2020 , title = {%s} # \" %s\"}\n",
	} {
		var file strings.Builder
		var want []string
		for number := range 8000 {
			first := strings.Repeat(vocabulary[random.IntN(len(vocabulary))]+" ", 1+random.IntN(9))
			second := vocabulary[random.IntN(len(vocabulary))]
			fmt.Fprintf(&file, layout, number, first, second)
			if name == "ris" {
				first += "w "
			}
			want = append(want, fmt.Sprintf("k%d||%s%s", number, first, second))
		}
		got, summary, err := read([]string{"-"}, Options{Stdin: iotest.HalfReader(strings.NewReader(file.String()))})
		if got != strings.Join(want, "\n") || summary.Warnings != nil {
			t.Errorf("%s: got %.80q, %q, %v", name, got, summary.Warnings, err)
		}
	}
}

func FuzzTaggedRecords(f *testing.F) {
	fuzzFormats(f, []string{"ris", "pubmed", "wos"}, risExport, pubMedExport, webOfScienceExport, endNoteExport)
}

func FuzzBibTeX(f *testing.F) {
	fuzzFormats(f, []string{"bibtex"}, bibTeXExport, `@a{k,title={\'{\i}\cite{x}$_{a}$}, b="`)
}
