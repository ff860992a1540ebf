package report

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
)

// hostile would make itself known if it were ever taken as markup.
const hostile = `</script><!--<img src="missing.png" onerror="console.error('ran')">/*data*/`

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// clustered returns a result that has markup in every kind of the user's text.
func clustered(t *testing.T, opts doccluster.Options, sizes ...int) *doccluster.Result {
	texts, topics := testcorpus.Topics(1, 30, sizes...)
	documents := func(yield func(doccluster.Document, error) bool) {
		for i, text := range texts {
			doc := doccluster.Document{
				ID:    fmt.Sprint(i, hostile),
				Text:  text + ` &lt;&lt;svg/onload=console.error(1)&gt;`,
				Label: fmt.Sprint(topics[i], hostile),
			}
			if !yield(doc, nil) {
				return
			}
		}
	}
	r, err := doccluster.ClusterStream(t.Context(), documents, opts)
	check(t, err)
	r.Clusters[1].Name = hostile
	r.Clusters[1].Terms[9].Term = hostile
	r.Warnings = []string{hostile}
	r.Boilerplate = slices.Repeat([]tfidf.Passage{{Text: hostile, Documents: 1234}}, 8)
	return r
}

// divide deals each cluster's documents to the given number of subtopics, so that a test
// has as many as it wants whatever a fit would find.
func divide(r *doccluster.Result, parts int) {
	for a := range r.Clusters {
		c := &r.Clusters[a]
		c.Subtopics = nil
		for at := range parts {
			id := a*parts + at
			subtopic := doccluster.ClusterSummary{ID: id, Name: fmt.Sprint("part ", id), Terms: slices.Clone(c.Terms)}
			c.Subtopics = append(c.Subtopics, subtopic)
		}
	}
	dealt := make([]int, r.K)
	for row, doc := range r.Assignments {
		s := &r.Clusters[doc.Cluster].Subtopics[dealt[doc.Cluster]%parts]
		dealt[doc.Cluster]++
		r.Assignments[row].Subtopic = s.ID
		s.Size++
		s.Examples = firstOf(append(s.Examples, doc.ID), 3)
		s.ExampleRows = firstOf(append(s.ExampleRows, row), 3)
	}
}

func render(t *testing.T, r *doccluster.Result) []byte {
	var page bytes.Buffer
	check(t, HTML(&page, r, Clusters))
	return page.Bytes()
}

func TestThePageStaysSmallWhateverItHolds(t *testing.T) {
	r := clustered(t, doccluster.Options{K: 3}, 2000, 2000, 2000)
	divide(r, 150)
	for i := range r.Corpus.Excerpts {
		r.Corpus.Excerpts[i] = strings.Repeat("<", 800) // six bytes each, once escaped
	}
	r.Vocabulary = slices.Repeat([]doccluster.Term{{Term: strings.Repeat("&", 500)}}, 40_000)
	r.Boilerplate = slices.Repeat([]tfidf.Passage{{Text: strings.Repeat("&", 5000)}}, 5000)
	if size := len(render(t, r)); size > 5_000_000 {
		t.Errorf("the page has %d bytes", size)
	}
}

func TestDiscsDoNotOverlap(t *testing.T) {
	r := clustered(t, doccluster.Options{K: 30}, slices.Repeat([]int{200, 20, 9}, 10)...)
	scores, _ := r.Scores()
	discs := newPageBuilder(r, scores).discs
	for a, d := range discs {
		for b, other := range discs[:a] {
			if !(d.distance(other) > 0) {
				t.Errorf("discs %d and %d overlap", a, b)
			}
		}
	}
}

func TestMembersRunFromClearCutToBorderline(t *testing.T) {
	r := &doccluster.Result{K: 3, Assignments: []doccluster.Assignment{{Cluster: 0}, {Cluster: -1}, {Cluster: 0}}}
	scores := mat.NewDense(3, 3, []float64{
		4, 1, 3,
		0, 0, 0,
		4, 2, 1,
	})
	want := []member{{row: 2, rival: 1, lead: 0.5}, {row: 0, rival: 2, lead: 0.25}}
	if got := membersOf(r, scores)[0]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestThePageHoldsEveryScript(t *testing.T) {
	files, err := scriptFiles.ReadDir("page/script")
	check(t, err)
	if len(files) != len(scriptOrder) {
		t.Errorf("%v are not all in %v", files, scriptOrder)
	}
}

func TestAPageWithNoSelectedTerm(t *testing.T) {
	r := clustered(t, doccluster.Options{K: 2}, 30, 30)
	r.Selected = 0 // as when embeddings alone tell the clusters apart
	if !strings.Contains(string(render(t, r)), `"histogram":null`) {
		t.Error("it has a histogram")
	}
}
