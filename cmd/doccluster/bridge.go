package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster/cmd/doccluster/internal/bridge"
)

// bridgeCommand is how the Python package of the same release calls the library. It is no
// part of the command's interface.
func (a *app) bridgeCommand() *cobra.Command {
	return &cobra.Command{
		Use:    "bridge",
		Hidden: true,
		Args:   cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			a.started = true
			return bridge.Serve(cmd.Context(), os.Stdin, os.Stdout)
		},
	}
}
