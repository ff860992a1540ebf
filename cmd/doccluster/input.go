package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
	"github.com/doccluster/doccluster/sparsealg"
	"github.com/doccluster/doccluster/tokenize"
)

// A source is the command's inputs: documents, or else one matrix.
type source struct {
	*corpora.Reader
	spool  *os.File           // standard input, if it has to be read more than once
	matrix *doccluster.Corpus // set when the documents end in errMatrix
}

var errMatrix = errors.New("the input is a matrix of numbers, and this command needs text")

func (a *app) open(paths []string) (*source, error) {
	s := new(source)
	if a.stopWords != "" {
		lines, err := readLines(a.stopWords)
		if err != nil {
			return nil, err
		}
		for _, line := range lines {
			words, _, _ := strings.Cut(line, "#")
			a.opts.ExtraStopWords = append(a.opts.ExtraStopWords, words)
		}
	}
	reading := a.reading
	reading.Matrix = func(m *corpora.Matrix) (err error) {
		if s.matrix, err = a.corpusOf(m); err != nil {
			return err
		}
		return errMatrix
	}
	if a.opts.Sample > 0 {
		var err error
		if paths, err = a.spool(s, slices.Clone(paths)); err != nil {
			return nil, err
		} else if s.spool != nil {
			reading.Stdin = s.spool
		}
	}
	var err error
	s.Reader, err = corpora.NewReader(paths, reading)
	return s, err
}

// spool copies an input that can be read only once to a temporary file, which
// then stands in as standard input.
func (a *app) spool(s *source, paths []string) ([]string, error) {
	for at, path := range paths {
		in := os.Stdin
		if info, err := os.Stat(path); path != "-" && (err != nil || info.IsDir() || info.Mode().IsRegular()) {
			continue
		} else if s.spool != nil {
			return nil, usagef("--sample reads the input more than once, so only one input can be a pipe")
		} else if path != "-" {
			if in, err = os.Open(path); err != nil {
				return nil, err
			}
			defer in.Close()
		}
		var err error
		if s.spool, err = a.files.Scratch(); err == nil {
			_, err = io.Copy(s.spool, in)
		}
		if err != nil {
			return nil, fmt.Errorf("cannot keep a temporary copy of the piped input: %w", err)
		}
		paths[at] = "-"
	}
	return paths, nil
}

func (s *source) documents() iter.Seq2[doccluster.Document, error] {
	return func(yield func(doccluster.Document, error) bool) {
		if s.spool != nil {
			if _, err := s.spool.Seek(0, io.SeekStart); err != nil {
				yield(doccluster.Document{}, err)
				return
			}
		}
		s.Documents()(yield)
	}
}

// load reads all of the input, says what it found, and returns its warnings.
func (a *app) load(ctx context.Context, s *source) (*doccluster.Corpus, []string, error) {
	c, err := doccluster.Vectorize(ctx, s.documents(), a.opts)
	if errors.Is(err, errMatrix) {
		c, err = s.matrix, nil
	} else if err == nil && (a.transpose || a.featureNames != "" || a.rowNames != "") {
		err = errors.New("--transpose, --feature-names and --row-names are for a matrix, but the input is text; --format matrix reads a table as numbers")
	}
	warnings := a.sayRead(s, c)
	return c, warnings, err
}

// sayRead tells what was detected, so that a misreading is never silent, and
// returns the reader's warnings. The corpus may be nil.
func (a *app) sayRead(s *source, c *doccluster.Corpus) []string {
	summary := s.Summary()
	what := report.Count(summary.Documents, "document")
	if c != nil && c.Vectorizer != nil {
		language := c.Vectorizer.Options().Tokenize.Language
		if language != "none" {
			what += " in " + tokenize.Languages()[language]
		} else if a.opts.Language == "" && a.opts.Method != "paper" {
			what += " in no language that is known, so without stemming"
		}
	} else if c != nil {
		rows, cols := c.Matrix.Dims()
		what = report.Count(rows, "row") + " of " + report.Count(cols, "feature")
	}
	if !a.quiet && (c != nil || summary.Documents > 0) {
		a.status.say(fmt.Sprintf("Read %s: %v.", what, summary))
	}
	return a.warn(summary.Warnings...)
}

func (a *app) corpusOf(m *corpora.Matrix) (c *doccluster.Corpus, err error) {
	c = &doccluster.Corpus{Matrix: m.Dense, IDs: m.RowNames, Terms: m.ColumnNames, Labels: m.Labels}
	if m.Market != nil {
		if c.Matrix, err = sparsealg.ReadMatrixMarket(m.Market); err != nil {
			return nil, err
		}
	}
	if a.transpose {
		c.Matrix, c.IDs, c.Terms, c.Labels = c.Matrix.T(), c.Terms, c.IDs, nil
	}
	rows, cols := c.Matrix.Dims()
	if a.featureNames != "" {
		c.Terms, err = readNames(a.featureNames, cols, rows, "features")
	}
	if a.rowNames != "" && err == nil {
		c.IDs, err = readNames(a.rowNames, rows, cols, "rows")
	}
	return c, err
}

// readNames takes the second cell of a line that has several, which in a 10x
// Genomics features.tsv is the gene's symbol.
func readNames(path string, want, across int, what string) ([]string, error) {
	names, err := readLines(path)
	if err != nil {
		return nil, err
	}
	if len(names) != want {
		hint := ""
		if len(names) == across {
			hint = "; the matrix seems to lie the other way round, which --transpose changes"
		}
		return nil, fmt.Errorf("%s has %d names for %d %s%s", path, len(names), want, what, hint)
	}
	for at, name := range names {
		cells := strings.Split(name, "\t")
		names[at] = cells[min(1, len(cells)-1)]
	}
	return names, nil
}

// readLines reads a small file in any encoding and compression that documents can have.
func readLines(path string) ([]string, error) {
	r, err := corpora.NewReader([]string{path}, corpora.Options{Format: "lines"})
	if err != nil {
		return nil, err
	}
	var lines []string
	for d, err := range r.Documents() {
		if err != nil && !errors.Is(err, corpora.ErrEmpty) {
			return nil, err
		} else if err == nil {
			lines = append(lines, d.Text)
		}
	}
	return lines, nil
}
