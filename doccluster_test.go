package doccluster

import (
	"fmt"
	"iter"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/scfs"
)

// examples is the number of typical documents that a cluster has.
const examples = 3

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func labelled(texts []string, topics []int) iter.Seq2[Document, error] {
	return func(yield func(Document, error) bool) {
		for i, text := range texts {
			if !yield(Document{ID: fmt.Sprint(i), Text: text, Label: fmt.Sprint("topic ", topics[i])}, nil) {
				return
			}
		}
	}
}

func TestLabelsScoreAndDoNotSteer(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 8, 90, 60, 30)
	plain, scored := must(Cluster(t.Context(), texts, Options{K: 3})), must(ClusterStream(t.Context(), labelled(texts, topics), Options{K: 3}))
	if !reflect.DeepEqual(plain.Assignments, scored.Assignments) || plain.Evaluation != nil || scored.Evaluation.ARI < 0.7 {
		t.Errorf("evaluations %+v and %+v", plain.Evaluation, scored.Evaluation)
	}
}

// checkCounts holds a result's sizes, names and examples to the assignments of all documents.
func checkCounts(t *testing.T, r *Result, all []Assignment) {
	t.Helper()
	sizes := make([]int, r.K)
	for _, a := range all {
		if a.Cluster >= 0 {
			if sizes[a.Cluster]++; a.Name != r.Clusters[a.Cluster].Name {
				t.Fatalf("%+v has another cluster's name", a)
			}
		}
	}
	for at, c := range r.Clusters {
		if c.ID != at || c.Size != sizes[at] || at > 0 && c.Size > sizes[at-1] || r.Documents != len(all) {
			t.Fatalf("cluster %d of %v is %+v", at, sizes, c)
		}
		for _, row := range c.ExampleRows {
			if r.Assignments[row].Cluster != at || c.Terms[0].Cluster != at {
				t.Fatalf("cluster %d has another's example or term", at)
			}
		}
	}
}

func TestTermsAgainstTheirDefinition(t *testing.T) {
	texts, _ := testcorpus.Topics(2, 30, 60, 50, 40)
	for i := 0; i < len(texts); i += 10 { // So that a topic's terms occur outside it too.
		texts[i] += " " + strings.Join(strings.Fields(texts[i+1])[:12], " ")
	}
	r := must(Cluster(t.Context(), append(texts, ""), Options{K: 3, Top: 4}))
	checkCounts(t, r, r.Assignments)
	for _, c := range r.Clusters {
		member := make([]float64, len(texts))
		for i := range texts {
			if r.Assignments[i].Cluster == c.ID {
				member[i] = 1
			}
		}
		// One group against the rest has the R² of a correlation with its indicator.
		var want []Term
		for _, v := range r.Vocabulary {
			column := mat.Col(nil, slices.Index(r.Corpus.Terms, v.Term), r.Corpus.Matrix)[:len(texts)]
			var has, othersHave float64
			for i, weight := range column {
				has += member[i] * math.Ceil(weight)
				othersHave += (1 - member[i]) * math.Ceil(weight)
			}
			if rho := stat.Correlation(column, member, nil); rho > 0 {
				inside, outside := has/float64(c.Size), othersHave/float64(len(texts)-c.Size)
				want = append(want, Term{Term: v.Term, Score: rho * rho, Inside: inside, Outside: outside})
			}
		}
		slices.SortFunc(want, func(a, b Term) int { return int(1e9 * (b.Score - a.Score)) })
		for at, want := range want[:4] {
			got := c.Terms[at]
			off := math.Abs(got.Score-want.Score) + math.Abs(got.Inside-want.Inside) + math.Abs(got.Outside-want.Outside)
			if got.Term != want.Term || off > 2e-6 {
				t.Errorf("got %+v, want %+v", got, want)
			}
		}
	}
}

func TestAPhraseStandsInForItsWords(t *testing.T) {
	texts, topics := testcorpus.Topics(3, 20, 50, 50)
	for i := range texts {
		if topics[i] == 0 {
			texts[i] += ". The Prime Minister"
		}
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, NGrams: 2, Language: "en"}))
	listed := map[string]bool{}
	for _, term := range slices.Concat(r.Clusters[0].Terms, r.Clusters[1].Terms) {
		listed[term.Term] = true
	}
	if !listed["prime minister"] || listed["prime"] && listed["minister"] || len(listed) != 20 {
		t.Errorf("listed %v", listed)
	}
}

