package corpora

import (
	"bytes"
	"fmt"
	"io"
	"os"

	"github.com/doccluster/doccluster/corpora/internal/npy"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

func (o Options) checkEmbeddings() error {
	const column = reading.OptionEmbeddingColumn
	switch {
	case o.EmbeddingColumn == "":
		return nil
	case o.Embeddings != "":
		return fault.ForOption(column, "give %v or %v, and not both", reading.OptionEmbeddings, column)
	case o.Paragraphs:
		return fault.ForOption(column, "%v has a vector for each row, and none for its paragraphs", column)
	}
	return nil
}

// An embeddingFile is the .npy file of [Options.Embeddings]. It outlives a pass, since a pipe
// can be read only once.
type embeddingFile struct {
	path  string
	piped []byte // its contents, if it can be read only once
}

// open returns the file's rows, and what to close after them.
func (f *embeddingFile) open() (*npy.Reader, io.Closer, error) {
	if f.piped != nil {
		rows, err := npy.NewReader(bytes.NewReader(f.piped), int64(len(f.piped)))
		return rows, io.NopCloser(nil), err
	}
	file, err := os.Open(f.path)
	if err != nil {
		return nil, nil, err
	}
	info, err := file.Stat()
	if err == nil && info.Mode().IsRegular() {
		rows, err := npy.NewReader(file, info.Size())
		if err != nil {
			file.Close()
		}
		return rows, file, err
	}
	defer file.Close()
	piped, err := io.ReadAll(file)
	if err != nil {
		return nil, nil, err
	}
	f.piped = piped
	return f.open()
}

// runWith is run, with a row of the file for each document.
func (p *pass) runWith(f *embeddingFile, paths []string) error {
	rows, closer, err := f.open()
	if err != nil {
		return fileError(f.path, err)
	}
	defer closer.Close()
	count, width := rows.Dims()

	var failure error
	yield := p.yield
	stopped := false
	p.yield = func(d Document) bool {
		d.Embedding, failure = rows.Next()
		if failure == io.EOF {
			failure = nil
			return true // The rest are counted, for the message.
		}
		stopped = failure != nil || !yield(d)
		return !stopped
	}
	err = p.run(paths)
	switch {
	case failure != nil:
		return fileError(f.path, failure)
	case err != nil || stopped:
		return err
	case p.documents != count:
		return fileError(f.path, p.wrongCount(count))
	}
	p.out.Columns.Add(fmt.Sprintf("vectors of %d numbers from %s", width, f.path))
	return nil
}

func (p *pass) wrongCount(rows int) error {
	documents := fmt.Sprintf("%d documents", p.documents)
	if skipped := p.summary().skipped(); skipped != "" {
		documents += " (" + skipped + ")"
	}
	return fault.ForOption(reading.OptionEmbeddings,
		"it has %d rows, but the input has %s; each needs a row, in order, even if it is empty", rows, documents)
}
