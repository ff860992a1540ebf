package main

import (
	"fmt"
	"io"
	"os"
	"slices"
)

// spoolPipe copies the input that can be read only once, if there is one, to a
// temporary file. That file stands in as standard input, so the paths that come
// back have "-" in the pipe's place.
func (a *app) spoolPipe(paths []string) ([]string, *os.File, error) {
	paths = slices.Clone(paths)
	var spool *os.File
	for at, path := range paths {
		if !isPipe(path) {
			continue
		}
		if spool != nil {
			return nil, nil, wrongCall(
				"--sample and --keep-columns read the input more than once, so only one input can be a pipe")
		}
		copied, err := a.copyPipe(path)
		if err != nil {
			return nil, nil, err
		}
		spool = copied
		paths[at] = standardStream
	}
	return paths, spool, nil
}

// isPipe reports whether a second reading of path might not give the same bytes.
func isPipe(path string) bool {
	if path == standardStream {
		return true
	}
	info, err := os.Stat(path)
	if err != nil {
		return false // The reader will report it.
	}
	return !info.IsDir() && !info.Mode().IsRegular()
}

func (a *app) copyPipe(path string) (*os.File, error) {
	pipe := os.Stdin
	if path != standardStream {
		named, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		defer named.Close()
		pipe = named
	}

	spool, err := a.files.Scratch()
	if err == nil {
		_, err = io.Copy(spool, pipe)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot keep a temporary copy of the piped input: %w", err)
	}
	return spool, nil
}
