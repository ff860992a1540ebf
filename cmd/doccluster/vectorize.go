package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/sparsealg"
)

var vectorizeCommand = command{
	use:   "vectorize INPUT... -o DIR",
	short: "Write the tf-idf matrix, its terms and its document ids",
	long: `Write the tf-idf matrix as DIR/matrix.mtx, in Matrix Market format with a row for each
document, and the names of its columns and rows as terms.txt and ids.txt. Clustering that
file gives the same clusters as clustering the documents.`,
	example: `  doccluster vectorize articles/ -o matrix
  doccluster cluster matrix/matrix.mtx --feature-names matrix/terms.txt --row-names matrix/ids.txt`,
	args: needsInput,
	flags: []flagGroup{
		group("Output", "output", "quiet"),
		inputFlags,
		termFlags.with("method"),
		limitFlags,
	},
	ownFlags: func(a *app, set *pflag.FlagSet) {
		set.StringVarP(&a.output, "output", "o", "", "write the three files into `DIR`")
	},
	work: (*app).runVectorize,
}

func (a *app) runVectorize(cmd *cobra.Command, paths []string) error {
	if a.output == "" {
		return wrongCall("vectorize needs -o DIR")
	}
	files, err := a.createMatrixFiles(a.output)
	if err != nil {
		return err
	}
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	corpus, _, err := a.load(cmd.Context(), in)
	if err != nil {
		return err
	}
	if isMatrix(corpus) {
		return errMatrix
	}
	a.status.progress("writing", 0)
	return files.write(corpus)
}

// matrixFiles are a matrix, and the names of its columns and its rows.
type matrixFiles struct {
	matrix, terms, ids io.Writer
}

func (a *app) createMatrixFiles(dir string) (*matrixFiles, error) {
	if err := a.files.Folder(dir); err != nil {
		return nil, err
	}
	matrix, err := a.create(filepath.Join(dir, "matrix.mtx"))
	if err != nil {
		return nil, err
	}
	terms, err := a.create(filepath.Join(dir, "terms.txt"))
	if err != nil {
		return nil, err
	}
	ids, err := a.create(filepath.Join(dir, "ids.txt"))
	if err != nil {
		return nil, err
	}
	return &matrixFiles{matrix: matrix, terms: terms, ids: ids}, nil
}

func (f *matrixFiles) write(corpus *doccluster.Corpus) error {
	if err := writeNames(f.terms, corpus.Terms); err != nil {
		return err
	}
	if err := writeNames(f.ids, corpus.IDs); err != nil {
		return err
	}
	return sparsealg.WriteMatrixMarket(f.matrix, corpus.Matrix)
}

// writeNames gives each name one line, even if it holds a line break.
func writeNames(w io.Writer, names []string) error {
	for _, name := range names {
		if _, err := fmt.Fprintln(w, report.Printable(name)); err != nil {
			return err
		}
	}
	return nil
}
