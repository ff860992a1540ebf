package doccluster_test

import (
	"context"
	"fmt"
	"iter"
	"log"

	"github.com/doccluster/doccluster"
)

func each(texts []string) iter.Seq2[doccluster.Document, error] {
	return func(yield func(doccluster.Document, error) bool) {
		for _, text := range texts {
			if !yield(doccluster.Document{Text: text}, nil) {
				return
			}
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

// Each part could lie on a machine of its own, which is sent the rounds and returns its tally.
func ExampleRounds() {
	ctx := context.Background()
	sample := []string{"Fry onions in butter.", "Butter, then onions.", "A late goal won.", "Two late goals."}
	parts := [][]string{sample, {"Onions need butter.", "More onions.", "What a goal!"}}

	first, err := doccluster.Cluster(ctx, sample, doccluster.Options{K: 2})
	check(err)
	rounds, err := doccluster.NewRounds(first.Model)
	check(err)
	for !rounds.Done() {
		total := new(doccluster.Tally)
		for _, part := range parts {
			tally, err := rounds.Tally(ctx, each(part), 0)
			check(err)
			check(total.Add(tally))
		}
		check(rounds.Next(total))
	}

	model, err := rounds.Model(ctx, each(sample))
	check(err)
	for _, c := range model.Clusters() {
		fmt.Println(c.ID, c.Size)
	}
	// Output:
	// 0 4
	// 1 3
}
