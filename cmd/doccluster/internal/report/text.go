package report

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/scfs"
)

// nouns returns what a corpus's rows and columns are called.
func nouns(c *doccluster.Corpus) (row, column string) {
	if c.Vectorizer == nil {
		return "row", "feature"
	}
	return "document", "term"
}

func groupNoun(given bool) string {
	if given {
		return "group"
	}
	return "cluster"
}

// unplaced counts the documents in cluster -1.
func unplaced(r *doccluster.Result) int {
	n := r.Documents
	for _, c := range r.Clusters {
		n -= c.Size
	}
	return n
}

// A page gathers text for a terminal of some width.
type page struct {
	strings.Builder
	width int
}

func (p *page) line(format string, args ...any) {
	p.WriteString(strings.TrimRight(fmt.Sprintf(format, args...), " ") + "\n")
}

// wrap writes the items with sep between them, on as many lines as they need.
func (p *page) wrap(indent, sep string, items []string) {
	line := indent
	for at, item := range items {
		if item = clip(item, p.width/2); at < len(items)-1 {
			item += sep
		}
		if line != indent && widthOf(line+strings.TrimRight(item, " ")) > p.width {
			p.line("%s", line)
			line = indent
		}
		line += item
	}
	p.line("%s", line)
}

func (p *page) prose(text string) { p.wrap("", " ", strings.Fields(text)) }

// Text writes a result for a terminal of the given width. If given is set, the
// clusters are the user's own groups.
func Text(w io.Writer, r *doccluster.Result, given bool, width int) error {
	p := &page{width: width}
	row, _ := nouns(r.Corpus)
	p.prose(headline(r, given))
	if r.Choice != nil {
		p.verdict(r.Choice)
	}
	for _, c := range r.Clusters {
		title := fmt.Sprint("Cluster ", c.ID)
		if given {
			title = fmt.Sprintf("Group %d, %s", c.ID, clip(c.Name, width/2))
		}
		p.line("\n%s: %s (%s)", title, Count(c.Size, row), percent(c.Size, r.Documents))
		terms := []string{c.Name}
		for at, t := range c.Terms {
			terms = append(terms[:at], t.Term)
		}
		p.wrap("  ", ", ", terms)
		p.examples(r, c)
	}
	if n := unplaced(r); n > 0 {
		p.line("")
		p.prose(fmt.Sprintf("Cluster -1: %s (%s) %s", Count(n, row), percent(n, r.Documents), whyUnplaced(r, given)))
	}
	if r.Evaluation != nil {
		p.evaluation(r)
	}
	_, err := io.WriteString(w, p.String())
	return err
}

func headline(r *doccluster.Result, given bool) string {
	row, column := nouns(r.Corpus)
	s := fmt.Sprintf("%s in %s, told apart by %s of %s.", Count(r.Documents, row), Count(r.K, groupNoun(given)), thousands(r.Selected), Count(r.Terms, column))
	if r.Sample > 0 {
		s += fmt.Sprintf(" The clusters were fitted on a sample of %s.", thousands(r.Sample))
	}
	return s
}

func whyUnplaced(r *doccluster.Result, given bool) string {
	_, column := nouns(r.Corpus)
	if given {
		return "with no label."
	} else if slices.ContainsFunc(r.Assignments, func(a doccluster.Assignment) bool { return a.Cluster < 0 && a.Score != 0 }) {
		return "with too low a score, or no " + column + " in common with any cluster."
	}
	return "with no " + column + " in common with any cluster."
}

func (p *page) examples(r *doccluster.Result, c doccluster.ClusterSummary) {
	if r.Corpus.Excerpts == nil {
		p.line("    %s", clip("typical rows: "+strings.Join(c.Examples, ", "), p.width-4))
		return
	}
	idWidth := 0
	for _, id := range c.Examples {
		idWidth = min(max(idWidth, widthOf(id)), p.width/3)
	}
	for at, row := range c.ExampleRows {
		p.line("    %s  %s", padRight(clip(c.Examples[at], idWidth), idWidth), clip(preview(r.Corpus.Excerpts[row]), p.width-idWidth-6))
	}
}

