package tfidf

import (
	"cmp"
	"encoding/json"
	"fmt"

	"github.com/doccluster/doccluster/internal/boilerplate"
	"github.com/doccluster/doccluster/internal/language"
	"github.com/doccluster/doccluster/internal/words"
)

// learned is the form of [Options.Learned]. Saved models hold it, so a field may be
// added but none may change its meaning.
type learned struct {
	// ScanAs is the language that was named, if any. Turkish folds case its own way.
	ScanAs      string               `json:"scan_as,omitempty"`
	Languages   []language.Member    `json:"languages"`
	Boilerplate boilerplate.Rules    `json:"boilerplate,omitzero"`
	NonAnswers  *language.NonAnswers `json:"non_answers,omitempty"`
	// Revised is set if the words follow the rules of model format 3: mentions and acronyms in
	// the scanner, and stop phrases.
	Revised bool `json:"revised,omitempty"`
	// Spellings has, for a word that the corpus writes without its accents, the word with them.
	Spellings map[string]string `json:"spellings,omitempty"`
	// TooCommon, sorted, are the stems that MaxDF left out. They are never new terms.
	TooCommon []string `json:"too_common,omitempty"`
	// Rare are those that may yet be.
	Rare rareStems `json:"rare,omitempty"`
}

// rules turn a text's words into its terms. They are safe for concurrent use.
type rules struct {
	learned
	words    words.Rules
	mix      *language.Mix
	stopList stopList            // empty unless the rules are Revised
	filter   *boilerplate.Filter // nil if there is no boilerplate
}

func newRules(l learned, opts Options) (*rules, error) {
	r := &rules{learned: l, words: opts.wordRules()}
	wishes := opts.forLanguages()
	if l.Revised {
		r.stopList = parseStopList(wishes.ExtraStopWords, l.ScanAs)
		wishes.ExtraStopWords = r.stopList.words
	}
	var err error
	r.mix, err = language.NewMix(l.Languages, wishes)
	if err != nil {
		return nil, err
	}
	if len(l.Boilerplate.Passages) > 0 {
		r.filter = boilerplate.NewFilter(l.Boilerplate)
	}
	return r, nil
}

// scanning says how texts are split into words.
type scanning struct {
	language string
	rules    words.Rules
	revised  bool
}

func (r *rules) scanning() scanning {
	return scanning{language: r.ScanAs, rules: r.words, revised: r.Revised}
}

func (s scanning) newScanner() *words.Scanner {
	scanner := words.NewScanner(s.language, s.rules)
	scanner.Revised = s.revised
	return scanner
}

// term returns that of a folded word in one of the corpus's languages, or "".
func (r *rules) term(member int, word string) string {
	terms := r.mix.Terms(member)
	term := terms.Term(word)
	if accented := r.Spellings[word]; accented != "" && term != "" {
		term = terms.Term(accented)
	}
	if r.stopList.exact[word] {
		return ""
	}
	return term
}

// savedRules returns the rules that opts spell out.
func savedRules(opts Options) (*rules, error) {
	if len(opts.Learned) == 0 {
		return newRules(unlearned(opts), opts)
	}
	var l learned
	if err := json.Unmarshal(opts.Learned, &l); err != nil {
		return nil, fmt.Errorf("what the fit learned cannot be read: %w", err)
	}
	return newRules(l, opts)
}

// unlearned returns what holds of a language without a corpus.
func unlearned(opts Options) learned {
	lang, _ := language.Find(cmp.Or(opts.givenLanguage(), language.English))
	return learned{ScanAs: lang.Code, Languages: []language.Member{language.Plain(lang, opts.forLanguages())}}
}

// without returns the rules with other stems that are too common.
func (r *rules) without(tooCommon []string) *rules {
	next := *r
	next.TooCommon = tooCommon
	return &next
}

func (r *rules) encode() []byte {
	encoded, _ := json.Marshal(r.learned) // It holds only strings and integers.
	return encoded
}

func (r *rules) mainLanguageHasList() bool {
	lang, _ := language.Find(r.Languages[0].Code) // NewMix has found it.
	return len(lang.StopWordsFor(r.words)) > 0
}
