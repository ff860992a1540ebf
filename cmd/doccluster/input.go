package main

import (
	"context"
	"errors"
	"io"
	"iter"
	"os"
	"sync/atomic"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
)

type documents = iter.Seq2[doccluster.Document, error]

// A source is the command's inputs: documents, or else one matrix.
type source struct {
	reader  *corpora.Reader
	spool   *os.File           // a copy of a piped input, if it has to be read more than once
	matrix  *doccluster.Corpus // set when the documents end in errMatrix
	columns *report.Columns    // noted during each pass, unless it is nil
	// reading is set during a pass. After a failure, one that is blocked is left behind.
	reading atomic.Bool
	count   *atomic.Int64 // of the documents in this pass
}

// open prepares to read the paths, and reads the file of --stop-words.
func (a *app) open(paths []string) (*source, error) {
	if a.stopWords != "" {
		words, err := a.readStopWords(a.stopWords)
		if err != nil {
			return nil, err
		}
		a.opts.ExtraStopWords = words
	}

	in := &source{count: &a.status.read}
	reading := a.reading
	reading.Matrix = func(m *corpora.Matrix) error {
		if a.hasEmbeddings() {
			return errors.New("embeddings are for text, and the input is a matrix")
		}
		if a.hasCounts() || a.reading.KeepColumns {
			return errors.New("--keep-columns, --time-column and --by are for text, and the input is a matrix")
		}
		corpus, err := a.corpusOf(m)
		if err != nil {
			return err
		}
		in.matrix = corpus
		return errMatrix
	}

	var err error
	if a.reading.KeepColumns {
		in.columns = new(report.Columns)
	}
	if a.opts.Sample > 0 || a.reading.KeepColumns {
		paths, in.spool, err = a.spoolPipe(paths)
		if err != nil {
			return nil, err
		}
	}
	if in.spool != nil {
		reading.Stdin = in.spool
	}

	in.reader, err = corpora.NewReader(paths, reading)
	if err != nil {
		return nil, err
	}
	return in, nil
}

func (a *app) hasEmbeddings() bool {
	return a.reading.Embeddings != "" || a.reading.EmbeddingColumn != ""
}

func (a *app) hasCounts() bool { return a.reading.TimeColumn != "" || a.reading.GroupColumn != "" }

// documents starts from the first document each time it is ranged over.
func (s *source) documents() documents {
	return func(yield func(doccluster.Document, error) bool) {
		s.reading.Store(true)
		defer s.reading.Store(false)
		if s.spool != nil {
			if _, err := s.spool.Seek(0, io.SeekStart); err != nil {
				yield(doccluster.Document{}, err)
				return
			}
		}
		s.count.Store(0)
		for d, err := range s.reader.Documents() {
			s.count.Add(1)
			if s.columns != nil && err == nil {
				s.columns.Note(d.Row)
			}
			if !yield(d, err) {
				return
			}
		}
	}
}

// load reads all of the input, says what it found, and returns its warnings.
func (a *app) load(ctx context.Context, in *source) (*doccluster.Corpus, []string, error) {
	corpus, err := doccluster.Vectorize(ctx, in.documents(), a.opts)
	if errors.Is(err, errMatrix) {
		return in.matrix, a.sayRead(in, in.matrix), nil
	}

	warnings := a.sayRead(in, corpus) // even after a failure, since a misreading may be its cause
	if err != nil {
		return nil, nil, err
	}
	if a.hasMatrixFlags() {
		return nil, nil, errNotMatrix
	}
	return corpus, warnings, nil
}
