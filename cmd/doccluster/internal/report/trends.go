package report

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster"
)

const (
	// sparks draw a count as a share of its line's highest. Nothing has a mark of its own.
	sparks  = "▁▂▃▄▅▆▇█"
	noSpark = '·'
	// unfinishedSpark stands for a period that the dates cover only in part, whose count would mislead.
	unfinishedSpark = "░"

	// countedNameWidth leaves most of a line to the counts beside a name.
	countedNameWidth = 30
	// emptyGroup stands for the value of the documents that have none.
	emptyGroup = "(empty)"
)

// Counts writes a result's trends and groups alone, for a terminal of the given width.
func Counts(w io.Writer, r *doccluster.Result, width int) error {
	s := &screen{width: width}
	s.prose(headline(r, Clusters))
	s.counts(r)
	return s.writeTo(w)
}

// CountsJSON writes them as an object on one line.
func CountsJSON(w io.Writer, r *doccluster.Result) error {
	var ids []int
	for _, c := range r.Clusters {
		ids = append(ids, c.ID)
	}
	line, err := marshal(struct {
		Clusters []int              `json:"clusters"`
		Trends   *doccluster.Trends `json:"trends,omitempty"`
		Groups   *doccluster.Groups `json:"groups,omitempty"`
	}{Clusters: ids, Trends: r.Trends, Groups: r.Groups}, "")
	if err != nil {
		return err
	}
	_, err = w.Write(append(line, '\n'))
	return err
}

func (s *screen) counts(r *doccluster.Result) {
	if r.Trends != nil {
		s.blankLine()
		s.trends(r)
	}
	if r.Groups != nil {
		s.blankLine()
		s.groups(r)
	}
}

// rowHeadings returns each cluster's number and name, all of one width.
func (s *screen) rowHeadings(r *doccluster.Result) []string {
	idWidth := widthOfIDs(r.Clusters)
	nameWidth := 0
	for _, c := range r.Clusters {
		nameWidth = max(nameWidth, min(widthOf(c.Name), countedNameWidth, s.width/3))
	}
	var headings []string
	for _, c := range r.Clusters {
		headings = append(headings, fmt.Sprintf("  %*d  %s", idWidth, c.ID, padRight(clip(c.Name, nameWidth), nameWidth)))
	}
	return headings
}

func (s *screen) trends(r *doccluster.Result) {
	t := r.Trends
	headings := s.rowHeadings(r)
	var directions []string
	directionWidth := 0
	for at := range t.Counts {
		directions = append(directions, direction(t, at))
		directionWidth = max(directionWidth, widthOf(directions[at]))
	}
	from, to := finishedPeriods(t)
	opening := strings.Repeat(unfinishedSpark, from)
	ending := strings.Repeat(unfinishedSpark, len(t.Periods)-to)
	room := max(s.width-widthOf(headings[0]+columnGap+opening+ending+columnGap)-directionWidth, 1)
	perMark := max((to-from+room-1)/room, 1)

	heading := fmt.Sprintf("By %s, from %s to %s", t.Unit, t.Periods[0], t.Periods[len(t.Periods)-1])
	if perMark > 1 {
		heading += fmt.Sprintf(", with %s to a mark", Count(perMark, t.Unit))
	}
	s.prose(heading + ":")
	for at, counts := range t.Counts {
		marks := opening + sparkline(counts[from:to], perMark) + ending
		s.line(headings[at] + columnGap + marks + columnGap + directions[at])
	}
	if t.Unfinished != nil {
		periods := strings.Join(t.Unfinished, " and ")
		s.prose(fmt.Sprintf("%s Unfinished: the dates cover only part of %s.", unfinishedSpark, periods))
	}
}

// finishedPeriods returns where they begin and end.
func finishedPeriods(t *doccluster.Trends) (from, to int) {
	to = len(t.Periods)
	if slices.Contains(t.Unfinished, t.Periods[0]) {
		from++
	}
	if from < to && slices.Contains(t.Unfinished, t.Periods[to-1]) {
		to--
	}
	return from, to
}

// direction reads as "rising" or "falling since 2026-03-02", or is empty.
func direction(t *doccluster.Trends, cluster int) string {
	if t.Since[cluster] == "" {
		return t.Directions[cluster]
	}
	return t.Directions[cluster] + " since " + t.Since[cluster]
}

// sparkline draws the mean of each run of so many counts.
func sparkline(counts []int, perMark int) string {
	var means []float64
	var highest float64
	for run := range slices.Chunk(counts, perMark) {
		mean := float64(sum(run)) / float64(len(run))
		means = append(means, mean)
		highest = max(highest, mean)
	}
	marks := []rune(sparks)
	var line strings.Builder
	for _, mean := range means {
		if mean == 0 {
			line.WriteRune(noSpark)
		} else {
			line.WriteRune(marks[int(mean/highest*float64(len(marks)-1))])
		}
	}
	return line.String()
}

// groups is a table if that fits, and otherwise lists the commonest values of each cluster.
func (s *screen) groups(r *doccluster.Result) {
	values := groupNames(r.Groups)
	headings := s.rowHeadings(r)
	s.prose(fmt.Sprintf("By %s:", clip(r.Groups.Column, countedNameWidth)))
	corner := padding("", widthOf(headings[0]))
	if s.countTable(corner, headings, values, r.Groups.Counts) {
		return
	}
	for at, counts := range r.Groups.Counts {
		s.lineEndingIn(headings[at]+columnGap, commonest(values, counts))
	}
}

func groupNames(g *doccluster.Groups) []string {
	names := slices.Clone(g.Values)
	if at := slices.Index(names, ""); at >= 0 {
		names[at] = emptyGroup
	}
	return names
}
