package delimited

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWhatEncodingCSVWritesIsReadBack(t *testing.T) {
	cell := rapid.StringOfN(rapid.RuneFrom([]rune("ab ,;'\"\"\n")), 0, 12, -1)
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 6).Draw(t, "rows")
		var file strings.Builder
		csv.NewWriter(&file).WriteAll(rows)
		s := splitter{dialect: dialect{delimiter: ',', quote: '"', width: 3}}
		text := file.String()
		for _, want := range rows {
			size := s.split(text, true)
			if !slices.Equal(s.cells, want) {
				t.Fatalf("got %q, want %q", s.cells, want)
			}
			if cut := rapid.IntRange(0, size-1).Draw(t, "cut"); s.split(text[:cut], false) != 0 {
				t.Fatalf("took %q for a whole record", text[:cut])
			}
			text = text[size:]
		}
	})
}
