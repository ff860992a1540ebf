package report

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf8"

	"github.com/doccluster/doccluster"
)

// jsonIndent is one level of an indented document.
const jsonIndent = "  "

// JSON writes any value as one indented document.
func JSON(w io.Writer, v any) error {
	data, err := marshal(v, jsonIndent)
	if err != nil {
		return err
	}
	_, err = w.Write(append(data, '\n'))
	return err
}

// ResultJSON writes a result with the given assignments in place of its own. They
// come last, one a line, and are never all in memory.
func ResultJSON(w io.Writer, r *doccluster.Result, assignments Assignments) error {
	rest := *r
	rest.Assignments = nil
	return jsonEndingIn(w, &rest, assignments)
}

// jsonEndingIn writes an object whose last field is null, with the assignments there instead.
func jsonEndingIn(w io.Writer, object any, assignments Assignments) error {
	data, err := marshal(object, jsonIndent)
	if err != nil {
		return err
	}
	head := bytes.TrimSuffix(data, []byte("null\n}"))
	if _, err := w.Write(head); err != nil {
		return err
	}

	array := &Table{rows: &jsonArray{w: w, indent: jsonIndent}}
	for assignment, err := range assignments {
		if err != nil {
			return err
		}
		if err := array.Assignment(assignment); err != nil {
			return err
		}
	}
	if err := array.Close(); err != nil {
		return err
	}
	_, err = io.WriteString(w, "}\n")
	return err
}

// marshal is json.Marshal, but leaves markup as it is and escapes everything
// that could steer a terminal.
func marshal(v any, indent string) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", indent)
	if err := encoder.Encode(v); err != nil {
		return nil, err
	}
	data := bytes.TrimSuffix(buffer.Bytes(), []byte("\n"))
	return escapeControls(data), nil
}

func escapeControls(data []byte) []byte {
	var escaped []byte
	for {
		at := bytes.IndexFunc(data, isUnescapedControl)
		if at < 0 {
			return append(escaped, data...)
		}
		c, size := utf8.DecodeRune(data[at:])
		escaped = append(escaped, data[:at]...)
		escaped = fmt.Appendf(escaped, `\u%04x`, c)
		data = data[at+size:]
	}
}

// isUnescapedControl passes over the controls below DEL. The encoder has escaped those
// in strings, and the others are its own line breaks.
func isUnescapedControl(c rune) bool {
	const del = unicode.MaxASCII
	return c >= del && isControl(c)
}
