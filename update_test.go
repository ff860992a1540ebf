package doccluster

import (
	"bytes"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
)

func TestAnUpdateLearnsAndKeepsNumbersAndNames(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 10, 700, 600, 500)
	first := must(Cluster(t.Context(), texts[:150], Options{K: 3}))
	m := must(first.Model.Edit(Edits{Rename: map[int]string{1: "Mine"}}))
	rest := texts[150:]
	before := must(m.Assign(t.Context(), rest))
	u := must(reopened(m).Update(t.Context(), documentsOf(rest), Options{}))

	if was, now := agreementWith(topics[150:], before), agreementWith(topics[150:], u.Assignments); now < was+0.05 {
		t.Errorf("ARI went from %.2f to %.2f", was, now)
	}
	if !slices.Equal(u.Model.Names(), m.Names()) || u.NewTerms == 0 || len(u.Warnings) > 0 {
		t.Errorf("names %q, %d new terms, warnings %q", u.Model.Names(), u.NewTerms, u.Warnings)
	}
	if got := must(reopened(u.Model).Assign(t.Context(), rest)); !reflect.DeepEqual(got, u.Assignments) {
		t.Error("the new model does not repeat the update")
	}
	checkModel(t, u.Model, append(must(m.Assign(t.Context(), texts[:150])), u.Assignments...))

	// The idf are those of a fit on everything, for the terms that both fits have.
	idf := map[string]float64{}
	for _, term := range must(Vectorize(t.Context(), documentsOf(texts), Options{})).Vectorizer.Terms() {
		idf[term.Stem] = term.IDF
	}
	for _, term := range u.Model.parts.Vectorizer.Terms()[:first.Terms] {
		if idf[term.Stem] > 0 && math.Abs(term.IDF-idf[term.Stem]) > 1e-6 {
			t.Fatalf("got %+v, want an idf of %v", term, idf[term.Stem])
		}
	}

	m.Threads = 1
	if !bytes.Equal(save(must(m.Update(t.Context(), documentsOf(rest), Options{})).Model), save(u.Model)) {
		t.Error("one thread gives another model")
	}
}

func TestANewWordComesToMarkItsTopic(t *testing.T) {
	texts, r := nestedFit(t)
	m := must(r.Model.Edit(Edits{Merge: [][]int{{1, 2}}}))
	var more []string
	for i, a := range r.Assignments {
		if a.Cluster == 3 {
			more = append(more, texts[i]+" zeppelin")
		}
	}
	u := must(m.Update(t.Context(), documentsOf(more), Options{}))
	isNew := func(term Term) bool { return term.Term == "zeppelin" }
	if !slices.Equal(u.Added, []int{0, 0, 50}) || !slices.ContainsFunc(u.Clusters[2].Terms, isNew) {
		t.Errorf("added %v, and the terms are %v", u.Added, u.Clusters[2].Terms)
	}
	after := must(u.Model.Assign(t.Context(), append(texts, "Zeppelin")))
	for i, was := range must(m.Assign(t.Context(), texts)) {
		if after[i].Subtopic != was.Subtopic {
			t.Fatalf("%+v became %+v", was, after[i])
		}
	}
	if got := after[len(texts)]; got.Cluster != 3 {
		t.Errorf("got %+v", got)
	}
}

