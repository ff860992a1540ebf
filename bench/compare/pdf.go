//go:build unix

package main

import (
	"io/fs"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/doccluster/doccluster/bench/internal/markdown"
)

// pdfs sets our time to read and vectorise each folder of PDF files against that of
// pdftotext, which takes one file after another.
func pdfs([]*corpus) {
	if *pdfFolder == "" {
		return
	}
	markdown.Table("PDF", "Folder", "Files", "Seconds", "On one thread", "pdftotext", "Speed-up", "MiB")
	for _, folder := range must(filepath.Glob(filepath.Join(*pdfFolder, "*"))) {
		files := pdfFilesIn(folder)
		output := filepath.Join(scratch, "pdf")
		all := newTrial(func(int) outcome { return ours("vectorize", folder, "-o", output).measure() })
		one := newTrial(func(int) outcome { return ours("vectorize", folder, "-o", output, "--threads", 1).measure() })
		poppler := timed(func() {
			for _, file := range files {
				check(exec.Command("pdftotext", file, "-").Run())
			}
		})
		race(*runs, all, one, poppler)

		own := all.median()
		theirs := poppler.median()
		markdown.Row(filepath.Base(folder), whole(len(files)), fixed(own.Seconds, 2), fixed(one.median().Seconds, 2),
			fixed(theirs.Seconds, 2), timesAsLong(theirs, own, 1), memory(own))
	}
}

func pdfFilesIn(folder string) []string {
	var files []string
	check(filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if strings.EqualFold(filepath.Ext(path), ".pdf") {
			files = append(files, path)
		}
		return err
	}))
	return files
}
