package main

import (
	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

var termsCommand = command{
	use:   "terms INPUT...",
	short: "Find the vocabulary that separates groups you already have",
	long: `Find the vocabulary that separates groups you already have, by the same R² that
selects a clustering's terms. The groups are the subfolders, or a label column.`,
	example: `  doccluster terms articles/ --top 20
  doccluster terms tickets.csv --label-column Team --terms vocabulary.csv`,
	args: needsInput,
	flags: []flagGroup{
		group("Selection", "method", "tau", "standardize"),
		resultFlags,
		inputFlags,
		termFlags,
		matrixFlags,
		limitFlags,
	},
	work: (*app).runTerms,
}

func (a *app) runTerms(cmd *cobra.Command, paths []string) error {
	return a.describe(cmd.Context(), paths, report.Groups)
}
