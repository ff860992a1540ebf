// Package pdf lets package corpora read PDF files. Import it for that effect:
//
//	import _ "github.com/doccluster/doccluster/corpora/pdf"
//
// A document is a file, with hyphenated words joined. The engine is PDFium, compiled to
// WebAssembly, so it needs no cgo and sees no files.
//
// The steps are:
//
//  1. Read the file into memory (pdf.go), and give it to one of a pool of workers (worker.go).
//  2. The worker (serve.go) has the engine extract each page's text (engine.go).
//  3. Join the pages' lines into paragraphs (prose.go).
//
// Nothing can interrupt a call of that engine without slowing every call, so it runs in
// child processes, which can be killed. Each is the program itself, started again with
// DOCCLUSTER_PDF_WORKER set; this package's init function then serves and exits. So the
// package needs a Go executable, whose earlier init functions are safe to run again and
// print nothing to standard output.
package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/formats"
	"github.com/doccluster/doccluster/corpora/internal/reading"
)

// maxFileBytes bounds a file, which is held in memory. Nearly all of so large a one is pictures.
const maxFileBytes = 512 << 20

func init() {
	if os.Getenv(workerVariable) != "" {
		os.Exit(serve(os.Stdin, os.Stdout))
	}
	formats.Table = append(formats.Table, formats.Format{
		Description: "a PDF file",
		IsBinary:    isPDF,
		ReadBinary:  read,
	})
}

// isPDF allows for the blank lines and byte-order marks that web servers put first.
func isPDF(head []byte) bool {
	return bytes.HasPrefix(bytes.TrimLeft(head, "\uFEFF \t\r\n"), []byte("%PDF-"))
}

// read starts on a file, and leaves the rest until its turn comes.
func read(in *reading.Input, file reading.Binary, out *reading.Output) error {
	if file.Size > maxFileBytes {
		cause := fmt.Errorf("the PDF file is larger than %d MiB; split it, or convert it to text", maxFileBytes>>20)
		return reading.GiveUp(in, "PDF file that is too large", cause, &out.Notes)
	}
	data := make([]byte, file.Size)
	if _, err := io.ReadFull(file.Reader(), data); err != nil {
		return err
	}
	done := poolOf(out).start(job{data: data, maxTextBytes: in.Options.MaxDocumentBytes})
	return out.Later(in.Path, len(data), func() error { return finish(in, <-done, out) })
}

func finish(in *reading.Input, r result, out *reading.Output) error {
	if f, ok := errors.AsType[fileError](r.err); ok {
		return reading.GiveUp(in, f.kind(), f, &out.Notes)
	}
	if r.err != nil {
		return r.err
	}
	blank := 0
	for _, page := range r.pages {
		if strings.TrimSpace(page) == "" {
			blank++
		}
	}
	about := reading.About{Path: in.Path}
	pages := len(r.pages) + r.damaged
	switch {
	case blank == len(r.pages) && (r.damaged > 0 || pages == 0):
		return reading.GiveUp(in, damaged.kind(), damaged, &out.Notes)
	case blank == pages:
		return reading.GiveUp(in, scanned.kind(), scanned, &out.Notes)
	case r.damaged > 0:
		out.Warn(about, "%s: %d of its %d pages are damaged, and were left out; get another copy to read them",
			in.Path, r.damaged, pages)
	case 2*blank > pages:
		out.Warn(about, "%s: %d of its %d pages have no text, and may be scanned; run OCR on it to read them",
			in.Path, blank, pages)
	}
	out.Formats.Add("PDF")
	return out.Emit(in.Document(prose(r.pages)))
}

// A fileError is why one file cannot be read, though others may be.
type fileError int

const (
	damaged fileError = iota + 1
	encrypted
	scanned
	tooSlow
	// A worker that fails is out of memory, as a rule, but cannot tell.
	engineFailed
)

// kind is what a summary counts the file as.
func (f fileError) kind() string {
	switch f {
	case encrypted:
		return "encrypted PDF file"
	case scanned:
		return "PDF file with no text"
	case tooSlow:
		return "PDF file that took too long"
	}
	return "damaged PDF file"
}

func (f fileError) Error() string {
	switch f {
	case encrypted:
		return "the PDF file is encrypted; save a copy with no password"
	case scanned:
		return "the PDF file has no text, and is probably scanned; run OCR on it first"
	case tooSlow:
		return "the PDF file takes too long to read, and may be damaged"
	case engineFailed:
		return fmt.Sprintf("the PDF file is damaged, or needs over %d MiB of memory to read", maxEngineBytes>>20)
	}
	return "the PDF file is damaged or cut short"
}
