package language

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/doccluster/doccluster/internal/words"
)

const (
	// mostMembers is the number of bits in [Signs.Members].
	mostMembers = 32
	// A stemmer is not enough if over one term in hapaxOneIn occurs only once.
	hapaxOneIn = 5
)

// A Member is one language of a corpus, with all that was learnt of it. It can be
// saved as JSON.
type Member struct {
	Code      string   `json:"code"`
	Script    Script   `json:"script"`
	StopWords []string `json:"stop_words"`
	// Signs are the words that tell it from the other members, if there are any.
	Signs []string `json:"signs,omitempty"`
	// Cutter stems after the language's own stemmer, or is nil.
	Cutter *Cutter `json:"cutter,omitempty"`
	// Negation is nil if negated words are taken for any others.
	Negation *Negation `json:"negation,omitempty"`
}

// Options are a user's wishes for every language of a corpus.
type Options struct {
	Rules words.Rules
	// StopWords, if not nil, replace each language's own. They are not yet folded, and
	// nor are ExtraStopWords.
	StopWords, ExtraStopWords []string
	NoStem                    bool
}

// Plain returns the member that takes no corpus: the language's list and stemmer alone.
func Plain(l Language, opts Options) Member {
	stopWords := opts.StopWords
	if stopWords == nil {
		stopWords = l.StopWordsFor(opts.Rules)
	}
	return Member{Code: l.Code, Script: l.Script, StopWords: Fold(stopWords, l.Code, opts.Rules)}
}

// Learn returns a member for each group of a sample.
func Learn(sample Sample, groups []Group, opts Options) []Member {
	groups = groups[:min(len(groups), mostMembers)]
	members := make([]Member, len(groups))
	for at, g := range groups {
		m := Plain(g.Language, opts)
		m.Script = g.Script
		if opts.Rules == words.Standard && opts.StopWords == nil { // The user's own list may want "not" as a term.
			m.Negation = g.Language.Negation
		}
		signs := Fold(g.Language.StopWordsFor(opts.Rules), m.Code, opts.Rules)
		if own := sample.Only(g.Docs); opts.Rules == words.Standard && needsMore(g.Language, own) {
			cutter := LearnCutter(own.vocabulary(g.Language.Stem), g.Script)
			functionWords := FunctionWords(own, cutter)
			if !opts.NoStem {
				m.Cutter = cutter
			}
			if opts.StopWords == nil {
				m.StopWords = append(m.StopWords, functionWords...)
			}
			if len(signs) == 0 {
				signs = functionWords
			}
		}
		if len(groups) > 1 {
			m.Signs = signs
		}
		members[at] = m
	}
	return members
}

// needsMore reports whether a language's own stemmer, if it has one, leaves too many
// words with no other of their stem. That happens in a small corpus of a language that
// has compounds or many forms.
func needsMore(l Language, sample Sample) bool {
	if l.Stem == nil {
		return true
	}
	if l.Code == English { // It has neither, so rare words there are names and jargon.
		return false
	}
	terms := NewTerms(words.Standard, l.Stem, l.StopWordsFor(words.Standard), nil)
	uses := map[string]int{}
	total := 0
	for id, count := range sample.counts() {
		if count == 0 {
			continue
		}
		if term := terms.Term(sample.Words[id]); term != "" {
			uses[term] += count
			total += count
		}
	}
	hapaxes := 0
	for _, count := range uses {
		if count == 1 {
			hapaxes++
		}
	}
	return total >= leastSampleWords && hapaxOneIn*hapaxes > total
}

// A Mix turns the words of a corpus into terms, each document's by its own language.
// It is safe for concurrent use.
type Mix struct {
	members []Member
	terms   []*Terms
	signs   map[string]uint32
}

// NewMix returns the Mix of some members, of which the first is the main one.
func NewMix(members []Member, opts Options) (*Mix, error) {
	if len(members) == 0 || len(members) > mostMembers {
		return nil, errors.New("there are no languages, or too many")
	}
	mix := &Mix{members: members, signs: map[string]uint32{}}
	for at, m := range members {
		l, err := Find(m.Code)
		if err != nil {
			return nil, err
		}
		stem := l.Stem
		switch {
		case opts.NoStem:
			stem = nil
		case m.Cutter != nil && stem != nil:
			stem = func(w string) string { return m.Cutter.Stem(l.Stem(w)) }
		case m.Cutter != nil:
			stem = m.Cutter.Stem
		}
		extra := Fold(opts.ExtraStopWords, m.Code, opts.Rules)
		mix.terms = append(mix.terms, NewTerms(opts.Rules, stem, m.StopWords, extra))
		for _, word := range m.Signs {
			mix.signs[word] |= 1 << at
		}
	}
	return mix, nil
}

// Len returns the number of members.
func (m *Mix) Len() int { return len(m.members) }

// Terms returns those of one member.
func (m *Mix) Terms(member int) *Terms { return m.terms[member] }

// Signs are what one word says of its document's language.
type Signs struct {
	Members uint32 // a bit for each that it is a sign of
	Script  Script
}

// SignsOf returns the signs of a folded word.
func (m *Mix) SignsOf(word string) Signs {
	return Signs{Members: m.signs[word], Script: ScriptOf(word)}
}

// A Vote adds up the signs of one document.
type Vote struct {
	scripts ScriptCount
	hits    [mostMembers]int32
}

// Add counts one word.
func (v *Vote) Add(s Signs) {
	v.scripts[s.Script]++
	for members := s.Members; members != 0; members &= members - 1 {
		v.hits[bits.TrailingZeros32(members)]++
	}
}

// Choose returns the member in the document's script that has the most signs. A tie
// goes to the larger, and a script that has no member to the main one.
func (m *Mix) Choose(v *Vote) int {
	script := v.scripts.Main()
	best := slices.IndexFunc(m.members, func(member Member) bool { return member.Script == script })
	if best < 0 {
		return 0
	}
	for at, member := range m.members {
		if member.Script == script && v.hits[at] > v.hits[best] {
			best = at
		}
	}
	return best
}
