// Package describe gives a catalogue's topics their terms and names, and finds their typical
// documents. A fit, an edit, an update and a fit in rounds all end here.
//
// For each topic, and then for each subtopic against its siblings, a [Describer]
//
//  1. analyses each term's variance between the topics, from [Sums] (sums.go);
//  2. ranks the terms that weigh most inside the topic, and that enough of its documents have (terms.go);
//  3. writes them as the topic's documents do, with their phrases (speller.go);
//  4. joins the best into a name that no other topic has (names.go).
//
// [Documents.Typical] (examples.go) needs only the documents, so it also serves a saved model.
package describe

import (
	"slices"

	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/tfidf"
)

// Documents are those that are at hand. They may be all that the sums count, a few, or none.
type Documents struct {
	// Terms names each column, or is nil. Vectorizer is nil unless the columns come from text.
	Terms      []string
	Vectorizer *tfidf.Vectorizer
	// Subtopics has each document's as the classifier numbers them, or -1.
	Subtopics []int
	// Excerpts has the opening of each text, or is nil. Kept has the share of each text that
	// cleaning has left, or is nil.
	Excerpts []string
	Kept     []float32
	// Weights are needed only for typical documents.
	Weights Weights
	// Plain asks for what the paper's method gives: the first terms as a name though another
	// topic has it too, and the highest scores as typical though they are copies.
	Plain bool
}

// Members lists, ascending, the documents that are in each set of rows.
func (docs Documents) Members(sets [][]int) [][]int {
	return matrix.Members[int](groupsOf(docs.Subtopics, sets), len(sets))
}

// A Selection is the terms that may describe a topic, and the R² of every term.
type Selection struct {
	Columns []int
	R2      []float64
}

// A Describer fills in one catalogue.
type Describer struct {
	team    *parallel.Team
	catalog *topics.Catalog
	sums    Sums
	docs    Documents
	ranker  termRanker
	speller *speller

	bySubtopic [][]int    // the documents of each row
	nameParts  [][]string // of each row's subtopic
	markers    [][]scored // the best columns of each row's subtopic
}

// New analyses the catalogue's topics. With a zero selection, any term may describe them.
func New(team *parallel.Team, c *topics.Catalog, s Sums, selection Selection, docs Documents) *Describer {
	rows := len(c.Places())
	d := &Describer{
		team:       team,
		catalog:    c,
		sums:       s,
		docs:       docs,
		bySubtopic: matrix.Members[int](docs.Subtopics, rows),
		nameParts:  make([][]string, rows),
		markers:    make([][]scored, rows),
	}
	team.Do(
		func() { d.ranker = newTermRanker(docs, s.between(team, c.Rows()), selection) },
		func() { d.speller = newSpeller(docs) },
	)
	return d
}

// Describe gives fresh terms to the topics that have the given ids, or to all if none is given.
// It names any topic or subtopic of theirs that has no name.
func (d *Describer) Describe(ids ...int) {
	all := d.catalog.Topics
	members := d.docs.Members(d.catalog.Rows())
	nameParts := make([][]string, len(all))
	d.team.Each(len(all), func(at int) {
		t := &all[at]
		if ids != nil && !slices.Contains(ids, t.ID) {
			return
		}
		known := knownWords(*t)
		var terms []topics.Term
		d.team.Do(
			func() {
				spelling := d.speller.forMembers(members[at], t.Size, known, topicSpellingBytes)
				terms, nameParts[at] = d.ranker.describe(at, t.ID, d.sizeOf(t.Entry, d.ranker, at), spelling, d.catalog.Top)
			},
			func() { d.describeSubtopics(t, known) },
		)
		t.Terms = terms
	})
	d.name(nameParts)
}

// describeSubtopics goes by what tells each from its siblings.
func (d *Describer) describeSubtopics(t *topics.Topic, known []string) {
	if len(t.Subtopics) == 1 {
		return
	}
	ranker := d.ranker.within(d.sums.within(d.team, t.Rows()))
	for at := range t.Subtopics {
		s := &t.Subtopics[at]
		spelling := d.speller.forMembers(d.bySubtopic[s.Row], s.Size, known, subtopicSpellingBytes)
		s.Terms, d.nameParts[s.Row] = ranker.describe(at, t.ID, d.sizeOf(s.Entry, ranker, at), spelling, d.catalog.Top)
		d.markers[s.Row] = ranker.markers(at)
	}
}

// sizeOf returns the documents of which a term must be in a share. A table's are the entry's own, since
// it lacks the weak fits of any update. Documents may be only a sample of the entry's.
func (d *Describer) sizeOf(e topics.Entry, ranker termRanker, at int) int {
	if _, isTable := d.sums.(Table); isTable {
		return e.Size
	}
	return ranker.groups.Size[at]
}

// name takes the parts of each topic's name. The topics come first, since an undivided one
// shares its name with its subtopic.
func (d *Describer) name(parts [][]string) {
	var names []*string
	for at := range d.catalog.Topics {
		t := &d.catalog.Topics[at]
		if d.docs.Plain && t.Name == "" {
			t.Name = joinName(firstOf(parts[at], namingParts))
		}
		names = append(names, &t.Name)
	}
	nameAll(names, parts)

	names, parts = nil, nil
	for at := range d.catalog.Topics {
		t := &d.catalog.Topics[at]
		t.Tidy()
		for part, s := range t.Subtopics {
			names = append(names, &t.Subtopics[part].Name)
			parts = append(parts, d.nameParts[s.Row])
		}
	}
	nameAll(names, parts)
}

// Vocabulary lists the selected terms by falling R², each with the place of the topic that it
// marks best.
func (d *Describer) Vocabulary() []topics.Term { return d.ranker.vocabulary() }

// Likeness returns how much a document has of the terms that tell its subtopic from its siblings.
// It is for the subtopics that have been described.
func (d *Describer) Likeness(document int) (sum float64) {
	for _, term := range d.markers[d.docs.Subtopics[document]] {
		sum += term.score * d.docs.Weights.at(document, term.column)
	}
	return sum
}

// firstOf returns the first n items, or all if there are fewer.
func firstOf[T any](items []T, n int) []T { return items[:min(n, len(items))] }
