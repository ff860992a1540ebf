package doccluster

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/testcorpus"
)

// inRounds fits as so many machines would, with everything sent between them as bytes.
func inRounds(t *testing.T, first *Model, sample, texts []string, machines int) *Model {
	rounds := must(NewRounds(first))
	for !rounds.Done() {
		sent := new(Rounds)
		must(0, sent.UnmarshalBinary(must(rounds.MarshalBinary())))
		parts := slices.Collect(slices.Chunk(texts, parallel.Pieces(len(texts), machines)))
		total := new(Tally)
		for _, part := range slices.Backward(append(parts, nil)) {
			returned := new(Tally)
			must(0, returned.UnmarshalBinary(must(must(sent.Tally(t.Context(), documentsOf(part), machines)).MarshalBinary())))
			must(0, total.Add(returned))
		}
		must(0, rounds.Next(total))
	}
	return must(rounds.Model(t.Context(), documentsOf(sample)))
}

func TestRoundsLearnFromEveryDocumentHoweverTheyAreShared(t *testing.T) {
	texts, topics := testcorpus.Topics(1, 10, 700, 600, 500)
	texts = append(texts, "")
	sample := texts[:150]
	first := must(Cluster(t.Context(), sample, Options{K: 3})).Model
	m := inRounds(t, first, sample, texts, 1)
	if !bytes.Equal(save(inRounds(t, first, sample, texts, 5)), save(m)) {
		t.Error("five machines give another model")
	}

	all := must(reopened(m).Assign(t.Context(), texts))
	checkModel(t, m, all)
	was := agreementWith(topics, must(first.Assign(t.Context(), texts[:len(topics)])))
	if now := agreementWith(topics, all[:len(topics)]); now < was+0.05 {
		t.Errorf("ARI went from %.2f to %.2f", was, now)
	}
	if !slices.IsSortedFunc(m.Clusters(), func(a, b ClusterSummary) int { return b.Size - a.Size }) {
		t.Errorf("the clusters are not numbered by size: %+v", m.Clusters())
	}
}

func TestRoundsNameSubtopics(t *testing.T) {
	texts, r := nestedFit(t)
	m := inRounds(t, r.Model, texts, texts, 2)
	checkModel(t, m, must(m.Assign(t.Context(), texts)))
	if names := slices.Compact(slices.Sorted(slices.Values(m.SubtopicNames()))); len(names) != 7 || names[0] == "" {
		t.Errorf("the subtopics are %q", names)
	}
}

func TestRoundsOutOfOrderAreRefused(t *testing.T) {
	texts, r := nestedFit(t)
	rounds := must(NewRounds(r.Model))
	must(0, rounds.Next(must(rounds.Tally(t.Context(), documentsOf(texts), 0))))
	words := must(rounds.Tally(t.Context(), documentsOf(texts), 0))
	must(0, rounds.Next(words))
	table := must(rounds.Tally(t.Context(), documentsOf(texts), 0))
	_, errEarly := rounds.Model(t.Context(), documentsOf(texts))
	_, errZero := new(Rounds).Tally(t.Context(), documentsOf(texts), 0)
	for at, err := range []error{
		rounds.Next(words), rounds.Next(new(Tally)), table.Add(words), errEarly, errZero,
		new(Tally).UnmarshalBinary([]byte("junk")), new(Rounds).UnmarshalBinary([]byte("junk")),
	} {
		if err == nil {
			t.Errorf("call %d gave no error", at)
		}
	}
}

func TestATallyOfAnotherRoundOrFitIsRefused(t *testing.T) {
	texts, r := nestedFit(t)
	other := must(NewRounds(must(Cluster(t.Context(), texts, Options{K: 4, Subtopics: true, Top: 3})).Model))
	earlier := []*Tally{must(other.Tally(t.Context(), documentsOf(texts), 0))}
	for rounds := must(NewRounds(r.Model)); !rounds.Done(); {
		now := must(rounds.Tally(t.Context(), documentsOf(texts), 0))
		for at, stale := range earlier {
			sent := new(Tally)
			must(0, sent.UnmarshalBinary(must(stale.MarshalBinary())))
			if rounds.Next(sent) == nil || now.Add(sent) == nil {
				t.Fatalf("round %d took tally %d", len(earlier), at)
			}
		}
		must(0, rounds.Next(now))
		earlier = append(earlier, now)
	}
}

