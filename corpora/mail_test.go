package corpora

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

const envelope = "From ann@example.org Mon Jan  1 10:00:00 2024\n"

func TestMailCases(t *testing.T) {
	for name, want := range map[string][]string{
		"mail-footer-replaces-body/in.eml": {
			"list post\n\nThe real body about printers\n\n____\nUsers mailing list footer",
		},
		"mbox-false-separator/silent.mbox": {
			"one\n\nHello,\nFrom the log I see this\nError: the printer tray is jammed", "two\n\nsecond body",
		},
		"mbox-false-separator/times.mbox": {
			"one\n\nHello\n\nFrom 9:00 to 17:00 the office is closed.\nPlease come later",
			"two\n\n>From here on\nFrom there",
		},
		"eml-envelope-line/in.eml":          {"with envelope\n\nthe printer is broken"},
		"eml-envelope-line/unknown-cte.eml": {"cte\n\nthe printer is broken"},
		"mime-details/alternative.eml":      {"rel\n\nplain body"},
		"mime-details/digest.eml":           {"digest\n\ninner one\n\ninner body words"},
		"mime-details/flowed.eml":           {"flowed\n\nthe international printer is broken"},
		"mime-details/inline-file.eml":      {"attach by name\n\nsee the log"},
		"mime-details/latin1.eml":           {"latin1\n\nit’s the cœur of “it”"},
		"mime-details/meta.eml":             {"html meta\n\nПривет принтер сломан"},
	} {
		got, warnings, err := exactTexts("testdata/cases/"+name, Options{})
		if !slices.Equal(got, want) || warnings != nil {
			t.Errorf("%s: got %q, %q, %v", name, got, warnings, err)
		}
	}
}

// multipartOf returns a message or part whose boundary is its subtype.
func multipartOf(subtype string, parts ...string) string {
	rule := "\n--" + subtype
	head := "Content-Type: multipart/" + subtype + "; boundary=" + subtype + "\n"
	return head + rule + "\n" + strings.Join(parts, rule+"\n") + rule + "--\n"
}

func TestMIME(t *testing.T) {
	const (
		page    = "Content-Type: text/html\n\n<p>page</p>"
		named   = "Content-Type: text/plain; name=a.txt\n\nnamed"
		base64  = "Content-Transfer-Encoding: BASE64 (a comment)\n\n"
		quoted  = "Content-Transfer-Encoding: quoted-printable\n\n"
		flowed  = "Content-Type: text/plain; format=Flowed\n\n"
		russian = "Content-Type: text/plain; charset=windows-1251\n"
	)
	utf16 := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	for _, c := range []struct{ name, message, want string }{
		{"blank alternative", multipartOf("alternative", "\n ", page), "page"},
		{"plain last", multipartOf("alternative", page, "\nplain"), "plain"},
		{"related", multipartOf("alternative", multipartOf("related", page, "Content-Type: text/css\n\na{}")), "page"},
		{"in order", multipartOf("mixed", "\nhead", multipartOf("alternative", page), "\nfoot"), "head\n\npage\n\nfoot"},
		{"named body", multipartOf("mixed", named, named), "named"},
		{"long digest", multipartOf("digest", slices.Repeat([]string{"\nTo: a\n\nw"}, 300)...), strings.Repeat("w\n\n", 299) + "w"},
		{"digest of prose", multipartOf("digest", "\njust words"), "just words"},
		{"unquoted boundary", "Content-Type: Multipart/Mixed; Boundary==_a\n\n--=_a\n\nbody\n--=_a--\n", "body"},
		{"flattened", "Content-Type: multipart/mixed; boundary=a\n\nbody", "body"},
		{"stray base64", base64 + "b25l!IHR3\n bw==\nIHRocmVl", "one two three"},
		{"base64 and footer", base64 + "b25lIHR3bw\n\nSent by the list.\n", "one two\nSent by the list."},
		{"bad quoting", quoted + "a=b =c3=A9t= \n=C3=A9\x01 =", "a=b été\x01"},
		{"long quoted line", quoted + strings.Repeat("=61", 5000), strings.Repeat("a", 5000)},
		{"flowed", flowed + "> one \n> two \nthree \n From four\n-- \nAnn", "> one two \nthree From four\n-- \nAnn"},
		{"subject words", "Subject: =?ISO-8859-1?Q?it=92s_?= =?koi8-r*ru?B?zcnS?= =?x?q?!?=\n\n", "it’s мир!"},
		{"raw subject", russian + "Subject: \xec\xe8\xf0\n\n\xec\xe8\xf0", "мир\n\nмир"},
		{"saved as UTF-16", encoded(utf16, russian+"\nмир"), "мир"},
		{"ASCII in name only", "Content-Type: text/plain; charset=us-ascii\n\ncafé", "café"},
		{"unnamed kanji", "To: a\n\n" + encoded(japanese.ISO2022JP, "東京"), "東京"},
		{"blank line first", "\nFrom: a\nDate: b\nSubject: one\n\ntwo", "one\n\ntwo"},
	} {
		got, warnings, err := exactTextsOf("eml", c.message)
		if !slices.Equal(got, []string{c.want}) || warnings != nil {
			t.Errorf("%s: got %.80q, %q, %v", c.name, got, warnings, err)
		}
	}
}

