package model

import (
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/describe"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/topics"
)

// A topic keeps its name through updates, while its terms change. A name still holds while its first
// part, or half of its parts, are among the topic's top terms. A name that the user gave need have no
// term in it, so the first terms that the topic then had stand in for its parts.

// redescribed is described for a model that has learnt from a batch. It also returns the topics
// whose names no longer hold.
func (m Model) redescribed(team *parallel.Team, excerpts []string, rows []int) (Model, []topics.Entry) {
	m.Catalog = m.Catalog.Clone()
	for at, t := range m.Catalog.Topics {
		if t.Given && t.NamedFor == nil {
			m.Catalog.Topics[at].NamedFor = describe.NamingTerms(t.Terms)
		}
	}
	next := m.described(team, excerpts, rows)
	checked := next
	if m.Catalog.Top < topics.DefaultTop { // A short list would not show that a term is still near the top.
		m.Catalog.Top = topics.DefaultTop
		checked = m.described(team, excerpts, rows)
	}

	var misnamed []topics.Entry
	for _, t := range checked.Catalog.Topics {
		if !m.nameHolds(t.Entry) {
			misnamed = append(misnamed, t.Entry)
		}
	}
	return next, misnamed
}

func (m Model) nameHolds(e topics.Entry) bool {
	parts := describe.NameParts(e.Name)
	var terms []string
	for _, term := range e.Terms {
		terms = append(terms, term.Term)
	}
	holds := func(parts []string) bool {
		return 2*m.countAmong(parts, terms) >= len(parts) || m.countAmong(parts[:1], terms) > 0
	}
	return terms == nil || holds(parts) || e.Given && holds(e.NamedFor)
}

// countAmong counts the parts of a name that have one of some terms, in any of its forms.
func (m Model) countAmong(parts, terms []string) (count int) {
	weights, err := m.Vectorizer.Transform(slices.Concat(parts, terms))
	if err != nil { // It refuses only a name with an endless word.
		return 0
	}
	x := matrix.Behind(weights)
	ofTerms := x.Idx[x.Ptr[len(parts)]:]
	for at, part := range parts {
		idx, _ := x.Row(at)
		sharesStem := slices.ContainsFunc(idx, func(j int32) bool { return slices.Contains(ofTerms, j) })
		isTerm := slices.ContainsFunc(terms, func(term string) bool { return strings.EqualFold(term, part) })
		if sharesStem || isTerm {
			count++
		}
	}
	return count
}
