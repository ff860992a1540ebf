package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing/fstest"

	"github.com/klauspost/compress/zstd"
	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/unicode/norm"
)

// "saveas CSV FILE FORM [STEP...]" writes the rows of a label,text table in
// another form, and passes the bytes through each further step.
func saveAs(ts *testscript.TestScript, _ bool, args []string) {
	rows, err := csv.NewReader(strings.NewReader(ts.ReadFile(args[0]))).ReadAll()
	ts.Check(err)
	form, extension, _ := strings.Cut(args[2], ":")
	files := fstest.MapFS{}
	for i, row := range rows[1:] {
		name := fmt.Sprintf("%03d%s", i, extension)
		files[name] = &fstest.MapFile{Data: []byte(asDocument(row[1], extension)), Mode: 0o666}
	}
	var out bytes.Buffer
	switch form {
	case "folder":
		ts.Check(os.CopyFS(ts.MkAbs(args[1]), files))
		return
	case "zip":
		z := zip.NewWriter(&out)
		ts.Check(z.AddFS(files))
		ts.Check(z.Close())
	case "tar":
		w := tar.NewWriter(&out)
		ts.Check(w.AddFS(files))
		ts.Check(w.Close())
	case "xlsx":
		book := excelize.NewFile()
		for i, row := range append([][]string{{"Monthly export"}, {}}, rows...) {
			ts.Check(book.SetSheetRow("Sheet1", fmt.Sprint("B", i+1), &row))
		}
		ts.Check(book.Write(&out))
	default:
		out.WriteString(asText(rows, form))
	}
	data := out.Bytes()
	for _, step := range args[3:] {
		data = transformed(ts, data, step, filepath.Base(args[1]))
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), data, 0o666))
}

func asDocument(text, extension string) string {
	first, rest, _ := strings.Cut(text, " ")
	switch strings.ToLower(extension) {
	case ".html":
		return "<!DOCTYPE html><style>body { color: red }</style><script>var shared</script>" +
			"<h1>" + first + "</h1><p class=text>" + rest
	case ".md":
		return "---\nlayout: post\n---\n# **" + first + "**\n\n[" + rest + "](https://example.com/page)\n"
	case ".eml":
		return "From: sender@example.com\nDate: Mon, 1 Jan 2024 10:00:00 +0000\nSubject: " + first +
			"\nContent-Type: text/plain; charset=utf-8\nContent-Transfer-Encoding: base64\n\n" +
			base64.StdEncoding.EncodeToString([]byte(rest)) + "\n"
	}
	return text
}

func asText(rows [][]string, form string) string {
	var out strings.Builder
	delimiters := map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', "bar": '|', "headerless": ','}
	if delimiter, ok := delimiters[form]; ok {
		w := csv.NewWriter(&out)
		w.Comma = delimiter
		if form == "headerless" {
			rows = rows[1:]
		}
		w.WriteAll(rows)
		return out.String()
	}
	var items []string
	for _, row := range rows[1:] {
		record, _ := json.Marshal(map[string]any{
			"meta": map[string]string{"label": row[0]},
			"post": map[string]string{"body": row[1]},
		})
		items = append(items, map[string]string{
			"lines": row[1], "jsonl": string(record), "array": string(record), "keyed": string(record),
			"mbox":   "From sender@example.com Mon Jan  1 10:00:00 2024\n" + asDocument(row[1], ".eml"),
			"single": "'" + row[0] + "','" + strings.ReplaceAll(row[1], "'", "''") + "'",
		}[form])
	}
	switch form {
	case "array":
		return "[" + strings.Join(items, ",\n") + "]"
	case "keyed":
		return `{"count": 1, "items": [` + strings.Join(items, ",") + "]}"
	}
	return strings.Join(items, "\n") + "\n"
}

func transformed(ts *testscript.TestScript, data []byte, step, name string) []byte {
	var out bytes.Buffer
	switch step {
	case "crlf", "cr":
		return bytes.ReplaceAll(data, []byte("\n"), []byte(map[string]string{"crlf": "\r\n", "cr": "\r"}[step]))
	case "bom":
		return append([]byte("\ufeff"), data...)
	case "nfd":
		return norm.NFD.Bytes(data)
	case "gzip":
		z := gzip.NewWriter(&out)
		z.Write(data)
		z.Close()
	case "zstd":
		z, _ := zstd.NewWriter(&out)
		z.Write(data)
		z.Close()
	case "inzip":
		z := zip.NewWriter(&out)
		ts.Check(z.AddFS(fstest.MapFS{strings.TrimSuffix(name, ".zip"): {Data: data}}))
		z.Close()
	default:
		e, err := htmlindex.Get(step)
		ts.Check(err)
		data, err = e.NewEncoder().Bytes(data)
		ts.Check(err)
		return data
	}
	return out.Bytes()
}
