package main

import (
	"context"
	"sync"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/corpora"
)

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

// assignKeeping reads the input once more, after a pass that has noted its columns. It returns
// the assignments, which the table will write after the documents' own rows.
func (s *source) assignKeeping(ctx context.Context, model *doccluster.Model, table *report.Table) report.Assignments {
	queue := new(rowQueue)
	table.Keep(s.columns, queue.pop)
	s.columns = nil
	return model.AssignStream(ctx, func(yield func(doccluster.Document, error) bool) {
		for d, err := range s.documents() {
			queue.push(d.Row)
			if !yield(d, err) {
				return
			}
		}
	})
}
