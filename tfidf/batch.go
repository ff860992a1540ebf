package tfidf

import "github.com/doccluster/doccluster/internal/words"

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
