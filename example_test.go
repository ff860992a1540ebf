package doccluster_test

import (
	"bytes"
	"context"
	"fmt"
	"iter"
	"log"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/corpora"
)

var texts = []string{
	"Fry the onions in butter.", "Butter the pan and fry an egg.", "Onions go in the pan with butter.", "Fry, then add onions.",
	"The striker scored a late goal.", "Two goals by one striker won the match.", "A goal for the striker.",
}

func ExampleCluster() {
	result, err := doccluster.Cluster(context.Background(), texts, doccluster.Options{K: 2})
	if err != nil {
		log.Fatal(err)
	}
	for _, c := range result.Clusters {
		fmt.Println(c.ID, c.Size, c.Name)
	}
	// Output:
	// 0 4 butter, fry, onions
	// 1 3 goal, striker
}

func ExampleClusterStream() {
	reader, err := corpora.NewReader([]string{"internal/demo/demo.csv"}, corpora.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, err := doccluster.ClusterStream(context.Background(), reader.Documents(), doccluster.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Documents, "documents in", result.K, "clusters")
	// Output: 100 documents in 5 clusters
}

func ExampleModel() {
	ctx := context.Background()
	result, _ := doccluster.Cluster(ctx, texts, doccluster.Options{K: 2})
	var file bytes.Buffer
	if _, err := result.Model.WriteTo(&file); err != nil {
		log.Fatal(err)
	}

	model, err := doccluster.ReadModel(&file)
	if err != nil {
		log.Fatal(err)
	}
	assignments, _ := model.Assign(ctx, []string{"What a goal!", "Nothing in common."})
	for _, a := range assignments {
		fmt.Printf("%d %.2f %q\n", a.Cluster, a.Score, a.Name)
	}
	// Output:
	// 1 0.71 "goal, striker"
	// -1 0.00 ""
}

func ExampleCorpus_Describe() {
	ctx := context.Background()
	reader, _ := corpora.NewReader([]string{"internal/demo/demo.csv"}, corpora.Options{})
	corpus, err := doccluster.Vectorize(ctx, reader.Documents(), doccluster.Options{})
	if err != nil {
		log.Fatal(err)
	}
	result, _ := corpus.Describe(ctx, doccluster.Options{})
	for _, group := range result.Clusters[:2] {
		fmt.Println(group.Name+":", group.Terms[0].Term)
	}
	// Output:
	// computers: laptop
	// cooking: salt
}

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
