package corpora

// This file has what the tests of bibliographies, mail and pages share.

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"unicode/utf8"
)

// exactTexts returns the documents' texts with their white space, and the warnings.
func exactTexts(path string, opts Options) (texts, warnings []string, err error) {
	r, err := NewReader([]string{path}, opts)
	if err != nil {
		return nil, nil, err
	}
	for d, err := range r.Documents() {
		if err != nil {
			return nil, nil, err
		}
		texts = append(texts, d.Text)
	}
	return texts, r.Summary().Warnings, nil
}

func exactTextsOf(format, content string) (texts, warnings []string, err error) {
	return exactTexts("-", Options{Format: format, Stdin: strings.NewReader(content)})
}

// fuzzFormats wants valid text or a proper error from any input, as each format and as detected.
func fuzzFormats(f *testing.F, formats []string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) {
		for _, format := range append([]string{""}, formats...) {
			texts, _, err := exactTextsOf(format, content)
			if _, placed := errors.AsType[*InputError](err); err != nil && !placed && !errors.Is(err, ErrEmpty) {
				t.Errorf("as %q: the error has no place: %v", format, err)
			}
			for _, text := range texts {
				if !utf8.ValidString(text) {
					t.Errorf("as %q: %q is not UTF-8", format, text)
				}
			}
		}
	})
}

// BenchmarkReadersAtTenTimesTheSize shows the same speed at both sizes if a reader is linear.
func BenchmarkReadersAtTenTimesTheSize(b *testing.B) {
	const multipart = "Content-Type: multipart/mixed; boundary=b\n\n"
	for _, c := range []struct{ name, format, before, repeated, after string }{
		{"ris", "ris", "", risExport + "\n", ""},
		{"ris-long", "ris", "TY  - JOUR\nAB  - ", "some words\n", ""},
		{"pubmed", "pubmed", "", pubMedExport, ""},
		{"wos", "wos", "", webOfScienceExport, ""},
		{"bibtex", "bibtex", "", bibTeXExport, ""},
		{"bibtex-long", "bibtex", "@misc{k, title={", `{\'e} \cite{ `, "}}"},
		{"bibtex-damaged", "bibtex", "", "@misc{k, title={{open}\n", ""},
		{"mbox", "mbox", "", envelope + letter + "\n", ""},
		{"mbox-from", "mbox", envelope + "Subject: s\n\n", "From here\nNote: this\n", ""},
		{"eml-parts", "eml", multipart, "--b\n\nsome words\n", "--b--\n"},
		{"html", "html", "", "<p class=a>some <b>words</b></p>\n", ""},
		{"html-unclosed", "html", "", "<div><b>word</i>", ""},
		{"markdown", "markdown", "", "# Head\n\nsome *words* [here](x)\n\n- item\n\n", ""},
		{"markdown-table", "markdown", "", "| `a_b` | [c](d) | <br> |\n", ""},
		{"markdown-marks", "markdown", "", "> [a](*<b `", ""},
		{"markdown-nested", "markdown", "", "- > ", "word"},
		{"markdown-definitions", "markdown", "", "[a]: b\n", ""},
	} {
		for _, size := range []int{200_000, 2_000_000} {
			content := c.before + strings.Repeat(c.repeated, size/len(c.repeated)) + c.after
			b.Run(fmt.Sprintf("%s/%d", c.name, size), func(b *testing.B) {
				b.SetBytes(int64(len(content)))
				b.ReportAllocs()
				for b.Loop() {
					if _, _, err := exactTextsOf(c.format, content); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
