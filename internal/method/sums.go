package method

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// What follows is for a classifier of the text method. Each table has a row for each of its
// subtopics, and the same columns.

// EveryColumn, as τ, selects them all.
const EveryColumn = 1

// IsText reports whether the classifier is one of the text method.
func (c *Classifier) IsText() bool {
	_, isText := c.rule.(*text.Rule)
	return isText
}

func (c *Classifier) textRule() *text.Rule { return c.rule.(*text.Rule) }

// IsPinned reports whether row i of x goes to a known topic for having a word of that.
func (c *Classifier) IsPinned(x *matrix.CSR[float32], i int) bool {
	return c.textRule().IsPinned(x.Row(i))
}

// changed returns the classifier with a new rule, and with what change makes of each division.
func (c *Classifier) changed(
	team *parallel.Team, rule *text.Rule, change func(cluster int, d *text.Division) *text.Division,
) *Classifier {
	divisions := slices.Clone(*c.divisions)
	team.Each(len(divisions), func(a int) {
		if divisions[a] != nil {
			divisions[a] = change(a, divisions[a])
		}
	})
	return NewClassifier(rule, divisions)
}

// PickColumns returns the classifier for rows that have the given columns of this one's, in their
// order. Among them, -1 stands for a new column.
func (c *Classifier) PickColumns(team *parallel.Team, columns []int) *Classifier {
	pick := func(_ int, d *text.Division) *text.Division { return d.PickColumns(columns) }
	return c.changed(team, c.textRule().PickColumns(columns), pick)
}

// WithClusters returns the classifier with its first k clusters. Any that it lacks are undivided,
// and draw no row until it is refitted.
func (c *Classifier) WithClusters(k int) *Classifier {
	divisions := make([]*text.Division, k)
	copy(divisions, *c.divisions)
	return NewClassifier(c.textRule().WithClusters(k), divisions)
}

// Refit returns the classifier with its selected columns and its centres taken afresh from a
// table. If keep is set, the clusters' selected columns stay selected.
func (c *Classifier) Refit(team *parallel.Team, t *sums.Table, tau float64, keep bool) *Classifier {
	subtopics := c.Subtopics()
	refit := func(a int, d *text.Division) *text.Division { return d.Refit(team, t.Pick(subtopics[a]), tau) }
	return c.changed(team, c.textRule().Refit(team, t.Join(subtopics), tau, keep), refit)
}

// Refine places the rows of x, runs Lloyd's loop among the clusters and then within each, and
// returns the rows' subtopics. Given the rows' subtopics so far, sumsOf must return a table
// that counts them, beside any others.
func (c *Classifier) Refine(
	team *parallel.Team, x *matrix.CSR[float32], sumsOf func(subtopics []int) *sums.Table, rounds int,
) []int {
	in := geometry.InputOf(x)
	subtopics := c.Subtopics()
	start := c.Place(team, in)
	clusters := c.textRule().Refine(team, x, start.Clusters, sumsOf(start.Subtopics).Join(subtopics), rounds)
	if !c.isDivided() {
		return clusters
	}

	refined := c.PlaceWithin(team, in, clusters)
	t := sumsOf(refined)
	members := matrix.Members[int32](clusters, len(subtopics))
	team.Each(len(members), func(a int) {
		d, rows, first := (*c.divisions)[a], members[a], subtopics[a][0]
		if d == nil || rows == nil {
			return
		}
		parts := make([]int, len(rows))
		for at, i := range rows {
			parts[at] = refined[i] - first
		}
		for at, part := range d.Refine(team, x.PickRows(team, rows), parts, t.Pick(subtopics[a]), rounds) {
			refined[rows[at]] = first + part
		}
	})
	return refined
}

// HasSettled reports whether Lloyd's loop may stop, given the tables of its last two rounds.
// They do not show which rows have moved, so it goes by the entries that have.
func (c *Classifier) HasSettled(before, after *sums.Table) bool {
	subtopics := c.Subtopics()
	return text.HasSettled(after.Join(subtopics).Differences(before.Join(subtopics)))
}

// WithQuota returns the classifier with one cluster's weight changed as little as it must be
// for so many rows of x to go there.
func (c *Classifier) WithQuota(team *parallel.Team, x *matrix.CSR[float32], cluster, rows int) *Classifier {
	return NewClassifier(c.textRule().WithQuota(team, x, cluster, rows), *c.divisions)
}
