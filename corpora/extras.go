package corpora

// This file knows the files that lie among documents and are not documents.

import (
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
)

// reasonToIgnore returns the reason to pass over a file or folder, going by its name.
func reasonToIgnore(name string) string {
	switch {
	case strings.HasPrefix(name, "."):
		return "hidden file"
	case strings.HasPrefix(name, "~$"), // Office's lock on an open file
		name == "__MACOSX",
		strings.EqualFold(name, "Thumbs.db"),
		strings.EqualFold(name, "desktop.ini"):
		return "system file"
	case marksJob(name):
		return "marker from Spark or Hadoop"
	case name == "_delta_log":
		return "Delta Lake log, so rows that it deletes are still read"
	}
	return ""
}

// marksJob reports whether a name is one that Spark or Hadoop leaves beside a table's parts.
func marksJob(name string) bool {
	stem := strings.TrimRight(name, "0123456789")
	return name == "_SUCCESS" || name == "_temporary" || stem == "_started_" || stem == "_committed_"
}

// describesCorpus reports whether a file at the top of a folder is about the
// documents and not one of them.
func describesCorpus(name string) bool {
	stem, _, _ := strings.Cut(strings.ToLower(name), ".")
	return stem == "readme" || stem == "license" || stem == "licence" || isClassesFile(name)
}

const (
	// classesFile names the labels 1, 2, 3, … of the tables beside it, one a line.
	classesFile = "classes.txt"
	// maxClassesBytes is room for tens of thousands of names.
	maxClassesBytes = 1 << 20
)

func isClassesFile(name string) bool { return strings.EqualFold(name, classesFile) }

// classesIn returns the names in a folder's classes file, or nil if it has none.
func classesIn(dir string) []string {
	name := filepath.Join(dir, classesFile)
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	f, err := os.Open(name)
	if err != nil {
		return nil
	}
	defer f.Close()
	return readClasses(f)
}

func readClasses(r io.Reader) []string {
	data, _ := io.ReadAll(io.LimitReader(r, maxClassesBytes)) // At worst the labels stay numbers.
	var classes []string
	for line := range strings.Lines(decode.Whole(data)) {
		classes = append(classes, strings.TrimSpace(line))
	}
	return classes
}
