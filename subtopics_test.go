package doccluster

import (
	"bytes"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/metrics"
)

// checkSubtopics holds a result's subtopics to the assignments of all documents.
func checkSubtopics(t *testing.T, r *Result, all []Assignment) {
	t.Helper()
	var parts []ClusterSummary
	var parents []int
	for _, c := range r.Clusters {
		size := 0
		for at, part := range c.Subtopics {
			if part.ID != len(parts) || at > 0 && part.Size > c.Subtopics[at-1].Size {
				t.Fatalf("cluster %d has the subtopics %+v", c.ID, c.Subtopics)
			}
			size += part.Size
			parts = append(parts, part)
			parents = append(parents, c.ID)
		}
		if size != c.Size {
			t.Fatalf("the subtopics of cluster %d have %d of its %d documents", c.ID, size, c.Size)
		}
	}
	for _, a := range all {
		if a.Cluster < 0 && a.Subtopic == -1 {
			continue
		}
		if parents[a.Subtopic] != a.Cluster || a.SubtopicName != parts[a.Subtopic].Name {
			t.Fatalf("%+v does not match its subtopic", a)
		}
		parts[a.Subtopic].Size--
	}
	if slices.ContainsFunc(parts, func(part ClusterSummary) bool { return part.Size != 0 }) {
		t.Error("the sizes are not those of the assignments")
	}
}

func TestSubtopicsAreFoundWhereThereAreAny(t *testing.T) {
	texts, topics, parts := testcorpus.Nested(1, 100, 3, 2, 1)
	r := must(Cluster(t.Context(), append(texts, ""), Options{K: 3, Subtopics: true}))
	checkCounts(t, r, r.Assignments)
	checkSubtopics(t, r, r.Assignments)
	var found []int
	for _, a := range r.Assignments[:len(texts)] {
		found = append(found, a.Subtopic)
	}
	if got := must(metrics.Compare(parts, found)).ARI; got < 0.95 || agreement(topics, r) < 0.95 {
		t.Errorf("ARI %v for subtopics, and %v for topics", got, agreement(topics, r))
	}
	if whole := r.Clusters[2]; len(whole.Subtopics) != 1 || whole.Subtopics[0].Name != whole.Name {
		t.Errorf("the plain topic has the subtopics %+v", whole.Subtopics)
	}
	for _, part := range r.Clusters[0].Subtopics {
		if top := part.Terms[0]; top.Outside > 0.05 || top.Cluster != 0 || !strings.HasPrefix(part.Name, top.Term) {
			t.Errorf("%q is not told from its siblings by %+v", part.Name, top)
		}
		for _, row := range part.ExampleRows {
			if r.Assignments[row].Subtopic != part.ID {
				t.Errorf("%q has another's example", part.Name)
			}
		}
	}
}

func TestAModelKeepsBothLevels(t *testing.T) {
	texts, _, _ := testcorpus.Nested(2, 100, 3, 3, 2)
	for _, opts := range []Options{
		{K: 3, Subtopics: true}, {}, {K: 3, Subtopics: true, MinScore: 0.3}, {K: 3, Subtopics: true, Sample: 500},
	} {
		r := must(Cluster(t.Context(), texts, opts))
		opened := must(ReadModel(bytes.NewReader(save(r.Model))))
		all := must(opened.Assign(t.Context(), texts))
		checkSubtopics(t, r, all)
		if opts.Sample == 0 && !reflect.DeepEqual(all, r.Assignments) {
			t.Errorf("%+v: the saved model differs", opts)
		}
		if count := len(opened.SubtopicNames()); count < 8 || float64(count) > 3*math.Sqrt(float64(len(texts))) {
			t.Errorf("%+v: %d subtopics", opts, count)
		}
	}
}

func TestWithoutSubtopicsEachClusterIsItsOwn(t *testing.T) {
	texts, _, _ := testcorpus.Nested(3, 60, 3, 3)
	for _, opts := range []Options{{K: 2}, {NoSubtopics: true}} {
		r := must(Cluster(t.Context(), texts, opts))
		differs := func(a Assignment) bool { return a.Subtopic != a.Cluster || a.SubtopicName != a.Name }
		if r.Clusters[0].Subtopics != nil || slices.ContainsFunc(r.Assignments, differs) {
			t.Errorf("%+v gave subtopics", opts)
		}
	}
}

func TestANameHasItsPhraseAndItsCase(t *testing.T) {
	texts, topics := testcorpus.Topics(7, 20, 60, 50)
	for i, topic := range topics {
		words := strings.Fields(texts[i])
		texts[i] = strings.Join(slices.Insert(words, 5+i%9, []string{"prime minister", "NASA"}[topic]), " ")
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, Language: "en"}))
	if !strings.HasPrefix(r.Clusters[0].Name, "prime minister, q") || !strings.HasPrefix(r.Clusters[1].Name, "NASA, q") {
		t.Errorf("got %q", r.Model.Names())
	}
}

func TestExamplesAreNotNearCopies(t *testing.T) {
	texts, topics := testcorpus.Topics(8, 30, 60, 50)
	var typical []string
	for n := range 25 {
		typical = append(typical, testcorpus.Word(1000+n))
	}
	first := len(texts)
	for n := range 4 {
		texts = append(texts, strings.Join(typical, " ")+" "+testcorpus.Word(n))
		topics = append(topics, 0)
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2}))
	rows := r.Clusters[0].ExampleRows
	if agreement(topics, r) < 0.95 || len(rows) != examples || rows[0] < first || max(rows[1], rows[2]) >= first {
		t.Errorf("the examples are rows %v, and the near-copies start at %d", rows, first)
	}
}

func TestASubtopicsFirstExampleHasMostOfItsOwnTerms(t *testing.T) {
	_, r := nestedFit(t)
	for _, s := range r.Clusters[0].Subtopics {
		likeness := func(i int) (sum float64) {
			for _, term := range s.Terms {
				sum += term.Score * r.Corpus.Matrix.At(i, slices.Index(r.Corpus.Terms, term.Term))
			}
			return sum
		}
		for i, a := range r.Assignments {
			if a.Subtopic == s.ID && likeness(i) > likeness(s.ExampleRows[0])+1e-4 {
				t.Fatalf("row %d is more like subtopic %d than row %d is", i, s.ID, s.ExampleRows[0])
			}
		}
	}
}

// The race detector needs threads to spare, so that a topic and its subtopics are described at once.
func TestManyThreadsDescribeSubtopicsAsOneDoes(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 50, 3, 2)
	edited := func(threads int) []byte {
		r := must(Cluster(t.Context(), texts, Options{K: 2, Subtopics: true, Threads: threads}))
		return save(must(r.Model.Edit(Edits{Merge: [][]int{{0, 1}}})))
	}
	if !bytes.Equal(edited(8), edited(1)) {
		t.Error("the models differ")
	}
}

func TestSynonymsMakeNoSubtopics(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 5, 600, 600)
	for i, topic := range topics {
		synonyms := [][]string{{"bag", "baggage", "luggage"}, {"delayed", "late", "postponed"}}[topic]
		texts[i] += " " + synonyms[i%3]
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, Subtopics: true, Language: "en"}))
	if names := r.Model.SubtopicNames(); len(names) != 2 {
		t.Errorf("got %q", names)
	}
}
