package main

import (
	"fmt"
	"runtime"
	"runtime/debug"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// commands are in the order of the help. Each is defined in a file of its name.
var commands = []command{
	demoCommand,
	clusterCommand,
	chooseCommand,
	termsCommand,
	assignCommand,
	showCommand,
	editCommand,
	updateCommand,
	vectorizeCommand,
}

// A command is one verb of the command line.
type command struct {
	use     string // its name and arguments
	short   string
	long    string
	example string
	args    cobra.PositionalArgs

	// flags names the flags that it takes, under the headings of its help.
	flags []flagGroup
	// ownFlags, if not nil, defines those of them that no other command shares, or rewords one.
	ownFlags func(a *app, set *pflag.FlagSet)

	// work runs once the flags are checked. The files that it creates take their
	// places only if it succeeds.
	work func(a *app, cmd *cobra.Command, args []string) error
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
	for _, c := range commands {
		root.AddCommand(a.subcommand(c))
	}
	root.AddCommand(a.bridgeCommand())

	root.InitDefaultCompletionCmd()
	if completion, _, err := root.Find([]string{"completion"}); err == nil {
		completion.Example = "  source <(doccluster completion bash)"
	}
	return root
}

func (a *app) subcommand(c command) *cobra.Command {
	cmd := &cobra.Command{
		Use:     c.use,
		Short:   c.short,
		Long:    c.long,
		Example: c.example,
		Args:    c.args,
		RunE: func(cmd *cobra.Command, args []string) error {
			return a.execute(c, cmd, args)
		},
	}
	a.addFlags(cmd, c)
	return cmd
}

// execute surrounds a command's work with what every command does.
func (a *app) execute(c command, cmd *cobra.Command, args []string) error {
	if err := a.resolveFlags(cmd.Flags()); err != nil {
		return usageError{err: err}
	}
	a.started = true

	if a.opts.Threads > 0 {
		// So that the limit holds for reading too.
		runtime.GOMAXPROCS(min(a.opts.Threads, runtime.NumCPU()))
	}
	a.files.Inputs = append(a.inputFiles(), args...)
	if !a.quiet {
		a.opts.Progress = a.status.progress
		a.status.start()
	}

	workErr := c.work(a, cmd, args)
	flushErr := a.stdout.Flush()
	if workErr != nil {
		return workErr
	}
	if flushErr != nil {
		return flushErr
	}
	return a.files.Commit()
}

// needs wants at least count arguments, and otherwise says what they are.
func needs(count int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < count {
			return fmt.Errorf("%s needs %s", cmd.Name(), what)
		}
		return nil
	}
}

var needsInput = needs(1, "an input: a file, a folder, or - for standard input")

// version is set by the linker for a release.
var version string

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
