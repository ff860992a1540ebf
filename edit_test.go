package doccluster

import (
	"bytes"
	"errors"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/internal/topics"
)

func reopened(m *Model) *Model { return must(ReadModel(bytes.NewReader(save(m)))) }

// nestedFit has four topics. Clusters 0 and 1 have three subtopics and two, and the others none.
func nestedFit(t *testing.T) (texts []string, r *Result) {
	texts, _, _ = testcorpus.Nested(1, 50, 3, 2, 1, 1)
	r = must(Cluster(t.Context(), texts, Options{K: 4, Subtopics: true}))
	if got := len(r.Model.SubtopicNames()); got != 7 {
		t.Fatalf("the fit has %d subtopics", got)
	}
	return texts, r
}

func checkTermsAreBorneOut(t *testing.T, c ClusterSummary) {
	t.Helper()
	for at, term := range c.Terms {
		if documents := math.Round(term.Inside * float64(c.Size)); at > 0 && (documents < 3 || 20*documents < float64(c.Size)) {
			t.Errorf("%+v is listed for %d documents", term, c.Size)
		}
	}
}

// checkModel holds what a model says of its topics to what it does with all its documents.
func checkModel(t *testing.T, m *Model, all []Assignment) {
	t.Helper()
	sizes, subtopicSizes := map[int]int{}, map[int]int{}
	for _, a := range all {
		sizes[a.Cluster]++
		subtopicSizes[a.Subtopic]++
		if a.Cluster >= 0 && (a.Name != m.Names()[a.Cluster] || a.SubtopicName != m.SubtopicNames()[a.Subtopic]) {
			t.Fatalf("%+v has another's name", a)
		}
	}
	for _, c := range m.Clusters() {
		if c.Size != sizes[c.ID] || c.Name == "" || len(c.Terms) == 0 || len(c.Terms) > topics.DefaultTop || c.Terms[0].Cluster != c.ID {
			t.Errorf("%d documents are in %+v", sizes[c.ID], c)
		}
		checkTermsAreBorneOut(t, c)
		for _, s := range c.Subtopics {
			checkTermsAreBorneOut(t, s)
			if s.Size != subtopicSizes[s.ID] {
				t.Errorf("%d documents are in %+v", subtopicSizes[s.ID], s)
			}
		}
	}
}

func TestAModelDescribesItsClustersAsItsFitDid(t *testing.T) {
	_, r := nestedFit(t)
	for at, c := range reopened(r.Model).Clusters() {
		want := r.Clusters[at]
		if c.Name != want.Name || !reflect.DeepEqual(c.Terms, want.Terms) || len(c.Subtopics) != len(want.Subtopics) {
			t.Errorf("got %+v, want %+v", c, want)
		}
	}
	checkModel(t, r.Model, r.Assignments)
}

func TestEditsMoveNoDocumentUnasked(t *testing.T) {
	texts, r := nestedFit(t)
	before := save(r.Model)
	m := reopened(must(r.Model.Edit(Edits{Merge: [][]int{{3, 1}}, Split: []int{0}, Rename: map[int]string{2: " Mine "}})))
	if !bytes.Equal(save(r.Model), before) {
		t.Error("the old model has changed")
	}
	after := must(m.Assign(t.Context(), texts))
	for i, old := range r.Assignments {
		want := []int{[]int{0, 4, 5}[old.Subtopic%3], 1, 2, 1}[old.Cluster]
		if got := after[i]; got.Cluster != want || got.Subtopic != old.Subtopic || got.Score != old.Score {
			t.Fatalf("%+v became %+v", old, got)
		}
	}
	checkModel(t, m, after)
	if names := m.Names(); len(names) != 6 || names[2] != "Mine" || names[3] != "" || names[4] != r.Clusters[0].Subtopics[1].Name {
		t.Errorf("the names are %q", names)
	}

	// The terms from the sums are those that the documents show for the same groups.
	var groups []int
	for _, a := range after {
		groups = append(groups, a.Cluster)
	}
	want := must(must(Vectorize(t.Context(), labelled(texts, groups), Options{})).Describe(t.Context(), Options{}))
	merged := want.Clusters[slices.IndexFunc(want.Clusters, func(c ClusterSummary) bool { return c.Name == "topic 1" })]
	sameTerm := func(a, b Term) bool { return a.Term == b.Term && a.Inside == b.Inside && a.Score-b.Score < 1e-4 }
	if got := m.Clusters()[1].Terms; !slices.EqualFunc(got, merged.Terms, sameTerm) {
		t.Errorf("got %v, want %v", got, merged.Terms)
	}

	again := must(m.Edit(Edits{Merge: [][]int{{1, 2}}}))
	again = must(again.Edit(Edits{Split: []int{1}}))
	if names := again.Names(); len(names) != 9 || !slices.Contains(names[6:], "Mine") {
		t.Errorf("after a merge and a split the names are %q", names)
	}
}

