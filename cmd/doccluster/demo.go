package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/demo"
)

var demoCommand = command{
	use:   "demo",
	short: "Cluster the built-in sample",
	long:  "Cluster the built-in sample: 100 short model-written texts on five everyday topics.",
	example: `  doccluster demo
  doccluster demo --html demo.html --model demo.model`,
	args: cobra.NoArgs,
	flags: []flagGroup{
		group("Clustering", "k", "subtopics", "seed", "threads"),
		resultFlags,
	},
	work: (*app).runDemo,
}

func (a *app) runDemo(cmd *cobra.Command, _ []string) error {
	a.reading.Stdin = strings.NewReader(demo.CSV)
	a.title = cmp.Or(a.title, "The demo's texts")
	a.reading.LabelColumn = demo.LabelColumn
	if a.opts.K == 0 {
		a.opts.K = demo.Topics
		a.opts.Subtopics = !a.opts.NoSubtopics // as in any run without -k
	}
	return a.describe(cmd.Context(), []string{standardStream}, report.Clusters)
}
