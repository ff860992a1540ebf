package model

import (
	"context"
	"slices"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method/text"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/topics"
	"github.com/doccluster/doccluster/scfs"
)

// About one new document in six is a weak fit, even on the model's own subjects, and among so many
// some are always alike. What sets a new subject apart is that its words are rising too. So SC-FS
// clusters the weak fits that have a rising term. Each cluster is then tried as one more topic, and
// stays if enough documents clearly fit it, and those are still of that kind.

const (
	// A subject has leastSubject documents, and may start from half as many.
	leastSubject = 10
	// One in newOneIn of them must be a weak fit without it, and as many must have a rising term.
	// The others were passing for a topic that they share some words with.
	newOneIn = 4
	// Documents are akin to a topic if their mean confidence in it is kinConfidence. Those of an
	// unrelated subject have a quarter of that.
	kinConfidence = 0.125
)

// A Subject is one that no topic covered. Its Size counts those of earlier batches too.
type Subject struct {
	topics.Entry
	// Documents lists those of the batch.
	Documents []int
}

// withSubjects returns the model with a topic for each new subject in the pool.
func (m Model) withSubjects(ctx context.Context, team *parallel.Team, p *pool) Model {
	fits := p.fits(team, m, confidence.Clear)
	isWeak := func(i int) bool { return fits[i] < 0 }
	isMarked := func(i int) bool { return p.isMarked[i] }
	suspects := p.untaught(func(i int) bool { return isWeak(i) && isMarked(i) })

	for _, start := range p.cluster(ctx, team, suspects) {
		// A larger start has often taken in the smaller ones of its subject.
		start = slices.DeleteFunc(start, func(i int32) bool { return p.taught[i] >= 0 || !isWeak(int(i)) })
		if 2*len(start) < leastSubject {
			continue
		}
		trial, members := m.tryTopic(team, p, start)
		if len(members) < leastSubject || !holdsOften(isWeak, members) || !holdsOften(isMarked, members) {
			continue
		}
		row := len(m.Sums.Rows)
		if kin, found := m.youngKin(team, p, members); found {
			row = kin
			trial = m.withDocuments(team, p.x.All.PickRows(team, members), slices.Repeat([]int{kin}, len(members)))
		}
		for _, i := range members {
			p.taught[i] = row
		}
		m = trial
		fits = p.fits(team, m, confidence.Clear)
	}
	return m
}

// youngKin returns the row of a young topic that some documents are akin to. A topic that grew from
// its first few documents has seen only a corner of its subject, as football is of sport. So until it
// is the largest, it takes in the next corners.
func (m Model) youngKin(team *parallel.Team, p *pool, documents []int32) (row int, found bool) {
	placed := m.Place(team, p.x.All)
	confidences := m.rate(team, p.x, placed)
	totals := make([]float64, len(m.Sums.Rows))
	for _, i := range documents {
		if nearest := placed.Subtopics[i]; nearest >= 0 {
			totals[nearest] += confidences[i]
		}
	}
	largest := slices.Max(m.Sums.Join(m.Catalog.Rows()).Sizes())
	for row, place := range m.Catalog.Places() {
		isYoung := place.Topic.Grown && m.Sums.Rows[row].Size < largest
		if isYoung && totals[row] >= kinConfidence*float64(len(documents)) {
			return row, true
		}
	}
	return 0, false
}

func holdsOften(holds func(document int) bool, documents []int32) bool {
	count := 0
	for _, i := range documents {
		if holds(int(i)) {
			count++
		}
	}
	return newOneIn*count >= len(documents)
}

// cluster returns the clusters of some documents, largest first.
func (p *pool) cluster(ctx context.Context, team *parallel.Team, documents []int32) (clusters [][]int32) {
	if 2*len(documents) < leastSubject {
		return nil
	}
	x := matrix.Wrap(p.x.All.PickRows(team, documents))
	found, err := scfs.Cluster(ctx, x, scfs.Options{NoSubtopics: true, Threads: team.Threads()})
	if err != nil { // They are all the same, or else the caller notices that the job is cancelled.
		return [][]int32{documents}
	}
	for _, places := range matrix.Members[int](found.Labels, found.K) {
		clusters = append(clusters, pick(documents, places))
	}
	slices.SortStableFunc(clusters, func(a, b []int32) int { return len(b) - len(a) })
	if 2*len(clusters[0]) < leastSubject { // SC-FS makes two at least, even of one small subject.
		return [][]int32{documents}
	}
	return clusters
}