func TestUpdatesOfOtherModels(t *testing.T) {
	texts, _, vectors := shortTexts(1)
	more, topics, moreVectors := shortTexts(2)
	sampled := must(ClusterStream(t.Context(), withVectors(texts, vectors), Options{K: 3, Sample: 200}))
	u := must(reopened(sampled.Model).Update(t.Context(), withVectors(more, moreVectors), Options{}))
	checkModel(t, u.Model, append(must(sampled.Model.AssignEmbedded(t.Context(), texts, denseOf(vectors))), u.Assignments...))
	if got := agreementWith(topics, must(reopened(u.Model).AssignEmbedded(t.Context(), more, denseOf(moreVectors)))); got < 0.85 {
		t.Errorf("with vectors, ARI %.2f", got)
	}

	common := slices.Clone(texts)
	for i := range common {
		common[i] += " everywhere"
	}
	m := reopened(must(Cluster(t.Context(), common, Options{K: 3, MaxDF: 0.5, KeepBoilerplate: true})).Model)
	if u := must(m.Update(t.Context(), documentsOf([]string{"everywhere", "everywhere", ""}), Options{})); u.NewTerms != 0 {
		t.Error("a word that was too common has become a term")
	}
	paper := must(Cluster(t.Context(), texts, Options{K: 3, Method: scfs.Paper})).Model
	if _, err := paper.Update(t.Context(), documentsOf(more), Options{}); err == nil || !strings.Contains(err.Error(), "only a model of the text method") {
		t.Errorf("got %v", err)
	}
}

func TestANarrowTopicStaysNarrowThroughUpdates(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 40, 4, 3, 3)
	more, _, parts := testcorpus.Nested(2, 80, 4, 3, 3)
	known := []Topic{{Name: "Narrow", Words: []string{testcorpus.Word(2000)}}}
	m := must(Cluster(t.Context(), texts, Options{K: 2, Topics: known})).Model
	for _, added := range [][]string{more[500:502], more, more} {
		m = reopened(must(m.Update(t.Context(), documentsOf(added), Options{})).Model)
		r := &Result{Assignments: must(m.Assign(t.Context(), more))}
		if inside, outside := taken(r, "Narrow", func(i int) bool { return parts[i] == 0 }); inside < 0.8 || outside > 0.03 {
			t.Errorf("after %d more it has %.2f of its own and %.2f of the others", len(added), inside, outside)
		}
	}
}

func TestAnUpdateWithNoTermsChangesNothing(t *testing.T) {
	_, r := nestedFit(t)
	u := must(r.Model.Update(t.Context(), documentsOf([]string{"", "unheard"}), Options{}))
	if !bytes.Equal(save(u.Model), save(r.Model)) || u.Assignments[1].Cluster != -1 {
		t.Errorf("got %+v", u)
	}
}

func hasTerm(m *Model, word string) bool {
	return slices.ContainsFunc(m.parts.Vectorizer.Terms(), func(term tfidf.Term) bool { return term.Text == word })
}

func withEnding(texts []string, ending string) (longer []string) {
	for _, text := range texts {
		longer = append(longer, text+" "+ending)
	}
	return longer
}

func TestLaterDocumentsAreHeldToTheFitsMaxDF(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 10, 300, 300, 300)
	first, rest := texts[:100], withEnding(texts[100:], "zeppelin")
	for i := range 300 {
		rest[i] += " airship"
	}
	for name, opts := range map[string]Options{"given": {MaxDF: 0.5, Language: "en"}, "for want of stop words": {Language: "none"}} {
		opts.K = 3
		m := reopened(must(Cluster(t.Context(), first, opts)).Model)
		once := reopened(must(m.Update(t.Context(), documentsOf(rest), Options{})).Model)
		twice := must(once.Update(t.Context(), documentsOf(rest[:5]), Options{})).Model
		for at, next := range []*Model{once, twice, inRounds(t, m, first, slices.Concat(first, rest), 2)} {
			if hasTerm(next, "zeppelin") || !hasTerm(next, "airship") {
				t.Errorf("with a MaxDF that is %s, model %d has the wrong terms", name, at)
			}
		}
	}
}

// twoTopics returns so many texts on each.
func twoTopics(seed uint64, size int) (a, b []string) {
	both := byTopic(seed, 12, size, size)
	return both[0], both[1]
}

// privateWords are in no generated text. A model learns them from the one document that has them,
// so they alone show where Lloyd's loop has left that.
func privateWords(count int) string {
	var words []string
	for n := range count {
		words = append(words, testcorpus.Word(9000+n))
	}
	return strings.Join(words, " ")
}

func sameCluster(t *testing.T, m *Model, x, y string) bool {
	both := must(m.Assign(t.Context(), []string{x, y}))
	return both[0].Cluster == both[1].Cluster
}