func TestSample(t *testing.T) {
	texts, topics := testcorpus.Topics(4, 30, 400, 395, 390, 385)
	for seed := range uint64(3) {
		r := must(ClusterStream(t.Context(), labelled(texts, topics), Options{K: 4, Sample: 300, Seed: seed}))
		checkCounts(t, r, must(r.Model.Assign(t.Context(), texts)))
		if r.Sample != 300 || len(r.Assignments) != 300 || r.Evaluation.ARI < 0.97 || slices.Max(r.Evaluation.Counts[0]) < 390 {
			t.Errorf("sample %d, %d assignments, %+v", r.Sample, len(r.Assignments), r.Evaluation)
		}
		scores := must(r.Scores())
		for i, a := range r.Assignments {
			if math.Abs(scores.At(i, a.Cluster)-a.Score) > 1e-6 {
				t.Fatalf("Scores disagrees with %+v", a)
			}
		}
	}
	used := false
	once := func(yield func(Document, error) bool) {
		if !used {
			used = true
			labelled(texts, topics)(yield)
		}
	}
	if _, err := ClusterStream(t.Context(), once, Options{K: 4, Sample: 300}); err == nil || !strings.Contains(err.Error(), "read twice") {
		t.Errorf("a sequence that cannot be repeated gave %v", err)
	}
}

func TestASampleComesFromTheWholeInput(t *testing.T) {
	first, _ := testcorpus.Topics(1, 30, 500)
	second, _ := testcorpus.Topics(2, 30, 0, 500)
	r := must(Cluster(t.Context(), slices.Concat(first, second), Options{K: 2, Sample: 200}))
	if r.Clusters[0].Size > 510 {
		t.Errorf("the sizes are %d and %d", r.Clusters[0].Size, r.Clusters[1].Size)
	}
}

func TestExamplesAreTypicalAndNotCopies(t *testing.T) {
	texts, _ := testcorpus.Topics(6, 30, 40, 40)
	texts = slices.Repeat(texts, 2)
	r := must(Cluster(t.Context(), texts, Options{K: 2}))
	for _, c := range r.Clusters {
		shown := map[string]bool{}
		for _, row := range c.ExampleRows {
			shown[texts[row]] = true
		}
		best := r.Assignments[c.ExampleRows[0]].Score
		better := func(a Assignment) bool { return a.Cluster == c.ID && a.Score > best }
		if len(shown) != examples || slices.ContainsFunc(r.Assignments, better) {
			t.Errorf("cluster %d has the examples %v", c.ID, c.Examples)
		}
	}
}

func TestAnExcerptEndsAtACharacter(t *testing.T) {
	for size := 10; size < 14; size++ {
		if got := excerpt(strings.Repeat("語", 9), size); !utf8.ValidString(got) || len(got) > size {
			t.Errorf("got %q in %d bytes", got, size)
		}
	}
}

func TestDescribeKeepsTheGivenGroups(t *testing.T) {
	texts, topics := testcorpus.Topics(5, 30, 30, 60)
	c := must(Vectorize(t.Context(), labelled(texts, topics), Options{}))
	c.Labels[0] = ""
	r := must(c.Describe(t.Context(), Options{}))
	checkCounts(t, r, r.Assignments)
	for i, a := range r.Assignments {
		if a.Name != c.Labels[i] {
			t.Fatalf("%+v is not in %q", a, c.Labels[i])
		}
	}
	if top := r.Clusters[0].Terms[0]; r.Clusters[0].Name != "topic 1" || top.Outside != 0 || top.Inside < 0.3 {
		t.Errorf("got %+v", r.Clusters[0])
	}
}

func TestThePapersMatrix(t *testing.T) {
	texts := documentsOf([]string{"The cats the &lt; 39", "the dogs"})
	for want, opts := range map[string]Options{
		"the 39 cats dogs lt": {Method: scfs.Paper},
		"cats dogs":           {Method: scfs.Paper, Language: "en"},
	} {
		if got := strings.Join(must(Vectorize(t.Context(), texts, opts)).Terms, " "); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for want, texts := range map[string][]string{
		"no documents":       nil,
		"usable term":        {"the", "and of"},
		"nothing to cluster": {"red apple", "Red apples!", "red apple"},
		"only 2 distinct documents with usable terms": {"red apple", "red apple", "blue sky", "blue sky", ""},
	} {
		if _, err := Cluster(t.Context(), texts, Options{K: 3}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", texts, err, want)
		}
	}
	if _, err := (&Corpus{Matrix: mat.NewDense(3, 2, nil), Terms: []string{"a"}}).Cluster(t.Context(), Options{}); err == nil {
		t.Error("too few names gave no error")
	}
}

func TestTooFewLabelsAreCountedAgainstTheRows(t *testing.T) {
	c := &Corpus{Matrix: mat.NewDense(4, 2, []float64{1, 0, 2, 0, 0, 1, 0, 2}), Labels: []string{"a", "a", "a", "a"}}
	if _, err := c.Describe(t.Context(), Options{}); err == nil || !strings.Contains(err.Error(), "has 1 for 4 rows") {
		t.Errorf("got %v", err)
	}
}

func TestTheClassifiersClustersAreGivenTheResultsNumbers(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 30, 100, 80)
	for i, topic := range topics {
		if topic == 0 && i%2 == 0 { // These score too low, which makes the other topic the larger.
			texts[i] = testcorpus.Word(1070) + " " + testcorpus.Word(300+i%50) + " " + testcorpus.Word(400+i%50)
		}
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, MinScore: 0.2}))
	classifier, numbers := r.Classifier()
	labels, _, err := classifier.Assign(r.Corpus.Matrix)
	must(0, err)
	for i, a := range r.Assignments {
		if numbers[0] != 1 || a.Cluster >= 0 && a.Cluster != numbers[labels[i]] {
			t.Fatalf("%+v is in the classifier's %d, and the numbers are %v", a, labels[i], numbers)
		}
	}
}

