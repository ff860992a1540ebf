package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/parallel"
)

// Update says what is new and what grew, for a terminal of the given width.
func Update(w io.Writer, u *doccluster.Update, width int) error {
	s := &screen{width: width}
	documents := CountDocuments(u.Clusters)
	placed := sum(u.Added)
	s.prose(fmt.Sprintf("Added %s and %s. The model now has %s in %s.", Count(placed, "document"),
		Count(u.NewTerms, "new term"), Count(documents, "document"), Count(u.K, "cluster")))
	for _, t := range u.NewTopics {
		s.blankLine()
		s.newTopic(u.Survey.Corpus, t)
	}
	s.blankLine()
	s.rising(u)
	s.blankLine()
	s.growth(u, documents)
	if left := u.Documents - placed; left > 0 {
		s.blankLine()
		why := reasons(u.Unplaced, u.Documents-u.Unplaced.Blank)
		s.prose(fmt.Sprintf("Cluster %d: %s: %s", noCluster, Count(left, "new document"), why))
	}
	s.counts(u.Survey)
	return s.writeTo(w)
}

func (s *screen) newTopic(corpus *doccluster.Corpus, t doccluster.NewTopic) {
	s.nameBetween(newTopicTitle(t), t.Name, asideMark+newTopicSize(t))
	c := summaryOfNewTopic(t)
	s.wrap(termIndent, ", ", termsOrName(c))
	s.examples(corpus, c)
}

func newTopicTitle(t doccluster.NewTopic) string {
	if t.ID == nil {
		return "New subject: "
	}
	return fmt.Sprintf("New cluster %d: ", *t.ID)
}

func newTopicSize(t doccluster.NewTopic) string {
	if t.Added == t.Size {
		return Count(t.Size, "document")
	}
	return fmt.Sprintf("%s, %s of them new", Count(t.Size, "document"), thousands(t.Added))
}

func summaryOfNewTopic(t doccluster.NewTopic) doccluster.ClusterSummary {
	return doccluster.ClusterSummary{Name: t.Name, Terms: t.Terms, Examples: t.Examples, ExampleRows: t.ExampleRows}
}

// rising lists the surest of the rising terms.
func (s *screen) rising(u *doccluster.Update) {
	const listed = 12
	if len(u.Rising) == 0 {
		s.prose("No term is rising.")
		return
	}
	s.prose("Rising terms, by the documents that have them:")
	figures := func(now, expected, before string) string {
		return fmt.Sprintf("%7s  %8s  %7s  ", now, expected, before)
	}
	s.line(figures("new", "expected", "before") + "term")
	for _, r := range firstOf(u.Rising, listed) {
		s.lineEndingIn(figures(thousands(r.Documents), fmt.Sprintf("%.1f", r.Expected), thousands(r.Before)), r.Term)
	}
	if rest := len(u.Rising) - listed; rest > 0 {
		s.prose(fmt.Sprintf("--json lists %s more.", thousands(rest)))
	}
}

// growth is a table of the clusters of a model that has so many documents.
func (s *screen) growth(u *doccluster.Update, documents int) {
	idWidth := widthOfIDs(u.Clusters)
	countWidth := max(len(thousands(documents))+1, len("added"))
	figures := func(id, size, added, growth string) string {
		return fmt.Sprintf("%*s  %*s  %*s  %6s  ", idWidth, id, countWidth, size, countWidth, added, growth)
	}
	s.lineEndingIn(figures("#", "size", "added", "growth"), "name"+asideMark+"more terms")
	for at, c := range u.Clusters {
		added := u.Added[at]
		growth := percent(added, max(c.Size-added, 1))
		isIt := func(t doccluster.NewTopic) bool { return t.ID != nil && *t.ID == c.ID }
		if slices.ContainsFunc(u.NewTopics, isIt) {
			growth = "new"
		}
		start := figures(strconv.Itoa(c.ID), thousands(c.Size), "+"+thousands(added), growth)
		s.line(start + nameAndTerms(c, s.width-widthOf(start)))
	}
}

// UpdateJSON is [ResultJSON] for an update.
func UpdateJSON(w io.Writer, u *doccluster.Update) error {
	rest := *u
	rest.Assignments = nil
	return jsonEndingIn(w, &rest, parallel.Values(u.Assignments))
}