func TestADocumentsOwnWordsDoNotPinItWhereItStarts(t *testing.T) {
	a, b := twoTopics(1, 200)
	first := slices.Concat(a[:60], b[:60])
	m := must(Cluster(t.Context(), first, Options{K: 2, MinDF: 1, Language: "en"})).Model

	// The first model knows one word of the stray, which is of a. Two others come to be of b.
	stray := testcorpus.Word(1005) + " zeppelin airship " + privateWords(30)
	rest := slices.Concat(a[60:], withEnding(b[60:], "zeppelin airship"), []string{stray})
	if !sameCluster(t, m, stray, a[0]) {
		t.Fatal("the stray starts in the right topic")
	}
	u := must(m.Update(t.Context(), documentsOf(rest), Options{}))
	if !sameCluster(t, u.Model, stray, b[0]) || sameCluster(t, u.Model, privateWords(30), a[0]) {
		t.Error("an update has left the stray where it started")
	}
	if all := inRounds(t, m, first, slices.Concat(first, rest), 3); !sameCluster(t, all, privateWords(30), b[0]) {
		t.Error("the rounds have left the stray where it started")
	}
}

func TestTheOldSumsFollowTheIDFThroughUpdates(t *testing.T) {
	texts, _, _ := testcorpus.Nested(1, 200, 1, 1)
	b := texts[200:]
	first := must(Cluster(t.Context(), texts[:300], Options{K: 2})).Model
	m := first
	for batch := range slices.Chunk(b[100:], 50) {
		m = must(m.Update(t.Context(), documentsOf(batch), Options{})).Model
	}
	if m.parts.Documents != 400 || m.Clusters()[0].Size != first.Clusters()[0].Size {
		t.Fatalf("%d documents made %+v", m.parts.Documents, m.Clusters())
	}
	was, now := first.parts.Vectorizer.Terms(), m.parts.Vectorizer.Terms()
	for at, cell := range first.parts.Sums.Rows[0].Cells {
		want := cell.Sum() * now[cell.Column].IDF / was[cell.Column].IDF
		if got := m.parts.Sums.Rows[0].Cells[at].Sum(); math.Abs(got-want) > 1e-4 {
			t.Fatalf("%+v has the sum %v, want %v", now[cell.Column], got, want)
		}
	}
}

// selectedWords lists those that have a score when they stand alone.
func selectedWords(t *testing.T, m *Model) (selected []string) {
	words := model.TermsOf(m.parts.Vectorizer)
	for j, a := range must(m.Assign(t.Context(), words)) {
		if a.Score > 0 {
			selected = append(selected, words[j])
		}
	}
	return selected
}

func TestAnUpdateSelectsByTheFitsTau(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 30, 200, 200)
	selected := func(tau float64) int {
		m := must(Cluster(t.Context(), texts[:200], Options{K: 2, Tau: tau})).Model
		return len(selectedWords(t, must(m.Update(t.Context(), documentsOf(texts[200:]), Options{})).Model))
	}
	if strict, usual := selected(0.85), selected(0); 2*strict > usual {
		t.Errorf("%d terms are selected, and %d by default", strict, usual)
	}
}

func TestAKnownTopicKeepsItsTermsAndItsShareOfAnUpdate(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 6, 600, 600, 600)
	known := []Topic{{Name: "Known", Words: []string{testcorpus.Word(1000)}}}
	m := must(Cluster(t.Context(), texts[:300], Options{K: 4, Topics: known})).Model
	u := must(m.Update(t.Context(), documentsOf(texts[300:]), Options{}))
	count := func(all []Assignment) int {
		return len(slices.DeleteFunc(all, func(a Assignment) bool { return a.Name != "Known" }))
	}
	if was, now := count(must(m.Assign(t.Context(), texts[300:]))), count(u.Assignments); max(was-now, now-was) > was/20 {
		t.Errorf("it would have taken %d, and has taken %d", was, now)
	}
	after := selectedWords(t, u.Model)
	for _, word := range selectedWords(t, m) {
		if !slices.Contains(after, word) {
			t.Fatalf("%q is no longer selected", word)
		}
	}
}