func TestRoundsWriteATermAsTheWholeCorpusDoes(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 10, 200, 200)
	sample := slices.Clone(texts[:100])
	first := must(Cluster(t.Context(), sample, Options{K: 2, Language: "en"})).Model
	for i := range texts {
		if i >= 100 && i < 130 {
			texts[i] += " zeppelins" // the commonest in any one quarter
		} else if i%5 == 0 {
			texts[i] += " zeppelin"
		}
	}
	for _, machines := range []int{1, 4} {
		if m := inRounds(t, first, sample, texts, machines); !hasTerm(m, "zeppelin") {
			t.Errorf("%d machines write it otherwise", machines)
		}
	}
}

func TestRoundsKeepTheSameTermsOfTooManyStems(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a few seconds")
	}
	texts, _ := testcorpus.Topics(1, 10, 1000, 1000)
	first := must(Cluster(t.Context(), texts[:100], Options{K: 2, NGrams: 2, Language: "en"})).Model
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range texts {
		for range 150 { // Nearly all pairs of these differ, and some thousands are in two texts.
			texts[i] += " " + testcorpus.Word(10_000+rng.IntN(2000))
		}
	}
	m := inRounds(t, first, texts[:100], texts, 1)
	if !bytes.Equal(save(inRounds(t, first, texts[:100], texts, 4)), save(m)) {
		t.Error("four machines give another model")
	}
	for _, term := range must(Vectorize(t.Context(), documentsOf(texts), Options{NGrams: 2, Language: "en"})).Terms[:500] {
		if !hasTerm(m, term) {
			t.Fatalf("%q is not a term", term)
		}
	}
}

func TestRoundsGoOnUntilTheDocumentsHaveSettled(t *testing.T) {
	count := func(texts []string, sample int, opts Options) (n int) {
		rounds := must(NewRounds(must(Cluster(t.Context(), texts[:sample], opts)).Model))
		for ; !rounds.Done(); n++ {
			must(0, rounds.Next(must(rounds.Tally(t.Context(), documentsOf(texts), 0))))
		}
		return n
	}
	plain, _ := testcorpus.Topics(1, 40, 200, 200)
	faint, _ := testcorpus.Topics(1, 5, 600, 600, 600)
	known := []Topic{{Name: "Known", Words: []string{testcorpus.Word(1000)}}}
	got := []int{count(plain, 400, Options{K: 2}), count(faint, 100, Options{K: 3}), count(faint, 300, Options{K: 3, Topics: known})}
	if !slices.Equal(got, []int{6, 10, 5}) {
		t.Errorf("a settled fit, a rough one and one with a known topic take %v rounds", got)
	}
}

func TestRoundsNameTopicsByAllTheDocuments(t *testing.T) {
	a, b := twoTopics(1, 300)
	sample := slices.Concat(a[:60], b[:50])
	first := must(must(Cluster(t.Context(), sample, Options{K: 2, Language: "en"})).Model.Edit(Edits{Rename: map[int]string{0: "Mine"}}))
	m := inRounds(t, first, sample, slices.Concat(sample, withEnding(b[50:], "zeppelin")), 2)
	if names := m.Names(); !strings.Contains(names[0], "zeppelin") || names[1] != "Mine" {
		t.Errorf("got %q", names)
	}
}

func TestADamagedTallyIsRefused(t *testing.T) {
	texts, r := nestedFit(t)
	data := must(must(must(NewRounds(r.Model)).Tally(t.Context(), documentsOf(texts), 0)).MarshalBinary())
	for at := 0; at < len(data); at += 97 {
		damaged := slices.Clone(data)
		damaged[at] ^= 4
		if new(Tally).UnmarshalBinary(damaged) == nil {
			t.Fatalf("a change to byte %d was taken", at)
		}
	}
}

func TestRoundsCountTheClearFitsOfTheirModel(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 5, 600, 500, 400)
	rounds := must(NewRounds(must(Cluster(t.Context(), texts[:300], Options{K: 3})).Model))
	for !rounds.Done() {
		must(0, rounds.Next(must(rounds.Tally(t.Context(), documentsOf(texts), 0))))
	}
	m := reopened(must(rounds.Model(t.Context(), documentsOf(texts[:300]))))
	surveyed := must(m.Survey(t.Context(), documentsOf(texts), Options{})).Clusters
	for at, c := range m.Clusters() {
		if *c.Clear != *surveyed[at].Clear || *c.Clear >= c.Size {
			t.Errorf("the model has %d of %d clear, and a survey %d", *c.Clear, c.Size, *surveyed[at].Clear)
		}
	}
}
