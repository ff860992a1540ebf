package corpora

import (
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

func TestPageCases(t *testing.T) {
	for name, want := range map[string]string{
		"html-charset/comment.html":       "Привет принтер сломан",
		"html-charset/late.html":          "Tiskárna nefunguje, prosím o řešení, částka a měna",
		"html-hidden-and-inline/in.html":  "Title\n\nReal H2O texts hyphen\n\nCopyright Privacy\n\nta",
		"xhtml-self-closing/in.xhtml":     "Guide\n\nReal body words",
		"markdown-front-matter/folded.md": "Folded title words\n\nBody words here",
		"markdown-front-matter/toml.md":   "My title\n\nBody words here",
		"markdown-front-matter/rule.md":   "Intro paragraph: this matters a lot\n\nMore text here\n\nAfter rule",
	} {
		got, warnings, err := exactTexts("testdata/cases/"+name, Options{})
		if !slices.Equal(got, []string{want}) || warnings != nil {
			t.Errorf("%s: got %q, %q, %v", name, got, warnings, err)
		}
	}
}

func TestALongTableLosesNoText(t *testing.T) {
	const before = "Guide\n\nPut the <script> element last.\n\nThe printer chapter follows here.\n\n| v1.0.0 | 2024-01-01 | fix_0 |"
	const after = "|\n\nClosing paragraph about invoices."
	got, _, err := exactTexts("testdata/cases/markdown-fallback-loses-text", Options{})
	if len(got) != 2 {
		t.Fatalf("got %d documents, %v", len(got), err)
	}
	for _, text := range got {
		if !strings.HasPrefix(text, before) || !strings.HasSuffix(text, after) {
			t.Errorf("got %q", text)
		}
	}
}

func checkPages(t *testing.T, format string, pages map[string]string) {
	t.Helper()
	for page, want := range pages {
		if got, _, err := exactTextsOf(format, page); !slices.Equal(got, []string{want}) {
			t.Errorf("%.80q: got %.80q, %v", page, got, err)
		}
	}
}

func TestWhatAPageShows(t *testing.T) {
	checkPages(t, "html", map[string]string{
		"<h1>a</h1>\n<div><p>b\n\n  c</p></div><ul><li>d<li>e</ul>":   "a\n\nb c\n\nd\n\ne",
		"a<br>\nb<br/> <br>c<pre>d  <b>e</b>\n<b>f</b></pre>":         "a\nb\n\nc\n\nd  e\nf",
		"<table><tr><td>a<td>b<tr><td>c</table>":                      "a\nb\n\nc",
		"<div hidden>x<div>x</div>x</div>a":                           "a",
		"<p hidden><b>x<p>a":                                          "a",
		"<ul><li hidden>x<ul><li>x</ul><p>x<li>a</ul>":                "a",
		"<table><tr hidden><td>x<tr><td hidden>x<td>a</table>":        "a",
		"<div><span hidden>x</div>a<img hidden>b<input hidden>c":      "abc",
		`<i style="color:red; DISPLAY : None !important">x</i>a`:      "a",
		`<i style="display:none;display:inline">a</i>`:                "a",
		`<body style="display:none"><p hidden=until-found>a`:          "a",
		"<div role=navigation>x</div><nav>x<main>a":                   "a",
		"<template><template>x</template>x</template>a":               "a",
		"<ruby>東<rp>(<rt>とう<rp>)</ruby>京":                             "東京",
		"<svg><title>x</title><text>a</text></svg><my-tag>b</my-tag>": "a b",
		"<title/><textarea/><style/><div hidden/><p>a</p>":            "a",
		"<?xml version='1.0'?><html><![CDATA[a < b]]>":                "a < b",
		strings.Repeat("<div>", 5000) + "a":                           "a",
	})
}

func TestTheEncodingThatAPageDeclares(t *testing.T) {
	const (
		right = `<meta charset="windows-1251">`
		wrong = `<meta charset="koi8-r">`
		word  = "\xec\xe8\xf0"
	)
	padding := strings.Repeat(" ", decode.HeadSize)
	pages := map[string]string{
		`<script>"` + wrong + `"</script>` + right + word:                           "мир",
		`<meta name=a content="charset=koi8-r"><meta charset=nil>` + right + word:   "мир",
		`<META content='text/html; Charset=cp1251' HTTP-EQUIV=Content-Type>` + word: "мир",
		`<?xml version="1.0" encoding="windows-1251"?><html>` + word:                "мир",
		"<!--" + padding[:5000] + "-->" + right + word:                              "мир",
		`<meta charset="utf-16">caf` + "\xe9":                                       "café",
		right + "caf\xe9":                                                           "cafй",
		right + "мир":                                                               "мир",
		right + padding + "мир":                                                     "мир",
		right + padding + "plain":                                                   "plain",
	}
	for before := range 3 {
		pages[right+padding[len(right)+before:]+word] = "мир"
		pages[right+padding[len(right)+before:]+"мир"] = "мир"
	}
	checkPages(t, "html", pages)
}

func TestMarkdownKeepsItsText(t *testing.T) {
	row := "`<script>` [a](http://x \"t\") <br>\n"
	checkPages(t, "markdown", map[string]string{
		"# a\nb\nc\n\n- d\n- e\n\n```\nf\n```\n":                   "a\n\nb c\n\nd\n\ne\n\nf",
		"The <script> and <nav> tags.\n\nNext <style>x</style>one": "The <script> and <nav> tags.\n\nNext one",
		strings.Repeat(row, 1000) + "\n*end*":                      strings.Repeat("<script> [a] ", 999) + "<script> [a]\n\nend",
	})
	// Without the guards, these take quadratic time.
	for _, repeated := range []string{"- > ", "[a]: b\n"} {
		got, _, err := exactTextsOf("markdown", strings.Repeat(repeated, 100_000)+"word\n\n[*end*][c]\n\n[c]: d")
		if len(got) != 1 || !strings.HasSuffix(got[0], "word\n\nend") {
			t.Errorf("%q: got %.80q, %v", repeated, got, err)
		}
	}
}

func TestFrontMatter(t *testing.T) {
	checkPages(t, "markdown", map[string]string{
		"--- \ntags:\n- a\nseo:\n  title: No\nTitle: One\n  two # note\n...\nb": "One two\n\nb",
		"---\n\ntitle: 'It''s *one*: #1'\ndate created: 1\n---\nb":              "It's *one*: #1\n\nb",
		"---\ntitle: \"A \\\"caf\\u00e9\\\"\" # note\n---\nb":                   "A \"café\"\n\nb",
		"---\ntitle: |\n  One\n\n  two\nx: [\n  a\n]\n---\nb":                   "One two\n\nb",
		"---\nlayout: post\n---\nb":                                             "b",
		"---\n\nNote: this matters\n\n---\nb":                                   "Note: this matters\n\nb",
		"---\n# Head\n---\nb":                                                   "Head\n\nb",
		"---\nSee http://x: a\nand more\n---\nb":                                "See http://x: a and more\n\nb",
		"---\nnote: never closed":                                               "note: never closed",
		"+++\ntitle = '''\nOne\ntwo'''\n+++\nb":                                 "One two\n\nb",
		"+++\ndraft = true\n[menu]\ntitle = \"No\"\n+++\nb":                     "b",
		"+++\njust words\n+++\nb":                                               "+++ just words +++ b",
	})
}

func TestLinesKeepTheLabelOfTheirFolder(t *testing.T) {
	got, _, err := read([]string{tree(t, "a/1", "one\ntwo", "b/1", "three")}, Options{Format: "lines"})
	if got != "a/1:1|a|one\na/1:2|a|two\nb/1:1|b|three" {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzMarkdownAndFrontMatter(f *testing.F) {
	fuzzFormats(f, []string{"markdown"},
		"---\ntitle: \"a\\xff\"\n  b\nc:\n- d\n---\n> - `e` [f](g) <script>", "+++\ntitle = '''a\n'''\n[b]\n+++\n",
		strings.Repeat("_", 2001)+"`a` ](b) <c>")
}

func FuzzHTMLAndItsEncoding(f *testing.F) {
	fuzzFormats(f, []string{"html"},
		"<!-- a --><meta http-equiv=content-type content='a; charset=koi8-r'><p hidden>\xe9<li><pre>\n<script/>",
		"<?xml encoding='shift_jis'?><svg><![CDATA[\x93]]></svg>")
}

func TestPagesUnderOtherNames(t *testing.T) {
	for name, content := range map[string]string{
		"saved":  "<!-- saved from url=(0014)about:internet -->\n<!-- b -->\n<!DOCTYPE html><p>Real\nwords",
		"in.Rmd": "[Real](http://example.org)\nwords",
		"in.mdx": "[Real](http://example.org)\nwords",
	} {
		if got, _, err := readFile(t, name, content, Options{}); !strings.HasSuffix(got, name+"||Real words") {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}
