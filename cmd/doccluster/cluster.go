package main

import (
	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

var clusterCommand = command{
	use:   "cluster INPUT...",
	short: "Group documents by topic, and describe each group",
	long: `Group documents by topic, and describe each group by its terms and typical documents.
Without -k it chooses the number of clusters, and divides them into subtopics where it can.

An input is a table, JSON, text, mail, a PDF or Word file, a bibliography, a folder, an archive
of any of these, or - for standard input. It can also be one matrix, as Matrix Market or a table
of numbers. Subfolders, or a column called label, class or category, score the result.`,
	example: `  doccluster cluster articles/
  doccluster cluster tickets.xlsx -k 8 --text-column Description --assignments out.csv
  doccluster cluster news.jsonl.gz --html report.html --model news.model`,
	args: needsInput,
	flags: commonFirst(
		[]string{"k", "text-column", "assignments", "keep-columns", "html", "model", "json"},
		group("Topics", "topics", "subtopics", "max-k", "strict", "several", "min-score", "seed"),
		countFlags,
		resultFlags,
		inputFlags,
		termFlags,
		embeddingFlags,
		group("Method", "method", "tau", "standardize"),
		matrixFlags,
		group("Large inputs and limits", "sample").with(limitFlags.names...),
	),
	work: (*app).runCluster,
}

func (a *app) runCluster(cmd *cobra.Command, paths []string) error {
	if err := a.checkKeepColumns(); err != nil {
		return err
	}
	if a.topics != "" {
		topics, err := a.readTopics(a.topics)
		if err != nil {
			return err
		}
		a.opts.Topics = topics
	}
	return a.describe(cmd.Context(), paths, report.Clusters)
}