func TestRareNewWordsMakeNoMisfits(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 12, 500, 500)
	m := must(Cluster(t.Context(), texts[:100], Options{K: 2, Language: "en"})).Model
	rest := texts[100:]
	for i := range rest {
		for n := range 30 { // Each is in two documents, so the first hundred would have missed it.
			rest[i] += " " + testcorpus.Word(10_000+i/2*30+n)
		}
	}
	if u := must(m.Update(t.Context(), documentsOf(rest), Options{})); len(u.Warnings) > 0 {
		t.Errorf("got %q", u.Warnings)
	}
}

func TestLloydsLoopOnSumsMendsSubtopicsToo(t *testing.T) {
	_, r := nestedFit(t)
	team, x, c := parallel.Background(), matrix.Behind(r.Corpus.Matrix), r.Model.parts.Classifier
	right := r.Model.parts.Place(team, x).Subtopics
	sumsOf := func(rows []int) *sums.Table { return sums.Of(team, x, rows, len(c.Parents())) }

	// The first cluster's three subtopics start as three arbitrary thirds of it.
	mixed := slices.Clone(right)
	for i, row := range right {
		if row < 3 {
			mixed[i] = i % 3
		}
	}
	rough := c.Refit(team, sumsOf(mixed), method.EveryColumn, false)
	before := must(metrics.Compare(right, rough.Place(team, geometry.InputOf(x)).Subtopics))
	after := must(metrics.Compare(right, rough.Refine(team, x, sumsOf, 20)))
	if before.ARI > 0.8 || after.ARI < 0.95 {
		t.Errorf("ARI went from %.2f to %.2f", before.ARI, after.ARI)
	}
}

// byTopic returns so many generated texts on each of some topics.
func byTopic(seed uint64, length int, sizes ...int) [][]string {
	texts, topics := testcorpus.Topics(seed, length, sizes...)
	grouped := make([][]string, len(sizes))
	for i, topic := range topics {
		grouped[topic] = append(grouped[topic], texts[i])
	}
	return grouped
}

// threeOfFive returns a model of three topics, more texts on those, and texts on two others.
func threeOfFive(t *testing.T, opts Options) (m *Model, usual, fourth, fifth []string) {
	all := byTopic(1, 24, 800, 800, 800, 200, 200)
	var first []string
	for i := range 800 {
		if i < 300 {
			first = append(first, all[0][i], all[1][i], all[2][i])
		} else {
			usual = append(usual, all[0][i], all[1][i], all[2][i])
		}
	}
	opts.K = 3
	return must(Cluster(t.Context(), first, opts)).Model, usual, all[3], all[4]
}

func updated(t *testing.T, m *Model, opts Options, texts ...[]string) *Update {
	t.Helper()
	return must(reopened(m).Update(t.Context(), documentsOf(slices.Concat(texts...)), opts))
}

func termsOfTopics(m *Model) (terms []string) {
	for _, c := range m.Clusters() {
		for _, term := range c.Terms[:3] {
			terms = append(terms, term.Term)
		}
	}
	return terms
}

func TestANewSubjectIsReportedAndTeachesNoTopic(t *testing.T) {
	m, usual, fourth, _ := threeOfFive(t, Options{})
	u := updated(t, m, Options{}, fourth, usual[:90])
	if len(u.NewTopics) != 1 || u.K != 3 || len(u.Warnings) != 1 || !strings.Contains(u.Warnings[0], "Options.Grow") {
		t.Fatalf("got %+v in %d topics, and the warnings %q", u.NewTopics, u.K, u.Warnings)
	}
	found := u.NewTopics[0]
	if found.ID != nil || found.Size < 190 || found.Added != found.Size || slices.Max(found.Rows) >= len(fourth) {
		t.Errorf("got %+v", found)
	}
	if len(found.Examples) != examples || !strings.Contains(found.Name, testcorpus.Word(4000)) || u.Misfits < found.Size {
		t.Errorf("%d misfits, and %+v", u.Misfits, found)
	}
	if learnt := u.Model.parts.Sums.Size() - m.parts.Sums.Size(); learnt > 95 {
		t.Errorf("the topics have learnt from %d documents", learnt)
	}
}

