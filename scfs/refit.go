package scfs

import (
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs/internal/text"
)

func init() { sums.Refit = refit }

func refit(team *parallel.Team, classifier any, t *sums.Table, by sums.Selection) sums.Refitted {
	c := classifier.(*Classifier)
	clusters, _ := c.Dims()
	old := make([]*text.Division, clusters)
	for a := range old {
		old[a] = c.division(a)
	}
	by.Tau = Options{Tau: by.Tau}.tau()
	return refitted{text.Refit(team, c.rule, old, t, by)}
}

type refitted struct{ *text.Refitted }

func (r refitted) Classifier() any {
	return &Classifier{rule: r.Rule(), divisions: newDivisions(r.Divisions)}
}
