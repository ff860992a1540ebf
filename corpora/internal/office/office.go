// Package office reads Excel's workbooks and Word's documents, which are zip archives
// of XML parts. Section numbers in comments are those of ECMA-376, Part 1.
//
// Both readers find their parts through the archive's relationships (parts.go), and walk each part's XML
// (scanner.go). Then, for a workbook:
//
//  1. Read the shared strings and styles, survey the sheets, and choose one (workbook.go).
//  2. Read its cells as text (cells.go), with dates in ISO 8601 (dates.go).
//  3. Fill in merged cells, and give the rows to package table (rows.go).
//
// For a Word file, word.go reads the styles, the body and the notes, and wordtext.go gathers their
// visible text. Old and encrypted files are refused with advice (compound.go).
//
// They stream the XML, and know elements by their local names alone. So the
// strict and the transitional namespaces are read alike.
package office

import (
	"errors"
	"slices"

	"github.com/klauspost/compress/zip"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// IsDocument reports whether a zip archive is an Office Open XML or OpenDocument
// file of any kind.
func IsDocument(z *zip.Reader) bool {
	return slices.ContainsFunc(z.File, func(f *zip.File) bool {
		return f.Name == "[Content_Types].xml" || f.Name == "mimetype"
	})
}

// IsExtension reports whether an extension, in lower case, is Word's or Excel's. It is all
// there is to go by if the archive cannot be opened.
func IsExtension(extension string) bool {
	return slices.Contains([]string{".docx", ".docm", ".dotx", ".dotm", ".xlsx", ".xlsm", ".xltx", ".xltm"}, extension)
}

// giveUp deals with a file that could not be read; what is a noun for it. A fault that
// an option would mend stops the run. Any other is damage, and stops only this file.
func giveUp(in *reading.Input, what string, cause error, notes *reading.Notes) error {
	limit, overLimit := errors.AsType[*fault.LimitError](cause)
	if overLimit && limit.Option != "" || errors.Is(cause, fault.ErrOption) {
		return cause
	}
	return reading.GiveUp(in, "damaged "+what, fault.Errorf("the %s is damaged: %w", what, cause), notes)
}

// isOn reads a boolean of XML Schema, or one of Word's, which may also be "on".
func isOn(value string) bool { return value == "1" || value == "true" || value == "on" }
