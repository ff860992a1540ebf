package corpora

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/doccluster/doccluster/corpora/internal/decode"
	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// stdinPath is the path that stands for standard input.
const stdinPath = "-"

// A pass is one reading of all the inputs. It takes what the formats find to the caller.
type pass struct {
	opts  Options
	yield func(Document) bool

	out       reading.Output
	decoder   *decode.Decoder
	labels    labels
	heads     headPool
	documents int
	charset   decode.Charset
	queue     queue
	rows      rowFiller
}

func newPass(opts Options, charset decode.Charset, yield func(Document) bool) *pass {
	p := &pass{opts: opts, yield: yield, charset: charset}
	p.rows.opts = opts.forFormats()
	p.out.Skipped = map[string]int{}
	p.out.Emit = p.emit
	p.out.Later = p.later
	p.out.Kept = map[any]any{}
	if opts.Matrix != nil {
		p.out.Matrix = p.emitMatrix
	}
	p.decoder = decode.NewDecoder(charset, opts.MaxDocumentBytes, &p.out.Notes)
	p.labels = newLabels("labels", &p.out.Notes)
	p.rows.groups = newLabels("groups", &p.out.Notes)
	return p
}

// run returns the error for the caller, who has none coming if they stopped the pass.
func (p *pass) run(paths []string) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	p.out.Context = ctx

	err := p.readAll(paths)
	if l, ok := err.(located); ok {
		return l.error
	}
	if err == errStopped {
		return nil
	}
	return err
}

func (p *pass) readAll(paths []string) error {
	if err := checkPaths(paths); err != nil {
		return err
	}
	for _, path := range paths {
		in := &input{pass: p, meter: meter{limit: p.opts.MaxExpansion}}
		if err := in.readPath(path, len(paths) == 1); err != nil {
			return cmp.Or(p.queue.drain(), err) // What came before the fault is still due.
		}
	}
	if err := p.queue.drain(); err != nil {
		return err
	}
	p.decoder.Finish()
	if p.documents > 0 {
		return p.rows.check()
	}
	where := strings.Join(paths, ", ")
	if skipped := p.summary().skipped(); skipped != "" {
		where += "; " + skipped
	}
	return fmt.Errorf("%w in %s", ErrEmpty, where)
}

// checkPaths spares a mistyped last path the wait for the others.
func checkPaths(paths []string) error {
	for _, path := range paths {
		if path == stdinPath {
			continue
		}
		if _, err := os.Stat(path); err != nil {
			return fileError(path, err)
		}
	}
	return nil
}

func (p *pass) later(path string, bytes int, finish func() error) error {
	return p.queue.add(bytes, func() error { return locate(path, finish()) })
}

func (p *pass) emit(d Document) error {
	if !p.queue.isClear() {
		return p.emitLater(d)
	}
	if !p.opts.Paragraphs {
		return p.deliver(d)
	}
	for paragraph := range paragraphsOf(d) {
		if err := p.deliver(paragraph); err != nil {
			return err
		}
	}
	return nil
}

// emitLater is apart from emit, whose document would otherwise always go to the heap.
func (p *pass) emitLater(d Document) error {
	return p.queue.add(len(d.Text), func() error { return p.emit(d) })
}

func (p *pass) deliver(d Document) error {
	if p.opts.EmbeddingColumn != "" && d.Embedding == nil {
		return fault.ForOption(reading.OptionEmbeddingColumn,
			"%v is for tables and JSON; give this input's vectors with %v",
			reading.OptionEmbeddingColumn, reading.OptionEmbeddings)
	}
	p.documents++
	p.rows.complete(&d)
	// Cells are slices of a large buffer, which an id must not keep alive.
	d.ID = strings.Clone(validUTF8(d.ID))
	d.Label = p.labels.unify(d.Label)
	if !p.yield(d) {
		return errStopped
	}
	return nil
}

// emitMatrix ends the pass, since a matrix is the only input.
func (p *pass) emitMatrix(m *reading.Matrix) error {
	if err := p.opts.Matrix((*Matrix)(m)); err != nil {
		return err
	}
	return errStopped
}

func (p *pass) summary() Summary {
	return Summary{
		Documents: p.documents,
		Formats:   p.out.Formats,
		Encodings: p.out.Encodings,
		Columns:   p.out.Columns,
		Skipped:   p.out.Skipped,
		Warnings:  p.out.Warnings,
		Doubts:    p.out.Doubts,

		LabelsGuessed: p.out.LabelsGuessed,
	}
}

func validUTF8(s string) string { return strings.ToValidUTF8(s, "\uFFFD") }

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

// rowFiller gives a row to each document of a pass that should have one, and notes which
// of the columns that were asked for have come.
type rowFiller struct {
	opts                reading.Options
	groups              labels
	sawTimes, sawGroups bool
}

