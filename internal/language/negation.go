package language

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// NegationSign opens the stem of a negated word. Alone, it is the stem of a text's negation as such.
const NegationSign = "¬"

// A Negation is how a language says "not". It can be saved as JSON, and its lists are sorted.
type Negation struct {
	// Before negate the next term of their clause, as in "not very good". After negate the term
	// before them, as in "funktioniert nicht". A word of both lists looks ahead first.
	Before []string `json:"before,omitempty"`
	After  []string `json:"after,omitempty"`
	// Subjects are those of Before that reach across no stop word: "nobody in IT" negates nothing.
	Subjects []string `json:"subjects,omitempty"`
	// Between may stand inside a negation beside stop words, as in "no longer works".
	Between []string `json:"between,omitempty"`
	// Ends close it before it has found a term, as in "not only good".
	Ends []string `json:"ends,omitempty"`
	// Or carry it on to one more term, as in "not friendly or helpful".
	Or []string `json:"or,omitempty"`
}

func sorted(words string) []string { return slices.Sorted(strings.FieldsSeq(words)) }

// The column of the table of languages. Every word in "n't" negates too, and in Chinese every
// pair that starts with one of the characters.
var (
	englishNegation = &Negation{
		Before: sorted(`not no never cannot nor neither nobody nothing none without unable
			aint arent cant couldnt didnt doesnt dont hadnt hasnt havent isnt shouldnt wasnt werent wont wouldnt`),
		Subjects: sorted("nobody nothing none"),
		Between:  sorted("longer able ever"),
		Ends: sorted(`and but or because if when while until unless although though as than that which who what why how
			where whether i we you he she they more only just such enough think know thank`),
		Or: sorted("or"),
	}
	arabicNegation  = &Negation{Before: sorted("لا لم لن ليس ليست غير بدون مش"), Ends: sorted("لكن لأن إلا أن")}
	chineseNegation = &Negation{Before: sorted("不 没 沒"), Ends: sorted("不错 不錯 不过 不過 不同 不断 不斷 不少 不仅 不僅 不管")}
	dutchNegation   = &Negation{
		Before: sorted("niet geen nooit zonder niemand"),
		After:  sorted("niet nooit"),
		Ends:   sorted("en maar of omdat als dat die wat alleen ik"),
		Or:     sorted("of"),
	}
	frenchNegation = &Negation{
		Before: sorted("ne pas jamais aucun aucune sans ni"),
		After:  sorted("pas jamais"),
		Ends:   sorted("et mais ou car si que qui quand seulement je pour"),
	}
	germanNegation = &Negation{
		Before: sorted("nicht kein keine keinen keinem keiner keines nie niemals niemand ohne"),
		After:  sorted("nicht nie"),
		Ends:   sorted("und aber oder sondern weil wenn dass ob wie als nur ich"),
		Or:     sorted("oder"),
	}
	hindiNegation      = &Negation{Before: sorted("बिना"), After: sorted("नहीं नही"), Ends: sorted("और लेकिन कि")}
	indonesianNegation = &Negation{
		Before: sorted("tidak tak bukan belum tanpa tdk gak nggak"),
		Ends:   sorted("dan tapi tetapi karena jika yang hanya"),
	}
	italianNegation = &Negation{
		Before: sorted("non senza nessun nessuna nessuno né"),
		Ends:   sorted("e ma o perché se che quando solo"),
	}
	polishNegation     = &Negation{Before: sorted("nie bez brak ani"), Ends: sorted("i ale lub bo że czy tylko")}
	portugueseNegation = &Negation{
		Before: sorted("não nao nunca nem sem nenhum nenhuma ninguém"),
		Ends:   sorted("e mas ou porque se que quando só apenas"),
	}
	russianNegation = &Negation{Before: sorted("не нет без ни нельзя"), Ends: sorted("и а но или что если как только")}
	spanishNegation = &Negation{
		Before: sorted("no nunca jamás ni sin tampoco nadie ningún ninguna"),
		Ends:   sorted("y pero o sino porque si que cuando solo sólo"),
	}
	turkishNegation = &Negation{After: sorted("değil değildi yok yoktu"), Ends: sorted("ve ama çünkü")}
)

// Negates reports whether a folded word is one of Before or After. A nil Negation has none.
func (n *Negation) Negates(word string) bool {
	return n != nil && (n.LooksAhead(word) || has(n.After, word))
}

// LooksAhead reports whether a word negates what follows it.
func (n *Negation) LooksAhead(word string) bool {
	if first, size := utf8.DecodeRuneInString(word); words.Unspaced(first) {
		return has(n.Before, word[:size]) && !has(n.Ends, word)
	}
	return has(n.Before, word) || strings.HasSuffix(word, "n't")
}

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
	if text.Mark(at).Has(words.Pair) { // The pair that overlaps it is the rest of the word.
		next := at + 1
		overlaps := next < text.Len() && text.Mark(next) == words.Mark(words.Blank)|words.Pair
		return Scope{Term: next, First: at, Last: next, Second: -1}, overlaps && text.IsTerm(next)
	}
	if n.LooksAhead(text.Word(at)) {
		if term := n.search(text, at, +1); term >= 0 {
			return n.ahead(text, at, term), true
		}
	}
	if !has(n.After, text.Word(at)) {
		return Scope{}, false
	}
	term := n.search(text, at, -1)
	return Scope{Term: term, First: term, Last: at, Second: -1}, term >= 0
}

// search returns the nearest term of the clause in one direction, or -1.
func (n *Negation) search(text Text, from, step int) int {
	for distance := 1; distance < LongestScope; distance++ {
		at := from + distance*step
		if at < 0 || !joins(text, max(at, at-step)) {
			break
		}
		word := text.Word(at)
		if has(n.Ends, word) || n.Negates(word) { // The nearer negation has the term.
			break
		}
		switch {
		case has(n.Between, word):
		case text.IsTerm(at):
			return at
		case has(n.Subjects, text.Word(from)):
			return -1
		}
	}
	return -1
}

// ahead returns the scope from a word to a later term, with what may follow that.
func (n *Negation) ahead(text Text, at, term int) Scope {
	s := Scope{Term: term, First: at, Last: term, Second: -1}
	next := term + 1
	switch {
	case !joins(text, next):
	case has(n.After, text.Word(next)) && next-at < LongestScope: // "ne fonctionne pas"
		s.Last = next
	case text.IsTerm(next) && !has(n.Ends, text.Word(next)) && next-at < LongestScope:
		s.Second = next
	case has(n.Or, text.Word(next)) && joins(text, next+1) && text.IsTerm(next+1):
		s.Second = next + 1
	}
	return s
}

// joins reports whether there is a word at a place, in the clause of the one before.
func joins(text Text, at int) bool { return at < text.Len() && text.Mark(at).Joined() }
