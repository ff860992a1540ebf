package language

import (
	"cmp"
	"math/bits"
	"slices"
	"strings"
)

const (
	// proseShare is the least share of stop words in a language's own prose. Real
	// prose has 0.3 to 0.5, and that of a related language about 0.1.
	proseShare = 0.15
	// Titles and keywords have few stop words. They pass for English if englishShare
	// of their words end as English ones do, and under accentedShare have accents.
	englishShare  = 0.04
	accentedShare = 0.02
	// Words of one or two letters are shared by chance with many languages, so at
	// least one in longOneIn of a language's hits must be longer.
	shortLetters = 2
	longOneIn    = 5
	// openingWords are enough to tell a document's language.
	openingWords = 80

	// One document shows its language clearly by clearHits, at clearShare of its words.
	clearHits  = 3
	clearShare = 0.25
	// A further language needs leastDocuments, and one in every minorOneIn. Beside a
	// language with no list, which matches others by chance, it needs far more.
	leastDocuments = 2
	minorOneIn     = 400
	doubtfulOneIn  = 10
	// A document of proseWords that has no stop words is in some other language.
	proseWords = 10
)

// terse languages say with endings much of what others say with stop words.
var terse = strings.Fields("ar et fi hu lt tr")

var englishEndings = strings.Fields("ing ings tion tions ed ment ness ity ly ers th ght ck ship")

// A Group is the documents of a sample that are in one language.
type Group struct {
	Language Language
	Script   Script
	Docs     []int
}

// Detect sorts a sample by language, the largest group first. There is always one.
//
// The script decides where it serves one language. Otherwise the language whose
// stop words are commonest wins, if they are as common as in ordinary prose, and
// the documents that it does not explain are searched for others.
func Detect(sample Sample) []Group {
	var byScript [scripts][]*evidence
	all := gather(sample)
	for i := range all {
		e := &all[i]
		byScript[e.script] = append(byScript[e.script], e)
	}
	if len(byScript[Kana]) > len(byScript[Han]) { // A short Japanese title may have no kana.
		byScript[Kana] = append(byScript[Kana], byScript[Han]...)
		byScript[Han] = nil
	}
	var groups []Group
	least := max(leastDocuments, len(sample.Docs)/minorOneIn)
	for script := Latin; script < scripts; script++ {
		if docs := byScript[script]; len(docs) > 0 {
			groups = append(groups, sortInto(languagesOf(docs, script, least), docs, script)...)
		}
	}
	if len(groups) == 0 {
		return []Group{{Language: All[place(English)], Script: Latin}}
	}
	slices.SortStableFunc(groups, func(a, b Group) int { return cmp.Compare(len(b.Docs), len(a.Docs)) })
	kept := 1
	for kept < len(groups) && len(groups[kept].Docs) >= least {
		kept++
	}
	return groups[:kept]
}

func place(code string) int {
	return slices.IndexFunc(All, func(l Language) bool { return l.Code == code })
}

// wordCounts count the words of a text that hint at its language.
type wordCounts[Count uint8 | int] struct {
	words             Count
	english, accented Count
	hits, longHits    [setSize]Count // by language
}

// evidence is the word counts of the opening of one document.
type evidence struct {
	wordCounts[uint8]
	doc    int
	script Script
}

func gather(sample Sample) []evidence {
	type fact struct {
		known, long, english, accented bool
		script                         Script
		lists                          set
	}
	facts := make([]fact, len(sample.Words))
	all := make([]evidence, len(sample.Docs))
	for i, doc := range sample.Docs {
		e := &all[i]
		var count ScriptCount
		for _, id := range doc[:min(len(doc), openingWords)] {
			f := &facts[id]
			if !f.known {
				word := sample.Words[id]
				*f = fact{
					known:    true,
					long:     letters(word) > shortLetters,
					english:  hasAnySuffix(word, englishEndings),
					accented: letters(word) != len(word),
					script:   ScriptOf(word),
					lists:    listsOf()[strings.ToLower(word)],
				}
			}
			count[f.script]++
			if f.script == NoScript {
				continue
			}
			e.words++
			e.english += oneIf(f.english)
			e.accented += oneIf(f.accented)
			for lists := uint64(f.lists); lists != 0; lists &= lists - 1 {
				l := bits.TrailingZeros64(lists)
				e.hits[l]++
				e.longHits[l] += oneIf(f.long)
			}
		}
		e.doc = i
		e.script = count.Main()
	}
	return all
}