// tryTopic returns the model with one more topic, and the documents that it sums up. It starts
// with the given ones, and then takes those that clearly fit it, for a few rounds.
func (m Model) tryTopic(team *parallel.Team, p *pool, members []int32) (Model, []int32) {
	row := len(m.Sums.Rows)
	for round := 1; ; round++ {
		trial := m.withTopics(team, p.sumsOf(team, members, make([]int, len(members)), 1))
		if round == text.FewRounds {
			return trial, members
		}
		fits := p.fits(team, trial, confidence.Clear)
		next := p.untaught(func(i int) bool { return fits[i] == row })
		if next == nil || slices.Equal(next, members) {
			return trial, next
		}
		members = next
	}
}

// withTopics returns the model with one more topic for each row of a table, refitted and judged.
func (m Model) withTopics(team *parallel.Team, t *sums.Table) Model {
	clusters, _ := m.Classifier.Dims()
	m.Classifier = m.Classifier.WithClusters(clusters + len(t.Rows))
	m.Sums = m.Sums.Append(t)
	m.Catalog = m.Catalog.Clone()
	for range t.Rows {
		m.Catalog.Add()
	}
	return m.refitted(team, m.Sums).Judged(team)
}

// withTopicsOf returns the model without the topics that an earlier one lacks, and the sums of those.
func (m Model) withTopicsOf(team *parallel.Team, earlier Model) (Model, *sums.Table) {
	clusters, _ := earlier.Classifier.Dims()
	var removed *sums.Table
	m.Sums, removed = m.Sums.Cut(len(earlier.Sums.Rows))
	m.Classifier = m.Classifier.WithClusters(clusters)
	m.Catalog = earlier.Catalog
	return m.refitted(team, m.Sums).Judged(team), removed
}

// subjectGroups returns a group for each row of a model's sums from the given one on. Each has those
// of the pool's first so many documents that were added to it, and any that were kept from before.
func (p *pool) subjectGroups(m Model, from, documents int, kept []Group) (groups []Group) {
	for at, members := range matrix.Members[int](p.taught[:documents], len(m.Sums.Rows))[from:] {
		parts := pick(p.groups, members)
		if at < len(kept) {
			parts = append(parts, kept[at])
		}
		groups = append(groups, together(parts...))
	}
	return groups
}

// subjects describes the model's topics from the given row of its sums on. The rows are those
// of the batch's documents.
func (m Model) subjects(from int, rows []int) (subjects []Subject) {
	members := matrix.Members[int](rows, len(m.Sums.Rows))
	for row, place := range m.Catalog.Places() {
		if row >= from {
			subjects = append(subjects, Subject{Entry: place.Topic.Entry, Documents: members[row]})
		}
	}
	return subjects
}

// grownSubjects is subjects for those that have been made topics. They count the documents that the
// other topics do, which under a strict policy are the clear fits.
func (m Model) grownSubjects(from int, verdicts []counts.Verdict) []Subject {
	var rows []int
	for _, v := range verdicts {
		rows = append(rows, v.Row)
	}
	subjects := m.subjects(from, rows)
	if m.Strict && m.Catalog.HasClear {
		for at, s := range subjects {
			subjects[at].Size = s.Clear
		}
	}
	return subjects
}

// waitingSubjects is subjects for those that stay out of the model, and that the batch has added to.
// They have the sizes of their sums, and are yet to be described.
func (m Model) waitingSubjects(team *parallel.Team, from int, rows []int, excerpts []string) []Subject {
	var ids []int
	for _, s := range m.subjects(from, rows) {
		ids = append(ids, s.ID)
	}
	if ids == nil {
		return nil
	}
	m.Catalog = m.Catalog.Clone()
	m.Catalog.Resize(m.Sums.Sizes())
	subjects := m.described(team, excerpts, rows, ids...).subjects(from, rows)
	return slices.DeleteFunc(subjects, func(s Subject) bool { return len(s.Documents) == 0 })
}
