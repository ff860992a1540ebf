package naming

import (
	"slices"
	"strings"
	"testing"
)

type english struct{}

func (english) Negates(word string) bool { return word == "not" }

func (english) StemOf(word string) string {
	if rest, isNegated := strings.CutPrefix(word, "not "); isNegated {
		return "¬" + rest
	}
	if strings.Contains(" the a of on my is not ", " "+word+" ") {
		return ""
	}
	return strings.TrimSuffix(word, "ing")
}

func TestParts(t *testing.T) {
	for _, c := range []struct{ terms, texts, want string }{
		{
			"report credit dispute",
			"My credit report is wrong|Fix the credit report|I dispute a credit report|A report of a dispute",
			"credit report, dispute",
		},
		{
			"revenue tax",
			"the Internal Revenue Code on tax|Amends the Internal Revenue Code|see Internal Revenue Code, tax",
			"Internal Revenue Code, tax",
		},
		{"report credit", "credit. Report|credit, report|credit\nreport|a report on credit", "report, credit"},
		{"report", "credit report, credit report, credit report|a report", "report"}, // one author's habit
		{"nasa iphone launch", "Launch by NASA|iPhone sales|Launch of the NASA app|the launch", "NASA, iPhone, launch"},
		{"service r", "Service|Service is slow in R", "service, R"},
		{"doping", "anti-doping rules|an anti-doping test|the anti-doping agency", "anti-doping"},
		{"bank banking llm llms economy economic loan", "", "bank, llm, economy, loan"},
		{"sites topsites pin", "my top sites|the top sites|on top sites", "top sites, pin"},
		{"os osx app", "on Mac OS X|for Mac OS X|in Mac OS X|an OSX app", "Mac OS X, app"},
		{"llm language agent", strings.Repeat("a large language model|", 3) + "the LLM", "LLM, agent"},
		{"refund nasa", "I WANT MY REFUND FROM YOU|GIVE ME A REFUND TODAY|news on NASA today", "refund, NASA"},
		{"verification", "a veri-\nfication", "verification"},
		{"properly", "not working properly|it is not working properly|not really working properly", "properly"},
		{"helpful not_helpful not_friendly", "", "helpful, not helpful, not friendly"},
		{"not_show not_show_recent", "does not show|will not show it|not show recent", "not show"},
		{"not_talk", "staff do not really talk|they did not really talk to me|not ever talking", "not really talk"},
		{"not_helpful helpful", "", "not helpful, helpful"},
		{"helpful staff today not_helpful", "", "helpful, not helpful, staff, today"},
		{"not_user not_user_friendly slow", "", "not user friendly, slow"},
	} {
		terms := strings.Fields(c.terms)
		for at := range terms {
			terms[at] = strings.ReplaceAll(terms[at], "_", " ")
		}
		sample := Sample{Texts: strings.Split(c.texts, "|"), Least: 3}
		sample.Documents = len(sample.Texts)
		sample.Copies = slices.Repeat([]int{1}, sample.Documents)
		got := Parts(terms, sample, english{})
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %s", c.terms, got, c.want)
		}
	}
}

func TestAPhraseMustBeInEnoughDocuments(t *testing.T) {
	sample := Sample{Texts: []string{"my atm card", "the atm card", "atm card lost", "a card"}, Copies: []int{1, 1, 2, 96}, Documents: 100}
	for least, want := range map[int]string{4: "atm card", 5: "card"} {
		sample.Least = least
		if got := Parts([]string{"card"}, sample, english{}); got[0] != want {
			t.Errorf("with %d needed, got %q", least, got)
		}
	}
}