func TestGrowingGivesNewNumbersAndMovesEarlierDocuments(t *testing.T) {
	m, usual, fourth, fifth := threeOfFive(t, Options{})
	m = must(m.Edit(Edits{Merge: [][]int{{1, 2}}}))
	waited := updated(t, m, Options{}, fourth[:40], usual[:90])
	u := updated(t, waited.Model, Options{Grow: true}, fourth[40:60], fifth[:30], usual[90:180])
	if len(u.NewTopics) != 2 || len(u.Warnings) > 0 || !slices.Equal(u.Model.Names()[:3], m.Names()) {
		t.Fatalf("got %+v, the names %q and the warnings %q", u.NewTopics, u.Model.Names(), u.Warnings)
	}
	for at, want := range []struct{ size, added int }{{60, 20}, {30, 30}} {
		found, c := u.NewTopics[at], u.Clusters[2+at]
		if *found.ID != 3+at || c.ID != 3+at || c.Size != found.Size || found.Size-found.Added < want.size-want.added-2 {
			t.Errorf("got %+v and %+v", found, c)
		}
		if found.Added != u.Added[2+at] || max(found.Added-want.added, want.added-found.Added) > 2 {
			t.Errorf("added %v, and %+v", u.Added, found)
		}
	}
	total := 0
	for _, c := range u.Clusters {
		total += c.Size
	}
	if total != 900+waited.Documents+u.Documents {
		t.Errorf("the sizes add up to %d", total)
	}
	batch := slices.Concat(fourth[40:60], fifth[:30], usual[90:180])
	if got := must(reopened(u.Model).Assign(t.Context(), batch)); !reflect.DeepEqual(got, u.Assignments) {
		t.Error("the grown model does not repeat the update")
	}
	if _, err := u.Model.Edit(Edits{Merge: [][]int{{0, 3}}, Drop: []int{4}}); err != nil {
		t.Error(err)
	}
}

func TestABlankBatchGrowsAWaitingSubject(t *testing.T) {
	m, usual, fourth, _ := threeOfFive(t, Options{})
	waited := updated(t, m, Options{}, fourth[:40], usual[:90])
	if !strings.Contains(waited.Warnings[0], "count twice") {
		t.Errorf("the warnings are %q", waited.Warnings)
	}
	u := updated(t, waited.Model, Options{Grow: true}, []string{""})
	if len(u.NewTopics) != 1 || len(reopened(u.Model).Clusters()) != 4 {
		t.Fatalf("got %+v in %d topics", u.NewTopics, u.K)
	}
	if got := u.NewTopics[0]; got.Size != waited.NewTopics[0].Size || got.Added != 0 {
		t.Errorf("got %+v", got)
	}
}

func TestAStrictUpdateCountsANewTopicsClearFits(t *testing.T) {
	m, usual, fourth, _ := threeOfFive(t, Options{})
	m.Strict = true
	weak := testcorpus.Word(4020) + " " + privateWords(60)
	batch := slices.Concat(fourth[:40], usual[:90], []string{weak})
	u := must(m.Update(t.Context(), documentsOf(batch), Options{Grow: true}))
	if len(u.NewTopics) != 1 {
		t.Fatalf("got %+v", u.NewTopics)
	}
	if got := u.NewTopics[0]; got.Size != u.Clusters[3].Size || got.Added != u.Added[3] {
		t.Errorf("%d of %d are new, but in the table %d of %d", got.Added, got.Size, u.Added[3], u.Clusters[3].Size)
	}
}

