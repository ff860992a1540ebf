package main

import (
	"context"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

func (a *app) assignCommand() *cobra.Command {
	return a.command(&cobra.Command{
		Use:   "assign MODEL INPUT...",
		Short: "Put new documents into saved clusters",
		Long: `Put new documents into the clusters of a model saved by 'cluster --model'.

It prints a row of CSV, or with --json an object, for each document as it goes, in constant
memory. The score is the cosine between the document and its cluster's centre.`,
		Example: "  doccluster assign news.model today/ --assignments today.csv\n  tail -f feed.txt | doccluster assign news.model - --json --min-score 0.05",
		Args:    needs(2, "a model and an input"),
	}, []flagGroup{{"Output", "json assignments min-score quiet"}, inputFlags, {"Limits", "threads " + sizeLimits}}, a.assign)
}

func (a *app) assign(cmd *cobra.Command, args []string) error {
	if a.assignments == "" && !a.json {
		a.assignments = "-"
	}
	table, err := a.createTable(a.assignments)
	if err != nil {
		return err
	}
	model, err := readModel(args[0])
	if err != nil {
		return err
	}
	if model.Threads = a.opts.Threads; cmd.Flags().Changed("min-score") {
		model.MinScore = a.opts.MinScore
	}
	a.reading.Eager = true
	in, err := a.open(args[1:])
	if err != nil {
		return err
	}
	if (a.json || a.stdoutTaken) && term.IsTerminal(int(os.Stdout.Fd())) {
		a.status.stop() // The rows are progress enough.
	}

	// A failed write must not wait for an input that may never end.
	ctx, cancel := context.WithCancel(cmd.Context())
	defer cancel()

	rows := model.AssignStream(ctx, in.documents())
	if table != nil {
		rows = tee(rows, table)
	}
	if a.json {
		rows = tee(rows, report.NewTable(a.stdout, ".jsonl"))
	}
	done := 0
	for _, err := range rows {
		if err != nil {
			cancel()
			return err
		}
		if done++; done%256 == 0 {
			a.status.progress("assigning", done)
		}
	}
	a.sayRead(in, nil)
	return nil
}

func readModel(path string) (*doccluster.Model, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	model, err := doccluster.ReadModel(f)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return model, nil
}
