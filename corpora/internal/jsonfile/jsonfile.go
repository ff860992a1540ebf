// Package jsonfile reads JSON and JSON Lines. It finds the records, and gives them
// to package table as rows with a column for each field.
package jsonfile

import (
	"encoding/json"
	"iter"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// Opens reports whether text opens with an object or an array of records. Unless
// the caller named the file, its first value must be sound too.
func Opens(opening string, named bool) bool {
	isObject := strings.HasPrefix(opening, "{")
	isArray := strings.HasPrefix(opening, "[")
	if !isObject && !isArray {
		return false
	}
	inside := strings.TrimLeft(opening[1:], " \t\n")
	ofObjects := isArray && strings.HasPrefix(inside, "{")
	if !ofObjects && !strings.HasPrefix(inside, `"`) {
		return false
	}
	if named {
		return true
	}
	end, _ := valueEnd(opening)
	return end > 0 && json.Valid([]byte(opening[:end]))
}

// Read reads records in an array, under a key, by columns, or one after another.
func Read(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return read(&scanner{Window: w, in: in, notes: &out.Notes}, out)
}

// ReadLines is Read for a file in which an object that breaks off is a bad line,
// and not the start of a long one.
func ReadLines(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return read(&scanner{Window: w, in: in, notes: &out.Notes, lines: true}, out)
}

func read(s *scanner, out *reading.Output) error {
	in := s.in
	if err := s.Sample(); err != nil {
		return err
	}
	pull, stop := iter.Pull2(s.records)
	defer stop()
	r := &rows{pull: pull, window: s.Window, notes: &out.Notes, lateText: noColumn}
	if err := r.takeSample(&in.Options); err != nil || len(r.sample) == 0 {
		return err
	}

	out.Formats.Add("JSON")
	sample := r.sampleCells()
	layout, err := table.FindLayout(in, r.names, sample, &out.Notes)
	if err != nil {
		return table.SkipOrFail(in, "JSON with no text", err, &out.Notes)
	}
	layout.OneRow = !in.Sole && r.ended && len(sample) == 1
	if in.Options.TextColumns == nil {
		r.lateText = layout.LastText()
	}
	if err := table.Emit(in, layout, r, sample, out); err != nil {
		return err
	}
	return r.checkAwaited()
}
