package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

var showCommand = command{
	use:     "show MODEL",
	short:   "Print the topics of a saved model",
	long:    "Print the topics of a saved model, with their subtopics, sizes and terms.",
	example: "  doccluster show news.model",
	args:    needsModel,
	flags:   []flagGroup{group("Output", "json")},
	work:    (*app).runShow,
}

func needsModel(cmd *cobra.Command, args []string) error {
	if len(args) != 1 {
		return errors.New(cmd.Name() + " needs one model, as saved by 'cluster --model'")
	}
	return nil
}

func (a *app) runShow(_ *cobra.Command, args []string) error {
	model, err := readModel(args[0])
	if err != nil {
		return err
	}
	return a.show(model, false)
}

var errNoSizes = errors.New("the model has only its topics' names, as one of format 1 does; " +
	"for their sizes and terms, fit it again from its documents")

// show prints a model's topics, unless another output has their place.
func (a *app) show(model *doccluster.Model, brief bool) error {
	clusters := model.Clusters()
	if report.CountDocuments(clusters) == 0 {
		a.warn(errNoSizes)
	}
	a.status.stop()
	switch {
	case a.json:
		return report.TopicsJSON(a.stdout, clusters)
	case a.stdoutTaken:
		return nil
	}
	return report.Topics(a.stdout, clusters, brief, a.stdout.width)
}
