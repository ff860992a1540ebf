package main

import (
	"os"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/output"
	"github.com/doccluster/doccluster/corpora"
)

// An app is one run of the command: its flags, and where its output goes.
type app struct {
	opts    doccluster.Options
	reading corpora.Options
	flags

	started bool // the command line was understood
	signals chan os.Signal
	// listDoubts are about the files of --topics and --stop-words, and join those about the inputs.
	listDoubts []error

	status *status
	files  output.Set
	stdout *stdout
	// stdoutTaken is set if an output is "-", which then replaces the report.
	stdoutTaken bool
}

func newApp() *app {
	a := &app{
		status:  newStatus(os.Stderr),
		signals: notifySignals(),
	}
	a.stdout = newStdout(os.Stdout, a.files.Pending)
	return a
}

// warn prints warnings, even under --quiet, and returns them as printed.
func (a *app) warn(doubts ...error) []string {
	warnings := inFlagTerms.WordAll(doubts)
	for _, warning := range warnings {
		a.status.say("Warning: " + warning)
	}
	return warnings
}
