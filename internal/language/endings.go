package language

import "slices"

// An ending is a rule of steps 2 to 4 of the English stemmer.
type ending struct {
	from, to string
	after    string // if not empty, one of these letters must come before it
	inR2     bool
}

// endings are those of one step by their last letter, longest first.
type endings ['z' + 1][]ending

func newEndings(rules []ending) *endings {
	slices.SortStableFunc(rules, func(a, b ending) int { return len(b.from) - len(a.from) })
	byLast := new(endings)
	for _, rule := range rules {
		last := rule.from[len(rule.from)-1]
		byLast[last] = append(byLast[last], rule)
	}
	return byLast
}

var step2 = newEndings([]ending{
	{from: "tional", to: "tion"},
	{from: "enci", to: "ence"},
	{from: "anci", to: "ance"},
	{from: "abli", to: "able"},
	{from: "entli", to: "ent"},
	{from: "izer", to: "ize"},
	{from: "ization", to: "ize"},
	{from: "ational", to: "ate"},
	{from: "ation", to: "ate"},
	{from: "ator", to: "ate"},
	{from: "alism", to: "al"},
	{from: "aliti", to: "al"},
	{from: "alli", to: "al"},
	{from: "fulness", to: "ful"},
	{from: "ousli", to: "ous"},
	{from: "ousness", to: "ous"},
	{from: "iveness", to: "ive"},
	{from: "iviti", to: "ive"},
	{from: "biliti", to: "ble"},
	{from: "bli", to: "ble"},
	{from: "ogi", to: "og", after: "l"},
	{from: "fulli", to: "ful"},
	{from: "lessli", to: "less"},
	{from: "li", after: "cdeghkmnrt"},
})

var step3 = newEndings([]ending{
	{from: "tional", to: "tion"},
	{from: "ational", to: "ate"},
	{from: "alize", to: "al"},
	{from: "icate", to: "ic"},
	{from: "iciti", to: "ic"},
	{from: "ical", to: "ic"},
	{from: "ful"},
	{from: "ness"},
	{from: "ative", inR2: true},
})

var step4 = newEndings([]ending{
	{from: "al"}, {from: "ance"}, {from: "ence"}, {from: "er"}, {from: "ic"}, {from: "able"},
	{from: "ible"}, {from: "ant"}, {from: "ement"}, {from: "ment"}, {from: "ent"}, {from: "ism"},
	{from: "ate"}, {from: "iti"}, {from: "ous"}, {from: "ive"}, {from: "ize"},
	{from: "ion", after: "st"},
})
