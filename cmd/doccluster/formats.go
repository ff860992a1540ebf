package main

// formatNames returns the values of --format.
func formatNames() []string {
	return []string{"csv", "tsv", "xlsx", "json", "jsonl", "lines", "text", "html", "markdown", "eml", "mbox", "matrix"}
}
