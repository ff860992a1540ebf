package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/parallel"
)

var assignCommand = command{
	use:   "assign MODEL INPUT...",
	short: "Put new documents into saved clusters",
	long: `Put new documents into the clusters of a model saved by 'cluster --model'.

It prints a row of CSV, or with --json an object, for each document as it goes, in constant
memory. The score is the cosine between the document and its cluster's centre, and --details
adds the confidence. With --html, --time-column, --by or a workbook it reads all the documents first.`,
	example: `  doccluster assign news.model today/ --assignments today.csv
  doccluster assign tickets.model 2026.csv --time-column Opened --html 2026.html --assignments 2026.xlsx
  tail -f feed.txt | doccluster assign news.model - --json --min-score 0.05`,
	args: needs(2, "a model and an input"),
	flags: []flagGroup{
		group("Output", "json", "assignments", "keep-columns", "subtopics", "details", "quiet").with(pageFlags...),
		group("Topics", "strict", "several", "min-score"),
		countFlags,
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
	tables, err := a.createRowTables()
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
	if cmd.Flags().Changed("min-score") {
		model.MinScore = a.opts.MinScore
	}
	a.reading.Eager = true
	in, err := a.open(args[1:])
	if err != nil {
		return err
	}

	if page != nil || a.hasCounts() || slices.ContainsFunc(tables, (*report.Table).IsWorkbook) {
		return a.survey(cmd.Context(), model, in, tables, page)
	}
	mustCheck := a.printsRows() && a.hasEmbeddings() && !slices.ContainsFunc(args[1:], isPipe)
	if mustCheck || a.reading.KeepColumns {
		if err := readAhead(cmd.Context(), model, in); err != nil {
			return err
		}
	}
	if err := a.assignAll(cmd.Context(), model, in, tables, nil); err != nil {
		return err
	}
	a.sayRead(in, nil)
	return nil
}

// createRowTables returns that of --assignments and that of --json, as far as they are wanted.
func (a *app) createRowTables() (tables []*report.Table, err error) {
	if a.assignments == "" && !a.json && a.html != standardStream {
		a.assignments = standardStream
	}
	table, err := a.createTable(a.assignments)
	if table != nil {
		tables = append(tables, table)
	}
	if a.json {
		tables = append(tables, report.NewJSONLines(a.stdout))
	}
	return tables, err
}

func (a *app) printsRows() bool { return a.json || a.stdoutTaken }

// readAhead reads the input once before any row is written. That finds all its columns, and a
// wrong number of vectors, which shows only at the end and puts every row in doubt.
func readAhead(ctx context.Context, model *doccluster.Model, in *source) error {
	for d, err := range in.documents() {
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		if d.Embedding == nil {
			continue
		}
		if width := len(*d.Embedding); width != 0 && width != model.EmbeddingWidth() {
			return fmt.Errorf("the embedding of document %.60q has %d numbers, but the model's have %d",
				d.ID, width, model.EmbeddingWidth())
		}
	}
	return nil
}

// allAssignments has a row for every document: the known one, or if those are nil the model's.
// Ranging over it may read the input again. The table, if not nil, gets any --keep-columns.
func (a *app) allAssignments(
	ctx context.Context, model *doccluster.Model, known []doccluster.Assignment, in *source, table *report.Table,
) report.Assignments {
	docs := in.documents()
	keepsColumns := a.reading.KeepColumns && table != nil
	if keepsColumns {
		docs = in.keptIn(table)
	}
	switch {
	case known == nil:
		return model.AssignStream(ctx, docs)
	case keepsColumns:
		return inStep(ctx, docs, known)
	}
	return parallel.Values(known)
}

// progressEvery is a number of rows. It keeps the status's lock off most of them.
const progressEvery = 256

// assignAll writes each document's row as soon as it is known. The known ones may be nil.
func (a *app) assignAll(
	ctx context.Context, model *doccluster.Model, in *source, tables []*report.Table, known []doccluster.Assignment,
) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	if a.printsRows() && isTerminal(os.Stdout) {
		a.status.stop() // The rows are progress enough.
	}

	var first *report.Table
	if tables != nil {
		first = tables[0]
	}
	rows := a.allAssignments(ctx, model, known, in, first)
	for _, table := range tables {
		rows = tee(rows, table)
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

// survey is for the outputs that need all the documents. The page may be nil.
func (a *app) survey(
	ctx context.Context, model *doccluster.Model, in *source, tables []*report.Table, page io.Writer,
) error {
	result, err := model.Survey(ctx, in.documents(), a.opts)
	warnings := a.sayRead(in, nil)
	if err != nil {
		return err
	}
	a.gatherWarnings(result, warnings)
	if err := a.writePage(ctx, page, report.Page{Result: result, Kind: report.Clusters}, in); err != nil {
		return err
	}
	for _, table := range tables {
		table.Summarize(result)
	}
	if err := a.assignAll(ctx, model, in, tables, result.Assignments); err != nil {
		return err
	}
	a.status.stop()
	return a.reportCounts(result)
}

// reportCounts prints any trends and groups where they do not get among the rows of a table.
func (a *app) reportCounts(result *doccluster.Result) error {
	switch {
	case !a.hasCounts():
		return nil
	case a.json:
		return report.CountsJSON(a.stdout, result)
	case !a.stdoutTaken:
		return report.Counts(a.stdout, result, a.stdout.width)
	}
	if err := a.stdout.Flush(); err != nil {
		return err
	}
	return report.Counts(os.Stderr, result, reportWidth(os.Stderr))
}
