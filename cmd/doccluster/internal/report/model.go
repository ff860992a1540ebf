package report

import (
	"fmt"
	"io"
	"strconv"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/parallel"
)

// CountDocuments returns the number in some clusters.
func CountDocuments(clusters []doccluster.ClusterSummary) int {
	n := 0
	for _, c := range clusters {
		n += c.Size
	}
	return n
}

// Topics describes a model's clusters, in brief or in full, for a terminal of the given width.
func Topics(w io.Writer, clusters []doccluster.ClusterSummary, brief bool, width int) error {
	s := &screen{width: width}
	documents := CountDocuments(clusters)
	if documents == 0 { // The model knows only their names.
		for _, c := range clusters {
			s.lineEndingIn(fmt.Sprintf("Cluster %d: ", c.ID), c.Name)
		}
		return s.writeTo(w)
	}

	s.prose(fmt.Sprintf("%s in %s.", Count(documents, "document"), Count(len(clusters), "cluster")) + theyHold(clusters))
	if brief {
		s.blankLine()
		s.overview(clusters, documents, "term")
		return s.writeTo(w)
	}
	for _, c := range clusters {
		s.blankLine()
		s.nameAndCounts(c, shareOfAll(c.Size, documents, "document"))
		s.wrap(termIndent, ", ", termsOrName(c))
		if !isDivided(c) {
			continue
		}
		for _, part := range c.Subtopics {
			start := fmt.Sprintf("%s%s%s  ", termIndent, subtopicMark, padLeft(thousands(part.Size), len(thousands(c.Size))))
			s.line(start + nameAndTerms(part, s.width-widthOf(start)))
		}
	}
	return s.writeTo(w)
}

// TopicsJSON writes a model's clusters as one object.
func TopicsJSON(w io.Writer, clusters []doccluster.ClusterSummary) error {
	return JSON(w, struct {
		K        int                         `json:"k"`
		Clusters []doccluster.ClusterSummary `json:"clusters"`
	}{K: len(clusters), Clusters: clusters})
}

// Update says what grew, for a terminal of the given width.
func Update(w io.Writer, u *doccluster.Update, width int) error {
	s := &screen{width: width}
	documents := CountDocuments(u.Clusters)
	placed := sum(u.Added)
	s.prose(fmt.Sprintf("Added %s and %s. The model now has %s in %s.", Count(placed, "document"),
		Count(u.NewTerms, "new term"), Count(documents, "document"), Count(u.K, "cluster")))
	s.blankLine()

	idWidth := widthOfIDs(u.Clusters)
	countWidth := max(len(thousands(documents))+1, len("added"))
	figures := func(id, size, added, growth string) string {
		return fmt.Sprintf("%*s  %*s  %*s  %6s  ", idWidth, id, countWidth, size, countWidth, added, growth)
	}
	s.lineEndingIn(figures("#", "size", "added", "growth"), "name"+asideMark+"more terms")
	for at, c := range u.Clusters {
		added := u.Added[at]
		growth := percent(added, max(c.Size-added, 1))
		start := figures(strconv.Itoa(c.ID), thousands(c.Size), "+"+thousands(added), growth)
		s.line(start + nameAndTerms(c, s.width-widthOf(start)))
	}
	if left := u.Documents - placed; left > 0 {
		s.blankLine()
		why := reasons(u.Unplaced, u.Documents-u.Unplaced.Blank)
		s.prose(fmt.Sprintf("Cluster %d: %s: %s", noCluster, Count(left, "new document"), why))
	}
	return s.writeTo(w)
}

// UpdateJSON is [ResultJSON] for an update.
func UpdateJSON(w io.Writer, u *doccluster.Update) error {
	rest := *u
	rest.Assignments = nil
	return jsonEndingIn(w, &rest, parallel.Values(u.Assignments))
}
