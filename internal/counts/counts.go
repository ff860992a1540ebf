// Package counts counts documents by topic, and within each topic by label, group and date.
//
// A [Counter] takes one document at a time, in memory that does not follow their number. It
// knows a topic only as a set of the classifier's subtopics, or rows, so the documents can be
// counted before the topics are numbered. Each table is then asked for in the topics' order.
package counts

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/internal/dates"
	"github.com/doccluster/doccluster/internal/document"
)

// mostValues keeps a column of ids, mistaken for labels or groups, from filling memory.
const mostValues = 10_000

// Facets are the part of a document's row that is counted.
type Facets struct{ time, group string }

// Columns say which facets some documents have, and where those came from.
type Columns struct {
	hasTimes, hasGroups bool
	time, group         string
}

// Note returns the facets of a document, which do not keep its text alive.
func (c *Columns) Note(d document.Document) Facets {
	if d.Row == nil {
		return Facets{}
	}
	c.time = cmp.Or(c.time, d.Row.TimeColumn)
	c.group = cmp.Or(c.group, d.Row.GroupColumn)
	c.hasTimes = c.hasTimes || c.time != "" || d.Row.Time != ""
	c.hasGroups = c.hasGroups || c.group != "" || d.Row.Group != ""
	return Facets{time: strings.Clone(d.Row.Time), group: strings.Clone(strings.TrimSpace(d.Row.Group))}
}

// A Counter counts documents.
type Counter struct {
	Columns Columns
	// Documents counts them all, and Unplaced those that are in no topic.
	Documents int
	Unplaced  Unplaced
	// For each row, Sizes has the documents that count in it, and Clear those that clearly fit.
	// Nearest has all that the classifier has put there.
	Sizes, Clear, Nearest []int

	topicOf           []int // by row
	mentions, matched []int // by topic
	byLabel           crosstab
	byGroup           crosstab
	byTime            dates.Column
}

// New takes the rows of each topic.
func New(topics [][]int) *Counter {
	rows := len(slices.Concat(topics...))
	c := &Counter{
		Sizes:    make([]int, rows),
		Clear:    make([]int, rows),
		Nearest:  make([]int, rows),
		mentions: make([]int, len(topics)),
		matched:  make([]int, len(topics)),
		topicOf:  make([]int, rows),
		byLabel:  newCrosstab(len(topics)),
		byGroup:  newCrosstab(len(topics)),
	}
	for topic, rows := range topics {
		for _, row := range rows {
			c.topicOf[row] = topic
		}
	}
	return c
}

// Add counts a document. Its label may be empty.
func (c *Counter) Add(v Verdict, label string, f Facets) {
	c.Documents++
	c.Unplaced.add(v.Reason)
	if v.Nearest >= 0 {
		c.Nearest[v.Nearest]++
	}
	topic := -1
	if v.Row >= 0 {
		topic = c.topicOf[v.Row]
		c.Sizes[v.Row]++
		c.mentions[topic]++
		c.byGroup.add(f.group, topic)
	}
	if v.Row >= 0 && v.IsClear() {
		c.Clear[v.Row]++
	}
	if v.HasSeed {
		c.matched[topic]++
	}
	for _, row := range v.Also {
		c.mentions[c.topicOf[row]]++
	}
	c.byTime.Add(f.time, topic)
	if label != "" {
		c.byLabel.add(label, topic)
	}
}

// Matched returns how many documents of the topic of a row have a seed of it.
func (c *Counter) Matched(row int) int { return c.matched[c.topicOf[row]] }

// Mentions returns how many documents have the topic of a row as their own, or as a further one.
func (c *Counter) Mentions(row int) int { return c.mentions[c.topicOf[row]] }

// arrange puts a table's lines in the order of the given topics, which are those of [New].
func (c *Counter) arrange(table, topics [][]int) (arranged [][]int) {
	for _, rows := range topics {
		arranged = append(arranged, table[c.topicOf[rows[0]]])
	}
	return arranged
}

// Labels returns them in order, and how many documents of each topic have each. If any that
// have one are in -1, there is one more line, for them. Both are nil if the labels are too few or
// too many to be classes.
func (c *Counter) Labels(topics [][]int) (labels []string, table [][]int) {
	if len(c.byLabel.counts) < 2 || c.byLabel.isFull() {
		return nil, nil
	}
	labels, all := c.byLabel.table()
	table = c.arrange(all, topics)
	if unplaced := all[len(all)-1]; slices.Max(unplaced) > 0 {
		table = append(table, unplaced)
	}
	return labels, table
}

// Groups count each topic's documents for each value of a column.
type Groups struct {
	Column string
	Values []string
	Counts [][]int
}

// Groups returns nil unless the documents came with any.
func (c *Counter) Groups(topics [][]int) (*Groups, error) {
	if !c.Columns.hasGroups {
		return nil, nil
	}
	if c.byGroup.isFull() {
		const format = "the column %.40q has over %d values, which are too many groups to count"
		return nil, fmt.Errorf(format, c.Columns.group, mostValues)
	}
	values, table := c.byGroup.table()
	return &Groups{Column: c.Columns.group, Values: append([]string{}, values...), Counts: c.arrange(table, topics)}, nil
}

// A crosstab counts documents by topic, for each of up to mostValues values. The last
// place of each list is for -1.
type crosstab struct {
	places int
	counts map[string][]int
}

func newCrosstab(topics int) crosstab {
	return crosstab{places: topics + 1, counts: map[string][]int{}}
}

func (c crosstab) isFull() bool { return len(c.counts) > mostValues }

func (c crosstab) add(value string, topic int) {
	if c.isFull() {
		return
	}
	if c.counts[value] == nil {
		c.counts[value] = make([]int, c.places)
	}
	if topic < 0 {
		topic = c.places - 1
	}
	c.counts[value][topic]++
}

// table returns the values in order, and for each place the count of each.
func (c crosstab) table() (values []string, counts [][]int) {
	values = slices.SortedFunc(maps.Keys(c.counts), compareValues)
	counts = make([][]int, c.places)
	for place := range counts {
		counts[place] = make([]int, len(values))
		for at, value := range values {
			counts[place][at] = c.counts[value][place]
		}
	}
	return values, counts
}

// compareValues puts 9 before 10.
func compareValues(a, b string) int {
	x, _ := strconv.Atoi(a)
	y, _ := strconv.Atoi(b)
	return cmp.Or(cmp.Compare(x, y), cmp.Compare(a, b))
}