func TestASubjectThatTricklesInIsFound(t *testing.T) {
	m, usual, fourth, _ := threeOfFive(t, Options{})
	before := termsOfTopics(m)
	for batch := range 15 {
		m = updated(t, m, Options{Grow: true}, fourth[2*batch:][:2], usual[30*batch:][:30]).Model
	}
	clusters := m.Clusters()
	if len(clusters) != 4 || clusters[3].Size < 25 || clusters[3].Size > 33 {
		t.Fatalf("got %+v", clusters[3:])
	}
	for _, term := range termsOfTopics(m)[:len(before)] {
		if slices.ContainsFunc(clusters[3].Terms, func(own Term) bool { return own.Term == term }) {
			t.Errorf("an old topic has learnt %q", term)
		}
	}
}

func TestAWordThatComesOnceABatchBecomesATerm(t *testing.T) {
	m, usual, _, _ := threeOfFive(t, Options{})
	once := updated(t, m, Options{}, withEnding(usual[:1], "zeppelin")).Model
	twice := updated(t, once, Options{}, withEnding(usual[1:2], "zeppelins")).Model
	if bytes.Contains(save(once), []byte("zeppelin")) || !hasTerm(twice, "zeppelins") {
		t.Error("the word is kept after one document, or is no term after two")
	}
}

func TestAYoungTopicTakesInTheRestOfItsSubject(t *testing.T) {
	m, _, _, _ := threeOfFive(t, Options{})
	corner := func(seed uint64, own int) (texts []string) {
		rng := rand.New(rand.NewPCG(seed, 0))
		for range 20 {
			words := []string{testcorpus.Word(7000 + rng.IntN(3)), testcorpus.Word(7003 + rng.IntN(3))}
			for range 9 {
				words = append(words, testcorpus.Word(own+rng.IntN(30)))
			}
			texts = append(texts, strings.Join(words, " "))
		}
		return texts
	}
	m = updated(t, m, Options{Grow: true}, corner(1, 8000)).Model
	u := updated(t, m, Options{Grow: true}, corner(2, 9000))
	if u.K != 4 || *u.Clusters[3].Clear < 38 {
		t.Errorf("got %+v", u.Clusters[3:])
	}
}

func TestManyCopiesOfANewTextAreASubject(t *testing.T) {
	m, usual, _, _ := threeOfFive(t, Options{})
	u := updated(t, m, Options{Grow: true}, slices.Repeat([]string{"The zeppelin leaks helium"}, 15), usual[:30])
	if len(u.NewTopics) != 1 || u.NewTopics[0].Size != 15 {
		t.Errorf("got %+v", u.NewTopics)
	}
}

func TestABatchWithNothingNewSaysSo(t *testing.T) {
	m, usual, _, _ := threeOfFive(t, Options{})
	for batch := range slices.Chunk(usual, 150) {
		u := updated(t, m, Options{Grow: true}, batch)
		if len(u.NewTopics)+len(u.Rising)+len(u.Warnings) > 0 {
			t.Errorf("got %+v, %+v and %q", u.NewTopics, u.Rising, u.Warnings)
		}
		m = u.Model
	}
}

func TestARisingTermHasBothCounts(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 24, 400, 400)
	first := slices.Concat(withEnding(texts[:6], "zeppelin"), texts[6:600])
	m := must(Cluster(t.Context(), first, Options{K: 2})).Model
	u := updated(t, m, Options{}, withEnding(texts[600:625], "zeppelins"), texts[625:])
	if want := []RisingTerm{{Term: "zeppelin", Documents: 25, Before: 6, Expected: 2}}; !slices.Equal(u.Rising, want) {
		t.Errorf("got %+v", u.Rising)
	}
}

func TestARisingNegatedTermIsWordedAsInTheBatch(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 24, 400, 400)
	first := slices.Concat(withEnding(texts[:6], "never worked"), texts[6:600])
	m := must(Cluster(t.Context(), first, Options{K: 2, Language: "en"})).Model
	u := updated(t, m, Options{}, withEnding(texts[600:625], "not working"), texts[625:])
	if !slices.Contains(u.Rising, RisingTerm{Term: "not working", Documents: 25, Before: 6, Expected: 2}) {
		t.Errorf("got %+v", u.Rising)
	}
}

