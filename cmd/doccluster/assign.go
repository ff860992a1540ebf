package main

import (
	"context"
	"os"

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
	if printsRows && isTerminal(os.Stdout) {
		a.status.stop() // The rows are progress enough.
	}

	if err := a.assignAll(cmd.Context(), model, in, table); err != nil {
		return err
	}
	a.sayRead(in, nil)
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