// clearShare returns that of some assignments.
func clearShare(assignments []Assignment) (share float64) {
	for _, a := range assignments {
		if a.Confidence >= ClearFit {
			share += 1 / float64(len(assignments))
		}
	}
	return share
}

func TestConfidenceMeansTheSameForAnyDocument(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 30, 300, 300, 300)
	m := must(Cluster(t.Context(), texts, Options{K: 3})).Model
	for _, length := range []int{15, 30, 200} {
		known, _ := testcorpus.Topics(2, length, 100, 100, 100)
		unseen, _ := testcorpus.Topics(2, length, 0, 0, 0, 300)
		kept, let := clearShare(must(m.Assign(t.Context(), known))), clearShare(must(m.Assign(t.Context(), unseen)))
		if kept < 0.85 || let > 0.05 {
			t.Errorf("of %d words, %.2f on known subjects are clear, and %.2f on another", length, kept, let)
		}
	}
}

func TestEveryCountIsOfTheAssignments(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 6, 300, 200, 100)
	for i := range 100 {
		texts[i] += ", " + texts[i+100]
	}
	texts = append(texts, "", "N/A", "xylophone")
	docs := func(yield func(Document, error) bool) {
		for i, text := range texts {
			yield(Document{ID: strconv.Itoa(i), Text: text, Row: &Row{Time: "2026-01-02", Group: "a"}}, nil)
		}
	}
	loose := must(Cluster(t.Context(), texts, Options{K: 3}))
	for _, opts := range []Options{{Several: true}, {Strict: true}, {Strict: true, Several: true, Sample: 300}} {
		opts.K = 3
		r := must(ClusterStream(t.Context(), docs, opts))
		m := reopened(r.Model)
		m.Strict, m.Several = opts.Strict, opts.Several
		all := must(m.Assign(t.Context(), texts))
		if opts.Sample == 0 && !slices.Equal(all, r.Assignments) {
			t.Errorf("%+v: the saved model differs from the fit", opts)
		}

		var sizes, clear, mentions [3]int
		weak := 0
		for i, a := range all {
			isWeak := opts.Strict && a.Confidence < ClearFit
			if opts.Sample == 0 && !isWeak && a.Cluster != loose.Assignments[i].Cluster || isWeak && a.Cluster >= 0 {
				t.Fatalf("%+v: %+v has become %+v", opts, loose.Assignments[i], a)
			}
			for _, cluster := range a.Also.IDs() {
				mentions[cluster]++
			}
			if a.Cluster < 0 {
				weak++
				continue
			}
			sizes[a.Cluster]++
			if a.Confidence >= ClearFit {
				clear[a.Cluster]++
			}
		}
		for at, c := range r.Clusters {
			counted := []int{c.Size, r.Trends.Counts[at][0], r.Groups.Counts[at][0]}
			isMentioned := !opts.Several || mentions[at] > 0 && c.Mentions == c.Size+mentions[at]
			if slices.Max(counted) != sizes[at] || slices.Min(counted) != sizes[at] || *c.Clear != clear[at] || !isMentioned {
				t.Errorf("%+v: cluster %d counts %v, %d clear and %d mentions", opts, at, counted, *c.Clear, c.Mentions)
			}
		}
		u := r.Unplaced
		if u.Blank != 1 || u.SaysNothing != 1 || u.NoKnownWord+u.WeakFit != weak-2 || opts.Strict != (u.WeakFit > 0) {
			t.Errorf("%+v: %d are unplaced, as %+v", opts, weak, u)
		}
	}
}

func TestATopicOfLeftoversIsMarked(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 150, 1, 1)
	for i := range 100 {
		texts = append(texts, fmt.Sprintf("%s %s %s", testcorpus.Word(7000+i%50), testcorpus.Word(7000+i%49), testcorpus.Word(i)))
		texts[len(texts)-1] += strings.Repeat(" "+testcorpus.Word(9000+i), 5) + " " + testcorpus.Word(9500+i)
	}
	for _, c := range must(Cluster(t.Context(), texts, Options{K: 3})).Clusters {
		if c.Leftovers != (c.Size < 140) {
			t.Errorf("%d of %d are clear, and Leftovers is %v", *c.Clear, c.Size, c.Leftovers)
		}
	}
}

func TestTheCorpusOfASurveyCanBeClustered(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 20, 60, 60, 60)
	fit := must(Cluster(t.Context(), texts, Options{K: 3}))
	surveyed := must(fit.Model.Survey(t.Context(), documentsOf(texts), Options{})).Corpus
	if again := must(surveyed.Cluster(t.Context(), Options{K: 3})); !slices.Equal(again.Assignments, fit.Assignments) {
		t.Errorf("got %+v, want %+v", again.Assignments[0], fit.Assignments[0])
	}
}
