package doccluster

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/scfs"
)

// taken returns the shares of the wanted documents, and of the others, that have a name.
func taken(r *Result, name string, wanted func(i int) bool) (inside, outside float64) {
	var counts [2][2]float64
	for i, a := range r.Assignments {
		counts[map[bool]int{true: 1}[wanted(i)]][map[bool]int{true: 1}[a.Name == name]]++
	}
	return counts[1][1] / (counts[1][0] + counts[1][1]), counts[0][1] / (counts[0][0] + counts[0][1])
}

func TestAKnownTopicIsAsWideAsItsWords(t *testing.T) {
	texts, topics, parts := testcorpus.Nested(1, 80, 4, 3, 3)
	known := []Topic{
		{Name: "Narrow", Words: []string{strings.ToUpper(testcorpus.Word(2000))}}, // in a third of part 0
		{Name: " Broad ", Words: []string{testcorpus.Word(1100), testcorpus.Word(1101)}},
	}
	for _, k := range []int{4, 3, 0} {
		r := must(Cluster(t.Context(), texts, Options{K: k, Topics: known, MaxK: 3, Threads: 1}))
		checkCounts(t, r, r.Assignments)
		if inside, outside := taken(r, "Narrow", func(i int) bool { return parts[i] == 0 }); inside < 0.85 || outside > 0.02 {
			t.Errorf("k = %d: the narrow topic has %.2f of its own and %.2f of the others", k, inside, outside)
		}
		if inside, outside := taken(r, "Broad", func(i int) bool { return topics[i] == 1 }); inside < 0.95 || outside > 0.02 {
			t.Errorf("k = %d: the broad topic has %.2f of its own and %.2f of the others", k, inside, outside)
		}
		if want := []int{4, 0, 0, 3, 4}[k]; r.K != want {
			t.Errorf("k = %d gave %d clusters", k, r.K)
		}
		again := must(Cluster(t.Context(), texts, Options{K: k, Topics: known, MaxK: 3, Threads: 4}))
		if !reflect.DeepEqual(must(reopened(again.Model).Assign(t.Context(), texts)), r.Assignments) {
			t.Errorf("k = %d: a model from other threads assigns otherwise", k)
		}
	}
}

func TestKnownTopicsThatTheCorpusLacks(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 20, 60, 50, 40)
	own := testcorpus.Word(1000)
	r := must(Cluster(t.Context(), texts, Options{K: 3, Topics: []Topic{
		{Name: "Absent", Words: []string{"zeppelin", own + " zeppelin"}},
		{Name: "Present", Words: []string{own, "airship"}},
	}}))
	want := []string{`"zeppelin", "` + own, `"Present" has words that are not among the corpus's terms: "airship"`, `"Absent" found no documents`}
	if !slices.EqualFunc(r.Warnings, want, strings.Contains) || r.K != 3 || r.Clusters[0].Name != "Present" {
		t.Errorf("%d clusters, the first %q, and warnings %q", r.K, r.Clusters[0].Name, r.Warnings)
	}
	none := must(Cluster(t.Context(), texts, Options{Topics: []Topic{{Name: "Absent", Words: []string{"zeppelin"}}}}))
	if !reflect.DeepEqual(none.Assignments, must(Cluster(t.Context(), texts, Options{})).Assignments) {
		t.Error("a topic with no documents has changed the others")
	}
}

func TestBadKnownTopicsAreRefused(t *testing.T) {
	a, b := Topic{Name: "a", Words: []string{"x"}}, Topic{Name: "b", Words: []string{"y"}}
	for want, opts := range map[string]Options{
		"has no name":      {Topics: []Topic{{Words: a.Words}}},
		"has no words":     {Topics: []Topic{{Name: "a"}}},
		"two topics named": {Topics: []Topic{a, {Name: "A", Words: b.Words}}},
		"counts the 3":     {Topics: []Topic{a, b, {Name: "c", Words: b.Words}}, K: 2},
		"text method":      {Topics: []Topic{a}, Method: scfs.Paper},
	} {
		if err := opts.Validate(); !errors.Is(err, ErrOption) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestKnownTopicsOnFewOrRepeatedTexts(t *testing.T) {
	known := []Topic{{Name: "Red", Words: []string{"red"}}, {Name: "Blue", Words: []string{"blue"}}}
	for _, texts := range [][]string{
		{"red", "blue"}, {"red apple", "red pie", "blue sky", "blue pie", ""},
		slices.Repeat([]string{"red", "blue", "green grass", "red apple"}, 30),
	} {
		for _, k := range []int{0, 2} {
			r := must(Cluster(t.Context(), texts, Options{K: k, Topics: known}))
			if r.Assignments[0].Name != "Red" {
				t.Errorf("k = %d, %d texts: got %+v", k, len(texts), r.Assignments[0])
			}
		}
	}
}

func TestAKnownTopicThatFewDocumentsBearOutGetsAWarning(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 20, 300, 300)
	seeded := 0
	for i, topic := range topics {
		if topic == 0 && seeded < 20 {
			texts[i] += " parking"
			seeded++
		}
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, Topics: []Topic{{Name: "Parking", Words: []string{"parking"}}}}))
	for _, c := range r.Clusters {
		if (c.Name == "Parking") != (c.Matched != nil && *c.Matched == seeded) {
			t.Errorf("%q has %v matched", c.Name, c.Matched)
		}
	}
	if len(r.Warnings) != 1 || !strings.HasPrefix(r.Warnings[0], "only 20 of the ") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestANarrowTopicTakesEveryDocumentWithItsWordAndNoStrangers(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 12, 300, 300, 300)
	for i := range 15 { // They have nothing else in common.
		texts[i] += " parking"
	}
	fit := must(Cluster(t.Context(), texts, Options{Language: "en", Topics: []Topic{{Name: "Parking", Words: []string{"parking"}}}}))
	more := []string{texts[500] + " zebra", texts[501] + " zebra parking"}
	updated := must(reopened(fit.Model).Update(t.Context(), documentsOf(more), Options{})).Model
	for _, m := range []*Model{fit.Model, reopened(updated)} {
		m.Strict = true
		all := slices.Concat(texts, more)
		r := &Result{Assignments: must(m.Assign(t.Context(), all))}
		inside, outside := taken(r, "Parking", func(i int) bool { return strings.HasSuffix(all[i], "parking") })
		if inside < 1 || outside > 0.003 {
			t.Errorf("it has %.2f of the documents with its word, and %.3f of the others", inside, outside)
		}
	}
}

func TestASeedDoesNotTakeTheSmallClusterThatItLiesIn(t *testing.T) {
	all := byTopic(1, 30, slices.Repeat([]int{60}, 25)...)
	copy(all[0], withEnding(all[0][:9], "noise"))
	known := []Topic{{Name: "Noise", Words: []string{"noise"}}}
	r := must(Cluster(t.Context(), slices.Concat(all...), Options{Topics: known}))
	at := slices.IndexFunc(r.Clusters, func(c ClusterSummary) bool { return c.Name == "Noise" })
	if size := r.Clusters[at].Size; size < 9 || size > 3*9 {
		t.Errorf("it has %d documents", size)
	}
}
