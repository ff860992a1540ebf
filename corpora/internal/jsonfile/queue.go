package jsonfile

import (
	"io"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/table"
)

// A queue gives out a file's records, and shows the first of them beforehand.
type queue struct {
	pull   func() (record, error, bool)
	window *decode.Window

	sample []record // pulled, and not yet given out
	ended  bool     // the sample was the whole file
}

// takeSample pulls the opening records. Wanted are the caller's text columns.
func (q *queue) takeSample(wanted []string) error {
	anyText := false // Until there is some, even a slow stream is waited for.
	for len(q.sample) < table.SampleRows && (!anyText || q.mayPull()) {
		rec, err, ok := q.pull()
		if !ok {
			q.ended = true
			break
		}
		if err != nil {
			return err
		}
		q.sample = append(q.sample, rec)
		anyText = anyText || rec.hasText(wanted)
	}
	return nil
}

func (q *queue) mayPull() bool {
	return q.window.AtEnd() || strings.TrimSpace(q.window.Text()) != "" || !q.window.Paused()
}

func (q *queue) Ready() bool { return len(q.sample) > 0 || q.mayPull() }

// next returns io.EOF after the last record.
func (q *queue) next() (record, error) {
	if len(q.sample) > 0 {
		rec := q.sample[0]
		q.sample = q.sample[1:]
		return rec, nil
	}
	rec, err, ok := q.pull()
	if !ok {
		return record{}, io.EOF
	}
	return rec, err
}
