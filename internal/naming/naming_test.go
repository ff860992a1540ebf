package naming

import (
	"strings"
	"testing"
)

func stemOf(word string) string {
	if strings.Contains(" the a of on my is ", " "+word+" ") {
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
	} {
		got := Parts(strings.Fields(c.terms), strings.Split(c.texts, "|"), stemOf)
		if strings.Join(got, ", ") != c.want {
			t.Errorf("%s: got %q, want %s", c.terms, got, c.want)
		}
	}
}
