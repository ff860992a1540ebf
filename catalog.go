package doccluster

import (
	"errors"
	"slices"
)

// A catalog is a model's topics as its users know them. Each is a set of the classifier's
// subtopics, so an edit changes the catalog alone and no document moves unasked.
type catalog struct {
	// Topics are by ascending id. A merge leaves gaps, and no id below NextID is used again.
	Topics []topic `json:"topics"`
	NextID int     `json:"next_id"`
	// Divided is set if subtopics were sought.
	Divided bool `json:"divided"`
	// Top is the number of terms that describe a topic.
	Top int `json:"top"`
	// Held lists the classifier's clusters that came from known topics. They do not drift.
	Held []int `json:"held,omitempty"`
}

// An entry describes a topic or a subtopic.
type entry struct {
	ID    int    `json:"id"`
	Name  string `json:"name"`
	Given bool   `json:"given,omitempty"` // the name is the user's
	Size  int    `json:"size"`
	Terms []Term `json:"terms"`
}

type topic struct {
	entry
	Subtopics []subtopic `json:"subtopics"` // one at least, by falling size
}

type subtopic struct {
	entry
	// Row is its number in the classifier, and in the table of sums.
	Row int `json:"row"`
}

// newCatalog describes the clusters of a result.
func newCatalog(r *Result, top int) catalog {
	rows := make([]int, len(r.numbering.subtopics))
	for row, id := range r.numbering.subtopics {
		rows[id] = row
	}
	c := catalog{NextID: r.K, Divided: r.Clusters[0].Subtopics != nil, Top: top, Held: r.held}
	for _, cluster := range r.Clusters {
		t := topic{entry: entryOf(cluster)}
		t.Given = slices.Contains(r.givenNames, t.Name)
		if !c.Divided {
			t.Subtopics = []subtopic{{Row: rows[t.ID], entry: t.entry}}
		}
		for _, part := range cluster.Subtopics {
			t.Subtopics = append(t.Subtopics, subtopic{Row: rows[part.ID], entry: entryOf(part)})
		}
		t.settle()
		c.Topics = append(c.Topics, t)
	}
	return c
}

func entryOf(c ClusterSummary) entry {
	return entry{ID: c.ID, Name: c.Name, Size: c.Size, Terms: slices.Clone(c.Terms)}
}

func (e entry) summary(cluster int) ClusterSummary {
	terms := append([]Term{}, e.Terms...)
	setCluster(terms, cluster)
	return ClusterSummary{ID: e.ID, Name: e.Name, Size: e.Size, Terms: terms, Examples: []string{}}
}

// settle brings a topic's subtopics into line with it: in order, or as its one part.
func (t *topic) settle() {
	slices.SortStableFunc(t.Subtopics, func(a, b subtopic) int { return b.Size - a.Size })
	if len(t.Subtopics) == 1 {
		id := t.Subtopics[0].ID
		t.Subtopics[0].entry = t.entry
		t.Subtopics[0].ID = id
	}
}

func (t topic) rows() []int {
	var rows []int
	for _, s := range t.Subtopics {
		rows = append(rows, s.Row)
	}
	return rows
}

// clone shares only the terms, which are replaced and never changed.
func (c catalog) clone() catalog {
	c.Topics = slices.Clone(c.Topics)
	for at := range c.Topics {
		c.Topics[at].Subtopics = slices.Clone(c.Topics[at].Subtopics)
	}
	return c
}

// find returns the place of the topic that has an id, or -1.
func (c catalog) find(id int) int {
	at, found := slices.BinarySearchFunc(c.Topics, id, func(t topic, id int) int { return t.ID - id })
	if !found {
		return -1
	}
	return at
}

func (c catalog) rows() (count int) {
	for _, t := range c.Topics {
		count += len(t.Subtopics)
	}
	return count
}

// places returns, for each of the classifier's subtopics, where its documents go.
func (c catalog) places() []Assignment {
	places := make([]Assignment, c.rows())
	for _, t := range c.Topics {
		for _, s := range t.Subtopics {
			places[s.Row] = Assignment{Cluster: t.ID, Name: t.Name, Subtopic: s.ID, SubtopicName: s.Name}
		}
	}
	return places
}

func (c catalog) summaries() []ClusterSummary {
	isEdited := func(t topic) bool { return len(t.Subtopics) > 1 || t.Subtopics[0].ID != t.ID }
	hasSubtopics := c.Divided || slices.ContainsFunc(c.Topics, isEdited)
	var clusters []ClusterSummary
	for _, t := range c.Topics {
		cluster := t.summary(t.ID)
		for _, s := range t.Subtopics {
			if hasSubtopics {
				cluster.Subtopics = append(cluster.Subtopics, s.summary(t.ID))
			}
		}
		clusters = append(clusters, cluster)
	}
	return clusters
}

// forgetNames keeps only those that the user has given.
func (c *catalog) forgetNames() {
	forget := func(e *entry) {
		if !e.Given {
			e.Name = ""
		}
	}
	for at, t := range c.Topics {
		forget(&c.Topics[at].entry)
		for part := range t.Subtopics {
			forget(&t.Subtopics[part].entry)
		}
	}
}

// numberBySize numbers the topics and their subtopics as a fit does.
func (c *catalog) numberBySize() {
	slices.SortStableFunc(c.Topics, func(a, b topic) int { return b.Size - a.Size })
	next := 0
	for at, t := range c.Topics {
		c.Topics[at].ID = at
		for part := range t.Subtopics {
			t.Subtopics[part].ID = next
			next++
		}
	}
	c.NextID = len(c.Topics)
}

// mostIDs is far more topics than any edits could make, and bounds the memory of their names.
const mostIDs = 1 << 20

var errCatalog = errors.New("its topics do not match its classifier")

// check holds a catalog from a file to a classifier with so many subtopics.
func (c catalog) check(subtopics int) error {
	var ids, rows []int
	last := -1
	for _, t := range c.Topics {
		if t.ID <= last || len(t.Subtopics) == 0 {
			return errCatalog
		}
		last = t.ID
		for _, s := range t.Subtopics {
			ids = append(ids, s.ID)
			rows = append(rows, s.Row)
		}
	}
	slices.Sort(ids)
	slices.Sort(rows)
	isWhole := slices.Equal(ids, upTo(subtopics)) && slices.Equal(rows, ids)
	if !isWhole || c.NextID <= last || c.NextID > mostIDs || c.Top < 1 {
		return errCatalog
	}
	return nil
}
