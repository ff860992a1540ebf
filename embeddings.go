package doccluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/landmark"
)

// ClusterEmbedded is [Cluster] for texts that each have a vector from some encoder: a row of
// embeddings. A row of zeros stands for none.
func ClusterEmbedded(ctx context.Context, texts []string, embeddings mat.Matrix, opts Options) (*Result, error) {
	return ClusterStream(ctx, embeddedDocuments(texts, embeddings), opts)
}

// AssignEmbedded is [Model.Assign] for a model that was fitted with embeddings. They must
// come from the same encoder.
func (m *Model) AssignEmbedded(ctx context.Context, texts []string, embeddings mat.Matrix) ([]Assignment, error) {
	return m.assignAll(ctx, embeddedDocuments(texts, embeddings), len(texts))
}

// EmbeddingWidth returns the length of the vectors that the model needs with its documents,
// or 0 if it was fitted without any.
func (m *Model) EmbeddingWidth() int {
	if m.blend == nil {
		return 0
	}
	return m.blend.Width
}

func embeddedDocuments(texts []string, embeddings mat.Matrix) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		if isNil(embeddings) {
			yield(Document{}, errors.New("the matrix of embeddings is nil"))
			return
		}
		rows, width := embeddings.Dims()
		if rows != len(texts) {
			yield(Document{}, fmt.Errorf("there are %d rows of embeddings for %d texts", rows, len(texts)))
			return
		}
		row := make([]float64, width)
		for i, text := range texts {
			mat.Row(row, i, embeddings)
			d := Document{ID: strconv.Itoa(i), Text: text, Embedding: document.NewEmbedding(row)}
			if d.Embedding == nil {
				yield(Document{}, fmt.Errorf("row %d of the embeddings, counting from 0, holds NaN or infinity", i))
				return
			}
			if !yield(d, nil) {
				return
			}
		}
	}
}

// withSoundVectors holds the documents of a fit to the vectors of the first.
func (o Options) withSoundVectors(docs iter.Seq2[Document, error]) iter.Seq2[Document, error] {
	embedded := false
	width := 0
	return checked(docs, func(d Document, number int) error {
		if number == 1 {
			embedded = d.Embedding != nil
		}
		if embedded != (d.Embedding != nil) {
			return fmt.Errorf("only one of the first document and %s has an Embedding; an empty one stands for none",
				nameOf(d, number))
		}
		if !embedded {
			return nil
		}
		width = cmp.Or(width, len(*d.Embedding))
		return cmp.Or(o.checkForEmbeddings(), checkVector(d, number, width, "those before it have"))
	})
}

// checkEmbedding holds a document to the vectors that the model was fitted with.
func (m *Model) checkEmbedding(d Document, number int) error {
	switch {
	case d.Embedding == nil && m.blend == nil:
		return nil
	case m.blend == nil:
		return errors.New("the model was fitted without embeddings, so it cannot use any")
	case d.Embedding == nil:
		return fmt.Errorf("the model was fitted with embeddings of %d numbers, and %s has none",
			m.blend.Width, nameOf(d, number))
	}
	return checkVector(d, number, m.blend.Width, "the model's have")
}

func checkVector(d Document, number, width int, whoseWidth string) error {
	vector := *d.Embedding
	if len(vector) != width && len(vector) != 0 {
		return fmt.Errorf("the embedding of %s has %d numbers, but %s %d",
			nameOf(d, number), len(vector), whoseWidth, width)
	}
	if slices.ContainsFunc(vector, func(v float32) bool { return !document.IsFinite(float64(v)) }) {
		return fmt.Errorf("the embedding of %s holds NaN or infinity", nameOf(d, number))
	}
	return nil
}

func nameOf(d Document, number int) string {
	if d.ID == "" || d.ID == strconv.Itoa(number) {
		return fmt.Sprintf("document %d", number)
	}
	return fmt.Sprintf("document %d (id %.60q)", number, d.ID)
}

// checked ends a sequence at the first document that check refuses. It counts from 1.
func checked(docs iter.Seq2[Document, error], check func(d Document, number int) error) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		number := 0
		for d, err := range docs {
			number++
			if err == nil {
				err = check(d, number)
			}
			if !yield(d, err) || err != nil {
				return
			}
		}
	}
}

// toKeep returns a document with its own vector and row, since its sender may reuse those.
// The row's cells are of no use here.
func toKeep(d Document) Document {
	if d.Row != nil {
		d.Row = new(*d.Row)
		d.Row.Cells = nil
	}
	if d.Embedding != nil {
		d.Embedding = new(slices.Clone(*d.Embedding))
	}
	return d
}

// vectors are those of the documents that are being read.
type vectors struct {
	landmark.Store
	blanks []int // the rows with no text, or only the marks that join empty cells
}

func isBlank(c rune) bool { return unicode.IsSpace(c) || unicode.IsPunct(c) }

func (v *vectors) add(d Document) {
	if d.Embedding == nil {
		return
	}
	if strings.TrimFunc(d.Text, isBlank) == "" {
		v.blanks = append(v.blanks, v.Len())
	}
	v.Add(*d.Embedding)
}
