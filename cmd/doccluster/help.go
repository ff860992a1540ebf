package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/doccluster/doccluster/corpora"
	_ "github.com/doccluster/doccluster/corpora/parquet"
	_ "github.com/doccluster/doccluster/corpora/pdf"
	"github.com/doccluster/doccluster/tokenize"
)

// addFlags gives cmd the flags of c, their completions, and help that lists them by group.
func (a *app) addFlags(cmd *cobra.Command, c command) {
	defined := a.allFlags()
	if c.ownFlags != nil {
		c.ownFlags(a, defined)
	}

	var sections []*pflag.FlagSet
	for _, g := range c.flags {
		section := g.pickFrom(defined)
		cmd.Flags().AddFlagSet(section)
		sections = append(sections, section)
	}

	complete(cmd, "format", formatNames())
	complete(cmd, "date-order", []string{"dmy", "mdy"})
	complete(cmd, "method", []string{"auto", "text", "paper"})
	complete(cmd, "language", slices.Sorted(maps.Keys(tokenize.Languages())))

	cmd.SetUsageFunc(func(cmd *cobra.Command) error {
		printUsage(cmd, sections, a.stdout.width)
		return nil
	})
}

// pickFrom returns the group's flags in order, as a set that has its title for a name.
func (g flagGroup) pickFrom(defined *pflag.FlagSet) *pflag.FlagSet {
	section := pflag.NewFlagSet(g.title, pflag.ContinueOnError)
	section.SortFlags = false
	for _, name := range g.names {
		section.AddFlag(defined.Lookup(name))
	}
	return section
}

// complete lets shells offer the values of a flag.
func complete(cmd *cobra.Command, flag string, values []string) {
	offer := cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)
	// This fails only for a flag that the command does not have.
	_ = cmd.RegisterFlagCompletionFunc(flag, offer)
}

func printUsage(cmd *cobra.Command, sections []*pflag.FlagSet, width int) {
	cmd.Printf("Usage:\n  %s\n", cmd.UseLine())
	cmd.Printf("\nExamples:\n%s\n", cmd.Example)
	for _, section := range sections {
		cmd.Printf("\n%s:\n%s", section.Name(), section.FlagUsagesWrapped(width))
	}
	if cmd.Flags().Lookup("format") != nil {
		cmd.Printf("\nFormats:\n%s", formatHelp())
	}
}

// formatNames returns the values of --format.
func formatNames() []string {
	var names []string
	for name := range corpora.Formats() {
		names = append(names, name)
	}
	return names
}

// formatHelp lists the values of --format, each with what it reads.
func formatHelp() string {
	var help strings.Builder
	for name, description := range corpora.Formats() {
		fmt.Fprintf(&help, "  %-10s %s\n", name, description)
	}
	return help.String()
}
