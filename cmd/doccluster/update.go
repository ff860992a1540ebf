package main

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

var updateCommand = command{
	use:   "update MODEL INPUT... -o NEW",
	short: "Add documents to a saved model, and say what is new in them",
	long: `Add documents to a saved model, without the ones that it has learnt from, and say what is new
in them: subjects that no topic covers, and terms that are rising.

Topics keep their numbers and names, and learn only from the documents that clearly fit them.
Give each document once, or it counts twice. The page, trends and groups are of the new documents.`,
	example: `  doccluster update news.model february/ -o news.model --assignments february.csv
  doccluster update tickets.model march.csv -o tickets.model --grow --time-column Opened --html march.html`,
	args: needs(2, "a model and an input"),
	flags: []flagGroup{
		group("Output", "output", "json", "assignments", "keep-columns", "subtopics", "details", "quiet").with(pageFlags...),
		group("Topics", "grow", "strict"),
		countFlags,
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
	if err := a.checkKeepColumns(); err != nil {
		return err
	}
	out, err := a.createNewModel(cmd, args[0])
	if err != nil {
		return err
	}
	table, err := a.createTable(a.assignments)
	if err != nil {
		return err
	}
	page, err := a.create(a.html)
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
	warnings = append(warnings, a.warn(update.Doubts...)...)
	update.Warnings = append([]string{}, warnings...)
	update.Survey.Warnings = update.Warnings
	a.status.stop()

	if _, err := update.Model.WriteTo(out); err != nil {
		return err
	}
	shown := report.Page{Result: update.Survey, Kind: report.Clusters, Update: update}
	if err := a.writePage(cmd.Context(), page, shown, in); err != nil {
		return err
	}
	if table != nil {
		table.Summarize(update.Survey)
		rows := a.allAssignments(cmd.Context(), update.Model, update.Assignments, in, table)
		if err := drain(tee(rows, table)); err != nil {
			return err
		}
	}
	return a.reportUpdate(update)
}

func (a *app) reportUpdate(update *doccluster.Update) error {
	switch {
	case a.json:
		return report.UpdateJSON(a.stdout, update)
	case a.stdoutTaken:
		return a.reportCounts(update.Survey)
	}
	return report.Update(a.stdout, update, a.stdout.width)
}
