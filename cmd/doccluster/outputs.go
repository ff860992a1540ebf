package main

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
)

// create begins an output, or returns nil if name is empty.
func (a *app) create(name string) (io.Writer, error) {
	switch name {
	case "":
		return nil, nil
	case standardStream:
		return a.takeStdout()
	}

	w, err := a.files.Create(name)
	if err != nil {
		return nil, err
	}
	if a.files.InInputFolder(name) {
		const format = "%s lies in an input folder, so a later run would read it as a document; move it out first"
		a.warn(fmt.Errorf(format, name))
	}
	return w, nil
}

func (a *app) takeStdout() (io.Writer, error) {
	if a.stdoutTaken || a.json {
		return nil, wrongCall("only one output can go to standard output")
	}
	a.stdoutTaken = true
	return a.stdout, nil
}

// createTable begins an output of rows, in the format that its name asks for. It returns nil
// if name is empty.
func (a *app) createTable(name string) (*report.Table, error) {
	if name == "" {
		return nil, nil
	}
	if err := report.CheckTableName(name); err != nil {
		return nil, usageError{err: err}
	}
	w, err := a.create(name)
	if err != nil {
		return nil, err
	}
	mayBeTerminal := name == standardStream || strings.HasPrefix(name, "/dev/")
	if a.reading.KeepColumns && name == standardStream { // A pipe is to have the cells as they are.
		mayBeTerminal = isTerminal(os.Stdout)
	}
	table := report.NewTable(w, name, mayBeTerminal)
	table.Columns = report.Optional{Subtopic: a.subtopics, Also: a.opts.Several, Confidence: a.details}
	return table, nil
}

// resultFiles are the outputs of a result. Those not asked for are nil.
type resultFiles struct {
	assignments *report.Table
	terms       *report.Table
	html        io.Writer
	model       io.Writer
}

func (a *app) createResultFiles() (*resultFiles, error) {
	assignments, err := a.createTable(a.assignments)
	if err != nil {
		return nil, err
	}
	terms, err := a.createTable(a.terms)
	if err != nil {
		return nil, err
	}
	html, err := a.create(a.html)
	if err != nil {
		return nil, err
	}
	model, err := a.create(a.model)
	if err != nil {
		return nil, err
	}
	return &resultFiles{assignments: assignments, terms: terms, html: html, model: model}, nil
}

// write fills the files of the terms and the model.
func (f *resultFiles) write(result *doccluster.Result) error {
	if f.terms != nil {
		if err := f.terms.Terms(result); err != nil {
			return err
		}
	}
	if f.model != nil {
		if _, err := result.Model.WriteTo(f.model); err != nil {
			return err
		}
	}
	return nil
}

// tee writes each assignment to a table on its way through, and closes the table.
func tee(rows report.Assignments, table *report.Table) report.Assignments {
	return func(yield func(doccluster.Assignment, error) bool) {
		for row, err := range rows {
			if err == nil {
				err = table.Assignment(row)
			}
			more := yield(row, err)
			if !more || err != nil {
				return
			}
		}
		if err := table.Close(); err != nil {
			yield(doccluster.Assignment{}, err)
		}
	}
}

// drain pulls all the rows through their tees.
func drain(rows report.Assignments) error {
	for _, err := range rows {
		if err != nil {
			return err
		}
	}
	return nil
}
