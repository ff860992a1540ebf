package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/fault"
)

func readModel(path string) (*doccluster.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()

	model, err := doccluster.ReadModel(file)
	if err != nil {
		return nil, &fault.InputError{Path: path, Err: err}
	}
	return model, nil
}

// openModel reads a model that is to be given documents.
func (a *app) openModel(path string) (*doccluster.Model, error) {
	model, err := readModel(path)
	if err != nil {
		return nil, err
	}
	if err := a.checkEmbeddingFlags(model); err != nil {
		return nil, &fault.InputError{Path: path, Err: err}
	}
	model.Threads = a.opts.Threads
	model.Strict = a.opts.Strict
	model.Several = a.opts.Several
	return model, nil
}

func (a *app) checkEmbeddingFlags(model *doccluster.Model) error {
	width := model.EmbeddingWidth()
	switch {
	case width > 0 && !a.hasEmbeddings():
		return fmt.Errorf("the model was fitted with embeddings of %d numbers; "+
			"give those of the new documents with --embeddings or --embedding-column", width)
	case width == 0 && a.hasEmbeddings():
		return errors.New("the model was fitted without embeddings, so it cannot use any")
	}
	return nil
}

// defineNewModel defines the flag for a command that makes one model of another.
func defineNewModel(a *app, set *pflag.FlagSet) {
	set.StringVarP(&a.output, "output", "o", "", "save the new model to `FILE`, which may be MODEL itself")
}

// createNewModel begins the file of -o. It may replace the old model, which is at path and
// stays until the new one is whole. No later output may.
//
// Call it before reading the old model: it locks the file, so what is read stays current.
func (a *app) createNewModel(cmd *cobra.Command, path string) (io.Writer, error) {
	if a.output == "" {
		return nil, wrongCall(cmd.Name() + " needs -o FILE for the new model")
	}
	a.files.Inputs = slices.DeleteFunc(a.files.Inputs, func(input string) bool { return input == path })
	w, err := a.create(a.output)
	a.files.Inputs = append(a.files.Inputs, path)
	return w, err
}