func oneIf(condition bool) uint8 {
	if condition {
		return 1
	}
	return 0
}

func pool(docs []*evidence) *wordCounts[int] {
	sum := new(wordCounts[int])
	for _, e := range docs {
		sum.words += int(e.words)
		sum.english += int(e.english)
		sum.accented += int(e.accented)
		for l := range All {
			sum.hits[l] += int(e.hits[l])
			sum.longHits[l] += int(e.longHits[l])
		}
	}
	return sum
}

func (e *wordCounts[Count]) share(count Count) float64 {
	return float64(count) / float64(max(e.words, 1))
}

// best returns the language of the script that has the most hits, or None.
func (e *wordCounts[Count]) best(script Script) int {
	best := len(All) - 1
	for l := range All {
		hasLong := longOneIn*int(e.longHits[l]) >= int(e.hits[l])
		if e.hits[l] > e.hits[best] && hasLong && All[l].Script == script {
			best = l
		}
	}
	return best
}

// verdict names the language of many documents together.
func (e *wordCounts[Count]) verdict(script Script) int {
	best := e.best(script)
	stopShare := e.share(e.hits[best])
	looksEnglish := e.share(e.english) >= englishShare && e.share(e.accented) < accentedShare
	switch {
	case stopShare >= proseShare:
		return best
	case script == Latin && looksEnglish:
		return place(English)
	case stopShare >= proseShare/2 && (All[best].Code == English || slices.Contains(terse, All[best].Code)):
		return best
	}
	return place(None)
}

// explainedBy reports whether one of the languages has at least half the hits of any.
func (e *evidence) explainedBy(languages []int, script Script) bool {
	most := e.hits[e.best(script)]
	return slices.ContainsFunc(languages, func(l int) bool {
		return 2*e.hits[l] >= most && e.share(e.hits[l]) >= proseShare/2
	})
}

// languagesOf returns the languages of documents that share a script.
func languagesOf(docs []*evidence, script Script, least int) []int {
	sameScript := func(l Language) bool { return l.Script == script }
	if first := slices.IndexFunc(All, sameScript); first >= 0 && !slices.ContainsFunc(All[first+1:], sameScript) {
		return []int{first}
	}
	found := []int{pool(docs).verdict(script)}
	doubtful := max(least, len(docs)/doubtfulOneIn)
	if All[found[0]].Code == None {
		least = doubtful
	}
	rest := slices.Clone(docs)
	for {
		rest = slices.DeleteFunc(rest, func(e *evidence) bool { return e.explainedBy(found, script) })
		next, count := clearest(rest, script)
		if count < least {
			break
		}
		found = append(found, next)
	}

	rest = slices.DeleteFunc(rest, func(e *evidence) bool { return e.words < proseWords })
	if last := pool(rest).verdict(script); len(rest) >= doubtful && !slices.Contains(found, last) {
		found = append(found, last)
	}
	return found
}

// clearest returns the language that most of the documents show clearly, and how many do.
func clearest(docs []*evidence, script Script) (language, count int) {
	counts := make([]int, len(All))
	for _, e := range docs {
		if l := e.best(script); e.hits[l] >= clearHits && e.share(e.hits[l]) >= clearShare {
			counts[l]++
		}
	}
	count = slices.Max(counts)
	return slices.Index(counts, count), count
}

// sortInto gives each document to the language with the most hits. One with no list
// counts as having a few.
func sortInto(languages []int, docs []*evidence, script Script) []Group {
	groups := make([]Group, len(languages))
	for at, l := range languages {
		groups[at] = Group{Language: All[l], Script: script}
	}
	for _, e := range docs {
		best, most := 0, -1.0
		for at, l := range languages {
			share := e.share(e.hits[l])
			if All[l].Code == None {
				share = proseShare
			}
			if share > most {
				best, most = at, share
			}
		}
		groups[best].Docs = append(groups[best].Docs, e.doc)
	}
	return groups
}

func hasAnySuffix(word string, suffixes []string) bool {
	for _, suffix := range suffixes {
		if strings.HasSuffix(word, suffix) {
			return true
		}
	}
	return false
}
