package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
)

const (
	termIndent    = "  "
	exampleIndent = "    "
	columnGap     = "  "
	// asideMark ends a name, which has commas of its own.
	asideMark = " · "
)

// Text writes a result for a terminal of the given width.
func Text(w io.Writer, r *doccluster.Result, kind Kind, width int) error {
	s := &screen{width: width}
	s.prose(headline(r, kind))
	if r.Choice != nil {
		s.prose(howKWasChosen(r)...)
	}
	if kind == Clusters {
		s.prose(howClear(r)...)
	}
	brief := needsOverview(r, kind)
	if brief {
		_, column := nouns(r.Corpus)
		s.blankLine()
		s.overview(r.Clusters, withText(r), column)
	} else {
		s.clusters(r, kind)
	}
	if unplaced(r) > 0 {
		s.blankLine()
		s.prose(fmt.Sprintf("Cluster %d: %s", noCluster, leftOut(r, kind)))
	}
	s.counts(r)
	if r.Evaluation != nil {
		s.blankLine()
		s.agreement(r)
	}
	if r.Evaluation != nil && !brief {
		s.blankLine()
		s.labelTable(r)
	}
	if brief {
		s.blankLine()
		s.prose(whereTheRestIs(r))
	}
	return s.writeTo(w)
}

// sizeAndShare reads as "20 documents (5%)".
func sizeAndShare(r *doccluster.Result, size int) string {
	row, _ := nouns(r.Corpus)
	return shareOfAll(size, withText(r), row)
}

func shareOfAll(size, all int, noun string) string {
	return fmt.Sprintf("%s (%s)", Count(size, noun), percent(size, all))
}

// clusters describes each cluster in full.
func (s *screen) clusters(r *doccluster.Result, kind Kind) {
	for _, c := range r.Clusters {
		s.blankLine()
		s.title(r, c, kind)
		s.wrap(termIndent, ", ", termsOrName(c))
		s.examples(r.Corpus, c)
		if isDivided(c) {
			s.subtopics(c)
		}
	}
}

func (s *screen) title(r *doccluster.Result, c doccluster.ClusterSummary, kind Kind) {
	size := sizeAndShare(r, c.Size)
	switch {
	case kind == Groups:
		s.linef("Group %d, %s: %s", c.ID, clip(c.Name, s.width/2), size)
	case r.Method == scfs.Paper: // Its names are only the first terms, which come next.
		s.linef("Cluster %d: %s", c.ID, size)
	default:
		s.nameAndCounts(c, size)
	}
}

// nameAndCounts heads a cluster. The further counts go under it, if they would crowd out its name.
func (s *screen) nameAndCounts(c doccluster.ClusterSummary, size string) {
	start, further := fmt.Sprintf("Cluster %d: ", c.ID), furtherCounts(c)
	if further == "" || widthOf(start+c.Name+asideMark+size+further) <= s.width {
		s.nameBetween(start, c.Name, asideMark+size+further)
		return
	}
	s.nameBetween(start, c.Name, asideMark+size)
	s.wrap(termIndent, ", ", strings.Split(strings.TrimPrefix(further, ", "), ", "))
}

// nameBetween writes a line with as much of a name as there is room for.
func (s *screen) nameBetween(start, name, end string) {
	room := max(s.width-widthOf(start+end), 1)
	s.line(start + clip(name, room) + end)
}

func termsOrName(c doccluster.ClusterSummary) []string {
	if len(c.Terms) == 0 {
		return []string{c.Name}
	}
	return termTexts(c)
}

func termTexts(c doccluster.ClusterSummary) []string {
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
		id := padRight(clipID(c.Examples[at], idWidth), idWidth)
		s.lineEndingIn(exampleIndent+id+columnGap, quote(corpus, row))
	}
}
