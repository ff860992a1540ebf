package corpora

// How far reading may run ahead of the caller. Neither depends on the threads, so the
// warnings come in the same order with any number.
const (
	mostWaiting      = 128
	mostWaitingBytes = 128 << 20
)

// A queue keeps documents in order while some files are read in the background.
type queue struct {
	steps    []step
	bytes    int
	draining bool // a step is running, and so has the turn
}

type step struct {
	bytes  int // that it holds on to
	finish func() error
}

// isClear reports whether nothing has to come before the next document.
func (q *queue) isClear() bool { return q.draining || len(q.steps) == 0 }

// add puts a step last, and finishes the first ones if too many wait.
func (q *queue) add(bytes int, finish func() error) error {
	q.steps = append(q.steps, step{bytes: bytes, finish: finish})
	q.bytes += bytes
	return q.drainWhile(func() bool { return len(q.steps) > mostWaiting || q.bytes > mostWaitingBytes })
}

// drain finishes every step.
func (q *queue) drain() error {
	return q.drainWhile(func() bool { return len(q.steps) > 0 })
}

// drainWhile drops all the steps after one that fails.
func (q *queue) drainWhile(more func() bool) error {
	q.draining = true
	defer func() { q.draining = false }()
	for more() {
		first := q.steps[0]
		q.steps[0] = step{}
		q.steps = q.steps[1:]
		q.bytes -= first.bytes
		if err := first.finish(); err != nil {
			*q = queue{}
			return err
		}
	}
	return nil
}