func TestAMergeKeepsTheUsersNames(t *testing.T) {
	_, r := nestedFit(t)
	m := must(r.Model.Edit(Edits{Rename: map[int]string{1: "One", 2: "Two"}}))
	for want, edits := range map[string]Edits{
		"One":       {Merge: [][]int{{0, 1}}},
		"One + Two": {Merge: [][]int{{0, 2, 1}}},
		"Both":      {Merge: [][]int{{0, 1}}, Rename: map[int]string{1: "Both"}},
	} {
		if got := must(m.Edit(edits)).Names()[0]; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestBadEditsAreRefused(t *testing.T) {
	_, r := nestedFit(t)
	m := must(r.Model.Edit(Edits{Merge: [][]int{{1, 2}}}))
	for want, edits := range map[string]Edits{
		"topic 9, but the model's topics run from 0 to 3": {Rename: map[int]string{9: "x"}},
		"topic -1":            {Split: []int{-1}},
		"has been merged":     {Merge: [][]int{{0, 2}}},
		"empty name":          {Rename: map[int]string{0: " "}},
		"two topics or more":  {Merge: [][]int{{0}}},
		"names topic 1 twice": {Merge: [][]int{{0, 1}, {1, 3}}},
		"both name topic 0":   {Merge: [][]int{{0, 1}}, Split: []int{0}},
		"both name topic 1":   {Rename: map[int]string{1: "x"}, Split: []int{1}},
		"two names":           {Merge: [][]int{{0, 1}}, Rename: map[int]string{0: "x", 1: "y"}},
		"with one name":       {Rename: map[int]string{0: "x", 1: "x"}},
		"no subtopics":        {Split: []int{3}},
	} {
		if _, err := m.Edit(edits); !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAModelOfFormat1CanBeRenamedAndMerged(t *testing.T) {
	old := must(ReadModel(bytes.NewReader(must(os.ReadFile("testdata/v1-text.model")))))
	m := reopened(must(old.Edit(Edits{Merge: [][]int{{0, 1}}, Rename: map[int]string{2: "Mine"}})))
	texts := slices.Clone(old.Names())
	for i, was := range must(old.Assign(t.Context(), texts)) {
		got := must(m.Assign(t.Context(), texts))[i]
		if want := []int{0, 0, 2, 3, 4}[was.Cluster]; got.Cluster != want || got.Name == "" || got.Score != was.Score {
			t.Errorf("%+v became %+v", was, got)
		}
	}
	if _, err := m.Update(t.Context(), documentsOf(texts), Options{}); err == nil || !strings.Contains(err.Error(), "fit it again") {
		t.Errorf("got %v", err)
	}
}

func TestEachPartOfASplitHasItsOwnScore(t *testing.T) {
	texts, r := nestedFit(t)
	m := must(r.Model.Edit(Edits{Split: []int{0}, Merge: [][]int{{2, 3}}}))
	survey := must(m.Survey(t.Context(), documentsOf(texts), Options{}))
	before, after := must(r.Scores()), must(survey.Scores())
	for i, a := range survey.Assignments {
		scores := after.RawRowView(i)
		own := slices.IndexFunc(survey.Clusters, func(c ClusterSummary) bool { return c.ID == a.Cluster })
		ranked := slices.Sorted(slices.Values(scores))
		if math.Abs(scores[own]-a.Score) > 1e-6 || ranked[len(ranked)-2] >= scores[own] {
			t.Fatalf("%+v has the scores %v", a, scores)
		}
		if scores[1] != before.At(i, 1) || scores[2] != max(before.At(i, 2), before.At(i, 3)) {
			t.Fatalf("the scores %v became %v", before.RawRowView(i), scores)
		}
	}
}

func TestADroppedTopicKeepsItsDocumentsFromTheOthers(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 40, 2, 2, 2)
	fit := must(Cluster(t.Context(), texts, Options{K: 3, Subtopics: true}))
	dropped := reopened(must(fit.Model.Edit(Edits{Drop: []int{1}})))
	updated := reopened(must(dropped.Update(t.Context(), documentsOf(texts), Options{})).Model)
	for _, m := range []*Model{dropped, updated} {
		r := must(m.Survey(t.Context(), documentsOf(texts), Options{}))
		for i, before := range fit.Assignments {
			if want := []int{0, -1, 2}[before.Cluster]; r.Assignments[i].Cluster != want {
				t.Fatalf("%+v has become %+v", before, r.Assignments[i])
			}
		}
		if _, cols := must(r.Scores()).Dims(); r.K != 2 || cols != 2 || *r.Unplaced != (Unplaced{Dropped: 80}) {
			t.Errorf("%d clusters, %d columns of scores, and %+v", r.K, cols, r.Unplaced)
		}
	}
	if _, err := dropped.Edit(Edits{Split: []int{1}}); err == nil || !strings.Contains(err.Error(), "has been dropped") {
		t.Errorf("got %v", err)
	}
}
