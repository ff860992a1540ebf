package main

import (
	"fmt"
	"strings"

	"github.com/doccluster/doccluster/corpora"
	_ "github.com/doccluster/doccluster/corpora/parquet"
	_ "github.com/doccluster/doccluster/corpora/pdf"
)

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
