package words

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	// mostClauses is the most parts that a text has before its clauses are joined. Beyond that, the
	// number of parts grows as the root of the number of clauses.
	mostClauses = 8
	// stops end a clause if a space follows, and fullStops in any case.
	stops     = ".,;:!?…"
	fullStops = "\n。，、；：！？،؛؟।|•"
)

// conjunctions are "and" and "but" in the most widely used languages. One that is another word in
// some language does little harm.
var conjunctions = strings.Fields(`
	and but however also plus &
	und aber et mais pero y e ma mas maar och men ale
	и но а ve ama dan`)

// unspacedConjunctions are those of languages that put no space between words.
var unspacedConjunctions = strings.NewReplacer("但是", "，", "而且", "，", "不过", "，", "还有", "，", "แต่", "，", "และ", "，")

// Parts cuts a text where it may turn to another subject: into its clauses, or if it is long into
// runs of those.
func Parts(text string) []string {
	clauses := clausesOf(unspacedConjunctions.Replace(text))
	run := 1
	for run*run*mostClauses < len(clauses) {
		run++
	}
	var parts []string
	for joined := range slices.Chunk(clauses, run) {
		parts = append(parts, strings.Join(joined, ", "))
	}
	return parts
}

func clausesOf(text string) (clauses []string) {
	var clause []string
	end := func() {
		if joined := strings.Join(clause, " "); strings.ContainsFunc(joined, unicode.IsLetter) {
			clauses = append(clauses, joined)
		}
		clause = clause[:0]
	}
	isFullStop := func(r rune) bool { return strings.ContainsRune(fullStops, r) }
	for stretch := range strings.FieldsFuncSeq(text, isFullStop) {
		for word := range strings.FieldsSeq(stretch) {
			if slices.Contains(conjunctions, strings.ToLower(word)) {
				end()
				continue
			}
			clause = append(clause, word)
			if last, _ := utf8.DecodeLastRuneInString(word); strings.ContainsRune(stops, last) {
				end()
			}
		}
		end()
	}
	return clauses
}
