package words

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"
)

func scan(s *Scanner, text string) (words []string) {
	s.Scan(text)
	for i := range s.Len() {
		words = append(words, string(s.Word(i)))
	}
	return words
}

func TestVerbatimMatchesARegexp(t *testing.T) {
	oracle, s := regexp.MustCompile(`[\pL\pN_]+`), NewScanner("", Verbatim)
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringOfN(rapid.RuneFrom([]rune("azAZ09_ @[`{/:\n-é—Ж中\x7f")), 0, 200, -1).Draw(t, "text")
		if got, want := scan(s, text), oracle.FindAllString(strings.ToLower(text), -1); !slices.Equal(got, want) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestJoined(t *testing.T) {
	s := NewScanner("", Classic)
	for text, want := range map[string]bool{
		"prime minister": true, "hi-tech": true, "prime\nminister": true, "é\u00a0è": true, "café noir": true,
		"prime. Minister": false, "title\n\nbody": false, "a - b": false, "é—è": false, "中文字": false,
	} {
		if s.Scan(text); s.Len() != 2 || s.Marks[1].Joined() != want {
			t.Errorf("%q: %d words, want 2 with Joined %v", text, s.Len(), want)
		}
	}
}

func FuzzScan(f *testing.F) {
	for _, seed := range []string{"", "Hello, wörld", "&amp;lt;b&gt; #39;", "中文́字 ｶﾞ ㍿", "\xff\xc3", "<a href=x>\x1b[1mİ", "ﷺ ½",
		"wo n't C++ .NET a@b.co http://x/y co-\nop 🇫🇷 เก 2년"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, s := range []*Scanner{
			NewScanner("", Standard), NewScanner("tr", Standard),
			NewScanner("", Classic), NewScanner("tr", Classic), NewScanner("", Verbatim),
		} {
			for i, word := range scan(s, text) {
				if word == "" || !utf8.ValidString(word) || strings.Contains(word, "\x00") || int(s.Edges[2*i])+Slack > len(s.Text) {
					t.Fatalf("word %d is %q", i, word)
				}
			}
			if len(s.Marks) != s.Len() {
				t.Fatalf("%d marks for %d words", len(s.Marks), s.Len())
			}
			last := 0
			for i := 0; i < s.Len() && s.rules == Standard; i++ {
				start, end := s.Span(i)
				if start < last || end <= start || end > len(s.Source) {
					t.Fatalf("word %d lies from %d to %d", i, start, end)
				}
				last = start
			}
		}
	})
}
