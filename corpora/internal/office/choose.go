package office

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/doccluster/doccluster/corpora/internal/reading"
	"github.com/doccluster/doccluster/corpora/internal/table"
	"github.com/doccluster/doccluster/internal/fault"
)

// choose returns the survey of the sheet to read, or nil if no visible sheet holds anything.
func (b *workbook) choose(in *reading.Input, notes *reading.Notes) (*survey, error) {
	if in.Options.Sheet != "" {
		named, err := b.find(in.Options.Sheet)
		if err != nil {
			return nil, err
		}
		return b.survey(named)
	}

	var used []*survey
	for _, sheet := range b.sheets {
		if sheet.hidden {
			notes.Skip("hidden sheet")
			continue
		}
		found, err := b.survey(sheet)
		if err != nil {
			return nil, err
		}
		if found.rows > 0 || found.uncomputed > 0 {
			used = append(used, found)
		}
	}
	if len(used) == 0 {
		return nil, nil
	}
	fullest := slices.MaxFunc(used, func(s, t *survey) int {
		return cmp.Compare(s.contentSize(&in.Options), t.contentSize(&in.Options))
	})
	if len(used) > 1 {
		var names reading.List
		for _, s := range used {
			names.Add(s.String())
		}
		notes.Warn(reading.About{Path: in.Path, Option: reading.OptionSheet},
			"%s has %d sheets (%s), of which only the fullest, %v, was read; %v chooses another",
			in.Path, len(used), strings.Join(names, ", "), fullest.sheet, reading.OptionSheet)
	}
	return fullest, nil
}

// contentSize is the bytes of text in a sheet, unless numbers are asked for. Each row
// adds one, so that a long table of numbers is not passed over for a short note.
func (s *survey) contentSize(opts *reading.Options) int64 {
	if opts.Format == table.MatrixFormat {
		return s.numbers
	}
	return s.textBytes + s.rows
}

// find returns a sheet by its name, or else by its position among the tabs that show.
func (b *workbook) find(wanted string) (sheet, error) {
	trimmed := strings.TrimSpace(wanted)
	at := slices.IndexFunc(b.sheets, func(s sheet) bool { return s.name == wanted })
	if at < 0 {
		at = slices.IndexFunc(b.sheets, func(s sheet) bool {
			return strings.EqualFold(strings.TrimSpace(s.name), trimmed)
		})
	}
	if at >= 0 {
		return b.sheets[at], nil
	}

	tabs := slices.DeleteFunc(slices.Clone(b.sheets), func(s sheet) bool { return s.hidden })
	if position, err := strconv.Atoi(trimmed); err == nil && 1 <= position && position <= len(tabs) {
		return tabs[position-1], nil
	}

	var names reading.List
	for _, s := range b.sheets {
		names.Add(s.String())
	}
	return sheet{}, fault.ForOption(reading.OptionSheet,
		"%v asks for %q, but the sheets are %s", reading.OptionSheet, wanted, strings.Join(names, ", "))
}

func (s sheet) String() string {
	name := fmt.Sprintf("%.100q", s.name)
	if s.hidden {
		return name + " (hidden)"
	}
	return name
}
