package corpora

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// looksLikeJSON reports whether text opens with an object or an array of
// records. Unless the caller named the file, its first value must be sound too.
func looksLikeJSON(text string, named bool) bool {
	if text == "" || text[0] != '{' && text[0] != '[' {
		return false
	}
	second := strings.TrimLeft(text[1:], " \t\n")
	if !strings.HasPrefix(second, `"`) && !strings.HasPrefix(text[:1]+second[:min(1, len(second))], "[{") {
		return false
	}
	end, _ := valueEnd(text)
	return named || end > 0 && json.Valid([]byte(text[:end]))
}

// fields are the leaves of one JSON record, by path.
type fields struct {
	values map[string]string
	line   int
}

func (r *Reader) readJSON(e entry, w *window, lines bool) error {
	if err := w.sample(); err != nil {
		return err
	}
	s := &jsonScanner{window: w, lines: lines}
	pull, stop := iter.Pull2(s.records())
	defer stop()
	t := &jsonRecords{pull: pull, window: w, lateText: -1}

	// The columns are the fields that the opening records have between them.
	seen := map[string]bool{}
	ended, anyText := false, false
	for len(t.sample) < sampleRows && (!anyText || t.atHand()) {
		f, err, ok := pull()
		if ended = !ok; ended {
			break
		} else if err != nil {
			return err
		}
		t.sample = append(t.sample, f)
		for path, value := range f.values {
			anyText = anyText || r.namesText(leafOf(path)) || countWords(value) >= 3
			seen[path] = len(seen) < 10_000 || seen[path]
		}
	}
	if len(t.sample) == 0 {
		return nil
	}
	maps.DeleteFunc(seen, func(_ string, kept bool) bool { return !kept })
	for _, path := range slices.Concat(r.opts.TextColumns, []string{r.opts.LabelColumn, r.opts.IDColumn}) {
		if !ended && !slices.ContainsFunc(slices.Collect(maps.Keys(seen)), func(name string) bool { return asked(name, path) }) && asked(path, path) {
			seen[path], t.awaited = true, append(t.awaited, path)
		}
	}
	notTitle := func(path string) int {
		if isNamed(leafOf(path), titleNames) {
			return 0
		}
		return 1
	}
	t.names = slices.SortedFunc(maps.Keys(seen), func(a, b string) int { return cmp.Or(notTitle(a)-notTitle(b), cmp.Compare(a, b)) })
	var sample [][]string
	for _, f := range t.sample {
		sample = append(sample, t.row(f).cells)
	}
	r.saw("JSON")
	l, err := r.findLayout(profile(t.names, sample, len(t.names)))
	if err != nil {
		if !e.named && len(r.opts.TextColumns) == 0 {
			return r.skip("JSON with no text")
		}
		return err
	}
	if l.oneRow = !e.sole && ended && len(sample) == 1; r.opts.TextColumns == nil {
		t.lateText = l.text[len(l.text)-1]
	}
	if err := r.emitRows(e, l, t, sample); err != nil || len(t.awaited) == 0 {
		return err
	}
	return fmt.Errorf("no record has the field %q", t.awaited[0])
}

// jsonRecords are JSON records as the rows of a table.
type jsonRecords struct {
	pull   func() (fields, error, bool)
	window *window
	names  []string
	sample []fields
	// awaited are fields that the caller named and no record has had yet.
	awaited []string
	// lateText is the column that takes text fields which the sample lacked, or -1.
	lateText int
}

func (t *jsonRecords) atHand() bool {
	return !t.window.eager || strings.TrimSpace(t.window.buf) != ""
}

func (t *jsonRecords) next() (record, error) {
	if len(t.sample) > 0 {
		f := t.sample[0]
		t.sample = t.sample[1:]
		return t.row(f), nil
	}
	f, err, ok := t.pull()
	if !ok {
		return record{}, io.EOF
	}
	return t.row(f), err
}

func (t *jsonRecords) row(f fields) record {
	cells := make([]string, len(t.names))
	unknown := len(f.values)
	for c, name := range t.names {
		var ok bool
		if cells[c], ok = f.values[name]; ok {
			unknown--
			t.awaited = slices.DeleteFunc(t.awaited, func(path string) bool { return path == name })
		}
	}
	if unknown > 0 && t.lateText >= 0 {
		for _, path := range slices.Sorted(maps.Keys(f.values)) {
			if isNamed(leafOf(path), titleNames, bodyNames) && !slices.Contains(t.names, path) {
				cells[t.lateText] += "\n\n" + f.values[path]
				note(&t.window.reader.summary.Columns, fmt.Sprintf("later text from %.40q", path))
			}
		}
	}
	return record{cells, f.line, true}
}

// parseRecord decodes one value that starts on the given line.
func parseRecord(raw string, line int) (fields, error) {
	d := json.NewDecoder(strings.NewReader(raw))
	d.UseNumber() // A long id would be rounded as a float.
	var v any
	if err := d.Decode(&v); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			line += strings.Count(raw[:max(0, min(int(syntax.Offset)-1, len(raw)))], "\n")
		} else {
			err = errors.New("the value is cut short")
		}
		return fields{}, fmt.Errorf("line %d: malformed JSON: %w", line, err)
	} else if int(d.InputOffset()) < len(raw) {
		return fields{}, fmt.Errorf("line %d: malformed JSON: %.20q is not a value", line, raw)
	}
	f := fields{map[string]string{}, line}
	switch v := v.(type) {
	case map[string]any:
		f.add("", v)
	case []any:
		for at, item := range v {
			f.add(strconv.Itoa(at+1), item)
		}
	case nil:
	default:
		f.add("text", v)
	}
	return f, nil
}

// add records the leaves under path. An array's items share its path, and are joined.
func (f fields) add(path string, v any) {
	leaves := map[string][]string{}
	var walk func(path string, v any)
	walk = func(path string, v any) {
		switch v := v.(type) {
		case map[string]any:
			for key, item := range v {
				walk(strings.TrimPrefix(path+"."+strings.TrimSpace(key), "."), item)
			}
		case []any:
			for _, item := range v {
				walk(path, item)
			}
		case nil:
			leaves[path] = append(leaves[path], "")
		default:
			leaves[path] = append(leaves[path], fmt.Sprint(v))
		}
	}
	walk(path, v)
	for path, items := range leaves {
		f.values[path] = strings.Join(items, "\n")
	}
}
