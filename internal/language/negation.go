package language

import (
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// NegationSign opens the stem of a negated word. Alone, it is the stem that a text has
// beside that if it says only that no reply came.
const NegationSign = "¬"

// IsNegated reports whether a stem is that of a negation.
func IsNegated(stem string) bool { return strings.HasPrefix(stem, NegationSign) }

// A Negation is how a language says "not". It can be saved as JSON.
type Negation struct {
	// Before negate the next term of their clause, as in "not very good". After negate the term
	// before them, as in "funktioniert nicht". A word of both lists looks ahead first.
	Before []string `json:"before,omitempty"`
	After  []string `json:"after,omitempty"`
	// Near are those of Before that reach across no stop word, unless one of Between has come
	// first. "Nobody in IT" and "No it was good" negate nothing.
	Near []string `json:"near,omitempty"`
	// Between may stand inside a negation beside stop words, as in "no longer works".
	Between []string `json:"between,omitempty"`
	// Ends close it before it has found a term, as in "not only good".
	Ends []string `json:"ends,omitempty"`
	// Or carry it on to one more term, as in "not friendly or helpful".
	Or []string `json:"or,omitempty"`
	// Complete are terms that open no compound, so "no problems great service" negates one word.
	Complete []string `json:"complete,omitempty"`
	// Replies are terms whose negations all make one complaint, as "no answer" and "no response" do.
	Replies []string `json:"replies,omitempty"`

	indexing sync.Once
	roles    map[string]role
}

// A role has a bit for each list that a word is on.
type role uint8

const (
	before role = 1 << iota
	after
	near
	between
	ends
	or
	complete
	reply
)

func (r role) is(some role) bool { return r&some != 0 }

// roleOf takes a folded word.
func (n *Negation) roleOf(word string) role {
	n.indexing.Do(func() {
		n.roles = map[string]role{}
		lists := map[role][]string{
			before: n.Before, after: n.After, near: n.Near, between: n.Between, ends: n.Ends, or: n.Or,
			complete: n.Complete, reply: n.Replies,
		}
		for r, list := range lists {
			for _, listed := range list {
				n.roles[listed] |= r
			}
		}
	})
	r := n.roles[word]
	if strings.HasSuffix(word, "n't") {
		r |= before
	}
	if first, size := utf8.DecodeRuneInString(word); words.Unspaced(first) && !r.is(ends) {
		r |= n.roles[word[:size]]
	}
	return r
}

// The column of the table of languages. Every word in "n't" negates too, and in Chinese every
// pair that starts with one of the characters.
var (
	englishNegation = &Negation{
		Before: strings.Fields(`not no never cannot nor neither nobody nothing none without unable
			aint arent cant couldnt didnt doesnt dont hadnt hasnt havent isnt shouldnt wasnt werent wont wouldnt`),
		Near:    strings.Fields("no nobody nothing none"),
		Between: strings.Fields("longer one other further real able ever think"),
		Ends: strings.Fields(`and but or because if when while until unless although though as than that which who
			what why how where whether i I we you he she they more only just such enough know thank doubt matter wonder`),
		Or:       strings.Fields("or"),
		Complete: strings.Fields("bad good problem problems issue issues complaint complaints concern concerns worries"),
		Replies: strings.Fields(`answer answers answered answering reply replies replied replying
			response responses respond responds responded feedback information`),
	}
	arabicNegation = &Negation{
		Before: strings.Fields("لا لم لن ليس ليست غير بدون مش"),
		Ends:   strings.Fields("لكن لأن إلا أن"),
	}
	chineseNegation = &Negation{
		Before:  strings.Fields("不 没 沒"),
		Between: strings.Fields("不太 不很 不是 不够 不夠 不能 不会 不會 没有 沒有"),
		Ends:    strings.Fields("不错 不錯 不过 不過 不同 不断 不斷 不少 不仅 不僅 不管"),
	}
	dutchNegation = &Negation{
		Before: strings.Fields("niet geen nooit zonder niemand"),
		After:  strings.Fields("niet nooit"),
		Ends:   strings.Fields("en maar of omdat als dat die wat alleen ik"),
		Or:     strings.Fields("of"),
	}
	frenchNegation = &Negation{
		Before:  strings.Fields("ne n pas jamais aucun aucune sans ni"),
		After:   strings.Fields("pas jamais"),
		Between: strings.Fields("plus"),
		Ends:    strings.Fields("et mais ou car si que qui quand seulement je pour doute"),
	}
	germanNegation = &Negation{
		Before: strings.Fields("nicht kein keine keinen keinem keiner keines nie niemals niemand ohne"),
		After:  strings.Fields("nicht nie"),
		Ends:   strings.Fields("und aber oder sondern weil wenn dass ob wie als nur ich"),
		Or:     strings.Fields("oder"),
	}
	hindiNegation = &Negation{
		Before: strings.Fields("बिना"),
		After:  strings.Fields("नहीं नही"),
		Ends:   strings.Fields("और लेकिन कि"),
	}
	indonesianNegation = &Negation{
		Before: strings.Fields("tidak tak bukan belum tanpa tdk gak nggak"),
		Ends:   strings.Fields("dan tapi tetapi karena jika yang hanya"),
	}
	italianNegation = &Negation{
		Before: strings.Fields("non senza nessun nessuna nessuno né"),
		Ends:   strings.Fields("e ma o perché se che quando solo dubbio"),
	}
	polishNegation = &Negation{
		Before: strings.Fields("nie bez brak ani"),
		Ends:   strings.Fields("i ale lub bo że czy tylko"),
	}
	portugueseNegation = &Negation{
		Before: strings.Fields("não nao nunca nem sem nenhum nenhuma ninguém"),
		Ends:   strings.Fields("e mas ou porque se que quando só apenas dúvida"),
	}
	russianNegation = &Negation{
		Before: strings.Fields("не нет без ни нельзя"),
		After:  strings.Fields("нет"),
		Ends:   strings.Fields("и а но или что если как только"),
	}
	spanishNegation = &Negation{
		Before: strings.Fields("no nunca jamás ni sin tampoco nadie ningún ninguna"),
		Ends:   strings.Fields("y pero o sino porque si que cuando solo sólo embargo duda obstante"),
	}
	turkishNegation = &Negation{
		After: strings.Fields("değil değildi yok yoktu"),
		Ends:  strings.Fields("ve ama çünkü"),
	}
)

// Negates reports whether a folded word is one of Before or After. A nil Negation has none.
func (n *Negation) Negates(word string) bool { return n != nil && n.roleOf(word).is(before|after) }

// IsReply reports whether a folded word is one of Replies.
func (n *Negation) IsReply(word string) bool { return n.roleOf(word).is(reply) }

// LongestScope is the most words of a negation, from the word that negates to its term.
const LongestScope = 5

// A Text is a document's words, as a [Negation] needs them.
type Text interface {
	Len() int
	Word(at int) string
	Mark(at int) words.Mark
	IsTerm(at int) bool
}

// A Scope is the words of one negation.
type Scope struct {
	// Term is the word that is negated, and First to Last are those that say so.
	Term, First, Last int
	// Second is a further term that is negated, or -1: the rest of a compound, as in "not user
	// friendly", or an alternative.
	Second int
}

// Scope returns what the word at a place negates, if anything.
func (n *Negation) Scope(text Text, at int) (s Scope, found bool) {
	r := n.roleOf(text.Word(at))
	if text.Mark(at).Has(words.Pair) {
		return pairScope(text, at, r)
	}
	if r.is(before) {
		if term := n.search(text, at, +1, r); term >= 0 {
			return n.ahead(text, at, term), true
		}
	}
	if !r.is(after) {
		return Scope{}, false
	}
	term := n.search(text, at, -1, r)
	return Scope{Term: term, First: term, Last: at, Second: -1}, term >= 0
}

// pairScope is Scope for a pair of characters. The pair that overlaps it is the rest of the word,
// as in 不满意. If it is one of Between, as in 不太满意, the word is the pair after that.
func pairScope(text Text, at int, r role) (s Scope, found bool) {
	overlaps := func(at int) bool { return at < text.Len() && text.Mark(at) == words.Mark(words.Blank)|words.Pair }
	term := at + 1
	if r.is(between) && overlaps(term) && overlaps(term+1) {
		term++
	}
	return Scope{Term: term, First: at, Last: term, Second: -1}, overlaps(term) && text.IsTerm(term)
}

// search returns the nearest term of the clause in one direction from a word, or -1.
func (n *Negation) search(text Text, from, step int, negating role) int {
	for distance := 1; distance < LongestScope; distance++ {
		at := from + distance*step
		if at < 0 || !joins(text, max(at, at-step)) {
			break
		}
		switch r := n.roleOf(text.Word(at)); {
		case r.is(ends | before | after): // A nearer negation has the term.
			return -1
		case r.is(between):
			negating &^= near
		case text.IsTerm(at):
			return at
		case negating.is(near):
			return -1
		}
	}
	return -1
}

// ahead returns the scope from a word to a later term, with what may follow that.
func (n *Negation) ahead(text Text, at, term int) Scope {
	s := Scope{Term: term, First: at, Last: term, Second: -1}
	next := term + 1
	if !joins(text, next) {
		return s
	}
	mayOpenCompound := !n.roleOf(text.Word(term)).is(complete)
	switch r := n.roleOf(text.Word(next)); {
	case r.is(after|between) && next-at < LongestScope: // "ne fonctionne pas", "n'ouvre plus"
		s.Last = next
	case text.IsTerm(next) && !r.is(ends) && mayOpenCompound && next-at < LongestScope:
		s.Second = next
	case r.is(or) && joins(text, next+1) && text.IsTerm(next+1):
		s.Second = next + 1
	}
	return s
}

// joins reports whether there is a word at a place, in the clause of the one before.
func joins(text Text, at int) bool { return at < text.Len() && text.Mark(at).Joined() }
