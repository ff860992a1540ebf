// Package labelled says how the benchmarks find and read a folder of labelled corpora.
package labelled

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// An Entry is one corpus of a folder.
type Entry struct{ Name, Path string }

// In lists the corpora of a folder.
func In(folder string) ([]Entry, error) {
	files, err := os.ReadDir(folder)
	if err != nil {
		return nil, err
	}
	var entries []Entry
	for _, file := range files {
		name, _, _ := strings.Cut(file.Name(), ".")
		if name != "" && !strings.EqualFold(name, "readme") {
			entries = append(entries, Entry{Name: name, Path: filepath.Join(folder, file.Name())})
		}
	}
	return entries, nil
}

// CountsInMeans is false of the paper's BBC set. It lies within bbc, which would then count twice.
func CountsInMeans(name string) bool { return name != "bbc-train" }

// Column names the labels of JSON Lines, where long ones would pass for text. Those of other
// formats are detected.
func Column(path string) string {
	if strings.Contains(filepath.Base(path), ".jsonl") {
		return "label"
	}
	return ""
}

// Distinct returns the number of different labels.
func Distinct(labels []string) int {
	sorted := slices.Sorted(slices.Values(labels))
	return len(slices.Compact(sorted))
}
