package topics

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/fault"
)

const (
	optionRename         = fault.Option("Rename")
	optionMerge          = fault.Option("Merge")
	optionSplit          = fault.Option("Split")
	optionDrop           = fault.Option("Drop")
	optionRenameSubtopic = fault.Option("RenameSubtopic")
)

// Edits are the changes that a user asks for. The public type of that name describes them.
type Edits struct {
	Rename         map[int]string
	Merge          [][]int
	Split          []int
	Drop           []int
	RenameSubtopic map[int]string
}

// Edit returns a changed copy of the catalogue, and the ids of the topics whose rows have
// changed. Those are yet to be described, and may have no name.
func (c Catalog) Edit(edits Edits) (edited Catalog, changed []int, err error) {
	if err := edits.check(c); err != nil {
		return Catalog{}, nil, err
	}
	edited = c.Clone()
	if err := edited.renameSubtopics(edits.RenameSubtopic); err != nil {
		return Catalog{}, nil, err
	}
	edited.drop(edits.Drop)
	for _, ids := range edits.Merge {
		changed = append(changed, edited.merge(ids))
	}
	for _, id := range slices.Sorted(slices.Values(edits.Split)) {
		changed = append(changed, edited.split(id)...)
	}
	if err := edited.rename(edits); err != nil {
		return Catalog{}, nil, err
	}
	return edited, changed, nil
}

// renameSubtopics comes first, so that a split topic's parts take their new names with them.
func (c *Catalog) renameSubtopics(names map[int]string) error {
	const option = optionRenameSubtopic
	places := c.Places()
	for _, id := range slices.Sorted(maps.Keys(names)) {
		at := slices.IndexFunc(places, func(p Place) bool { return p.Subtopic.ID == id && c.find(p.Topic.ID) >= 0 })
		name := strings.TrimSpace(names[id])
		switch {
		case at < 0:
			return fault.ForOption(option, "%v names subtopic %d, which the model does not have", option, id)
		case name == "":
			return fault.ForOption(option, "%v gives subtopic %d an empty name", option, id)
		case len(places[at].Topic.Subtopics) == 1:
			return fault.ForOption(option, "subtopic %d is the whole of topic %d, so name that with %v",
				id, places[at].Topic.ID, optionRename)
		}
		places[at].Subtopic.Name = name
		places[at].Subtopic.Given = true
	}
	return nil
}

func (c *Catalog) drop(ids []int) {
	for _, id := range slices.Sorted(slices.Values(ids)) {
		at := c.find(id)
		c.Dropped = append(c.Dropped, c.Topics[at])
		c.Topics = slices.Delete(c.Topics, at, at+1)
	}
}

// merge returns the id of the joined topic. That has no name, unless the user has named a part.
func (c *Catalog) merge(ids []int) int {
	ids = slices.Sorted(slices.Values(ids))
	joined := Topic{Entry: Entry{ID: ids[0]}}
	var given []string
	for _, id := range ids {
		part := c.Topics[c.find(id)]
		joined.Subtopics = append(joined.Subtopics, part.Subtopics...)
		joined.Terms = append(joined.Terms, part.Terms...) // They show how its words are written.
		if part.Given {
			given = append(given, part.Name)
		}
	}
	joined.Name = strings.Join(given, " + ")
	joined.Given = given != nil
	joined.Tidy()
	c.Topics[c.find(joined.ID)] = joined
	c.Topics = slices.DeleteFunc(c.Topics, func(t Topic) bool { return slices.Contains(ids[1:], t.ID) })
	return joined.ID
}

// split returns the ids of the new topics.
func (c *Catalog) split(id int) (ids []int) {
	at := c.find(id)
	parts := c.Topics[at].Subtopics
	c.Topics[at].Name = "" // So that a part may have it.
	for rank, part := range parts {
		t := Topic{Entry: part.Entry, Subtopics: []Subtopic{part}}
		if c.named(t.Name) >= 0 {
			t.Name = ""
		}
		if rank == 0 {
			t.ID = id
			c.Topics[at] = t
		} else {
			t.ID = c.NextID
			c.NextID++
			c.Topics = append(c.Topics, t)
		}
		ids = append(ids, t.ID)
	}
	return ids
}

// named returns the place of the first topic that has a name, or -1.
func (c *Catalog) named(name string) int {
	return slices.IndexFunc(c.Topics, func(t Topic) bool { return t.Name == name })
}

