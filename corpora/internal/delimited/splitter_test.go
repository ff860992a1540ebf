package delimited

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWhatEncodingCSVWritesIsReadBack(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("ab ,;'\"\"\n\\")), 0, 12, -1)
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 6).Draw(t, "rows")
		var file strings.Builder
		csv.NewWriter(&file).WriteAll(rows)
		s := splitter{dialect: standard(',')}
		text := file.String()
		for _, want := range rows {
			size := s.split(text, true)
			if !slices.Equal(s.cells, want) || s.misquoted {
				t.Fatalf("got %+v, want %q", s.record, want)
			}
			if cut := rapid.IntRange(0, size-1).Draw(t, "cut"); s.split(text[:cut], false) != 0 {
				t.Fatalf("took %q for a whole record", text[:cut])
			}
			text = text[size:]
		}
	})
}

// Searching on would make a line of such cells take quadratic time.
func TestTheSearchForAClosingQuoteIsBounded(t *testing.T) {
	for inner, wantQuoted := range map[int]int{maxInnerQuotes - 1: 1, maxInnerQuotes: 0} {
		s := splitter{dialect: standard(',')}
		s.split(`"a`+strings.Repeat(`"b`, inner)+`"`, true)
		if s.quoted != wantQuoted || !s.misquoted {
			t.Errorf("%d inner quotes: got %+v", inner, s.record)
		}
	}
}

// BenchmarkSplit is the case for having a splitter of our own.
func BenchmarkSplit(b *testing.B) {
	const sentence = "the printer jams on every page and nobody has come to mend it "
	for _, c := range []struct{ name, row string }{
		{"numbers", strings.Repeat("0.125,", 49) + "1\n"},
		{"short", "17,hardware," + sentence + "\n"},
		{"quoted", `17,hardware,"` + sentence + `, ""again""` + "\n" + sentence + "\"\n"},
		{"long", `17,hardware,"` + strings.Repeat(sentence+",", 40) + "\"\n"},
	} {
		file := strings.Repeat(c.row, 1<<20/len(c.row))
		b.Run(c.name+"/splitter", func(b *testing.B) {
			b.SetBytes(int64(len(file)))
			s := splitter{dialect: standard(',')}
			for b.Loop() {
				for text := file; text != ""; {
					text = text[s.split(text, true):]
				}
			}
		})
		b.Run(c.name+"/library", func(b *testing.B) {
			b.SetBytes(int64(len(file)))
			for b.Loop() {
				r := csv.NewReader(strings.NewReader(file))
				r.ReuseRecord = true
				for {
					if _, err := r.Read(); err == io.EOF {
						break
					}
				}
			}
		})
	}
}
