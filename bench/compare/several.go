//go:build unix

package main

import (
	"encoding/json"
	"log"
	"path/filepath"
	"slices"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/bench/internal/markdown"
	"github.com/doccluster/doccluster/corpora"
)

// severalTopics scores --several by micro-F1, with each topic standing for its commonest theme.
func severalTopics([]*corpus) {
	if *severalFolder == "" {
		log.Print("SEVERAL names no folder, so its section is left out")
		return
	}
	markdown.Table("Several topics", "Corpus", "One topic a document", "With --several")
	for _, path := range must(filepath.Glob(filepath.Join(*severalFolder, "*.jsonl*"))) {
		texts, themes := readThemes(path)
		var rows [][]float64
		for _, seed := range seeds {
			found := must(doccluster.Cluster(ctx, texts, doccluster.Options{Several: true, Seed: seed})).Assignments
			themeOf := commonestLabels(found, func(doc int) []string { return themes[doc] })
			var one, several [][]string
			for _, a := range found {
				one = append(one, themesOf([]int{a.Cluster}, themeOf))
				several = append(several, themesOf(append(a.Also.IDs(), a.Cluster), themeOf))
			}
			rows = append(rows, []float64{microF1(themes, one), microF1(themes, several)})
		}
		scoreRow(filepath.Base(path), columnMeans(rows))
	}
}

// readThemes reads records that have a text, and a list called themes.
func readThemes(path string) (texts []string, themes [][]string) {
	opts := corpora.Options{TextColumns: []string{"text"}, KeepColumns: true}
	for doc, err := range must(corpora.NewReader([]string{path}, opts)).Documents() {
		check(err)
		cell := slices.IndexFunc(doc.Row.Cells, func(c corpora.Cell) bool { return c.Column == "themes" })
		var own []string
		check(json.Unmarshal([]byte(doc.Row.Cells[cell].Text), &own))
		texts = append(texts, doc.Text)
		themes = append(themes, own)
	}
	return texts, themes
}

func themesOf(clusters []int, themeOf map[int]string) (themes []string) {
	for _, cluster := range clusters {
		if cluster >= 0 && !slices.Contains(themes, themeOf[cluster]) {
			themes = append(themes, themeOf[cluster])
		}
	}
	return themes
}

func microF1(truth, found [][]string) float64 {
	var shared, all float64
	for doc, themes := range found {
		all += float64(len(themes) + len(truth[doc]))
		for _, theme := range themes {
			shared += oneIf(slices.Contains(truth[doc], theme))
		}
	}
	return 2 * shared / all
}
