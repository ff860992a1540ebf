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
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/spf13/cobra"

	_ "github.com/doccluster/doccluster/cmd/doccluster/internal/heap"
)

// version is set by the linker for a release.
var version string

func main() {
	a := newApp()
	go a.awaitInterrupt()
	os.Exit(a.run(os.Args[1:]))
}

// A usageError is a wrong call, as opposed to bad input.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func (a *app) run(args []string) (status int) {
	defer a.files.Discard()
	root := a.rootCommand()
	root.SetArgs(args)
	cmd, err := root.ExecuteC()
	a.status.stop()
	if err == nil || errors.Is(err, errClosedPipe) {
		return 0
	}
	a.status.say("doccluster: " + inFlagTerms(err.Error()))
	if _, usage := errors.AsType[usageError](err); usage || !a.started {
		a.status.say(fmt.Sprintf("Run '%s --help' for usage.", cmd.CommandPath()))
		return 2
	}
	return 1
}

// awaitInterrupt exits at once on Ctrl-C, whatever the work is waiting for.
func (a *app) awaitInterrupt() {
	for s := range a.signals {
		if s != syscall.SIGPIPE { // That one comes back as an error from the write.
			a.status.stop()
			a.files.Discard()
			os.Exit(128 + int(s.(syscall.Signal)))
		}
	}
}

func notifySignals() chan os.Signal {
	signals := make(chan os.Signal, 4)
	for _, s := range []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGPIPE} {
		if s != syscall.SIGHUP || !signal.Ignored(s) { // Respect nohup.
			signal.Notify(signals, s)
		}
	}
	return signals
}

func (a *app) rootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "doccluster",
		Short: "Group documents by topic and name the words that define each group",
		Example: `  doccluster demo                           see what it prints
  doccluster cluster articles/              choose the number of clusters too
  doccluster cluster tickets.csv -k 8 --html report.html`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("doccluster {{.Version}}\n")
	root.AddCommand(a.demoCommand(), a.clusterCommand(), a.chooseCommand(), a.termsCommand(), a.assignCommand(), a.vectorizeCommand())
	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(doccluster completion bash)"
	}
	return root
}

func buildVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" && info.Main.Version != "" {
		return info.Main.Version
	} else if version == "" {
		return "(devel)"
	}
	return version
}
