package doccluster

import "slices"

// describeSubtopics gives every cluster its subtopics. parents has the cluster of each.
func (d *describer) describeSubtopics(parents []int) {
	r := d.result
	nameParts := make([][]string, len(parents))
	var names []*string
	for a := range r.Clusters {
		first, _ := slices.BinarySearch(parents, a)
		end, _ := slices.BinarySearch(parents, a+1)
		r.Clusters[a].Subtopics = make([]ClusterSummary, end-first)
		for at := range end - first {
			r.Clusters[a].Subtopics[at].ID = first + at
			names = append(names, &r.Clusters[a].Subtopics[at].Name)
		}
	}
	d.team.Each(len(r.Clusters), func(a int) {
		c := &r.Clusters[a]
		if len(c.Subtopics) == 1 {
			c.Subtopics[0] = c.undivided(c.Subtopics[0].ID)
			return
		}
		copy(nameParts[c.Subtopics[0].ID:], d.tellApart(c.Subtopics, d.members[a]))
	})
	nameAll(names, nameParts)
}

// undivided returns the one subtopic of a cluster that has no others.
func (c *ClusterSummary) undivided(id int) ClusterSummary {
	return ClusterSummary{
		ID:          id,
		Name:        c.Name,
		Terms:       slices.Clone(c.Terms),
		Examples:    slices.Clone(c.Examples),
		ExampleRows: slices.Clone(c.ExampleRows),
	}
}

// tellApart describes the subtopics of one cluster by what tells each from its siblings,
// and returns the parts of their names.
func (d *describer) tellApart(siblings []ClusterSummary, rows []int) [][]string {
	labels := make([]int, len(rows))
	for at, row := range rows {
		labels[at] = d.result.Assignments[row].Subtopic - siblings[0].ID
	}
	groups, columns := d.weights.analyzeRows(d.team, rows, labels, len(siblings))
	ranker := d.ranker.within(groups, columns)

	nameParts := make([][]string, len(siblings))
	for at, places := range membersOf(labels, len(siblings)) {
		members := make([]int, len(places))
		for i, place := range places {
			members[i] = rows[place]
		}
		c := &siblings[at]
		c.Terms, nameParts[at] = ranker.describe(at, d.speller.forRows(members, subtopicSpellingBytes), d.top)
		d.findExamples(c, members, d.byTerms(ranker, at))
	}
	return nameParts
}

// byTerms scores a row by how much it has of a subtopic's top terms.
func (d *describer) byTerms(ranker termRanker, subtopic int) func(row int) float64 {
	top := firstOf(ranker.candidates(subtopic, defaultTop), defaultTop)
	return func(row int) float64 {
		var score float64
		for _, term := range top {
			score += term.score * d.weights.at(row, ranker.column(term.column))
		}
		return score
	}
}