func TestDocumentsThatFitNothingGetAWarning(t *testing.T) {
	m, _, _, _ := threeOfFive(t, Options{})
	var strays []string
	for i := range 30 { // Each two share a word.
		strays = append(strays, testcorpus.Word(9000+i/2))
	}
	u := updated(t, m, Options{}, strays)
	if len(u.Warnings) != 1 || !strings.HasPrefix(u.Warnings[0], "30 of the 30 new documents fit no topic well") {
		t.Errorf("the warnings are %q", u.Warnings)
	}
}

func TestANameThatNoLongerHoldsGetsAWarning(t *testing.T) {
	for name, top := range map[string]int{"": 10, "Mine": 10, "Short": 2} {
		m, usual, _, _ := threeOfFive(t, Options{Top: top})
		cluster := must(m.Assign(t.Context(), usual[:1]))[0].Cluster
		if name != "" {
			m = must(m.Edit(Edits{Rename: map[int]string{cluster: name}}))
		}
		if u := updated(t, m, Options{}, usual[:300]); len(u.Warnings) > 0 {
			t.Errorf("%q: the warnings are %q", name, u.Warnings)
		}

		// The topic's rarer words come to be in all of its documents, and its commonest in none.
		var words []string
		for n := 20; n < 35; n++ {
			words = append(words, testcorpus.Word(1000+n))
		}
		u := updated(t, m, Options{}, slices.Repeat([]string{strings.Join(words, " ")}, 600))
		if len(u.Warnings) != 1 || !strings.Contains(u.Warnings[0], "no longer matches") || !strings.Contains(u.Warnings[0], m.Names()[cluster]) {
			t.Fatalf("%q: the warnings are %q", name, u.Warnings)
		}
		renamed := must(u.Model.Edit(Edits{Rename: map[int]string{cluster: "Newer"}}))
		if u := updated(t, renamed, Options{}, usual[:30]); len(u.Warnings) > 0 {
			t.Errorf("%q: once it is renamed, the warnings are %q", name, u.Warnings)
		}
	}
}

func TestANameHoldsWhileItsFirstPartDoes(t *testing.T) {
	m, usual, _, _ := threeOfFive(t, Options{})
	cluster := must(m.Assign(t.Context(), usual[:1]))[0].Cluster
	words := []string{m.Clusters()[cluster].Terms[0].Term}
	for n := 20; n < 35; n++ {
		words = append(words, testcorpus.Word(1000+n))
	}
	u := updated(t, m, Options{}, slices.Repeat([]string{strings.Join(words, " ")}, 600))
	if len(u.Warnings) > 0 {
		t.Errorf("the warnings are %q", u.Warnings)
	}
}

func TestAModelStaysSmallThroughManyUpdates(t *testing.T) {
	m, usual, _, _ := threeOfFive(t, Options{})
	limit := 3 * len(save(m))
	for batch := range 60 {
		texts := slices.Clone(usual[20*batch:][:20])
		for i := range texts { // Each two bring words of their own, and a third of them have no others.
			if i%3 == 0 {
				texts[i] = ""
			}
			for n := range 6 {
				texts[i] += " " + testcorpus.Word(10_000+60*batch+6*(i/2)+n)
			}
		}
		m = updated(t, m, Options{}, texts).Model
	}
	if size := len(save(m)); size > limit {
		t.Errorf("it has grown to %d bytes, and the limit is %d", size, limit)
	}
	if got := must(m.Assign(t.Context(), usual[:3])); got[0].Cluster == got[1].Cluster || got[2].Confidence < ClearFit {
		t.Errorf("got %+v", got)
	}
}

func TestNewSubjectsDoNotDependOnTheThreads(t *testing.T) {
	m, usual, fourth, fifth := threeOfFive(t, Options{})
	var files [][]byte
	for _, threads := range []int{1, 4} {
		m.Threads = threads
		u := must(m.Update(t.Context(), documentsOf(slices.Concat(fourth[:30], fifth[:5], usual[:99])), Options{}))
		files = append(files, save(u.Model))
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("the models differ")
	}
}
