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

// count takes the sizes and all other counts from t, and numbers the clusters and their
// subtopics by those sizes, throughout the result and its model.
func (r *Result) count(t *tally, opts Options) error {
	if err := t.fill(r, opts.DateOrder); err != nil {
		return err
	}
	r.setSizes(t)
	order := t.bySize()
	reorder(r.Clusters, order)
	if r.Evaluation != nil {
		reorder(r.Evaluation.Counts, order)
	}
	if r.Trends != nil {
		reorder(r.Trends.Counts, order)
	}
	if r.Groups != nil {
		reorder(r.Groups.Counts, order)
	}

	change := r.renumberClusters(order, len(t.bySubtopic))
	for at, term := range r.Vocabulary {
		r.Vocabulary[at].Cluster = change.clusters[term.Cluster]
	}
	for i := range r.Assignments {
		change.apply(&r.Assignments[i])
	}
	r.numbering = change.after(r.numbering)
	r.centers = make([][]int, r.K)
	for from, to := range r.numbering.clusters {
		r.centers[to] = []int{from}
	}
	if r.Model != nil {
		r.Model.catalog = newCatalog(r, opts.top())
		r.Model.documents = r.Documents
	}
	return nil
}

func (r *Result) setSizes(t *tally) {
	for at := range r.Clusters {
		c := &r.Clusters[at]
		c.Size = t.sizes[at]
		for part, s := range c.Subtopics {
			c.Subtopics[part].Size = t.bySubtopic[s.ID]
		}
		slices.SortStableFunc(c.Subtopics, func(a, b ClusterSummary) int { return b.Size - a.Size })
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
