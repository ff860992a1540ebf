package describe

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/topics"
)

// namingParts is the number of words or phrases in a name, unless it takes more to tell
// two clusters apart.
const namingParts = 3

const nameSeparator = ", "

// NameParts returns the words or phrases that a name is made of.
func NameParts(name string) []string { return strings.Split(name, nameSeparator) }

// NamingTerms returns as many of a topic's first terms as a name has parts.
func NamingTerms(terms []topics.Term) (first []string) {
	for _, term := range firstOf(terms, namingParts) {
		first = append(first, term.Term)
	}
	return first
}

// nameAll makes each name of its parts, so that no two are the same. One that is not empty
// stays as it is.
func nameAll(names []*string, parts [][]string) {
	taken := map[string]bool{}
	for _, name := range names {
		taken[nameKey(NameParts(*name))] = *name != ""
	}
	for at, name := range names {
		if *name != "" {
			continue
		}
		count := namingParts
		for count < len(parts[at]) && taken[nameKey(parts[at][:count])] {
			count++
		}
		chosen := firstOf(parts[at], count)
		*name = joinName(chosen)
		for copy := 2; taken[nameKey(chosen)]; copy++ {
			*name = fmt.Sprintf("%s (%d)", joinName(firstOf(parts[at], count)), copy)
			chosen = []string{*name}
		}
		taken[nameKey(chosen)] = true
	}
}

func joinName(parts []string) string {
	return cmp.Or(strings.Join(parts, nameSeparator), "(no distinctive term)")
}

// nameKey is the same for names that differ only in order or case.
func nameKey(parts []string) string {
	lowered := strings.Split(strings.ToLower(joinName(parts)), nameSeparator)
	slices.Sort(lowered)
	return strings.Join(lowered, nameSeparator)
}

// NameByParts names the topics that have no name after the first word of each subtopic. It is
// for a model that has no sums to describe them by.
func NameByParts(c *topics.Catalog) {
	names := make([]*string, len(c.Topics))
	parts := make([][]string, len(c.Topics))
	for at, t := range c.Topics {
		names[at] = &c.Topics[at].Name
		for _, s := range t.Subtopics {
			first, _, _ := strings.Cut(s.Name, nameSeparator)
			parts[at] = append(parts[at], first)
		}
	}
	nameAll(names, parts)
}
