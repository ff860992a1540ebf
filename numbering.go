package doccluster

import "slices"

// A numbering gives the classifier's clusters and subtopics the numbers and names that
// users see.
type numbering struct {
	clusters, subtopics  []int    // by the classifier's numbers
	names, subtopicNames []string // by the users'
}

// apply renumbers and names an assignment that has the classifier's numbers.
func (n numbering) apply(doc *Assignment) {
	if doc.Cluster < 0 {
		return
	}
	doc.Cluster = n.clusters[doc.Cluster]
	doc.Name = n.names[doc.Cluster]
	doc.Subtopic = n.subtopics[doc.Subtopic]
	doc.SubtopicName = n.subtopicNames[doc.Subtopic]
}

// after returns the numbering that does what first does and then what n does.
func (n numbering) after(first numbering) numbering {
	n.clusters = lookUp(n.clusters, first.clusters)
	n.subtopics = lookUp(n.subtopics, first.subtopics)
	return n
}

func lookUp(table, keys []int) []int {
	values := make([]int, len(keys))
	for at, key := range keys {
		values[at] = table[key]
	}
	return values
}

// count takes the sizes and the evaluation from t, and numbers the clusters and their
// subtopics by those sizes, throughout the result and its model.
func (r *Result) count(t *tally) {
	r.Documents = t.total()
	r.Evaluation = t.evaluate()
	for a := range r.Clusters {
		c := &r.Clusters[a]
		c.Size = t.sizes[a]
		for at, part := range c.Subtopics {
			c.Subtopics[at].Size = t.bySubtopic[part.ID]
		}
		slices.SortStableFunc(c.Subtopics, func(a, b ClusterSummary) int { return b.Size - a.Size })
	}
	order := t.bySize()
	reorder(r.Clusters, order)
	if r.Evaluation != nil {
		reorder(r.Evaluation.Counts, order)
	}

	change := r.renumberClusters(order, len(t.bySubtopic))
	for at, term := range r.Vocabulary {
		r.Vocabulary[at].Cluster = change.clusters[term.Cluster]
	}
	for i := range r.Assignments {
		change.apply(&r.Assignments[i])
	}
	r.numbering = change.after(r.numbering)
	if r.Model != nil {
		r.Model.numbering = r.numbering
	}
}

// renumberClusters numbers the clusters and subtopics as they now stand, and returns the
// change. Cluster a used to be order[a].
func (r *Result) renumberClusters(order []int, subtopics int) numbering {
	change := numbering{clusters: make([]int, r.K), subtopics: make([]int, subtopics)}
	for to, from := range order {
		c := &r.Clusters[to]
		c.ID = to
		setCluster(c.Terms, to)
		change.clusters[from] = to
		change.names = append(change.names, c.Name)
		if c.Subtopics == nil { // Then each cluster is its own.
			change.subtopics[from] = to
			change.subtopicNames = append(change.subtopicNames, c.Name)
		}
		for at := range c.Subtopics {
			part := &c.Subtopics[at]
			change.subtopics[part.ID] = len(change.subtopicNames)
			part.ID = len(change.subtopicNames)
			setCluster(part.Terms, to)
			change.subtopicNames = append(change.subtopicNames, part.Name)
		}
	}
	return change
}

func setCluster(terms []Term, cluster int) {
	for at := range terms {
		terms[at].Cluster = cluster
	}
}

// reorder moves items[order[a]] to items[a].
func reorder[T any](items []T, order []int) {
	old := slices.Clone(items)
	for to, from := range order {
		items[to] = old[from]
	}
}
