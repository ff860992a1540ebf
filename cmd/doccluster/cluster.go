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

An input is a file in one of the formats below, a folder, any of these in zip, tar, gzip, zstd
or bzip2, or - for standard input. It can also be one matrix, as Matrix Market or a table of
numbers. Subfolders or a label column score the result.`,
	example: `  doccluster cluster articles/
  doccluster cluster tickets.xlsx -k 8 --text-column Description --assignments out.csv
  doccluster cluster news.jsonl.gz --ngrams 2 --html report.html --model news.model
  doccluster cluster titles.csv --embeddings titles.npy
  doccluster cluster matrix.mtx -k 6 --method paper --standardize`,
	args: needsInput,
	flags: []flagGroup{
		group("Clustering", "k", "max-k", "subtopics", "topics",
			"method", "tau", "standardize", "sample", "min-score", "seed"),
		resultFlags.with("keep-columns"),
		countFlags,
		inputFlags,
		embeddingFlags,
		termFlags,
		matrixFlags,
		limitFlags,
	},
	work: (*app).runCluster,
}

func (a *app) runCluster(cmd *cobra.Command, paths []string) error {
	if a.reading.KeepColumns && a.assignments == "" {
		return wrongCall("--keep-columns needs --assignments FILE")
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
