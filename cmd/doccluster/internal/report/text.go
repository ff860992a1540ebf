package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/doccluster/doccluster"
)

const (
	termIndent    = "  "
	exampleIndent = "    "
	columnGap     = "  "
)

// Text writes a result for a terminal of the given width.
func Text(w io.Writer, r *doccluster.Result, kind Kind, width int) error {
	s := &screen{width: width}
	s.prose(headline(r, kind))
	if r.Choice != nil {
		s.prose(verdict(r.Choice)...)
	}
	for _, c := range r.Clusters {
		s.blankLine()
		s.cluster(r, c, kind)
	}
	if n := unplaced(r); n > 0 {
		s.blankLine()
		s.prose(fmt.Sprintf("Cluster %d: %s %s", noCluster, sizeAndShare(r, n), whyUnplaced(r, kind)))
	}
	if r.Evaluation != nil {
		s.blankLine()
		s.evaluation(r)
	}
	return s.writeTo(w)
}

// sizeAndShare reads as "20 documents (5%)".
func sizeAndShare(r *doccluster.Result, size int) string {
	row, _ := nouns(r.Corpus)
	return fmt.Sprintf("%s (%s)", Count(size, row), percent(size, r.Documents))
}

func (s *screen) cluster(r *doccluster.Result, c doccluster.ClusterSummary, kind Kind) {
	title := fmt.Sprintf("Cluster %d", c.ID)
	if kind == Groups {
		title = fmt.Sprintf("Group %d, %s", c.ID, clip(c.Name, s.width/2))
	}
	s.linef("%s: %s", title, sizeAndShare(r, c.Size))
	s.wrap(termIndent, ", ", termsOrName(c))
	s.examples(r.Corpus, c)
}

func termsOrName(c doccluster.ClusterSummary) []string {
	if len(c.Terms) == 0 {
		return []string{c.Name}
	}
	var terms []string
	for _, t := range c.Terms {
		terms = append(terms, t.Term)
	}
	return terms
}

func (s *screen) examples(corpus *doccluster.Corpus, c doccluster.ClusterSummary) {
	if corpus.Excerpts == nil {
		s.lineEndingIn(exampleIndent, "typical rows: "+strings.Join(c.Examples, ", "))
		return
	}

	idWidth := 0
	for _, id := range c.Examples {
		idWidth = max(idWidth, widthOf(id))
	}
	idWidth = min(idWidth, s.width/3) // The text says more than a long path does.

	for at, row := range c.ExampleRows {
		id := padRight(clip(c.Examples[at], idWidth), idWidth)
		s.lineEndingIn(exampleIndent+id+columnGap, quote(corpus, row))
	}
}
