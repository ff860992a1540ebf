package main

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/sparsealg"
)

func (a *app) vectorizeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "vectorize INPUT... -o DIR",
		Short: "Write the tf-idf matrix, its terms and its document ids",
		Long: `Write the tf-idf matrix as DIR/matrix.mtx, in Matrix Market format with a row for each
document, and the names of its columns and rows as terms.txt and ids.txt. Clustering that
file gives the same clusters as clustering the documents.`,
		Example: `  doccluster vectorize articles/ -o matrix
  doccluster cluster matrix/matrix.mtx --feature-names matrix/terms.txt --row-names matrix/ids.txt`,
		Args: needsInput,
	}
	dir := cmd.Flags().StringP("output", "o", "", "write the three files into `DIR`")
	termGroup := flagGroup{termFlags.title, termFlags.names + " method"}
	return a.command(cmd, []flagGroup{{"Output", "output quiet"}, inputFlags, termGroup, limitFlags},
		func(cmd *cobra.Command, paths []string) error { return a.vectorize(cmd, paths, *dir) })
}

func (a *app) vectorize(cmd *cobra.Command, paths []string, dir string) error {
	if dir == "" {
		return usagef("vectorize needs -o DIR")
	}
	err := a.files.Folder(dir)
	var files [3]io.Writer
	for at, name := range []string{"matrix.mtx", "terms.txt", "ids.txt"} {
		if err == nil {
			files[at], err = a.create(filepath.Join(dir, name))
		}
	}
	if err != nil {
		return err
	}
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	c, _, err := a.load(cmd.Context(), in)
	if err != nil {
		return err
	} else if c.Vectorizer == nil {
		return errMatrix
	}
	a.status.progress("writing", 0)
	for at, names := range [][]string{c.Terms, c.IDs} {
		for _, name := range names {
			if _, err := fmt.Fprintln(files[at+1], report.Printable(name)); err != nil {
				return err
			}
		}
	}
	return sparsealg.WriteMatrixMarket(files[0], c.Matrix)
}
