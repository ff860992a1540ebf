package main

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
)

// checkKeepColumns is for the commands that write no rows unasked.
func (a *app) checkKeepColumns() error {
	if a.reading.KeepColumns && a.assignments == "" {
		return wrongCall("--keep-columns needs --assignments FILE")
	}
	return nil
}

// A rowQueue holds the rows of the documents that have been read and not yet written.
type rowQueue struct {
	mu   sync.Mutex // They are read on another goroutine.
	rows []*corpora.Row
}

func (q *rowQueue) push(row *corpora.Row) {
	q.mu.Lock()
	defer q.mu.Unlock()
	q.rows = append(q.rows, row)
}

func (q *rowQueue) pop() *corpora.Row {
	q.mu.Lock()
	defer q.mu.Unlock()
	row := q.rows[0]
	q.rows = q.rows[1:]
	return row
}

// keptIn reads the input once more, after a pass that has noted its columns. The table will
// write each document's own row before its assignment.
func (s *source) keptIn(table *report.Table) documents {
	queue := new(rowQueue)
	table.Keep(s.columns, queue.pop)
	s.columns = nil
	return func(yield func(doccluster.Document, error) bool) {
		for d, err := range s.documents() {
			queue.push(d.Row)
			if !yield(d, err) {
				return
			}
		}
	}
}

var errInputChanged = errors.New("the input changed while it was being read")

// inStep gives each of the known assignments as its document is read again.
func inStep(ctx context.Context, docs documents, known []doccluster.Assignment) report.Assignments {
	return func(yield func(doccluster.Assignment, error) bool) {
		done := 0
		for _, err := range docs {
			err = cmp.Or(err, ctx.Err())
			if err == nil && done == len(known) {
				err = errInputChanged
			}
			if err != nil {
				yield(doccluster.Assignment{}, err)
				return
			}
			if !yield(known[done], nil) {
				return
			}
			done++
		}
		if done < len(known) {
			yield(doccluster.Assignment{}, errInputChanged)
		}
	}
}
