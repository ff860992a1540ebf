package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/fault"
)

var assignCommand = command{
	use:   "assign MODEL INPUT...",
	short: "Put new documents into saved clusters",
	long: `Put new documents into the clusters of a model saved by 'cluster --model'.

It prints a row of CSV, or with --json an object, for each document as it goes, in constant
memory. The score is the cosine between the document and its cluster's centre.`,
	example: `  doccluster assign news.model today/ --assignments today.csv
  tail -f feed.txt | doccluster assign news.model - --json --min-score 0.05`,
	args: needs(2, "a model and an input"),
	flags: []flagGroup{
		group("Output", "json", "assignments", "subtopics", "min-score", "quiet"),
		inputFlags,
		embeddingFlags,
		group("Limits", "threads").with(sizeLimits...),
	},
	ownFlags: rewordSubtopics,
	work:     (*app).runAssign,
}

// rewordSubtopics says what is left for the flag to do once a model has its subtopics.
func rewordSubtopics(_ *app, set *pflag.FlagSet) {
	set.Lookup("subtopics").Usage = "add the columns subtopic and subtopic_name to CSV; JSON always has the subtopic"
}

func (a *app) runAssign(cmd *cobra.Command, args []string) error {
	if a.assignments == "" && !a.json {
		a.assignments = standardStream
	}
	table, err := a.createTable(a.assignments)
	if err != nil {
		return err
	}

	model, err := readModel(args[0])
	if err != nil {
		return err
	}
	if err := a.checkEmbeddingFlags(model); err != nil {
		return &fault.InputError{Path: args[0], Err: err}
	}
	model.Threads = a.opts.Threads
	if cmd.Flags().Changed("min-score") {
		model.MinScore = a.opts.MinScore
	}

	a.reading.Eager = true
	in, err := a.open(args[1:])
	if err != nil {
		return err
	}
	printsRows := a.json || a.stdoutTaken
	if printsRows && a.hasEmbeddings() && !slices.ContainsFunc(args[1:], isPipe) {
		if err := checkEmbeddings(cmd.Context(), model, in); err != nil {
			return err
		}
	}
	if printsRows && isTerminal(os.Stdout) {
		a.status.stop() // The rows are progress enough.
	}

	if err := a.assignAll(cmd.Context(), model, in, table); err != nil {
		return err
	}
	a.sayRead(in, nil)
	return nil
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

// checkEmbeddings reads the input once before any row is printed. A wrong number of
// vectors shows only at the end, and puts every row in doubt.
func checkEmbeddings(ctx context.Context, model *doccluster.Model, in *source) error {
	for d, err := range in.documents() {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if width := len(*d.Embedding); width != 0 && width != model.EmbeddingWidth() {
			return fmt.Errorf("the embedding of document %.60q has %d numbers, but the model's have %d",
				d.ID, width, model.EmbeddingWidth())
		}
	}
	return nil
}

// progressEvery is a number of rows. It keeps the status's lock off most of them.
const progressEvery = 256

// assignAll writes each document's row as soon as it is known. The table may be nil.
func (a *app) assignAll(ctx context.Context, model *doccluster.Model, in *source, table *report.Table) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	rows := model.AssignStream(ctx, in.documents())
	if table != nil {
		rows = tee(rows, table)
	}
	if a.json {
		rows = tee(rows, report.NewJSONLines(a.stdout))
	}

	done := 0
	for _, err := range rows {
		if err != nil {
			cancel() // A failed write must not wait for an input that may never end.
			return err
		}
		done++
		if done%progressEvery == 0 {
			a.status.progress("assigning", done)
		}
	}
	return nil
}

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
