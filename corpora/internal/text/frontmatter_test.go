package text

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func FuzzFrontMatter(f *testing.F) {
	f.Add("---\ntitle: \"a\\xff\"\n  b\nc:\n- 'd'\n...\ne")
	f.Add("+++\ntitle = '''a\n'''\n[b]\n+++\nc")
	f.Fuzz(func(t *testing.T, page string) {
		title, body := cutFrontMatter(page)
		matter, isRest := strings.CutSuffix(page, body)
		isFenced := strings.HasPrefix(matter, yamlFence) || strings.HasPrefix(matter, tomlFence)
		if !isRest || (!isFenced && matter+title != "") {
			t.Errorf("got %q and %q", title, body)
		}
		if utf8.ValidString(page) && !utf8.ValidString(title) {
			t.Errorf("the title %q is not UTF-8", title)
		}
	})
}
