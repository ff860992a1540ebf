package main

import (
	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

var chooseCommand = command{
	use:   "choose-k INPUT...",
	short: "Show the evidence for each number of clusters",
	long: `Show the evidence for each number of clusters, and the one that 'cluster' takes without -k.

The score is relative to the best. For text it is modularity × separation, with a little weight
on stability. Modularity is how far documents share a cluster with their nearest neighbours,
beyond chance. Separation is how clearly they prefer their own cluster. Stability is how well
two ways of finding k clusters agree. Gain is how much better k clusters fit than one, and ξ(k)
is the paper's share of variance explained. The inputs are those of 'cluster'.`,
	example: `  doccluster choose-k articles/
  doccluster choose-k questions.csv --max-k 40 --json`,
	args: needsInput,
	flags: []flagGroup{
		group("Clustering", "max-k", "method", "standardize", "seed"),
		group("Output", "json", "quiet"),
		inputFlags,
		embeddingFlags,
		termFlags,
		matrixFlags,
		limitFlags,
	},
	work: (*app).runChoose,
}

func (a *app) runChoose(cmd *cobra.Command, paths []string) error {
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	corpus, warnings, err := a.load(cmd.Context(), in)
	if err != nil {
		return err
	}
	choice, err := corpus.ChooseK(cmd.Context(), a.opts)
	if err != nil {
		return err
	}
	a.status.stop()

	choice.Warnings = append(warnings, a.warn(choice.Doubts...)...)
	if a.json {
		return report.JSON(a.stdout, choice)
	}
	return report.Choice(a.stdout, choice, a.stdout.width)
}
