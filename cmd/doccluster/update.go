package main

import (
	"errors"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/parallel"
)

var updateCommand = command{
	use:   "update MODEL INPUT... -o NEW",
	short: "Add documents to a saved model",
	long: `Add documents to a saved model, without the ones that it has learnt from.

Topics keep their numbers and names. Their centres, terms and sizes learn from the new
documents, new words included. Give each document once, or it counts twice.`,
	example: "  doccluster update news.model february/ -o news.model --assignments february.csv",
	args:    needs(2, "a model and an input"),
	flags: []flagGroup{
		group("Output", "output", "json", "assignments", "subtopics", "details", "strict", "quiet"),
		inputFlags,
		embeddingFlags,
		group("Limits", "threads").with(sizeLimits...),
	},
	ownFlags: func(a *app, set *pflag.FlagSet) {
		defineNewModel(a, set)
		rewordSubtopics(a, set)
	},
	work: (*app).runUpdate,
}

func (a *app) runUpdate(cmd *cobra.Command, args []string) error {
	out, err := a.createNewModel(cmd, args[0])
	if err != nil {
		return err
	}
	table, err := a.createTable(a.assignments)
	if err != nil {
		return err
	}
	model, err := a.openModel(args[0])
	if err != nil {
		return err
	}
	in, err := a.open(args[1:])
	if err != nil {
		return err
	}

	update, err := model.Update(cmd.Context(), in.documents(), a.opts)
	warnings := a.sayRead(in, nil)
	if err != nil {
		return err
	}
	for _, warning := range update.Warnings {
		warnings = append(warnings, a.warn(errors.New(warning))...)
	}
	update.Warnings = append([]string{}, warnings...)
	a.status.stop()

	if _, err := update.Model.WriteTo(out); err != nil {
		return err
	}
	return a.reportUpdate(update, table)
}

// reportUpdate takes the table of assignments, which may be nil.
func (a *app) reportUpdate(update *doccluster.Update, table *report.Table) error {
	if table != nil {
		if err := drain(tee(parallel.Values(update.Assignments), table)); err != nil {
			return err
		}
	}
	switch {
	case a.json:
		return report.UpdateJSON(a.stdout, update)
	case a.stdoutTaken:
		return nil
	}
	return report.Update(a.stdout, update, a.stdout.width)
}
