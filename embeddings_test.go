package doccluster

import (
	"bytes"
	"encoding/json"
	"iter"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
)

func denseOf(vectors [][]float32) *mat.Dense {
	return mat.NewDense(len(vectors), len(vectors[0]), matrix.Cast[float64](slices.Concat(vectors...)))
}

// withVectors sends every vector in the same slice.
func withVectors(texts []string, vectors [][]float32) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		var vector []float32
		for i, text := range texts {
			vector = append(vector[:0], vectors[i]...)
			if !yield(Document{ID: strconv.Itoa(i), Text: text, Embedding: &vector}, nil) {
				return
			}
		}
	}
}

func agreementWith(topics []int, assignments []Assignment) float64 {
	var clusters []int
	for _, a := range assignments {
		clusters = append(clusters, a.Cluster)
	}
	return must(metrics.Compare(topics, clusters)).ARI
}

// shortTexts have so few words that many lack their topic's.
func shortTexts(seed uint64) (texts []string, topics []int, vectors [][]float32) {
	texts, topics = testcorpus.Topics(seed, 3, 200, 170, 140)
	return texts, topics, testcorpus.Vectors(seed, 24, 1.2, topics)
}

func TestVectorsHelpShortTexts(t *testing.T) {
	texts, topics, vectors := shortTexts(1)
	alone := agreementWith(topics, must(Cluster(t.Context(), texts, Options{K: 3})).Assignments)
	for _, opts := range []Options{{K: 3}, {}} {
		r := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), opts))
		checkCounts(t, r, r.Assignments)
		if got := agreementWith(topics, r.Assignments); got < 0.85 || got < alone+0.2 || len(r.Warnings) > 0 {
			t.Errorf("%+v: ARI %.2f beside %.2f from words, and warnings %q", opts, got, alone, r.Warnings)
		}
		if r.Terms != len(r.Corpus.Terms) || len(r.R2) != r.Terms || len(r.Vocabulary) != r.Selected {
			t.Errorf("landmarks are counted among the %d terms", r.Terms)
		}
		if rows, k := must(r.Scores()).Dims(); rows != len(texts) || k != r.K {
			t.Errorf("the scores are %d × %d", rows, k)
		}
	}
}

func TestWordsThatAreSureChooseK(t *testing.T) {
	texts, topics, parts := testcorpus.Nested(1, 60, 1, 1, 1)
	for i := range parts {
		parts[i] = 2*topics[i] + i%2
	}
	c := must(Vectorize(t.Context(), withVectors(texts, testcorpus.Vectors(1, 24, 0.5, parts)), Options{}))
	byWords := must(scfs.ChooseK(t.Context(), c.Matrix, scfs.Options{}))
	r := must(c.Cluster(t.Context(), Options{}))
	if !reflect.DeepEqual(r.Choice, byWords) || !reflect.DeepEqual(must(c.ChooseK(t.Context(), Options{})), byWords) {
		t.Errorf("got %+v, want %+v", r.Choice, byWords)
	}
	if r.K != 3 || r.Clusters[0].Subtopics == nil {
		t.Errorf("got %d clusters, the first %+v", r.K, r.Clusters[0])
	}
}

func TestEveryWayToGiveVectorsHasTheSameBytes(t *testing.T) {
	texts, _, vectors := shortTexts(1)
	fromMatrix := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), Options{Threads: 1}))
	fromStream := must(ClusterStream(t.Context(), withVectors(texts, vectors), Options{Threads: 4}))
	if !bytes.Equal(must(json.Marshal(fromMatrix)), must(json.Marshal(fromStream))) {
		t.Error("the results differ")
	}
	if !bytes.Equal(save(fromMatrix.Model), save(fromStream.Model)) {
		t.Error("the models differ")
	}
}

func TestAModelPlacesNewVectors(t *testing.T) {
	texts, _, vectors := shortTexts(1)
	r := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), Options{}))
	m := must(ReadModel(bytes.NewReader(save(r.Model))))
	if got := must(m.AssignEmbedded(t.Context(), texts, denseOf(vectors))); !reflect.DeepEqual(got, r.Assignments) {
		t.Error("the saved model does not repeat the fit")
	}

	texts, topics, vectors := shortTexts(2)
	unknown := slices.Repeat([]string{"nothing known"}, len(texts))
	if got := agreementWith(topics, must(m.AssignEmbedded(t.Context(), unknown, denseOf(vectors)))); got < 0.8 {
		t.Errorf("by vectors alone, ARI %.2f", got)
	}
	none := mat.NewDense(2, m.EmbeddingWidth(), nil)
	got := must(m.AssignEmbedded(t.Context(), []string{testcorpus.Word(1000), "nothing known"}, none))
	if got[0].Cluster < 0 || got[1].Cluster != -1 {
		t.Errorf("with no vectors, got %+v", got)
	}
}

