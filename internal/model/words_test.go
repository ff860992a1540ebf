package model

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/doccluster/doccluster/tfidf"
)

func TestASieveHoldsBackRareStemsAndNoCommonOne(t *testing.T) {
	const stems, commonOneIn = 2 * mostNewTerms, 10
	usage := func(n int) tfidf.Usage {
		u := tfidf.Usage{Stem: fmt.Sprint("stem", n), Documents: 1}
		if n%commonOneIn == 0 {
			u.Documents = 2
		}
		return u
	}
	s := sketch{}
	for n := range stems {
		s.add(usage(n))
	}
	found := s.sieve()
	passed := 0
	for n := range stems {
		if u := usage(n); found.passes(u.Stem) {
			passed++
		} else if u.Documents >= found.Least {
			t.Fatalf("%+v is held back", u)
		}
	}
	if found.Least != 2 || passed > 2*stems/commonOneIn {
		t.Errorf("%d pass, for a least count of %d", passed, found.Least)
	}
}

func TestAStemThatPassesTheSieveByChanceIsNoTerm(t *testing.T) {
	v, _ := tfidf.New([]tfidf.Term{{Stem: "old", Text: "old", IDF: 1}}, tfidf.Options{})
	r := Rounds{Model: Model{Vectorizer: v}, progress: progress{Sieve: &sieve{Least: 5}}}
	total := &Tally{Documents: 9, Words: usages{}}
	for stem, documents := range map[string]int{"old": 4, "lucky": 4, "common": 5} {
		total.Words.add(tfidf.Usage{Stem: stem, Documents: documents})
	}
	next, err := r.vocabulary(total)
	if err != nil {
		t.Fatal(err)
	}
	want := []tfidf.Term{{Stem: "old", Text: "old", IDF: 1 + math.Log(10.0/5)}, {Stem: "common", Text: "common", IDF: 1 + math.Log(10.0/6)}}
	if got := next.Terms(); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
