package main

import (
	"fmt"
	"slices"
	"strings"
)

// A section is a part of the output that can be run alone.
type section struct {
	name string
	run  func()
}

var sections = []section{
	{name: "real", run: realDataTable},
	{name: "f1", run: selectionTable},
	{name: "plots", run: convergencePlots},
	{name: "errors", run: errorTables},
	{name: "worth", run: worthTable},
}

// sectionsNamed takes names with commas between. With none, it returns every section.
func sectionsNamed(list string) ([]section, error) {
	if list == "" {
		return sections, nil
	}
	var known []string
	for _, s := range sections {
		known = append(known, s.name)
	}
	var named []section
	for name := range strings.SplitSeq(list, ",") {
		at := slices.Index(known, name)
		if at < 0 {
			return nil, fmt.Errorf("there is no section %q; the sections are %s", name, strings.Join(known, ", "))
		}
		named = append(named, sections[at])
	}
	return named, nil
}
