// Doccluster groups text documents by topic and names the words that define each
// group. Run "doccluster --help" for its commands, or "doccluster demo" to see
// what it prints.
//
// A run goes through these steps:
//
//  1. Find the command (commands.go), and turn its flags (flags.go) into options (options.go).
//  2. Begin the output files, so that a bad path fails before any work (outputs.go).
//  3. Open the inputs (input.go), and do the work. Each command has a file of its name; cluster,
//     demo and terms share describe.go.
//  4. Write the results through internal/report, and put the files in place.
//
// The exit status is 0 on success, 1 for bad input or a failure, 2 for a wrong
// call, and 130 after an interrupt.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/doccluster/doccluster"
	_ "github.com/doccluster/doccluster/cmd/doccluster/internal/heap"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/output"
	"github.com/doccluster/doccluster/corpora"
)

const (
	exitSuccess = 0
	exitFailure = 1
	exitUsage   = 2
	exitSignal  = 128 // plus the signal's number, as shells report it
)

func main() {
	a := newApp()
	go a.awaitInterrupt()
	os.Exit(a.run(os.Args[1:]))
}

// run carries out a command line and returns the exit status.
func (a *app) run(args []string) int {
	defer a.files.Discard()

	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	a.status.stop()
	if err == nil || errors.Is(err, errClosedPipe) {
		return exitSuccess
	}

	usage, isUsage := errors.AsType[usageError](err)
	if isUsage {
		err = usage.err
	}
	a.status.say("doccluster: " + inFlagTerms.Word(err))
	if isUsage || !a.started {
		a.status.say(fmt.Sprintf("Run '%s --help' for usage.", cmd.CommandPath()))
		return exitUsage
	}
	return exitFailure
}

// A usageError is a wrong call, as opposed to bad input.
type usageError struct{ err error }

func (e usageError) Error() string { return e.err.Error() }
func (e usageError) Unwrap() error { return e.err }

func wrongCall(message string) error {
	return usageError{err: errors.New(message)}
}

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

// notifySignals takes over the signals that would end the run with its hidden
// files left behind.
func notifySignals() chan os.Signal {
	wanted := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGPIPE}
	if !signal.Ignored(syscall.SIGHUP) { // Respect nohup.
		wanted = append(wanted, syscall.SIGHUP)
	}
	signals := make(chan os.Signal, len(wanted))
	signal.Notify(signals, wanted...)
	return signals
}

// awaitInterrupt exits at once on Ctrl-C, whatever the work is waiting for.
func (a *app) awaitInterrupt() {
	for received := range a.signals {
		if received == syscall.SIGPIPE {
			continue // It comes back as an error from the write.
		}
		a.status.stop()
		a.files.Discard()
		os.Exit(exitSignal + int(received.(syscall.Signal)))
	}
}
