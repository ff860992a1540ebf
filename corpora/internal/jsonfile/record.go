package jsonfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

// A record is the leaves of one JSON value, by path.
type record struct {
	values map[string]string
	line   int
}

// parseRecord decodes one value that starts on the given line.
func parseRecord(raw string, line int) (record, error) {
	value, size, err := decodeValue(raw)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		badByte := max(0, min(int(syntax.Offset)-1, len(raw)))
		return record{}, malformed(line+strings.Count(raw[:badByte], "\n"), "%w", err)
	}
	if err != nil {
		return record{}, malformed(line, "the value is cut short")
	}
	if size < len(raw) {
		return record{}, malformed(line, "%.20q is not a value", raw)
	}

	rec := record{values: map[string]string{}, line: line}
	switch value := value.(type) {
	case map[string]any:
		rec.add("", value)
	case []any:
		for at, item := range value {
			rec.add(strconv.Itoa(at+1), item)
		}
	case nil:
	default:
		rec.add("text", value)
	}
	return rec, nil
}

// decodeValue returns the value at the start of raw, and its length.
func decodeValue(raw string) (value any, size int, err error) {
	d := json.NewDecoder(strings.NewReader(raw))
	d.UseNumber() // A long id would be rounded as a float.
	err = d.Decode(&value)
	return value, int(d.InputOffset()), err
}

func malformed(line int, format string, args ...any) error {
	return reading.OnLine(line, fault.Errorf("malformed JSON: "+format, args...))
}

// add records the leaves under path. An array's items share its path, and are joined.
func (r record) add(path string, value any) {
	leaves := map[string][]string{}
	gatherLeaves(leaves, path, value)
	for path, items := range leaves {
		r.values[path] = strings.Join(items, "\n")
	}
}

func gatherLeaves(leaves map[string][]string, path string, value any) {
	switch value := value.(type) {
	case map[string]any:
		for key, item := range value {
			inner := strings.TrimPrefix(path+"."+strings.TrimSpace(key), ".")
			gatherLeaves(leaves, inner, item)
		}
	case []any:
		for _, item := range value {
			gatherLeaves(leaves, path, item)
		}
	case nil:
		leaves[path] = append(leaves[path], "")
	default:
		leaves[path] = append(leaves[path], fmt.Sprint(value))
	}
}

// hasText reports whether any field holds prose, or is named as text or in wanted.
func (r record) hasText(wanted []string) bool {
	for path, value := range r.values {
		if table.IsProse(value) || table.NamesText(table.Leaf(path), wanted) {
			return true
		}
	}
	return false
}