func (w *rowFiller) complete(d *Document) {
	if !w.opts.WantsRows() {
		return
	}
	if d.Row == nil {
		d.Row = w.opts.RowOf(reading.Fields(reading.TextColumn, d.Text))
	}
	if w.opts.KeepColumns && d.Row.Cells == nil { // It has only a file's path or name.
		d.Row.Cells = reading.Fields(reading.TextColumn, d.Text)
	}
	d.Row.Group = w.groups.unify(d.Row.Group)
	w.sawTimes = w.sawTimes || d.Row.TimeColumn != ""
	w.sawGroups = w.sawGroups || d.Row.GroupColumn != ""
}

// check is for the end of the pass, since any one file may lack a field.
func (w *rowFiller) check() error {
	const format = "%v asks for %q, but no document has such a column"
	switch {
	case w.opts.TimeColumn != "" && !w.sawTimes:
		return fault.ForOption(reading.OptionTimeColumn, format, reading.OptionTimeColumn, w.opts.TimeColumn)
	case w.opts.GroupColumn != "" && !w.sawGroups:
		return fault.ForOption(reading.OptionGroupColumn, format, reading.OptionGroupColumn, w.opts.GroupColumn)
	}
	return nil
}

// With more spellings and meanings than this between them, labels are not groups.
const maxLabelEntries = 10_000

// labels makes one label of several spellings. People who type "Sport", "sport"
// and "sport." mean one group.
type labels struct {
	// Both give the first spelling that was seen.
	bySpelling map[string]string
	byMeaning  map[string]string
	notes      *reading.Notes
	noun       string // what a warning calls them
}

func newLabels(noun string, notes *reading.Notes) labels {
	return labels{bySpelling: map[string]string{}, byMeaning: map[string]string{}, notes: notes, noun: noun}
}

// unify returns the first spelling that was seen of a label.
func (l labels) unify(raw string) string {
	if raw == "" {
		return ""
	}
	if first, ok := l.bySpelling[raw]; ok {
		return first
	}
	raw = strings.Clone(raw) // It may be a slice of a large buffer.
	label := norm.NFC.String(validUTF8(raw))
	if len(l.bySpelling)+len(l.byMeaning) >= maxLabelEntries {
		return label
	}
	meaning := meaningOf(label)
	first, ok := l.byMeaning[meaning]
	if !ok {
		first = label
		l.byMeaning[meaning] = first
	}
	if first != label {
		l.notes.Warn(reading.About{}, "the %s %.40q and %.40q were taken to be the same; rename one if they are not",
			l.noun, first, label)
	}
	l.bySpelling[raw] = first
	return first
}

// meaningOf returns a label without its case, spacing or full stop.
func meaningOf(label string) string {
	label = strings.TrimSuffix(label, ".")
	label = strings.ToLower(norm.NFKC.String(label))
	return strings.Join(strings.Fields(label), " ")
}

// paragraphsOf yields a document for each paragraph of d. One with no text keeps its place.
func paragraphsOf(d Document) iter.Seq[Document] {
	return func(yield func(Document) bool) {
		if strings.TrimSpace(d.Text) == "" {
			yield(d)
			return
		}
		number := 0
		for text := range paragraphs(d.Text) {
			number++
			part := d
			part.ID += "#" + strconv.Itoa(number)
			part.Text = text
			if d.Row != nil && number > 1 {
				part.Row = new(*d.Row)
				part.Row.EmptyAbove = 0
			}
			if !yield(part) {
				return
			}
		}
	}
}

// paragraphs yields the stretches of text between blank lines.
func paragraphs(text string) iter.Seq[string] {
	return func(yield func(string) bool) {
		start, end := 0, 0
		for line := range strings.Lines(text) {
			end += len(line)
			if strings.TrimSpace(line) != "" && end < len(text) {
				continue
			}
			paragraph := strings.TrimSpace(text[start:end])
			start = end
			if paragraph != "" && !yield(paragraph) {
				return
			}
		}
	}
}

// A Summary says how the inputs were understood. Its strings are for people to
// read, and their wording may change.
type Summary struct {
	Documents int
	// Formats, Encodings and Columns list what was met, without repeats.
	Formats, Encodings, Columns []string
	// LabelsGuessed is set if the labels come from a column that was not asked for, and is not
	// called label, class or category. Its values may be anything but topics.
	LabelsGuessed bool
	// Skipped counts the files and rows that were passed over, by reason.
	Skipped map[string]int
	// Warnings say where the input may have been misread, and what would settle it.
	Warnings []string
	// Doubts are the Warnings as errors, so that errors.As can find the
	// [OptionError] that would settle each, and the [InputError] that places it.
	Doubts []error
}

// String gives everything but the count and the warnings, on one line.
func (s Summary) String() string {
	parts := []string{strings.Join(s.Formats, ", "), strings.Join(s.Encodings, " and ")}
	parts = append(parts, s.Columns...)
	parts = append(parts, s.skipped())
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" })
	return strings.Join(parts, "; ")
}

func (s Summary) skipped() string {
	if len(s.Skipped) == 0 {
		return ""
	}
	var counts []string
	for _, reason := range slices.Sorted(maps.Keys(s.Skipped)) {
		counts = append(counts, fmt.Sprintf("%d × %s", s.Skipped[reason], reason))
	}
	return "skipped " + strings.Join(counts, ", ")
}
