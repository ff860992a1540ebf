package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/cmd/doccluster/internal/report"
	"github.com/doccluster/doccluster/internal/fault"
)

var editCommand = command{
	use:   "edit MODEL -o NEW",
	short: "Rename, merge, split and drop the topics of a saved model",
	long: `Rename, merge, split and drop the topics of a saved model, and print the new ones.

It needs no documents. A topic is given by its number or its name, in the model given. Other
topics keep their numbers, and no document moves except as asked. Each flag may be repeated.`,
	example: `  doccluster edit news.model -o edited.model --rename 3=Billing --merge 4,7 --split 2 --drop Spam
  doccluster edit news.model -o edited.model --apply news-edits.json`,
	args: needsModel,
	flags: []flagGroup{
		group("Edits", "rename", "merge", "split", "drop", "rename-subtopic", "apply"),
		group("Output", "output", "json"),
	},
	ownFlags: defineNewModel,
	work:     (*app).runEdit,
}

func (a *app) runEdit(cmd *cobra.Command, args []string) error {
	hasFlags := slices.Concat(a.renames, a.merges, a.splits, a.drops, a.subtopicRenames) != nil
	if !hasFlags && a.apply == "" {
		return wrongCall("edit needs --rename, --merge, --split, --drop or --rename-subtopic, or else --apply")
	}
	if hasFlags && a.apply != "" {
		return wrongCall("--apply takes no other edit beside it; make one after the other")
	}
	out, err := a.createNewModel(cmd, args[0])
	if err != nil {
		return err
	}
	model, err := readModel(args[0])
	if err != nil {
		return err
	}
	edits, err := a.editsOf(model)
	if err != nil {
		return err
	}
	edited, err := model.Edit(edits)
	if err != nil {
		return err
	}
	if _, err := edited.WriteTo(out); err != nil {
		return err
	}
	return a.show(edited, true)
}

// editsOf returns those of --apply, or else of the other flags.
func (a *app) editsOf(model *doccluster.Model) (doccluster.Edits, error) {
	if a.apply == "" {
		edits, err := a.parseEdits(model)
		if err != nil {
			return edits, usageError{err: err}
		}
		return edits, nil
	}
	lines, err := a.readList(a.apply)
	if err != nil {
		return doccluster.Edits{}, err
	}
	edits, err := report.ParseEdits(strings.Join(lines, "\n"), model)
	if err != nil {
		return edits, &fault.InputError{Path: a.apply, Err: err}
	}
	return edits, nil
}

func (a *app) parseEdits(model *doccluster.Model) (edits doccluster.Edits, err error) {
	topics := nameList(model.Names())
	edits.Rename, err = topics.parseRenames("rename", a.renames)
	if err != nil {
		return edits, err
	}
	subtopics := nameList(model.SubtopicNames())
	edits.RenameSubtopic, err = subtopics.parseRenames("rename-subtopic", a.subtopicRenames)
	if err != nil {
		return edits, err
	}
	for _, value := range a.merges {
		ids, err := topics.parseLists("merge", value)
		if err != nil {
			return edits, err
		}
		edits.Merge = append(edits.Merge, ids)
	}
	edits.Split, err = topics.parseLists("split", a.splits...)
	if err != nil {
		return edits, err
	}
	edits.Drop, err = topics.parseLists("drop", a.drops...)
	return edits, err
}

// A nameList has the name of each topic, or of each subtopic, by its number.
type nameList []string

// find takes a number, or a name in any case unless that would be two.
func (names nameList) find(text string) (id int, found bool) {
	text = strings.TrimSpace(text)
	if id, err := strconv.Atoi(text); err == nil {
		return id, true
	}
	if id := slices.Index(names, text); id >= 0 {
		return id, text != ""
	}
	isSame := func(name string) bool { return strings.EqualFold(name, text) }
	id = slices.IndexFunc(names, isSame)
	return id, id >= 0 && !slices.ContainsFunc(names[id+1:], isSame)
}

// cut finds the longest opening of text that is a topic, up to a separator or the end. A name may
// have separators of its own.
func (names nameList) cut(text, separator string) (id int, rest []string, found bool) {
	pieces := strings.Split(text, separator)
	for end := len(pieces); end > 0; end-- {
		if id, found := names.find(strings.Join(pieces[:end], separator)); found {
			return id, pieces[end:], true
		}
	}
	return 0, nil, false
}

func (names nameList) parseRenames(flag string, values []string) (map[int]string, error) {
	renames := map[int]string{}
	for _, value := range values {
		id, rest, found := names.cut(value, "=")
		if !found || len(rest) == 0 {
			return nil, fmt.Errorf("%s is %q; it must be a number or a name that the model has, and the new name, as in 3=Billing",
				flagName(flag), value)
		}
		name := strings.Join(rest, "=")
		if earlier, named := renames[id]; named && earlier != name {
			return nil, fmt.Errorf("%s gives topic %d two names, %q and %q", flagName(flag), id, earlier, name)
		}
		renames[id] = name
	}
	return renames, nil
}

// parseLists returns the topics of all the values, each of which has commas between its own.
func (names nameList) parseLists(flag string, values ...string) (ids []int, err error) {
	for _, value := range values {
		for rest := []string{value}; len(rest) > 0; {
			id, after, found := names.cut(strings.Join(rest, ","), ",")
			if !found {
				return nil, fmt.Errorf("%s is %q; it must be numbers or names of topics, with commas between; "+
					"'doccluster show' lists them", flagName(flag), value)
			}
			ids = append(ids, id)
			rest = after
		}
	}
	return ids, nil
}
