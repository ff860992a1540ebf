package doccluster

import (
	"context"
	"errors"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

const (
	// Words cannot join one language to another. If more than one document in foreignOneIn is
	// not in the main one, vectors get at least bridgingShare.
	foreignOneIn  = 10
	bridgingShare = 0.3
	// leadingShare is for vectors that show clusters where the words show none.
	leadingShare = 0.5
	// mapWidth leaves too few directions to keep many topics apart.
	mapWidth = 2
	// Words choose k alone if their two ways of finding that many clusters agree to
	// sureStability. Landmarks blur the edges of topics that words keep sharp.
	sureStability = 0.75
)

// doubtAbout says why vectors are left out.
var doubtAbout = map[landmark.Verdict]error{
	landmark.Same: errors.New("the embeddings were left out, since no two documents have different ones"),
	landmark.Noise: errors.New("the embeddings were left out, since they look like noise: " +
		"documents with near vectors share no more words than others"),
	landmark.Foreign: errors.New("the embeddings were left out, since documents with near vectors " +
		"share no more words than others; check that their rows are in the documents' order"),
}

var errLeading = errors.New("the clusters follow the embeddings, though documents with near vectors " +
	"share no more words than others; check that their rows are in the documents' order")

var errMap = errors.New("the embeddings have only one or two numbers, as the coordinates of a map do, " +
	"and may do harm; the encoder's own vectors do better")

// An embedded corpus has columns for its documents' vectors beside those of its terms.
type embedded struct {
	blend  *landmark.Blend
	joined mat.Matrix
	of     mat.Matrix // the Corpus.Matrix that it starts with
	doubt  error      // about the vectors, or nil
}

func wordsOf(m mat.Matrix) landmark.Words {
	return landmark.Words{CSR: matrix.Behind(m), Kept: matrix.Kept(m)}
}

// embed weighs the vectors of the corpus's documents by the evidence, and joins them to the words.
func (c *Corpus) embed(ctx context.Context, v *vectors, opts Options) error {
	if v.Width() == 0 {
		return errors.New("the embedding of every document is empty")
	}
	opts.report("finding landmarks among the embeddings", 0)
	team := parallel.NewTeam(ctx, opts.Threads)
	words := wordsOf(c.Matrix)
	b := &landmark.Blend{Width: v.Width(), Blank: v.Blank(v.blanks)}
	b.DropVoid(&v.Store, words)
	b.Map = landmark.Learn(team, &v.Store, opts.Seed)
	if isMultilingual(c.Vectorizer.Findings().Languages) {
		b.LeastShare = bridgingShare
	}

	verdict := landmark.Same
	if b.Map != nil {
		verdict = b.Map.Judge(team, &v.Store, words, opts.Seed)
	}
	doubt := doubtAbout[verdict]
	if verdict == landmark.Agreeing && v.Width() <= mapWidth {
		doubt = errMap
	}
	if verdict == landmark.Foreign && !c.wordsShowTopics(ctx, opts) {
		b.LeastShare = leadingShare
		doubt = errLeading
	} else if verdict != landmark.Agreeing {
		b.Map = nil
	}

	joined := matrix.Wrap(b.Join(team, words, &v.Store))
	*v = vectors{} // Otherwise they can stay in memory all through the fit.
	c.embedded = &embedded{blend: b, joined: joined, of: c.Matrix, doubt: doubt}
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

// fit runs SC-FS, with k as choose has it.
func (c *Corpus) fit(ctx context.Context, opts scfs.Options) (*scfs.Result, error) {
	var choice *scfs.Choice
	if opts.K == 0 && len(opts.Topics) == 0 {
		choice = c.sureChoice(ctx, opts)
	}
	if choice == nil {
		return scfs.Cluster(ctx, c.clustered(), opts)
	}
	opts.K = choice.K
	opts.Subtopics = !opts.NoSubtopics
	fit, err := scfs.Cluster(ctx, c.clustered(), opts)
	if err != nil {
		return nil, err
	}
	fit.Choice = choice
	return fit, nil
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

// ofTerms returns the fit with only the first columns, which are the terms.
func ofTerms(fit *scfs.Result, terms int) *scfs.Result {
	narrow := *fit
	narrow.R2 = fit.R2[:terms]
	selected, _ := slices.BinarySearch(fit.Selected, terms)
	narrow.Selected = fit.Selected[:selected]
	return &narrow
}

// joined returns the rows that the model's classifier takes, given its documents' words and vectors.
func (m *Model) joined(team *parallel.Team, weights mat.Matrix, v *vectors) *matrix.CSR[float32] {
	words := wordsOf(weights)
	if m.blend == nil {
		return words.CSR
	}
	m.blend.DropVoid(&v.Store, words)
	return m.blend.Join(team, words, &v.Store)
}
