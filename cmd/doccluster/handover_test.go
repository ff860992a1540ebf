package main

// Commands of the scripts, which look into the page and the workbook.

import (
	"compress/gzip"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"
)

func scriptElement(ts *testscript.TestScript, page, id string) string {
	found := regexp.MustCompile(`<script id="` + id + `"[^>]*>([^<]*)</script>`).FindStringSubmatch(ts.ReadFile(page))
	if found == nil {
		ts.Fatalf("%s has no element %q", page, id)
	}
	return found[1]
}

// "held PAGE" prints a line for each document that a page holds.
func printHeld(ts *testscript.TestScript, _ bool, args []string) {
	packed := strings.NewReader(scriptElement(ts, args[0], "packed"))
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, packed))
	ts.Check(err)
	var docs struct {
		IDs, Reasons, Openings, Texts []string
		Topics                        []int
	}
	ts.Check(json.NewDecoder(unpacked).Decode(&docs))
	for at, id := range docs.IDs {
		fmt.Fprintf(ts.Stdout(), "id=%s topic=%d reason=%s opening=%q text=%q\n",
			id, docs.Topics[at], docs.Reasons[at], docs.Openings[at], docs.Texts[at])
	}
}

// "editof PAGE TEMPLATE FILE" writes a file of edits, with the page's fingerprint in place of FINGERPRINT.
func writeEdits(ts *testscript.TestScript, _ bool, args []string) {
	var data struct{ Model string }
	ts.Check(json.Unmarshal([]byte(scriptElement(ts, args[0], "data")), &data))
	edits := strings.ReplaceAll(ts.ReadFile(args[1]), "FINGERPRINT", data.Model)
	ts.Check(os.WriteFile(ts.MkAbs(args[2]), []byte(edits), 0o666))
}

// "sheets FILE" prints each sheet of a workbook as another program shows it: its name and frozen rows, the
// widths of its columns, and its rows. It fails if any cell is a formula.
func printSheets(ts *testscript.TestScript, _ bool, args []string) {
	book, err := excelize.OpenFile(ts.MkAbs(args[0]))
	ts.Check(err)
	defer book.Close()
	for _, sheet := range book.GetSheetList() {
		panes, err := book.GetPanes(sheet)
		ts.Check(err)
		rows, err := book.GetRows(sheet)
		ts.Check(err)
		var widths []float64
		for column := range rows[0] {
			letters, _ := excelize.ColumnNumberToName(column + 1)
			width, err := book.GetColWidth(sheet, letters)
			ts.Check(err)
			widths = append(widths, width)
		}
		fmt.Fprintf(ts.Stdout(), "# %s: frozen %v %d, widths %v\n", sheet, panes.Freeze, panes.YSplit, widths)
		for row, cells := range rows {
			for column := range cells {
				place, _ := excelize.CoordinatesToCellName(column+1, row+1)
				if formula, _ := book.GetCellFormula(sheet, place); formula != "" {
					ts.Fatalf("%s!%s is the formula %s", sheet, place, formula)
				}
			}
			fmt.Fprintln(ts.Stdout(), strings.Join(cells, "|"))
		}
	}
}
