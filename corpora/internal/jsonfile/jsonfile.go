// Package jsonfile reads JSON and JSON Lines.
//
//  1. Take one value at a time from the text (stream.go), check it (syntax.go), and look inside it
//     (value.go).
//  2. Find the records (scanner.go). They may be an array or a run of values, or lie under a key
//     (wrapper.go), in pages (pages.go), in a table by columns or ids (grid.go), or at the caller's
//     path (path.go).
//  3. Flatten each record to its scalars and their paths (record.go).
//  4. Give them to package table as rows, with a column for each path (rows.go).
package jsonfile

import (
	"iter"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// What a summary calls the format, and a file that was skipped.
const (
	formatName = "JSON"
	noText     = "JSON with no text"
)

// Opens reports whether text opens with an object or an array of records. Unless
// the caller named the file, its first value must be sound too.
func Opens(opening string, named bool) bool {
	if !strings.HasPrefix(opening, "{") && !strings.HasPrefix(opening, "[") {
		return false
	}
	inside := strings.TrimLeft(opening[1:], blanks)
	ofObjects := opening[0] == '[' && strings.HasPrefix(inside, "{")
	ofArrays := opening[0] == '[' && strings.HasPrefix(inside, "[")
	if !ofObjects && !ofArrays && !strings.HasPrefix(inside, `"`) {
		return false
	}
	if named && !ofArrays { // A wiki's [[link]] opens as arrays do.
		return true
	}
	p := parser{text: opening, room: deepestNesting}
	_, err := p.value()
	return err == nil || (named && err == errShort)
}

// Read reads records in an array, under a key, by columns, or one after another.
func Read(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return read(in, stream{Window: w, maxDepth: in.Options.MaxJSONDepth}, out)
}

// ReadLines is Read for a file in which an object that breaks off is a bad line,
// and not the start of a long one.
func ReadLines(in *reading.Input, w *decode.Window, out *reading.Output) error {
	return read(in, stream{Window: w, maxDepth: in.Options.MaxJSONDepth, lines: true}, out)
}

func read(in *reading.Input, text stream, out *reading.Output) error {
	if err := text.Sample(); err != nil {
		return err
	}
	s := &scanner{stream: text, in: in, notes: &out.Notes}
	pull, stop := iter.Pull2(s.records)
	defer stop()
	q := &queue{pull: pull, window: text.Window}
	if err := q.takeSample(in.Options.TextColumns); err != nil || len(q.sample) == 0 {
		return err
	}
	if areArrays(q.sample) {
		return readArrays(in, q, out)
	}
	return readFields(in, q, out)
}

func readFields(in *reading.Input, q *queue, out *reading.Output) error {
	out.Formats.Add(formatName)
	r := newRows(q, &in.Options, &out.Notes)
	sample := r.sampleCells()
	layout, err := table.FindLayout(in, r.names, sample, &out.Notes)
	if err != nil {
		return table.SkipOrFail(in, noText, err, &out.Notes)
	}
	layout.OneRow = !in.Sole && r.ended && len(sample) == 1
	if in.Options.TextColumns == nil {
		r.lateText = layout.LastText()
	}
	r.path = in.Path
	r.wantsText = layout.TextIsAGuess
	r.wantsLabel = in.Options.LabelColumn == ""
	if err := table.Emit(in, layout, r, sample, out); err != nil {
		return err
	}
	return r.checkAwaited()
}
