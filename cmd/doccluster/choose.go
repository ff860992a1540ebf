package main

import (
	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

func (a *app) chooseCommand() *cobra.Command {
	return a.command(&cobra.Command{
		Use:   "choose-k INPUT...",
		Short: "Show the evidence for each number of clusters",
		Long: `Show the evidence for each number of clusters, and the one that 'cluster' takes without -k.

The score is relative to the best. Gain is how much better k clusters fit than one, separation
is how clearly documents prefer their own cluster, and ξ(k) is the paper's share of variance
explained. The inputs are those of 'cluster'.`,
		Example: "  doccluster choose-k articles/\n  doccluster choose-k questions.csv --max-k 40 --json",
		Args:    needsInput,
	}, []flagGroup{{"Clustering", "max-k method standardize seed"}, {"Output", "json quiet"}, inputFlags, termFlags, matrixFlags, limitFlags}, a.choose)
}

func (a *app) choose(cmd *cobra.Command, paths []string) error {
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	c, warnings, err := a.load(cmd.Context(), in)
	if err != nil {
		return err
	}
	choice, err := c.ChooseK(cmd.Context(), a.opts)
	if err != nil {
		return err
	}
	a.status.stop()
	if choice.Warnings = append(warnings, a.warn(choice.Warnings...)...); a.json {
		return report.JSON(a.stdout, choice)
	}
	return report.Choice(a.stdout, choice, a.stdout.width)
}
