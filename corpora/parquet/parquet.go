// Package parquet lets package corpora read Apache Parquet files. Import it for that
// effect alone:
//
//	import _ "github.com/doccluster/doccluster/corpora/parquet"
//
// A file is known by its content. Each row is a document, whose text, label and id
// are chosen as in any table. A nested field is named by its path, as "a.b", and the
// items of a list are joined. Past the first rows, only the chosen columns are read, and
// a few that were empty until then.
//
// The steps are:
//
//  1. Read the footer (file.go, thrift.go), and list the columns (schema.go).
//  2. Sample the first rows, to choose the columns (table.go).
//  3. Read each chosen column a page at a time (chunk.go): decompress the page (unpack.go), decode
//     it (page.go, values.go, runs.go), and write its values as text (cells.go).
//  4. Put the columns' cells together as rows (rows.go).
package parquet

// The parts of parquet-go that decode metadata and values do so here too, but not its
// reader of files, which allocates whatever a damaged file asks for. This package finds
// the pages, and checks each size and count before the library sees it.

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/document"
)

func init() {
	formats.Table = append(formats.Table, formats.Format{
		Name:        "parquet",
		Description: "a Parquet file",
		Extensions:  []string{".parquet"},
		IsBinary:    isParquet,
		ReadBinary:  read,
	})
}

var hasMagic = formats.Magic(plainMagic, encryptedMagic)

// isParquet wants a byte that no text has after the magic, since "PARENTS" has it too.
// The header of a page or a footer, or the length of an encrypted one, comes there.
func isParquet(head []byte) bool {
	const reach = 8
	opening := head[:min(len(head), reach)]
	return hasMagic(head) && (bytes.ContainsFunc(opening, isControl) || decode.LooksBinary(head))
}

// An unreadable error says why a file is of no use, whatever the options are.
type unreadable struct {
	error
	kind string // under which it is counted, if it is skipped
}

func damaged(format string, args ...any) error {
	return unreadable{
		error: fmt.Errorf("the Parquet file is damaged: "+format, args...),
		kind:  "damaged Parquet file",
	}
}

func unsupported(what string) error {
	return unreadable{
		error: fmt.Errorf("the Parquet file uses %s, which cannot be read; save it again without that", what),
		kind:  "Parquet file of a rare kind",
	}
}

var errEncrypted error = unreadable{
	error: errors.New("the Parquet file is encrypted; save a copy without encryption"),
	kind:  "encrypted Parquet file",
}

func read(in *reading.Input, content reading.Binary, out *reading.Output) error {
	emit := out.Emit
	defer func() { out.Emit = emit }()
	emitted := false
	out.Emit = func(d document.Document) error {
		emitted = true
		return emit(d)
	}

	err := readFile(in, content, out)
	if cause, ok := errors.AsType[unreadable](err); ok && !emitted {
		return reading.GiveUp(in, cause.kind, cause, &out.Notes)
	}
	return err
}

func readFile(in *reading.Input, content reading.Binary, out *reading.Output) error {
	f, err := open(content, &in.Options)
	if err != nil {
		return err
	}
	defer f.close()
	if f.isSummary() {
		out.Skip("summary of other Parquet files")
		return nil
	}
	return readTable(in, f, out)
}