// rename comes after the merges.
func (c *Catalog) rename(edits Edits) error {
	for id, name := range edits.Rename {
		t := &c.Topics[c.find(edits.afterMerges(id))]
		t.Name = strings.TrimSpace(name)
		t.Given = true
		t.NamedFor = nil
		t.Tidy()
	}
	for _, id := range slices.Sorted(maps.Keys(edits.Rename)) {
		renamed := c.Topics[c.find(edits.afterMerges(id))]
		for _, other := range c.Topics {
			if other.ID != renamed.ID && other.Name == renamed.Name {
				return fault.ForOption(optionRename, "%v would leave topics %d and %d with one name, %.60q; %v joins them",
					optionRename, renamed.ID, other.ID, other.Name, optionMerge)
			}
		}
	}
	return nil
}

// afterMerges returns the number that a topic's documents will have.
func (e Edits) afterMerges(id int) int {
	for _, ids := range e.Merge {
		if slices.Contains(ids, id) {
			return slices.Min(ids)
		}
	}
	return id
}

func (e Edits) check(c Catalog) error {
	taken := map[int]fault.Option{} // the topics that are merged, split or dropped
	take := func(option fault.Option, id int) error {
		if err := c.checkID(option, id); err != nil {
			return err
		}
		if earlier := taken[id]; earlier != "" {
			return errConflict(earlier, option, id)
		}
		taken[id] = option
		return nil
	}
	for _, ids := range e.Merge {
		if len(ids) < 2 {
			return fault.ForOption(optionMerge, "%v needs two topics or more", optionMerge)
		}
		for _, id := range ids {
			if err := take(optionMerge, id); err != nil {
				return err
			}
		}
	}
	for _, id := range e.Split {
		if err := take(optionSplit, id); err != nil {
			return err
		}
		if len(c.Topics[c.find(id)].Subtopics) == 1 {
			return c.errUndivided(id)
		}
	}
	for _, id := range e.Drop {
		if err := take(optionDrop, id); err != nil {
			return err
		}
	}
	if len(e.Drop) == len(c.Topics) {
		return fault.ForOption(optionDrop, "%v names every topic; one at least must stay", optionDrop)
	}
	return e.checkNames(c)
}

func (e Edits) checkNames(c Catalog) error {
	names := map[int]string{} // by the number after the merges
	for _, id := range slices.Sorted(maps.Keys(e.Rename)) {
		name := strings.TrimSpace(e.Rename[id])
		joined := e.afterMerges(id)
		if err := c.checkID(optionRename, id); err != nil {
			return err
		}
		switch {
		case name == "":
			return fault.ForOption(optionRename, "%v gives topic %d an empty name", optionRename, id)
		case slices.Contains(e.Split, id):
			return errConflict(optionSplit, optionRename, id)
		case slices.Contains(e.Drop, id):
			return errConflict(optionDrop, optionRename, id)
		case cmp.Or(names[joined], name) != name:
			return fault.ForOption(optionRename, "%v gives two names to what %v joins as topic %d",
				optionRename, optionMerge, joined)
		}
		names[joined] = name
	}
	return nil
}

func (c Catalog) checkID(option fault.Option, id int) error {
	switch {
	case c.find(id) >= 0:
		return nil
	case slices.ContainsFunc(c.Dropped, func(t Topic) bool { return t.ID == id }):
		return fault.ForOption(option, "%v names topic %d, which has been dropped", option, id)
	case id >= 0 && id < c.NextID:
		return fault.ForOption(option, "%v names topic %d, which has been merged into another", option, id)
	}
	return fault.ForOption(option, "%v names topic %d, but the model's topics run from %d to %d",
		option, id, c.Topics[0].ID, c.Topics[len(c.Topics)-1].ID)
}

func errConflict(earlier, later fault.Option, id int) error {
	if earlier == later {
		return fault.ForOption(later, "%v names topic %d twice", later, id)
	}
	return fault.ForOption(later, "%v and %v conflict, since both name topic %d; make one edit after the other",
		earlier, later, id)
}

func (c Catalog) errUndivided(id int) error {
	const subtopics = fault.Option("Subtopics")
	if c.Divided {
		return fault.ForOption(optionSplit, "topic %d has no subtopics to split into", id)
	}
	return fault.ForOption(optionSplit,
		"topic %d has no subtopics to split into, since none were sought; fit the model again with %v", id, subtopics)
}