func (p *page) evaluation(r *doccluster.Result) {
	e := r.Evaluation
	p.line("\nAgainst the labels: ARI %.3f, NMI %.3f, accuracy %.3f", e.ARI, e.NMI, e.Accuracy)
	if r.Stages != nil && r.Stages[0].Evaluation != nil {
		var stages []string
		for _, s := range r.Stages {
			stages = append(stages, fmt.Sprintf("%s %.3f", s.Name, s.Evaluation.ARI))
		}
		p.line("ARI by stage: %s", strings.Join(stages, ", "))
	}
	p.line("")
	widths, header := make([]int, len(e.Labels)), "  cluster"
	for l, label := range e.Labels {
		widths[l] = max(widthOf(clip(label, 14)), len(thousands(r.Clusters[0].Size)))
		header += "  " + padLeft(clip(label, 14), widths[l])
	}
	fits := widthOf(header) <= p.width
	if !fits {
		header = "  cluster  commonest labels"
	}
	p.line("%s", header)
	for c, counts := range e.Counts {
		line := fmt.Sprintf("  %7d", clusterOfRow(r, c))
		if !fits {
			p.line("%s  %s", line, clip(commonest(e.Labels, counts), p.width-11))
			continue
		}
		for l, n := range counts {
			count := thousands(n)
			if n == 0 {
				count = "·"
			}
			line += "  " + padLeft(count, widths[l])
		}
		p.line("%s", line)
	}
}

// clusterOfRow returns the cluster of a row of an evaluation's counts.
func clusterOfRow(r *doccluster.Result, row int) int {
	if row == r.K {
		return -1
	}
	return row
}

// commonest lists the labels that make up most of a cluster.
func commonest(labels []string, counts []int) string {
	var parts []string
	counts = slices.Clone(counts)
	for len(parts) < 3 && slices.Max(counts) > 0 {
		l := slices.Index(counts, slices.Max(counts))
		parts, counts[l] = append(parts, fmt.Sprintf("%s (%s)", clip(labels[l], 30), thousands(counts[l]))), 0
	}
	return strings.Join(parts, ", ")
}

func (p *page) verdict(c *scfs.Choice) {
	for sentence := range strings.Lines(verdict(c)) {
		p.prose(sentence)
	}
}

// verdict says which k was chosen, why, and which came next.
func verdict(c *scfs.Choice) string {
	best := c.Candidates[slices.IndexFunc(c.Candidates, func(k scfs.Candidate) bool { return k.K == c.K })]
	why := fmt.Sprintf("ξ(k) turns most sharply there, at %.2f", best.Xi)
	if c.Method == scfs.Text {
		why = fmt.Sprintf("it best balances gain in fit (%.2f) and separation (%.2f)", best.Gain, best.Separation)
	}
	s := fmt.Sprintf("Chose k = %d from 2 to %d: %s.", c.K, c.Candidates[len(c.Candidates)-1].K, why)
	var next []string
	for _, k := range c.RunnersUp {
		next = append(next, strconv.Itoa(k))
	}
	if next != nil {
		s += "\nRunners-up: " + strings.Join(next, " and ") + "."
	}
	return s
}

// Choice writes the evidence for each k as a table with bars.
func Choice(w io.Writer, c *scfs.Choice, width int) error {
	p := &page{width: width}
	bar := func(share float64) string {
		eighths := int(max(0, min(share, 1))*16*8 + 0.5)
		return fmt.Sprintf("%.3f ", share) + padRight(strings.Repeat("█", eighths/8)+strings.TrimSpace(string([]rune(" ▏▎▍▌▋▊▉")[eighths%8])), 16)
	}
	header := "    k  " + padRight("score", 22) + "  " + padRight("ξ(k)", 22)
	if c.Method == scfs.Text {
		header += "   gain  separation"
	}
	p.line("%s", header)
	for _, k := range c.Candidates {
		pointer := " "
		if k.K == c.K {
			pointer = "→"
		}
		line := fmt.Sprintf("%s %3d  %s  %s", pointer, k.K, bar(k.Score), bar(k.Xi))
		if c.Method == scfs.Text {
			line += fmt.Sprintf("  %5.3f  %10.3f", k.Gain, k.Separation)
		}
		p.line("%s", line)
	}
	p.line("")
	p.verdict(c)
	_, err := io.WriteString(w, p.String())
	return err
}
