package jsonfile

import (
	"fmt"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/internal/fault"
)

// A pathSearch sends the records that lie where the option Records says. Its path may
// lead through arrays, and so to many places.
type pathSearch struct {
	*scanner
	wanted string
	found  bool
	arrays reading.List // those that were met instead
	names  []string     // of the cells in a row, if the file has listed them
}

func (s *scanner) scanPath() error {
	p := &pathSearch{scanner: s, wanted: strings.TrimSpace(s.in.Options.Records)}
	err := s.atTop(func() error { return p.search("") })
	if err != nil || p.found {
		return err
	}
	instead := "the JSON has no array under a key"
	if len(p.arrays) > 0 {
		instead = "the arrays are " + strings.Join(p.arrays, ", ")
	}
	return fault.ForOption(reading.OptionRecords, "%v asks for %q, but %s", reading.OptionRecords, p.wanted, instead)
}

// search takes the value that opens here.
func (p *pathSearch) search(path string) error {
	isWanted := path != "" && strings.EqualFold(path, p.wanted)
	switch {
	case isWanted && p.atArray():
		p.find(path)
		_, err := p.streamRecords(p.names)
		return err
	case isWanted && p.atObject():
		return p.searchGrid(path)
	case p.atObject():
		return p.searchObject(path)
	case p.atArray():
		return p.searchArray(path)
	}
	return p.skip()
}

func (p *pathSearch) find(path string) {
	p.found = true
	p.noteRecords(path)
}

func (p *pathSearch) searchObject(path string) error {
	return p.members(func(key string) error { return p.search(childPath(path, key)) })
}

func (p *pathSearch) searchArray(path string) error {
	if path != "" && !p.found {
		p.arrays.Add(fmt.Sprintf("%.80q", path))
	}
	if listsColumns(path) {
		array, err := p.whole()
		if err != nil {
			return err
		}
		p.names = columnNames(path, array)
	}
	return p.items(func() error { return p.search(path) })
}

// searchGrid takes an object that was asked for, which will do if it is a table.
func (p *pathSearch) searchGrid(path string) error {
	object, err := p.whole()
	if err != nil {
		return err
	}
	if object == "" {
		return p.tableTooLarge()
	}
	records := gridRecords(object, p.in.Options.TextColumns)
	if records == nil {
		return p.searchObject(path)
	}
	p.find(path)
	return p.sendGrid(object, records)
}
