package doccluster

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// namingParts is the number of words or phrases in a name, unless it takes more to tell
// two clusters apart.
const namingParts = 3

// nameAll names each cluster by its parts, so that no two share a name. One that
// has a name already keeps it.
func nameAll(clusters []*ClusterSummary, parts [][]string) {
	taken := map[string]bool{}
	for _, c := range clusters {
		taken[nameKey(strings.Split(c.Name, ", "))] = c.Name != ""
	}
	for at, c := range clusters {
		if c.Name != "" {
			continue
		}
		count := namingParts
		for count < len(parts[at]) && taken[nameKey(parts[at][:count])] {
			count++
		}
		chosen := firstOf(parts[at], count)
		name := joinName(chosen)
		for copy := 2; taken[nameKey(chosen)]; copy++ {
			name = fmt.Sprintf("%s (%d)", joinName(firstOf(parts[at], count)), copy)
			chosen = []string{name}
		}
		taken[nameKey(chosen)] = true
		c.Name = name
	}
}

func joinName(parts []string) string {
	return cmp.Or(strings.Join(parts, ", "), "(no distinctive term)")
}

// nameKey is the same for names that differ only in order or case.
func nameKey(parts []string) string {
	lowered := strings.Split(strings.ToLower(joinName(parts)), ", ")
	slices.Sort(lowered)
	return strings.Join(lowered, ", ")
}
