package tfidf

import (
	"slices"
	"unicode/utf8"

	"github.com/doccluster/doccluster/internal/words"
)

// Many people leave accents out, or type ue for ü. Such a bare spelling is given the term of the
// accented word, unless it is a word in its own right, as "ano" is beside "año".

const (
	// Two words of longLetters that differ only in accents are hardly ever two words.
	longLetters = 6
	// A bare spelling stands for one accented word only if that has clearTenths of the documents of
	// all that it could stand for. In Vietnamese there are several for most.
	clearTenths = 9
	// Accents are optional in a corpus if one use in bareOneInUses of its long words goes without
	// them, even beside other accents.
	bareOneInUses = 5
)

// A spelling counts the documents that have a word.
type spelling struct {
	documents int
	// besideAccents counts those that have another word with accents.
	besideAccents int
}

func (s spelling) plus(other spelling) spelling {
	return spelling{documents: s.documents + other.documents, besideAccents: s.besideAccents + other.besideAccents}
}

// avoidsAccents reports whether s is at most half as likely as another spelling to stand beside
// accents. Then it comes from the writers who use none.
func (s spelling) avoidsAccents(other spelling) bool {
	return 2*s.besideAccents*other.documents <= other.besideAccents*s.documents
}

// findSpellings returns the accented word for each bare one that stands for it.
func (f *fitter) findSpellings(table *wordTable) map[string]string {
	isAccented, accentedOf := findTwins(table)
	if len(accentedOf) == 0 {
		return nil
	}
	counts := f.countSpellings(isAccented, accentedOf)
	isLong := func(word uint32) bool { return utf8.RuneCount(table.text(word)) >= longLetters }

	var bare, accented spelling // of the long words
	for word, count := range counts {
		switch {
		case count.documents == 0 || !isLong(uint32(word)):
		case isAccented[word]:
			accented = accented.plus(count)
		default:
			bare = bare.plus(count)
		}
	}
	areOptional := bareOneInUses*bare.documents >= bare.documents+accented.documents && !bare.avoidsAccents(accented)

	spellings := map[string]string{}
	for word, twins := range accentedOf {
		twin, isClear := commonestOf(twins, counts)
		isStandIn := isLong(word) || areOptional || counts[word].avoidsAccents(counts[twin])
		if isClear && isStandIn && counts[word].documents > 0 {
			spellings[string(table.text(word))] = string(table.text(twin))
		}
	}
	return spellings
}

// findTwins marks the words that have accents, and lists for each other word those that it
// could stand for.
func findTwins(table *wordTable) (isAccented []bool, accentedOf map[uint32][]uint32) {
	isAccented = make([]bool, table.len())
	accentedOf = map[uint32][]uint32{}
	for word := range uint32(table.len()) {
		for _, bare := range words.WithoutAccents(table.text(word)) {
			isAccented[word] = true
			if twin := table.find(bare); twin != 0 {
				accentedOf[twin] = append(accentedOf[twin], word)
			}
		}
	}
	return isAccented, accentedOf
}

// countSpellings counts, by word, the accented ones and their bare twins.
func (f *fitter) countSpellings(isAccented []bool, accentedOf map[uint32][]uint32) []spelling {
	isWanted := slices.Clone(isAccented)
	for word := range accentedOf {
		isWanted[word] = true
	}
	counts := make([]spelling, len(isAccented))
	var found []uint32
	for _, b := range f.batches {
		for i := range b.rows() {
			found = found[:0]
			for _, t := range b.document(i) {
				if isWanted[t.word()] {
					found = append(found, t.word())
				}
			}
			addSpellings(counts, found, isAccented)
		}
	}
	return counts
}

// addSpellings counts one document, given its words of either kind. It reorders them.
func addSpellings(counts []spelling, found []uint32, isAccented []bool) {
	slices.Sort(found)
	found = slices.Compact(found)
	accented := 0
	for _, word := range found {
		if isAccented[word] {
			accented++
		}
	}
	for _, word := range found {
		counts[word].documents++
		if accented > 1 || accented == 1 && !isAccented[word] {
			counts[word].besideAccents++
		}
	}
}

// commonestOf returns the word that has nearly all the documents of some, if one does.
func commonestOf(twins []uint32, counts []spelling) (word uint32, isClear bool) {
	total := 0
	for _, twin := range twins {
		total += counts[twin].documents
	}
	word = slices.MaxFunc(twins, func(a, b uint32) int { return counts[a].documents - counts[b].documents })
	return word, total > 0 && 10*counts[word].documents >= clearTenths*total
}
