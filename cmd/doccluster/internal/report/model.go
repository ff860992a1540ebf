package report

import (
	"fmt"
	"io"

	"github.com/doccluster/doccluster"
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
