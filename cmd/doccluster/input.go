package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"sync/atomic"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/sparsealg"
)

type documents = iter.Seq2[doccluster.Document, error]

// A source is the command's inputs: documents, or else one matrix.
type source struct {
	reader  *corpora.Reader
	spool   *os.File           // a copy of a piped input, if it has to be read more than once
	matrix  *doccluster.Corpus // set when the documents end in errMatrix
	columns *report.Columns    // noted during each pass, unless it is nil
	texts   *report.Texts      // nil unless there is to be a page
	title   string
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

	in := &source{count: &a.status.read, texts: a.textsForPage(), title: titleOf(paths)}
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
		for d, err := range s.texts.Watch(s.reader.Documents()) {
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

// spoolPipe copies the input that can be read only once, if there is one, to a
// temporary file. That file stands in as standard input, so the paths that come
// back have "-" in the pipe's place.
func (a *app) spoolPipe(paths []string) ([]string, *os.File, error) {
	paths = slices.Clone(paths)
	var spool *os.File
	for at, path := range paths {
		if !isPipe(path) {
			continue
		}
		if spool != nil {
			return nil, nil, wrongCall(
				"--sample and --keep-columns read the input more than once, so only one input can be a pipe")
		}
		copied, err := a.copyPipe(path)
		if err != nil {
			return nil, nil, err
		}
		spool = copied
		paths[at] = standardStream
	}
	return paths, spool, nil
}

// isPipe reports whether a second reading of path might not give the same bytes.
func isPipe(path string) bool {
	if path == standardStream {
		return true
	}
	info, err := os.Stat(path)
	if err != nil {
		return false // The reader will report it.
	}
	return !info.IsDir() && !info.Mode().IsRegular()
}

func (a *app) copyPipe(path string) (*os.File, error) {
	pipe := os.Stdin
	if path != standardStream {
		named, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer named.Close()
		pipe = named
	}

	spool, err := a.files.Scratch()
	if err == nil {
		_, err = io.Copy(spool, pipe)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot keep a temporary copy of the piped input: %w", err)
	}
	return spool, nil
}

var (
	errMatrix    = errors.New("the input is a matrix of numbers, and this command needs text")
	errNotMatrix = errors.New("--transpose, --feature-names and --row-names are for a matrix, " +
		"but the input is text; --format matrix reads a table as numbers")
)

// isMatrix reports whether the corpus came as numbers, and not as text.
func isMatrix(corpus *doccluster.Corpus) bool {
	return corpus.Vectorizer == nil
}

func (f *flags) hasMatrixFlags() bool {
	return f.transpose || f.featureNames != "" || f.rowNames != ""
}

// corpusOf turns and names a matrix as the flags say.
func (f *flags) corpusOf(m *corpora.Matrix) (*doccluster.Corpus, error) {
	corpus := &doccluster.Corpus{
		Matrix: m.Dense,
		IDs:    m.RowNames,
		Terms:  m.ColumnNames,
		Labels: m.Labels,
	}
	if m.Market != nil {
		sparse, err := sparsealg.ReadMatrixMarket(m.Market)
		if err != nil {
			return nil, err
		}
		corpus.Matrix = sparse
	}
	if f.transpose {
		corpus.Matrix = corpus.Matrix.T()
		corpus.IDs, corpus.Terms = corpus.Terms, corpus.IDs
		corpus.Labels = nil // They belong to what are now the columns.
	}

	rows, cols := corpus.Matrix.Dims()
	if f.featureNames != "" {
		names, err := readAxisNames(f.featureNames, "features", cols, rows)
		if err != nil {
			return nil, err
		}
		corpus.Terms = names
	}
	if f.rowNames != "" {
		names, err := readAxisNames(f.rowNames, "rows", rows, cols)
		if err != nil {
			return nil, err
		}
		corpus.IDs = names
	}
	return corpus, nil
}

// readAxisNames reads the names along one axis of a matrix. The length of the
// other axis tells whether the user has the two mixed up.
func readAxisNames(path, axis string, length, otherLength int) ([]string, error) {
	names, err := readNames(path)
	if err != nil {
		return nil, err
	}
	if len(names) == length {
		return names, nil
	}
	hint := ""
	if len(names) == otherLength {
		hint = "; the matrix seems to lie the other way round, which --transpose changes"
	}
	return nil, fmt.Errorf("%s has %d names for %d %s%s", path, len(names), length, axis, hint)
}
