package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
)

// The sentences that the terminal and the web page share.

// nouns returns what a corpus's rows and columns are called.
func nouns(c *doccluster.Corpus) (row, column string) {
	if c.Vectorizer == nil {
		return "row", "feature"
	}
	return "document", "term"
}

func headline(r *doccluster.Result, kind Kind) string {
	row, column := nouns(r.Corpus)
	text := Count(r.Documents, row) + " in " + Count(r.K, string(kind))
	if r.R2 != nil { // Otherwise a saved model has placed them.
		text += fmt.Sprintf(", told apart by %s of %s", thousands(r.Selected), Count(r.Terms, column))
	}
	text += "." + theyHold(r.Clusters)
	if r.Sample > 0 {
		text += fmt.Sprintf(" The clusters were fitted on a sample of %s.", thousands(r.Sample))
	}
	return text
}

// theyHold is a further sentence, if any cluster is divided.
func theyHold(clusters []doccluster.ClusterSummary) string {
	if n := countSubtopics(clusters); n > len(clusters) {
		return fmt.Sprintf(" They hold %s.", Count(n, "subtopic"))
	}
	return ""
}

// verdict says which k was chosen and why, and then which came next, if any did.
func verdict(c *scfs.Choice) []string {
	smallest := c.Candidates[0].K
	largest := c.Candidates[len(c.Candidates)-1].K
	chose := fmt.Sprintf("Chose k = %d from %d to %d: %s.", c.K, smallest, largest, whyChosen(c))
	if c.LeastK < c.MostK {
		chose += fmt.Sprintf(" Any k from %d to %d fits about as well.", c.LeastK, c.MostK)
	}
	if len(c.RunnersUp) == 0 {
		return []string{chose}
	}
	return []string{chose, "Runners-up: " + runnersUp(c) + "."}
}

// howKWasChosen is for a fit that chose its number of clusters. The evidence is choose-k's to show,
// but for the paper's method, whose readers know it.
func howKWasChosen(r *doccluster.Result) []string {
	if r.Method == scfs.Paper {
		return verdict(r.Choice)
	}
	return []string{"The number of clusters was chosen from the data; -k sets another."}
}

func whyChosen(c *scfs.Choice) string {
	best := candidateFor(c, c.K)
	if c.Method == scfs.Text {
		const format = "it best balances modularity (%.2f), separation (%.2f) and stability (%.2f)"
		return fmt.Sprintf(format, best.Modularity, best.Separation, best.Stability)
	}
	return fmt.Sprintf("ξ(k) turns most sharply there, at %.2f", best.Xi)
}

func runnersUp(c *scfs.Choice) string {
	var ks, scores []string
	for _, k := range c.RunnersUp {
		ks = append(ks, strconv.Itoa(k))
		scores = append(scores, fmt.Sprintf("%.3f", candidateFor(c, k).Score))
	}
	text := strings.Join(ks, " and ")
	if c.Method == scfs.Text {
		text += ", with " + strings.Join(scores, " and ") + " of its score"
	}
	return text
}

func candidateFor(c *scfs.Choice, k int) scfs.Candidate {
	at := slices.IndexFunc(c.Candidates, func(candidate scfs.Candidate) bool { return candidate.K == k })
	return c.Candidates[at]
}
