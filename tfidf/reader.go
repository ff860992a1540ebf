package tfidf

import (
	"cmp"
	"slices"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/words"
)

// maxDocumentBytes keeps every place in a folded text within 32 bits.
const maxDocumentBytes = 256 << 20

// A reader turns texts into tokens, on one thread and with a table of its own.
type reader struct {
	scanner      *words.Scanner
	table        *wordTable
	maxWordBytes int

	numbers []uint32 // of the words of the text at hand
	keys    []key
	misses  []uint32
	tokens  []token
}

func newReader(opts Options, by scanning) *reader {
	return &reader{
		scanner:      by.newScanner(),
		table:        newWordTable(),
		maxWordBytes: cmp.Or(opts.MaxWordBytes, defaultMaxWordBytes),
	}
}

func (r *reader) read(texts []string) *batch {
	b := &batch{ends: make([]int, 1, len(texts)+1), table: r.table}
	r.tokens = r.tokens[:0]
	for _, text := range texts {
		if err := r.readOne(text); err != nil {
			return &batch{err: err}
		}
		b.ends = append(b.ends, len(r.tokens))
	}
	b.tokens = slices.Clone(r.tokens)
	return b
}

// readOne appends the tokens of a text.
//
// It goes over the words several times. The first two passes do not branch on what
// they load, so the processor has many cache misses in flight at once.
func (r *reader) readOne(text string) error {
	if len(text) >= maxDocumentBytes {
		return fault.OverLimit("", maxDocumentBytes, "a document has %d bytes; the most is 256 MiB", len(text))
	}
	r.scanner.Scan(text)
	if err := r.guessNumbers(); err != nil {
		return err
	}
	for _, i := range r.wrongGuesses() {
		r.numbers[i] = r.table.number(r.keys[i], r.scanner.Word(int(i)))
	}
	first := len(r.tokens)
	r.tokens = resize(r.tokens, first+len(r.numbers))
	tokens, marks := r.tokens[first:], r.scanner.Marks
	for i, word := range r.numbers {
		tokens[i] = newToken(word, marks[i])
	}
	return checkSize(r.table)
}

func checkSize(table *wordTable) error {
	if table.len() > maxWords {
		return fault.OverLimit("", maxWords, "there are more than %d distinct words; fit on a sample", maxWords)
	}
	return nil
}

// guessNumbers sets each word's key, and takes its number to be that in its home slot.
func (r *reader) guessNumbers() error {
	r.numbers = resize(r.numbers, r.scanner.Len())
	r.keys = resize(r.keys, r.scanner.Len())
	text, edges := r.scanner.Text, r.scanner.Edges
	numbers, keys, table := r.numbers, r.keys, r.table
	for i := range numbers {
		start := edges[2*i]
		size := int(edges[2*i+1] - start)
		switch {
		case size > r.maxWordBytes:
			return wordTooLong(r.scanner.Word(i), r.maxWordBytes)
		case size > keyBytes:
			keys[i] = table.longKey(r.scanner.Word(i))
		default:
			keys[i] = shortKey(text[start:], size)
		}
		numbers[i] = table.slots[table.home(keys[i])]
	}
	return nil
}

func wordTooLong(word []byte, limit int) error {
	const option = fault.Option("MaxWordBytes")
	const format = "a word that starts %.20q has %d bytes; %v raises the limit of %d"
	return fault.OverLimit(option, limit, format, string(word), len(word), option, limit)
}

// wrongGuesses lists the words whose home slot holds another word, or none.
func (r *reader) wrongGuesses() []uint32 {
	r.misses = resize(r.misses, len(r.numbers))
	misses, keys, known := r.misses, r.keys, r.table.keys
	missed := 0
	for i, word := range r.numbers {
		misses[missed] = uint32(i)
		missed += oneIfNonZero(known[word].difference(keys[i]))
	}
	return misses[:missed]
}

// A token is one word of a text: its number in a [wordTable], and its mark.
type token uint32

// maxWords is the most distinct words that tokens can tell apart.
const maxWords = 1 << (32 - words.MarkBits)

func newToken(word uint32, mark words.Mark) token { return token(word<<words.MarkBits | uint32(mark)) }

func (t token) word() uint32     { return uint32(t) >> words.MarkBits }
func (t token) mark() words.Mark { return words.Mark(t % (1 << words.MarkBits)) }

// A batch is consecutive documents on their way to being rows. A [reader] gives it
// tokens, a [cleaner] thins them, and a [counter] puts entries in their place.
type batch struct {
	ends      []int // of each document's tokens or entries, after a 0
	table     *wordTable
	tokens    []token
	languages []uint8   // each document's member of the mix
	kept      []float32 // the share of each document's words that cleaning has left
	entries   []entry
	err       error
}

type entry struct {
	term  int32
	count uint32
}

func (b *batch) rows() int              { return len(b.ends) - 1 }
func (b *batch) document(i int) []token { return b.tokens[b.ends[i]:b.ends[i+1]] }
func (b *batch) row(i int) []entry      { return b.entries[b.ends[i]:b.ends[i+1]] }

// renumber gives the tokens their numbers in another table.
func (b *batch) renumber(table *wordTable, numbers []uint32) {
	b.table = table
	for at, t := range b.tokens {
		b.tokens[at] = newToken(numbers[t.word()], t.mark())
	}
}
