// Doccluster groups text documents by topic and names the words that define each
// group. Run "doccluster --help" for its commands, or "doccluster demo" to see
// what it prints.
//
// The exit status is 0 on success, 1 for bad input or a failure, 2 for a wrong
// call, and 130 after an interrupt.
package main

import (
	"errors"
	"fmt"
	"os"

	_ "github.com/doccluster/doccluster/cmd/doccluster/internal/heap"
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
