package scfs

import (
	"bytes"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
)

func TestSubtopicsOfAMatrix(t *testing.T) {
	texts, _, parts := testcorpus.Nested(1, 80, 3, 2, 1)
	m := must(second(tfidf.Fit(t.Context(), append(texts, ""), tfidf.Options{}))).ToCSR()
	r := must(Cluster(t.Context(), m, Options{K: 3, Subtopics: true, Threads: 1}))
	if got := ari(parts, r.Subtopics[:len(parts)]); got < 0.95 || !slices.Equal(r.Parents, []int{0, 0, 0, 1, 1, 2}) {
		t.Fatalf("ARI %v; parents %v", got, r.Parents)
	}
	if r.Subtopics[len(texts)] != -1 {
		t.Error("the empty row has a subtopic")
	}
	if other := must(Cluster(t.Context(), m, Options{K: 3, Subtopics: true, Threads: 7})); !reflect.DeepEqual(other, r) {
		t.Error("7 threads differ from 1")
	}

	data := must(r.Classifier.MarshalBinary())
	var opened Classifier
	if err := opened.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	labels, subtopics, _, err := opened.AssignSubtopics(m)
	same := slices.Equal(labels, r.Labels) && slices.Equal(subtopics, r.Subtopics)
	if err != nil || !same || !bytes.Equal(must(opened.MarshalBinary()), data) {
		t.Errorf("the saved classifier differs; error %v", err)
	}
	for size := 0; size < len(data); size += 1 + size/50 {
		if new(Classifier).UnmarshalBinary(data[:size]) == nil {
			t.Fatalf("%d of %d bytes passed for a classifier", size, len(data))
		}
	}
}

func TestTopicsWithNoPartsStayWhole(t *testing.T) {
	for _, length := range []int{6, 15, 80} {
		texts, _ := testcorpus.Topics(2, length, 300, 200, 100)
		r := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 3, Subtopics: true}))
		if !slices.Equal(r.Subtopics, r.Labels) {
			t.Errorf("%d words: the parents are %v", length, r.Parents)
		}
	}
}

func TestThePapersMethodHasNoSubtopics(t *testing.T) {
	dense, _ := blobs(6, 90, 20, 3, 3)
	if r := must(Cluster(t.Context(), dense, Options{MaxK: 5})); !slices.Equal(r.Subtopics, r.Labels) {
		t.Errorf("the parents are %v", r.Parents)
	}
	for _, opts := range []Options{{Subtopics: true}, {Subtopics: true, Method: Paper}} {
		if _, err := Cluster(t.Context(), dense, opts); !errors.Is(err, ErrOption) {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
}

func FuzzDividedClassifier(f *testing.F) {
	texts, _, _ := testcorpus.Nested(1, 20, 2, 2)
	m := must(second(tfidf.Fit(f.Context(), texts, tfidf.Options{MinDF: 6})))
	f.Add(must(must(Cluster(f.Context(), m, Options{K: 2, Subtopics: true})).Classifier.MarshalBinary()))
	f.Fuzz(func(t *testing.T, data []byte) {
		var c Classifier
		if c.UnmarshalBinary(data) != nil {
			return
		}
		labels, subtopics, _, _ := c.AssignSubtopics(m)
		parents := c.Parents()
		for i, subtopic := range subtopics {
			if subtopic >= 0 && parents[subtopic] != labels[i] {
				t.Fatalf("subtopic %d is not in cluster %d", subtopic, labels[i])
			}
		}
	})
}

// Each text has one of three words for its topic, as "bag", "baggage" and "luggage".
func TestSynonymsMakeNoSubtopics(t *testing.T) {
	texts := drawn(1, 1200, 4, func(rng *rand.Rand, text int) int { return 100*(text%2) + rng.IntN(40) })
	for i := range texts {
		texts[i] += strings.Repeat(" "+testcorpus.Word(1000+i%6), 3)
	}
	if r := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 2, Subtopics: true})); len(r.Parents) != 2 {
		t.Errorf("the parents are %v", r.Parents)
	}
}

// The texts of each topic shade into each other along a line.
func TestPartsFarLessDistinctThanTheTopicsAreNone(t *testing.T) {
	texts := drawn(1, 1200, 30, func(rng *rand.Rand, text int) int { return 1000*(text%2) + text/12 + rng.IntN(100) })
	if r := must(Cluster(t.Context(), vectorize(t, texts), Options{K: 2, Subtopics: true})); len(r.Parents) != 2 {
		t.Errorf("the parents are %v", r.Parents)
	}
}
