package decode

import (
	"strings"
	"testing"
)

func FuzzDeclaredEncoding(f *testing.F) {
	f.Add(`<meta http-equiv=content-type content='a; charset=koi8-r'>`)
	f.Add(`<?xml encoding="shift_jis"?><script><meta charset=gbk>`)
	f.Fuzz(func(t *testing.T, page string) {
		if charset := ofPage([]byte(page)); (charset.name == "") != (charset.encoding == nil) {
			t.Errorf("got %+v", charset)
		}
		commented := "<!-- " + strings.ReplaceAll(page, "-", "_") + ` --><meta charset="latin2">`
		if charset := ofPage([]byte(commented)); charset.name != "latin2" {
			t.Errorf("in a comment, it gave %q", charset.name)
		}
	})
}
