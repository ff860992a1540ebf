package main

import (
	"context"
	"errors"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

// describe is the work of cluster, demo and terms. It finds the input's clusters,
// or takes its own groups, and writes every output.
func (a *app) describe(ctx context.Context, paths []string, kind report.Kind) error {
	out, err := a.createResultFiles()
	if err != nil {
		return err
	}
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	result, err := a.fit(ctx, in, kind)
	if err != nil {
		return err
	}
	a.status.stop()

	if err := out.write(result); err != nil {
		return err
	}
	if err := a.writePage(ctx, out.html, report.Page{Result: result, Kind: kind}, in); err != nil {
		return err
	}
	out.assignments.Summarize(result)

	known := result.Assignments
	if result.Sample > 0 {
		known = nil // They are the sample's alone.
	}
	rows := a.allAssignments(ctx, result.Model, known, in, out.assignments)
	if out.assignments != nil {
		rows = tee(rows, out.assignments)
	}
	if a.json {
		return report.ResultJSON(a.stdout, result, rows)
	}
	if out.assignments != nil {
		if err := drain(rows); err != nil {
			return err
		}
	}
	if a.stdoutTaken {
		return nil
	}
	return report.Text(a.stdout, forReaders(result, in), kind, a.stdout.width)
}

// forReaders leaves out the scores against labels that were only guessed. A low one would read as
// failure, though the column may have nothing to do with topics. The JSON keeps them.
func forReaders(result *doccluster.Result, in *source) *doccluster.Result {
	if !in.reader.Summary().LabelsGuessed {
		return result
	}
	shown := *result
	shown.Evaluation = nil
	return &shown
}

// fit returns a result whose warnings are all that were printed.
func (a *app) fit(ctx context.Context, in *source, kind report.Kind) (*doccluster.Result, error) {
	if a.opts.Sample > 0 {
		return a.fitSample(ctx, in)
	}

	corpus, warnings, err := a.load(ctx, in)
	if err != nil {
		return nil, err
	}
	if isMatrix(corpus) && a.model != "" {
		return nil, errors.New("--model is for text, and the input is a matrix")
	}

	fit := corpus.Cluster
	if kind == report.Groups {
		fit = corpus.Describe
	}
	result, err := fit(ctx, a.opts)
	if err != nil {
		return nil, err
	}
	a.gatherWarnings(result, warnings)
	return result, nil
}

func (a *app) fitSample(ctx context.Context, in *source) (*doccluster.Result, error) {
	result, err := doccluster.ClusterStream(ctx, in.documents(), a.opts)
	if errors.Is(err, errMatrix) {
		return nil, errors.New("--sample is for text, and the input is a matrix")
	}
	if err != nil {
		a.sayRead(in, nil) // A misreading may be the cause.
		return nil, err
	}
	warnings := a.sayRead(in, result.Corpus)
	a.gatherWarnings(result, warnings)
	return result, nil
}

// gatherWarnings prints the result's warnings, and puts the reader's before them.
func (a *app) gatherWarnings(result *doccluster.Result, fromReading []string) {
	fromFitting := a.warn(result.Doubts...)
	result.Warnings = append(fromReading, fromFitting...)
	if result.Choice != nil {
		result.Choice.Warnings = nil // They are among the result's.
	}
}