func TestDamagedMailKeepsItsTextAndWarns(t *testing.T) {
	for _, message := range []string{
		strings.TrimSuffix(multipartOf("mixed", "\nbody"), "--mixed--\n"),
		"Subject: body\n" + strings.Repeat("Content-Type: message/rfc822\n\n", 1000),
		"no header but a body",
	} {
		got, warnings, err := exactTextsOf("eml", message)
		if len(got) != 1 || !strings.HasSuffix(got[0], "body") || len(warnings) != 1 {
			t.Errorf("%.40q: got %q, %q, %v", message, got, warnings, err)
		}
	}
}

func TestSeparators(t *testing.T) {
	const second = "Subject: two\n\nend\n"
	for _, separator := range []string{
		envelope, "From - Mon Jan 01 10:00:00 2024\n", "From 17@xxx Mon Jan 01 10:00:00 +0000 2024\n",
		"From ann at example.org  Mon Jan  1 10:00:00 2024\n", "From MAILER-DAEMON\n", "From \n", "From ann\n",
		"From ann@example.org 2024-01-01 10:00:00\n", envelope + ">" + envelope,
	} {
		got, _, err := exactTextsOf("", separator+"Subject: one\n\nbody\n\n"+separator+second)
		if !slices.Equal(got, []string{"one\n\nbody", "two\n\nend"}) {
			t.Errorf("%q: got %q, %v", separator, got, err)
		}
	}

	quotation := envelope + "Subject: quoted"
	for _, c := range []struct{ header, body string }{
		{"", "From my inbox:\nFrom: bob\nDate: today\nSubject: pasted"},
		{"", "From Paris\nTo: London"},
		{"", "From about Mon Jan  1 10:00:00 2024\nit was down"},
		{fmt.Sprintf("Content-Length: %d\n", len(quotation)+1), quotation},
		{"Content-Length: 60\n", "a stale length"},
	} {
		got, _, err := exactTextsOf("", envelope+c.header+"Subject: one\n\n"+c.body+"\n\n"+envelope+second)
		if !slices.Equal(got, []string{"one\n\n" + c.body, "two\n\nend"}) {
			t.Errorf("%q: got %q, %v", c.body, got, err)
		}
	}
}

func TestASeparatorAcrossBuffers(t *testing.T) {
	const head = envelope + "Subject: one\n\n"
	for before := range len(head) {
		body := strings.Repeat("a", decode.HeadSize-len(head)-before)
		if got, _, err := exactTextsOf("", head+body+"\n"+head); len(got) != 2 {
			t.Errorf("%d bytes before the end: %d messages, %v", before, len(got), err)
		}
	}
}

func TestAMailboxNamedAsOneMessage(t *testing.T) {
	got, _, err := readFile(t, "x.eml", envelope+"Subject: one\n\n"+envelope+"Subject: two\n", Options{})
	if got != "1||one\n2||two" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestALetterIsNoMailbox(t *testing.T) {
	got, _, err := read([]string{tree(t, "x", "From the desk of Ann\nNote: pay\n\nThanks")}, Options{})
	if got != "x||From the desk of Ann Note: pay Thanks" {
		t.Errorf("got %q, %v", got, err)
	}
}

func FuzzMail(f *testing.F) {
	fuzzFormats(f, []string{"eml", "mbox"},
		envelope+letter+"\n"+envelope+"Content-Length: 8\n\n>From a\n",
		multipartOf("digest", "\nContent-Type: text/plain; format=flowed; delsp=yes\n\n> a \n> b"),
		"Subject: =?koi8-r?B?zcnS?=\nContent-Transfer-Encoding: quoted-printable\n\n=E9=\n")
}

func TestStrayLinesAmongHeaders(t *testing.T) {
	for message, want := range map[string]string{
		"Subject: one\ntwo\nContent-Transfer-Encoding: base64\n\nYm9keQ==\n":               "one two\n\nbody",
		"Subject: one\nno gap\n\nbody\n":                                                   "one\n\nno gap\n\nbody",
		"Subject: one\nContent-Type: multipart/mixed;\nboundary=b\n\n--b\n\nbody\n--b--\n": "one\n\nbody",
	} {
		got, warnings, err := exactTextsOf("eml", message)
		if !slices.Equal(got, []string{want}) || len(warnings) != 1 {
			t.Errorf("%q: got %q, %q, %v", message, got, warnings, err)
		}
	}
}

func TestAppleMail(t *testing.T) {
	const message = "From: ann@example.org\nDate: today\nSubject: one\n\nbody\n"
	file := fmt.Sprintf("%-10d\n%s<?xml version=\"1.0\"?>\n<plist><key>flags</key></plist>\n", len(message), message)
	if got, _, err := read([]string{tree(t, "1.emlx", file)}, Options{}); got != "1.emlx||one body" {
		t.Errorf("got %q, %v", got, err)
	}
}
