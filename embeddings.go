package doccluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/document"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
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
	if m.parts.Blend == nil {
		return 0
	}
	return m.parts.Blend.Width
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
	case d.Embedding == nil && m.parts.Blend == nil:
		return nil
	case m.parts.Blend == nil:
		return errors.New("the model was fitted without embeddings, so it cannot use any")
	case d.Embedding == nil:
		return fmt.Errorf("the model was fitted with embeddings of %d numbers, and %s has none",
			m.parts.Blend.Width, nameOf(d, number))
	}
	return checkVector(d, number, m.parts.Blend.Width, "the model's have")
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

const (
	// A corpus is multilingual if more than one document in foreignOneIn is not in the main language.
	foreignOneIn = 10
	// Words choose k alone if their two ways of finding that many clusters agree to
	// sureStability. Landmarks blur the edges of topics that words keep sharp.
	sureStability = 0.75
)

// An embedded corpus has columns for its documents' vectors beside those of its terms.
type embedded struct {
	blend  *landmark.Blend
	joined mat.Matrix
	of     mat.Matrix // the Corpus.Matrix that it starts with
	doubt  error      // about the vectors, or nil
}

// embed weighs the vectors of the corpus's documents by the evidence, and joins them to the words.
func (c *Corpus) embed(ctx context.Context, v *landmark.Vectors, opts Options) error {
	if v.Width() == 0 {
		return errors.New("the embedding of every document is empty")
	}
	opts.report("finding landmarks among the embeddings", 0)
	team := parallel.NewTeam(ctx, opts.Threads)
	text := landmark.Corpus{
		Words:           landmark.WordsOf(c.Matrix),
		IsMultilingual:  isMultilingual(c.Vectorizer.Findings().Languages),
		WordsShowTopics: func() bool { return c.wordsShowTopics(ctx, opts) },
	}
	blend, doubt := landmark.Fit(team, v, text, opts.Seed)
	joined := matrix.Wrap(blend.Join(team, text.Words, &v.Store))
	*v = landmark.Vectors{} // Otherwise they can stay in memory all through the fit.
	c.embedded = &embedded{blend: blend, joined: joined, of: c.Matrix, doubt: doubt}
	return team.Err()
}

func isMultilingual(languages []tfidf.LanguageCount) bool {
	total, main := 0, 0
	for _, l := range languages {
		total += l.Documents
		main = max(main, l.Documents)
	}
	return foreignOneIn*(total-main) > total
}

// wordsShowTopics reports whether the words alone have more structure than chance.
func (c *Corpus) wordsShowTopics(ctx context.Context, opts Options) bool {
	choice, err := scfs.ChooseK(ctx, c.Matrix, scfs.Options{Seed: opts.Seed, Threads: opts.Threads})
	lacksStructure := func(doubt error) bool { return errors.Is(doubt, fault.ErrNoStructure) }
	return err == nil && !slices.ContainsFunc(choice.Doubts, lacksStructure)
}

// sureChoice returns the choice of k by the words alone, if the corpus has vectors and
// can do without them for that. Otherwise it returns nil.
func (c *Corpus) sureChoice(ctx context.Context, opts scfs.Options) *scfs.Choice {
	if c.embedded == nil || c.embedded.blend.Map == nil || c.embedded.blend.LeastShare > 0 {
		return nil
	}
	choice, err := scfs.ChooseK(ctx, c.Matrix, opts)
	if err != nil || len(choice.Doubts) > 0 {
		return nil
	}
	best := slices.IndexFunc(choice.Candidates, func(k scfs.Candidate) bool { return k.K == choice.K })
	if choice.Candidates[best].Stability < sureStability {
		return nil
	}
	return choice
}

func (c *Corpus) choose(ctx context.Context, opts scfs.Options) (*scfs.Choice, error) {
	if choice := c.sureChoice(ctx, opts); choice != nil {
		return choice, nil
	}
	return scfs.ChooseK(ctx, c.clustered(), opts)
}

// cluster runs SC-FS, with k as choose has it.
func (c *Corpus) cluster(ctx context.Context, opts scfs.Options) (*scfs.Result, error) {
	var choice *scfs.Choice
	if opts.K == 0 && len(opts.Topics) == 0 {
		choice = c.sureChoice(ctx, opts)
	}
	if choice == nil {
		return scfs.Cluster(ctx, c.clustered(), opts)
	}
	opts.K = choice.K
	opts.Subtopics = !opts.NoSubtopics
	found, err := scfs.Cluster(ctx, c.clustered(), opts)
	if err != nil {
		return nil, err
	}
	found.Choice = choice
	return found, nil
}

// clustered returns the matrix that SC-FS is run on.
func (c *Corpus) clustered() mat.Matrix {
	if c.embedded == nil {
		return c.Matrix
	}
	return c.embedded.joined
}

// check reports whether the vectors still go with the corpus's matrix, and with the options.
func (e *embedded) check(m mat.Matrix, opts Options) error {
	if e == nil {
		return nil
	}
	if matrix.Behind(m) != matrix.Behind(e.of) {
		return errors.New("the corpus has embeddings, so its matrix cannot be replaced")
	}
	return opts.checkForEmbeddings()
}

func (o Options) checkForEmbeddings() error {
	switch {
	case o.Method == scfs.Paper:
		return fault.BadValue("Method", string(o.Method), "embeddings need the %s method", scfs.Text)
	case o.Standardize:
		return fault.ForOption("Standardize", "%v cannot be used with embeddings", fault.Option("Standardize"))
	}
	return nil
}
