// Package topics is a model's topics as its users know them: their numbers, names, sizes and terms.
//
// The classifier sends a document to one of its subtopics, which is called a row here, since it
// is also a row of the model's sums. A [Catalog] says which rows make up each topic. So an edit
// (edit.go) changes the catalogue alone, and no document moves unasked.
//
// A fit makes a catalogue with [New], counts its documents, and calls [Catalog.Resize] and
// [Catalog.NumberBySize]. Package describe then fills in the terms and names.
//
// The JSON of these types is part of the model's file format.
package topics

import (
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
)

// DefaultTop is the number of terms that describe a topic, unless the user asks for another.
const DefaultTop = 10

// A Catalog lists the topics.
type Catalog struct {
	// Topics are by ascending id. A merge leaves gaps, and no id below NextID is used again.
	Topics []Topic `json:"topics"`
	NextID int     `json:"next_id"`
	// Dropped are the topics that have been set aside. The classifier still has their rows, so that
	// their documents go to no other.
	Dropped []Topic `json:"dropped,omitempty"`
	// HasClear is set if the clear fits have been counted.
	HasClear bool `json:"has_clear,omitempty"`
	// Divided is set if subtopics were sought.
	Divided bool `json:"divided"`
	// Top is the number of terms that describe a topic.
	Top int `json:"top"`
	// Held lists the classifier's clusters that came from known topics. They do not drift.
	Held []int `json:"held,omitempty"`
}

// An Entry describes a topic or a subtopic.
type Entry struct {
	ID    int    `json:"id"`
	Name  string `json:"name"`
	Given bool   `json:"given,omitempty"` // the name is the user's
	Size  int    `json:"size"`
	Clear int    `json:"clear,omitempty"` // the documents that clearly fitted when they were added
	Terms []Term `json:"terms"`
	// NamedFor has the terms that a topic had when the user's name for it first met an update.
	NamedFor []string `json:"named_for,omitempty"`
}

// A Topic is one subtopic or more, by falling size. If it has only one, they are alike but for
// their ids.
type Topic struct {
	Entry
	Subtopics []Subtopic `json:"subtopics"`
	// Grown is set if an update made it.
	Grown bool `json:"grown,omitempty"`
}

// A Subtopic is one of the classifier's.
type Subtopic struct {
	Entry
	// Row is its number in the classifier, and in the table of sums.
	Row int `json:"row"`
}

// A Term is one that marks a topic. The public type of that name says what its numbers mean.
type Term struct {
	Term    string  `json:"term"`
	R2      float64 `json:"r2"`
	Cluster int     `json:"cluster"`
	Score   float64 `json:"score"`
	Inside  float64 `json:"inside"`
	Outside float64 `json:"outside"`
}

// New returns a catalogue with a topic for each set of rows. Each has the user's name for it,
// which may be empty.
func New(sets [][]int, names []string) Catalog {
	var c Catalog
	for at, rows := range sets {
		t := Topic{Entry: Entry{Name: names[at], Given: names[at] != ""}}
		for _, row := range rows {
			t.Subtopics = append(t.Subtopics, Subtopic{Row: row})
		}
		c.Topics = append(c.Topics, t)
	}
	return c
}

// Add gives the classifier's next subtopic a topic of its own, which has no name yet.
func (c *Catalog) Add() {
	row := len(c.Places())
	part := Subtopic{Entry: Entry{ID: row}, Row: row}
	c.Topics = append(c.Topics, Topic{Entry: Entry{ID: c.NextID}, Subtopics: []Subtopic{part}, Grown: true})
	c.NextID++
}

// Clone shares only the terms, which are replaced and never changed.
func (c Catalog) Clone() Catalog {
	c.Topics = cloneTopics(c.Topics)
	c.Dropped = cloneTopics(c.Dropped)
	return c
}

func cloneTopics(all []Topic) []Topic {
	all = slices.Clone(all)
	for at := range all {
		all[at].Subtopics = slices.Clone(all[at].Subtopics)
	}
	return all
}

// Resize takes the number of documents in each row.
func (c *Catalog) Resize(sizes []int) {
	for at := range c.Topics {
		t := &c.Topics[at]
		t.Size = 0
		t.Clear = 0
		for part, s := range t.Subtopics {
			t.Subtopics[part].Size = sizes[s.Row]
			t.Size += sizes[s.Row]
			t.Clear += s.Clear
		}
		t.Tidy()
	}
}

// Recount takes the number of documents in each row, and how many of those clearly fit.
func (c *Catalog) Recount(sizes, clear []int) {
	for _, t := range c.Topics {
		for part, s := range t.Subtopics {
			t.Subtopics[part].Clear = clear[s.Row]
		}
	}
	c.HasClear = true
	c.Resize(sizes)
}

