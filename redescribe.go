package doccluster

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
)

// A redescriber takes a catalog's sizes, terms and names from a table of sums.
type redescriber struct {
	*catalog
	table   *sums.Table // of the terms alone
	ranker  termRanker
	speller *speller
	members [][]int // for each row of the table, the rows of the speller's corpus

	subtopicParts [][]string // of the name for each row
}

// redescribe brings the stale topics of m's catalog up to date with its sums, and names any
// that has no name. Recent documents, which may be none, show how the terms are written;
// each has its row of the sums, or -1.
func (m *Model) redescribe(team *parallel.Team, stale func(topic) bool, recent []string, rows []int) {
	c := &Corpus{Excerpts: append([]string{}, recent...)}
	c.setVectorizer(m.vectorizer)
	d := &redescriber{
		catalog: &m.catalog,
		table:   m.sums.Narrow(upTo(len(c.Terms))),
		speller: newSpeller(c),
		members: membersOf(rows, len(m.sums.Rows)),
	}
	sets := make([][]int, len(d.Topics))
	for at, t := range d.Topics {
		sets[at] = t.rows()
	}
	groups := d.table.Join(sets).Groups()
	d.ranker = newTermRanker(c, groups, groups.R2(), upTo(len(c.Terms)))

	nameParts := make([][]string, len(d.Topics))
	d.subtopicParts = make([][]string, len(m.sums.Rows))
	team.Each(len(d.Topics), func(at int) {
		if t := &d.Topics[at]; stale(*t) {
			known := t.words()
			nameParts[at] = d.describe(&t.entry, d.ranker, at, d.spelling(t.rows(), known, topicSpellingBytes))
			d.describeSubtopics(t, known)
		}
	})
	d.name(nameParts)
}

func (d *redescriber) describe(e *entry, ranker termRanker, group int, s *spelling) (nameParts []string) {
	e.Size = ranker.groups.Size[group]
	e.Terms, nameParts = ranker.describe(group, s, d.Top)
	return nameParts
}

func (d *redescriber) describeSubtopics(t *topic, known []string) {
	if len(t.Subtopics) == 1 {
		return
	}
	own, columns := d.table.Pick(t.rows()).Shared()
	ranker := d.ranker.within(own.Groups(), columns)
	for at := range t.Subtopics {
		s := &t.Subtopics[at]
		d.subtopicParts[s.Row] = d.describe(&s.entry, ranker, at, d.spelling([]int{s.Row}, known, subtopicSpellingBytes))
	}
}

func (d *redescriber) spelling(rows []int, known []string, budget int) *spelling {
	var members []int
	for _, row := range rows {
		members = append(members, d.members[row]...)
	}
	s := d.speller.forRows(members, budget)
	s.known = known
	return s
}

func (d *redescriber) name(parts [][]string) {
	names := make([]*string, len(d.Topics))
	for at := range d.Topics {
		names[at] = &d.Topics[at].Name
	}
	nameAll(names, parts)
	for at := range d.Topics {
		d.Topics[at].settle()
	}

	names = make([]*string, len(d.subtopicParts))
	for _, t := range d.Topics {
		for at, s := range t.Subtopics {
			names[s.Row] = &t.Subtopics[at].Name
		}
	}
	nameAll(names, d.subtopicParts)
}

// words returns how a topic and its subtopics have written their terms, with the phrases
// of their names first.
func (t topic) words() []string {
	entries := []entry{t.entry}
	for _, s := range t.Subtopics {
		entries = append(entries, s.entry)
	}
	var phrases, terms []string
	for _, e := range entries {
		if !e.Given {
			phrases = append(phrases, strings.Split(e.Name, nameSeparator)...)
		}
		for _, term := range e.Terms {
			terms = append(terms, term.Term)
		}
	}
	return slices.Concat(phrases, terms)
}
