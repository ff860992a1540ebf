package pdf

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math/bits"
	"os"
	"path/filepath"
	"runtime"

	"github.com/klippa-app/go-pdfium"
	pdferrors "github.com/klippa-app/go-pdfium/errors"
	"github.com/klippa-app/go-pdfium/references"
	"github.com/klippa-app/go-pdfium/requests"
	"github.com/klippa-app/go-pdfium/webassembly"
	"github.com/tetratelabs/wazero"
	"github.com/tetratelabs/wazero/api"
	"github.com/tetratelabs/wazero/experimental"
)

const (
	// maxEngineBytes is several times what 2,000 pages take. Pictures are never decoded.
	maxEngineBytes = 512 << 20
	wasmPageBytes  = 64 << 10
)

// An engine is one instance of PDFium.
type engine struct {
	pdfium pdfium.Pdfium
	cached bool // its compiled form is on disk, so the next starts quickly
}

// newEngine compiles PDFium, which takes seconds, unless this user has done so before.
func newEngine() (engine, error) {
	if e, err := newCachedEngine(); err == nil {
		return e, nil
	}
	instance, err := instantiate(runtimeConfig())
	return engine{pdfium: instance}, err
}

func newCachedEngine() (engine, error) {
	root, err := os.UserCacheDir()
	if err != nil {
		return engine{}, err
	}
	folder := filepath.Join(root, "doccluster", "pdfium")
	if err := checkWritable(folder); err != nil {
		return engine{}, err
	}
	cache, err := wazero.NewCompilationCacheWithDir(folder)
	if err != nil {
		return engine{}, err
	}
	instance, err := instantiate(runtimeConfig().WithCompilationCache(cache))
	if err != nil {
		os.RemoveAll(folder) // If the cache is damaged, the next run makes it anew.
		return engine{}, err
	}
	return engine{pdfium: instance, cached: true}, nil
}

// checkWritable spares compiling twice: wazero fails only when it comes to save the result.
func checkWritable(folder string) error {
	const ownerOnly = 0o700 // The cache holds machine code.
	if err := os.MkdirAll(folder, ownerOnly); err != nil {
		return err
	}
	probe, err := os.CreateTemp(folder, "probe")
	if err != nil {
		return err
	}
	probe.Close()
	return os.Remove(probe.Name())
}

func runtimeConfig() wazero.RuntimeConfig {
	return wazero.NewRuntimeConfig().
		WithCoreFeatures(api.CoreFeaturesV2 | experimental.CoreFeaturesExceptionHandling).
		WithMemoryLimitPages(maxEngineBytes / wasmPageBytes)
}

// A doublingMemory is an engine's memory. wazero's own grows in small steps, whose garbage would
// be several times the limit, since none is collected during a call.
type doublingMemory struct{ bytes []byte }

func newDoublingMemory(_, _ uint64) experimental.LinearMemory { return new(doublingMemory) }

func (d *doublingMemory) Reallocate(size uint64) []byte {
	if size > uint64(cap(d.bytes)) {
		larger := make([]byte, size, 1<<bits.Len64(size-1))
		copy(larger, d.bytes)
		d.bytes = larger
	}
	d.bytes = d.bytes[:size]
	return d.bytes
}

func (d *doublingMemory) Free() {}

func instantiate(config wazero.RuntimeConfig) (pdfium.Pdfium, error) {
	ctx := experimental.WithCompilationWorkers(context.Background(), runtime.GOMAXPROCS(0))
	ctx = experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(newDoublingMemory))
	instances, err := webassembly.Init(webassembly.Config{
		Context:       ctx,
		MaxTotal:      1,
		RuntimeConfig: config,
		FSConfig:      wazero.NewFSConfig(), // The default would mount the whole disk.
		Stdout:        io.Discard,
		Stderr:        io.Discard,
	})
	if err != nil {
		return nil, err
	}
	return instances.GetInstanceWithContext(ctx)
}

// read sends a reply for each page of a file. After an error other than a [fileError], the
// engine is of no more use.
func (e engine) read(data []byte, send func(reply)) error {
	opened, err := e.pdfium.OpenDocument(&requests.OpenDocument{
		FileReader:     bytes.NewReader(data),
		FileReaderSize: int64(len(data)),
	})
	switch {
	case errors.Is(err, pdferrors.ErrPassword), errors.Is(err, pdferrors.ErrSecurity):
		return encrypted
	case errors.Is(err, pdferrors.ErrFormat), errors.Is(err, pdferrors.ErrFile):
		return damaged
	case err != nil:
		return err
	}
	count, err := e.pdfium.FPDF_GetPageCount(&requests.FPDF_GetPageCount{Document: opened.Document})
	if err != nil {
		return err
	}
	for index := range count.PageCount {
		text, err := e.pageText(opened.Document, index)
		if err != nil && !errors.Is(err, pdferrors.ErrPage) {
			return err
		}
		send(reply{Text: text, DamagedPage: err != nil})
	}
	_, err = e.pdfium.FPDF_CloseDocument(&requests.FPDF_CloseDocument{Document: opened.Document})
	return err
}

func (e engine) pageText(document references.FPDF_DOCUMENT, index int) (string, error) {
	page, err := e.pdfium.FPDF_LoadPage(&requests.FPDF_LoadPage{Document: document, Index: index})
	if err != nil {
		return "", err
	}
	defer e.pdfium.FPDF_ClosePage(&requests.FPDF_ClosePage{Page: page.Page})

	layer, err := e.pdfium.FPDFText_LoadPage(&requests.FPDFText_LoadPage{Page: requests.Page{ByReference: &page.Page}})
	if err != nil {
		return "", err
	}
	defer e.pdfium.FPDFText_ClosePage(&requests.FPDFText_ClosePage{TextPage: layer.TextPage})

	characters, err := e.pdfium.FPDFText_CountChars(&requests.FPDFText_CountChars{TextPage: layer.TextPage})
	if err != nil || characters.Count <= 0 {
		return "", err
	}
	all, err := e.pdfium.FPDFText_GetText(&requests.FPDFText_GetText{TextPage: layer.TextPage, Count: characters.Count})
	if err != nil {
		return "", err
	}
	return all.Text, nil
}