// Sizes returns the number of documents in each row.
func (c Catalog) Sizes() (sizes []int) {
	for _, place := range c.Places() {
		sizes = append(sizes, place.Subtopic.Size)
	}
	return sizes
}

// Count adds documents to some rows if sign is +1, and takes them away if it is -1. It leaves the
// topics to [Catalog.Resize].
func (c *Catalog) Count(sizes, clear map[int]int, sign int) {
	places := c.Places()
	for row, n := range sizes {
		if row < 0 {
			continue
		}
		s := places[row].Subtopic
		s.Size = max(s.Size+sign*n, 0)
		if c.HasClear {
			s.Clear = max(s.Clear+sign*clear[row], 0)
		}
	}
}

// NumberBySize numbers the topics from 0, largest first, and then their subtopics.
func (c *Catalog) NumberBySize() {
	slices.SortStableFunc(c.Topics, func(a, b Topic) int { return b.Size - a.Size })
	next := 0
	for at, t := range c.Topics {
		c.Topics[at].ID = at
		for part := range t.Subtopics {
			t.Subtopics[part].ID = next
			next++
		}
	}
	c.NextID = len(c.Topics)
	for at, t := range c.Dropped {
		c.Dropped[at].ID = c.NextID
		c.NextID++
		for part := range t.Subtopics {
			t.Subtopics[part].ID = next
			next++
		}
	}
}

// ForgetNames keeps only those that the user has given.
func (c *Catalog) ForgetNames() {
	for at, t := range c.Topics {
		c.Topics[at].forgetName()
		for part := range t.Subtopics {
			t.Subtopics[part].forgetName()
		}
	}
}

func (e *Entry) forgetName() {
	if !e.Given {
		e.Name = ""
	}
}

// Tidy brings a topic's subtopics into line with it: in order, or as its one part.
func (t *Topic) Tidy() {
	slices.SortStableFunc(t.Subtopics, func(a, b Subtopic) int { return b.Size - a.Size })
	if len(t.Subtopics) == 1 {
		id := t.Subtopics[0].ID
		t.Subtopics[0].Entry = t.Entry
		t.Subtopics[0].ID = id
	}
}

// Rows lists those of the topic's subtopics.
func (t Topic) Rows() (rows []int) {
	for _, s := range t.Subtopics {
		rows = append(rows, s.Row)
	}
	return rows
}

// Rows lists those of each topic.
func (c Catalog) Rows() (sets [][]int) {
	for _, t := range c.Topics {
		sets = append(sets, t.Rows())
	}
	return sets
}

// AllRows is Rows, followed by those of each topic that has been dropped.
func (c Catalog) AllRows() [][]int { return append(c.Rows(), Catalog{Topics: c.Dropped}.Rows()...) }

// A Place is where the documents of one row go.
type Place struct {
	Topic    *Topic
	Subtopic *Subtopic
}

// Places returns that of each row.
func (c Catalog) Places() []Place {
	places := make([]Place, len(slices.Concat(c.AllRows()...)))
	for _, all := range [][]Topic{c.Topics, c.Dropped} {
		for at, t := range all {
			for part, s := range t.Subtopics {
				places[s.Row] = Place{Topic: &all[at], Subtopic: &t.Subtopics[part]}
			}
		}
	}
	return places
}

// HasSubtopics reports whether they are worth showing: they were sought, or an edit has made them.
func (c Catalog) HasSubtopics() bool {
	isEdited := func(t Topic) bool { return len(t.Subtopics) > 1 || t.Subtopics[0].ID != t.ID }
	return c.Divided || slices.ContainsFunc(c.Topics, isEdited)
}

// find returns the place of the topic that has an id, or -1.
func (c Catalog) find(id int) int {
	at, found := slices.BinarySearchFunc(c.Topics, id, func(t Topic, id int) int { return t.ID - id })
	if !found {
		return -1
	}
	return at
}

// mostIDs is far more topics than any edits could make, and bounds the memory of their names.
const mostIDs = 1 << 20

var errCatalog = errors.New("its topics do not match its classifier")

// Check holds a catalogue from a file to a classifier with so many subtopics.
func (c Catalog) Check(subtopics int) error {
	var ids, rows []int
	last := -1
	for _, t := range c.Topics {
		if t.ID <= last {
			return errCatalog
		}
		last = t.ID
	}
	for _, t := range slices.Concat(c.Topics, c.Dropped) {
		if len(t.Subtopics) == 0 {
			return errCatalog
		}
		for _, s := range t.Subtopics {
			ids = append(ids, s.ID)
			rows = append(rows, s.Row)
		}
	}
	slices.Sort(ids)
	slices.Sort(rows)
	isWhole := slices.Equal(ids, matrix.UpTo(subtopics)) && slices.Equal(rows, ids)
	if !isWhole || last < 0 || c.NextID <= last || c.NextID > mostIDs || c.Top < 1 {
		return errCatalog
	}
	return nil
}