func TestASampleKeepsItsVectors(t *testing.T) {
	texts, topics, vectors := shortTexts(1)
	r := must(ClusterStream(t.Context(), withVectors(texts, vectors), Options{K: 3, Sample: 250}))
	all := must(r.Model.AssignEmbedded(t.Context(), texts, denseOf(vectors)))
	checkCounts(t, r, all)
	if got := agreementWith(topics, all); got < 0.8 {
		t.Errorf("ARI %.2f", got)
	}
}

func TestUselessVectorsChangeNothing(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 12, 200, 170, 140)
	alone := must(Cluster(t.Context(), texts, Options{K: 3}))
	backwards := testcorpus.Vectors(1, 24, 1, topics)
	slices.Reverse(backwards)
	for warning, vectors := range map[string][][]float32{
		"look like noise":         testcorpus.Vectors(1, 24, 1000, topics),
		"in the documents' order": backwards,
		"no two documents":        slices.Repeat([][]float32{{1, 2}}, len(texts)),
	} {
		r := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), Options{K: 3}))
		if !reflect.DeepEqual(r.Assignments, alone.Assignments) || len(r.Warnings) != 1 || !strings.Contains(r.Warnings[0], warning) {
			t.Errorf("%s: the warnings are %q", warning, r.Warnings)
		}
	}
}

func TestVectorsLeadWhereWordsShowNothing(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 8, 510)
	_, topics, vectors := shortTexts(1)
	r := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), Options{K: 3}))
	if got := agreementWith(topics, r.Assignments); got < 0.8 || len(r.Warnings) != 1 {
		t.Errorf("ARI %.2f, and warnings %q", got, r.Warnings)
	}
}

func TestWhatAnEncoderGivesForNothingIsNoTopic(t *testing.T) {
	texts, _, vectors := shortTexts(1)
	ofEmpty := testcorpus.Vectors(1, 24, 0, []int{8, 9})
	for range 40 {
		texts = append(texts, ". ", "N/A")
		vectors = append(vectors, ofEmpty...)
	}
	r := must(ClusterEmbedded(t.Context(), texts, denseOf(vectors), Options{K: 3}))
	again := must(r.Model.AssignEmbedded(t.Context(), []string{"", "N/A"}, denseOf(ofEmpty)))
	for _, a := range append(again, r.Assignments[len(texts)-80:]...) {
		if a.Cluster != -1 {
			t.Fatalf("got %+v", a)
		}
	}
}

func TestBadVectorsAreRefused(t *testing.T) {
	texts := []string{"red apple", "red apple pie", "blue sky", "blue sky line"}
	good := [][]float32{{1, 0}, {1, 0.1}, {0, 1}, {0.1, 1}}
	nan := float32(math.NaN())
	fit := func(docs iter.Seq2[Document, error], opts Options) error {
		_, err := ClusterStream(t.Context(), docs, opts)
		return err
	}
	assign := func(m *Model, docs iter.Seq2[Document, error]) error {
		_, err := m.assignAll(t.Context(), docs, 0)
		return err
	}
	oneLacks := func(yield func(Document, error) bool) {
		_ = yield(Document{Text: "red", Embedding: &good[0]}, nil) && yield(Document{Text: "blue"}, nil)
	}
	with := must(ClusterEmbedded(t.Context(), texts, denseOf(good), Options{K: 2})).Model
	without := must(Cluster(t.Context(), texts, Options{K: 2})).Model
	for want, err := range map[string]error{
		"3 rows of embeddings for 4 texts":    fit(embeddedDocuments(texts, denseOf(good[:3])), Options{}),
		"embeddings is nil":                   fit(embeddedDocuments(texts, (*mat.Dense)(nil)), Options{}),
		"row 1 of the embeddings":             fit(embeddedDocuments(texts[:2], denseOf([][]float32{{1}, {nan}})), Options{}),
		`document 2 (id "1") holds NaN`:       fit(withVectors(texts[:2], [][]float32{{1}, {nan}}), Options{Sample: 2}),
		"2 numbers, but those before it have": fit(withVectors(texts[:2], [][]float32{{1}, {1, 2}}), Options{}),
		"only one of the first document":      fit(oneLacks, Options{}),
		"every document is empty":             fit(withVectors(texts, make([][]float32, 4)), Options{}),
		"embeddings need the text method":     fit(withVectors(texts, good), Options{Method: scfs.Paper}),
		"cannot be used with embeddings":      fit(withVectors(texts, good), Options{Standardize: true}),
		"3 numbers, but the model's have 2":   assign(with, withVectors(texts[:1], [][]float32{{1, 2, 3}})),
		"fitted with embeddings of 2 numbers": assign(with, documentsOf(texts)),
		"fitted without embeddings":           assign(without, withVectors(texts, good)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
