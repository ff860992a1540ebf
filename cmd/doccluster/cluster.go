package main

import (
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/demo"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/parallel"
)

func (a *app) clusterCommand() *cobra.Command {
	return a.command(&cobra.Command{
		Use:   "cluster INPUT...",
		Short: "Group documents by topic, and describe each group",
		Long: `Group documents by topic, and describe each group by its terms and typical documents.

An input is a folder, a table (CSV, TSV, xlsx), JSON, text, HTML, Markdown or mail, any of
these in zip, tar, gzip, zstd or bzip2, or - for standard input. It can also be one matrix, as
Matrix Market or a table of numbers. Subfolders or a label column score the result.`,
		Example: `  doccluster cluster articles/
  doccluster cluster tickets.xlsx -k 8 --text-column Description --assignments out.csv
  doccluster cluster news.jsonl.gz --ngrams 2 --html report.html --model news.model
  doccluster cluster matrix.mtx -k 6 --method paper --standardize`,
		Args: needsInput,
	}, []flagGroup{{"Clustering", "k max-k method tau standardize sample min-score seed"}, resultFlags, inputFlags, termFlags, matrixFlags, limitFlags},
		func(cmd *cobra.Command, args []string) error { return a.describe(cmd.Context(), args, false) })
}

func (a *app) demoCommand() *cobra.Command {
	return a.command(&cobra.Command{
		Use:     "demo",
		Short:   "Cluster the built-in sample",
		Long:    "Cluster the built-in sample: 100 short model-written texts on five everyday topics.",
		Example: "  doccluster demo\n  doccluster demo --html demo.html --model demo.model",
		Args:    cobra.NoArgs,
	}, []flagGroup{{"Clustering", "k seed threads"}, resultFlags},
		func(cmd *cobra.Command, _ []string) error {
			a.reading.Stdin, a.opts.K = strings.NewReader(demo.CSV), cmp.Or(a.opts.K, demo.Topics)
			return a.describe(cmd.Context(), []string{"-"}, false)
		})
}

func (a *app) termsCommand() *cobra.Command {
	return a.command(&cobra.Command{
		Use:   "terms INPUT...",
		Short: "Find the vocabulary that separates groups you already have",
		Long: `Find the vocabulary that separates groups you already have, by the same R² that
selects a clustering's terms. The groups are the subfolders, or a label column.`,
		Example: "  doccluster terms articles/ --top 20\n  doccluster terms tickets.csv --label-column Team --terms vocabulary.csv",
		Args:    needsInput,
	}, []flagGroup{{"Selection", "method tau standardize"}, resultFlags, inputFlags, termFlags, matrixFlags, limitFlags},
		func(cmd *cobra.Command, args []string) error { return a.describe(cmd.Context(), args, true) })
}

// outputs are the files of a result. Those not asked for are nil.
type outputs struct {
	assignments, terms *report.Table
	html, model        io.Writer
}

func (a *app) createOutputs() (o outputs, err error) {
	if o.assignments, err = a.createTable(a.assignments); err != nil {
		return o, err
	}
	if o.terms, err = a.createTable(a.terms); err != nil {
		return o, err
	}
	if o.html, err = a.create(a.html); err != nil {
		return o, err
	}
	o.model, err = a.create(a.model)
	return o, err
}

// describe clusters the input, or takes its given groups, and writes every output.
func (a *app) describe(ctx context.Context, paths []string, given bool) error {
	out, err := a.createOutputs()
	if err != nil {
		return err
	}
	in, err := a.open(paths)
	if err != nil {
		return err
	}
	r, err := a.fit(ctx, in, given)
	if err != nil {
		return err
	}
	a.status.stop()
	if out.terms != nil {
		err = out.terms.Terms(r)
	}
	if out.html != nil && err == nil {
		err = report.HTML(out.html, r, given)
	}
	if out.model != nil && err == nil {
		_, err = r.Model.WriteTo(out.model)
	}
	if err != nil {
		return err
	}

	rows := parallel.Values(r.Assignments)
	if r.Sample > 0 {
		rows = r.Model.AssignStream(ctx, in.documents())
	}
	if out.assignments != nil {
		rows = tee(rows, out.assignments)
	}
	if a.json {
		return report.ResultJSON(a.stdout, r, rows)
	} else if out.assignments != nil {
		err = drain(rows)
	}
	if err != nil || a.stdoutTaken {
		return err
	}
	return report.Text(a.stdout, r, given, a.stdout.width)
}

func (a *app) fit(ctx context.Context, in *source, given bool) (r *doccluster.Result, err error) {
	var (
		c        *doccluster.Corpus
		warnings []string
	)
	if a.opts.Sample > 0 {
		if r, err = doccluster.ClusterStream(ctx, in.documents(), a.opts); errors.Is(err, errMatrix) {
			return nil, errors.New("--sample is for text, and the input is a matrix")
		} else if err == nil {
			c = r.Corpus
		}
		warnings = a.sayRead(in, c)
	} else if c, warnings, err = a.load(ctx, in); err == nil {
		if c.Vectorizer == nil && a.model != "" {
			return nil, errors.New("--model is for text, and the input is a matrix")
		} else if given {
			r, err = c.Describe(ctx, a.opts)
		} else {
			r, err = c.Cluster(ctx, a.opts)
		}
	}
	if err != nil {
		return nil, err
	}
	r.Warnings = append(warnings, a.warn(r.Warnings...)...)
	if r.Choice != nil {
		r.Choice.Warnings = nil // They are among the result's.
	}
	return r, nil
}

// tee writes each assignment to a table on its way through.
func tee(rows iter.Seq2[doccluster.Assignment, error], t *report.Table) iter.Seq2[doccluster.Assignment, error] {
	return func(yield func(doccluster.Assignment, error) bool) {
		for row, err := range rows {
			if err == nil {
				err = t.Assignment(row)
			}
			if !yield(row, err) || err != nil {
				return
			}
		}
		if err := t.Close(); err != nil {
			yield(doccluster.Assignment{}, err)
		}
	}
}

func drain(rows iter.Seq2[doccluster.Assignment, error]) error {
	for _, err := range rows {
		if err != nil {
			return err
		}
	}
	return nil
}
