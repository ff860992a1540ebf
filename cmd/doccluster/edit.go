package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/doccluster/doccluster"
)

var editCommand = command{
	use:   "edit MODEL -o NEW",
	short: "Rename, merge and split the topics of a saved model",
	long: `Rename, merge and split the topics of a saved model, and print the new ones.

It needs no documents. Every number is that of the model given. Other topics keep their
numbers, and no document moves except as asked. Each flag may be repeated.`,
	example: "  doccluster edit news.model -o edited.model --rename 3=Billing --merge 4,7 --split 2",
	args:    needsModel,
	flags: []flagGroup{
		group("Edits", "rename", "merge", "split"),
		group("Output", "output", "json"),
	},
	ownFlags: defineNewModel,
	work:     (*app).runEdit,
}

func (a *app) runEdit(cmd *cobra.Command, args []string) error {
	edits, err := a.parseEdits()
	if err != nil {
		return usageError{err: err}
	}
	out, err := a.createNewModel(cmd, args[0])
	if err != nil {
		return err
	}
	model, err := readModel(args[0])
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

func (a *app) parseEdits() (edits doccluster.Edits, err error) {
	if len(a.renames)+len(a.merges)+len(a.splits) == 0 {
		return edits, errors.New("edit needs --rename, --merge or --split")
	}
	edits.Rename, err = parseRenames(a.renames)
	if err != nil {
		return edits, err
	}
	for _, value := range a.merges {
		ids, err := parseTopicNumbers("merge", value)
		if err != nil {
			return edits, err
		}
		edits.Merge = append(edits.Merge, ids)
	}
	if a.splits != nil {
		edits.Split, err = parseTopicNumbers("split", strings.Join(a.splits, ","))
	}
	return edits, err
}

func parseRenames(values []string) (map[int]string, error) {
	names := map[int]string{}
	for _, value := range values {
		number, name, found := strings.Cut(value, "=")
		id, err := strconv.Atoi(strings.TrimSpace(number))
		if !found || err != nil {
			return nil, fmt.Errorf("--rename is %q; it must be a topic's number and its name, as in 3=Billing", value)
		}
		if earlier, named := names[id]; named && earlier != name {
			return nil, fmt.Errorf("--rename gives topic %d two names, %q and %q", id, earlier, name)
		}
		names[id] = name
	}
	return names, nil
}

func parseTopicNumbers(flag, value string) (ids []int, err error) {
	for number := range strings.SplitSeq(value, ",") {
		id, err := strconv.Atoi(strings.TrimSpace(number))
		if err != nil {
			return nil, fmt.Errorf("%s is %q; it must be numbers of topics, with commas between", flagName(flag), value)
		}
		ids = append(ids, id)
	}
	return ids, nil
}
