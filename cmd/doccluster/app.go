package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/output"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
)

// An app is one run of the command: its flags, and where its output goes.
type app struct {
	opts    doccluster.Options
	reading corpora.Options
	flags

	started bool // the command line was understood
	stdout  *stdout
	status  *status
	files   output.Set
	signals chan os.Signal
	// stdoutTaken is set if an output is "-", which then replaces the report.
	stdoutTaken bool
}

func newApp() *app {
	a := &app{status: newStatus(os.Stderr), signals: notifySignals()}
	a.stdout = newStdout(os.Stdout, a.files.Pending)
	return a
}

// command completes cmd with what every command does before and after its own work.
func (a *app) command(cmd *cobra.Command, groups []flagGroup, work func(cmd *cobra.Command, args []string) error) *cobra.Command {
	a.addFlags(cmd, groups)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := a.resolveFlags(cmd); err != nil {
			return usageError{err}
		}
		a.started = true
		if a.opts.Threads > 0 {
			runtime.GOMAXPROCS(a.opts.Threads) // So that the limit holds for reading too.
		}
		if a.files.Inputs = append([]string{a.stopWords, a.featureNames, a.rowNames}, args...); !a.quiet {
			a.opts.Progress = a.status.progress
			a.status.start()
		}
		err := work(cmd, args)
		if flushed := a.stdout.Flush(); err == nil {
			err = flushed
		}
		if err != nil {
			return err
		}
		return a.files.Commit()
	}
	return cmd
}

func needs(count int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < count {
			return fmt.Errorf("%s needs %s", cmd.Name(), what)
		}
		return nil
	}
}

var needsInput = needs(1, "an input: a file, a folder, or - for standard input")

// create begins an output, or returns nil if name is empty.
func (a *app) create(name string) (io.Writer, error) {
	switch {
	case name == "":
		return nil, nil
	case name != "-":
		w, err := a.files.Create(name)
		if err == nil && a.files.InInputFolder(name) {
			a.warn(name + " lies in an input folder, so a later run would read it as a document; move it out first")
		}
		return w, err
	case a.stdoutTaken || a.json:
		return nil, usageError{errors.New("only one output can go to standard output")}
	}
	a.stdoutTaken = true
	return a.stdout, nil
}

func (a *app) createTable(name string) (*report.Table, error) {
	if err := report.CheckTableName(name); err != nil {
		return nil, usageError{err}
	}
	w, err := a.create(name)
	if w == nil {
		return nil, err
	}
	return report.NewTable(w, name), nil
}

// warn prints warnings, even under --quiet, and returns them as printed.
func (a *app) warn(warnings ...string) []string {
	printed := []string{}
	for _, w := range warnings {
		printed = append(printed, inFlagTerms(w))
		a.status.say("Warning: " + inFlagTerms(w))
	}
	return printed
}
