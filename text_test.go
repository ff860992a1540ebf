package doccluster

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/metrics"
	"github.com/doccluster/doccluster/tfidf"
)

var (
	firstNames = strings.Fields("Anna Boris Chiara Dmitri Elif Farid Greta Hiro")
	lastNames  = strings.Fields("Novak Okafor Petrov Quist Rossi Sato")
	cities     = strings.Fields("Leeds Porto Graz Turku Ghent")
	days       = strings.Fields("monday tuesday friday sunday")
)

func pick(rng *rand.Rand, from []string) string { return from[rng.IntN(len(from))] }

// fillIn replaces the fields of a pattern. {lower} is a name in lower case.
func fillIn(rng *rand.Rand, pattern string) string {
	return strings.NewReplacer(
		"{name}", pick(rng, firstNames)+" "+pick(rng, lastNames),
		"{lower}", strings.ToLower(pick(rng, firstNames)+" "+pick(rng, lastNames)),
		"{day}", pick(rng, days),
		"{city}", pick(rng, cities),
		"{n}", fmt.Sprint(rng.IntN(90000)),
		"{link}", fmt.Sprintf("https://example.com/u/%x", rng.Uint32()),
	).Replace(pattern)
}

func agreement(topics []int, r *Result) float64 {
	var clusters []int
	for _, a := range r.Assignments[:len(topics)] {
		clusters = append(clusters, a.Cluster)
	}
	return must(metrics.Compare(topics, clusters)).ARI
}

// strangers returns the terms that are not of the test corpus.
func strangers(r *Result) []string {
	return slices.DeleteFunc(slices.Clone(r.Corpus.Terms), func(term string) bool {
		return term[0] == 'q' && strings.Trim(term[1:], "bfkmpvwz") == ""
	})
}

func TestTemplatesLeaveNoTermBehind(t *testing.T) {
	for name, patterns := range map[string][]string{
		"four words":    {"%s\nSent from my tablet", "%s\n\nTyped on tiny keys."},
		"the same line": {"%s. Posted from {city} via the mobile app.", "%s Sent from my handset so excuse typos"},
		"names and numbers": {
			"%s\n\nKind regards,\n{name}\nSupport desk, ticket {n}",
			"%s\nWritten by {name} in {city} on {n}, see {link} for replies",
			"%s\nThanks, {name} | Extension {n} | Unsubscribe here: {link}",
		},
		"run into the text": {
			"%s Posted by {name} on {day}", "%s Ticket {n} handled by {name}", "%s {name}, Acme support desk {n}",
		},
		"no capitals": {
			"%s posted by {lower} on {day}", "%s\nticket {n} handled by {lower}", "%s {lower}, acme support desk {n}",
		},
		"two sentences, run in": {
			"%s you get this digest because {lower} added you to the list. to unsubscribe, visit {link} today",
			"%s reference {n} was logged on {day}. please quote it whenever you write to our helpdesk",
		},
		"a dated line": {"Copyright {n} {name}\n%s"},
		"greetings":    {"Hi {name},\n%s\nRegards, {name}", "Dear {name},\n\n%s"},
		"a preamble":   {"Thank you for contacting the help desk, reference {n}. Your message follows below.\n\n%s"},
		"an opening":   {"Message received via customer portal %s"},
		"a form":       {"Summary: %s\nSeverity: {n}\nReported via: {link}\nAttachments:\n"},
		"no spaces":    {"%s\n本邮件仅供指定收件人阅读，请勿转发给其他人。"},
	} {
		texts, topics := testcorpus.Topics(1, 9, 150, 150, 150, 150)
		clean := agreement(topics, must(Cluster(t.Context(), texts, Options{K: 4, Language: "en"})))
		rng := rand.New(rand.NewPCG(1, 2))
		for i := 0; i < len(texts); i += 2 {
			texts[i] = fmt.Sprintf(fillIn(rng, pick(rng, patterns)), texts[i])
		}
		r := must(Cluster(t.Context(), texts, Options{K: 4, Language: "en"}))
		if got := agreement(topics, r); got < clean-0.02 || len(strangers(r)) > 0 {
			t.Errorf("%s: ARI %v against %v; terms %q; passages %v", name, got, clean, strangers(r), r.Boilerplate)
		}
		if own := r.Corpus.Vectorizer.OwnWords(texts[0]); len(strings.Fields(own)) > 12 {
			t.Errorf("%s: the own words are %q", name, own)
		}

		file := save(r.Model)
		opened := must(ReadModel(bytes.NewReader(file)))
		if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) {
			t.Errorf("%s: the saved model cleans otherwise", name)
		}
		for _, p := range r.Boilerplate {
			if len(p.Text) > 15 && bytes.Contains(bytes.ToLower(file), []byte(strings.ToLower(p.Text[:15]))) {
				t.Errorf("%s: the model holds %q", name, p.Text)
			}
		}
	}
}

func TestAPassageIsListedOnceWhateverItsNames(t *testing.T) {
	for _, pattern := range []string{
		"%s\n{lower} reporting, all rights reserved worldwide",
		"%s thanks in advance for helping {lower}",
		"{name} Priority: %s",
	} {
		texts, _ := testcorpus.Topics(2, 12, 400, 400)
		rng := rand.New(rand.NewPCG(2, 2))
		for i := range texts {
			texts[i] = fmt.Sprintf(fillIn(rng, pattern), texts[i])
		}
		found := must(Vectorize(t.Context(), documentsOf(texts), Options{})).Vectorizer.Findings().Boilerplate
		if len(found) != 1 {
			t.Errorf("%q: got %+v", pattern, found)
		}
	}
}

func TestShortTextsAreNotTakenForTheNamesInAFooter(t *testing.T) {
	texts, topics := testcorpus.Topics(6, 3, 200, 200, 200)
	for i := range texts {
		texts[i] += " sent from my tablet today"
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, Language: "en"}))
	for i, text := range texts {
		if own := r.Corpus.Vectorizer.OwnWords(text); len(strings.Fields(own)) < 2 {
			t.Fatalf("of %q, in topic %d, only %q is left", text, topics[i], own)
		}
	}
}

func TestAPassageIsReportedWithItsDocuments(t *testing.T) {
	const footer = "This message is confidential, and meant for its addressee alone. Delete it otherwise."
	texts, _ := testcorpus.Topics(2, 12, 100, 100)
	for i := range 70 {
		texts[i] += "\n\n" + footer
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2}))
	if len(r.Boilerplate) != 1 || r.Boilerplate[0].Text != footer || r.Boilerplate[0].Documents != 70 {
		t.Errorf("got %+v", r.Boilerplate)
	}
	kept := must(Cluster(t.Context(), texts, Options{K: 2, KeepBoilerplate: true}))
	if kept.Boilerplate != nil || !slices.Contains(kept.Corpus.Terms, "confidential") {
		t.Errorf("with KeepBoilerplate, got %+v", kept.Boilerplate)
	}
}

func TestWhatIsLearntDependsOnNeitherOrderNorThreads(t *testing.T) {
	texts, _ := testcorpus.Topics(3, 12, 3000, 3000) // more than a sample holds
	rng := rand.New(rand.NewPCG(3, 3))
	for i := 0; i < len(texts); i += 3 {
		texts[i] += fillIn(rng, "\nWritten by {name} in {city} on {n}.")
	}
	want := must(Vectorize(t.Context(), documentsOf(texts), Options{Threads: 1})).Vectorizer
	slices.Reverse(texts)
	got := must(Vectorize(t.Context(), documentsOf(texts), Options{Threads: 7})).Vectorizer
	same := bytes.Equal(got.Options().Learned, want.Options().Learned) && slices.Equal(got.Terms(), want.Terms())
	if !same || !reflect.DeepEqual(got.Findings(), want.Findings()) || got.Findings().Boilerplate == nil {
		t.Errorf("got %+v, want %+v", got.Findings(), want.Findings())
	}
}

func TestRepetitionThatIsTheTopicMakesACluster(t *testing.T) {
	topicWord := testcorpus.Word(1000)
	for name, patterns := range map[string][]string{
		"copies": {"The printer jams on every page that I send to it"},
		"notices": {
			"Your " + topicWord + " order {n} has shipped and will arrive within {n} days. Track it at {link}",
		},
		"notices with names": {"Backup job {n} for {name} finished with warnings on the {city} server."},
		"signed copies": {
			"The printer jams on every page.",
			"The printer jams on every page.\nSent from my tablet",
		},
	} {
		texts, topics := testcorpus.Topics(4, 14, 90, 80, 70)
		rng := rand.New(rand.NewPCG(4, 4))
		for i := 0; i < len(texts); i += 4 {
			texts[i] += "\nSent from my tablet"
		}
		for range 40 {
			texts = append(texts, fillIn(rng, pick(rng, patterns)))
			topics = append(topics, 3)
		}
		for _, k := range []int{0, 4} {
			r := must(Cluster(t.Context(), texts, Options{K: k, Language: "en"}))
			last := r.Assignments[len(texts)-1].Cluster
			if got := agreement(topics, r); got < 0.9 || last < 0 || r.Clusters[last].Size > 42 {
				t.Errorf("%s, k = %d: ARI %v in %d clusters; passages %v", name, k, got, r.K, r.Boilerplate)
			}
		}
	}
}

func TestNoticesDoNotSwellTheTopicWhoseWordsTheyUse(t *testing.T) {
	texts, topics := testcorpus.Topics(7, 8, slices.Repeat([]int{150}, 6)...)
	shared := strings.Join(strings.Fields(texts[0])[:4], " ")
	rng := rand.New(rand.NewPCG(7, 7))
	for range 40 {
		texts = append(texts, fillIn(rng, "Your "+shared+" job {n} finished with {n} rows."))
		topics = append(topics, 6)
	}
	r := must(Cluster(t.Context(), texts, Options{Language: "en"}))
	if size := r.Clusters[r.Assignments[len(texts)-1].Cluster].Size; size > 45 {
		t.Errorf("the notices are in a cluster of %d; ARI %v", size, agreement(topics, r))
	}
}

func TestATitlesTopicIsNoHeading(t *testing.T) {
	texts, topics := testcorpus.Topics(5, 10, 100, 100, 100)
	products := []string{"Printer", "Network", "Payroll"}
	for i, topic := range topics {
		texts[i] = products[topic] + ": " + texts[i] + "\nI am asking for help with " + products[topic] + " again."
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, Language: "en"}))
	for _, c := range r.Clusters {
		if !slices.Contains([]string{"printer", "network", "payroll"}, c.Terms[0].Term) {
			t.Errorf("a cluster is named %q; passages %v", c.Name, r.Boilerplate)
		}
	}
}

func TestOneWordAnswersGroupByTheirWord(t *testing.T) {
	answers := []string{"price", "Service", "quality", "delivery", "staff"}
	nothing := []string{"N/A", "no comment", "Nothing to add.", "[No abstract available]", "I don't know", "null"}
	var texts []string
	var topics []int
	for i := range 100 {
		texts = append(texts, answers[i%len(answers)])
		topics = append(topics, i%len(answers))
	}
	r := must(Cluster(t.Context(), slices.Concat(texts, slices.Repeat(nothing, 5)), Options{}))
	if r.K != len(answers) || agreement(topics, r) != 1 || r.NonAnswers != 5*len(nothing) {
		t.Errorf("%d clusters, ARI %v, %d non-answers", r.K, agreement(topics, r), r.NonAnswers)
	}
	if len(r.Choice.Warnings) > 0 {
		t.Errorf("warnings %q", r.Choice.Warnings)
	}
	if slices.ContainsFunc(r.Assignments[len(texts):], func(a Assignment) bool { return a.Cluster != -1 }) {
		t.Error("a non-answer is in a cluster")
	}
}

func TestAnswersMayTurnOnAStopWord(t *testing.T) {
	for _, answers := range [][]string{
		{"Yes", "No", "Maybe", "Always", "Never"},
		{"Satisfied", "Not satisfied", "Good", "Not good"},
	} {
		texts := slices.Repeat(answers, 30)
		var topics []int
		for i := range texts {
			topics = append(topics, i%len(answers))
		}
		texts = append(texts, slices.Repeat([]string{"No comment"}, 9)...)
		r := must(Cluster(t.Context(), texts, Options{K: len(answers)}))
		if agreement(topics, r) != 1 || r.NonAnswers != 9 {
			t.Errorf("%q: %d clusters, ARI %v, %d non-answers", answers, r.K, agreement(topics, r), r.NonAnswers)
		}
		var saved bytes.Buffer
		must(r.Model.WriteTo(&saved))
		for at, a := range must(must(ReadModel(&saved)).Assign(t.Context(), answers)) {
			if a.Cluster != r.Assignments[at].Cluster {
				t.Errorf("the saved model puts %q in cluster %d", answers[at], a.Cluster)
			}
		}
	}
}

func TestAComplaintWithANegationIsAnAnswer(t *testing.T) {
	texts := []string{"No refund", "not delivered", "Nothing works", "cannot add comments", "no comment"}
	if got := must(Vectorize(t.Context(), documentsOf(texts), Options{})).Vectorizer.Findings(); got.NonAnswers != 1 {
		t.Errorf("got %+v", got)
	}
}

// madeUpLanguage writes texts on four topics in a language that has no row: its nouns
// have eight forms, and two words in five are function words.
func madeUpLanguage(documents, length int) (texts []string, topics []int, functionWords []string) {
	rng := rand.New(rand.NewPCG(7, 7))
	letters := []rune("ბგდვზთკლმნპრსტ")
	word := func(size int) string {
		var w []rune
		for range size {
			w = append(w, letters[rng.IntN(len(letters))])
		}
		return string(w)
	}
	list := func(count, size int) []string {
		words := make([]string, count)
		for at := range words {
			words[at] = word(size)
		}
		return words
	}
	functionWords = list(20, 3)
	endings, common := list(8, 2), list(400, 6)
	own := [][]string{list(80, 6), list(80, 6), list(80, 6), list(80, 6)}
	for i := range documents {
		var text []string
		for range length {
			switch draw := rng.IntN(10); {
			case draw < 4:
				text = append(text, pick(rng, functionWords))
			case draw < 7:
				text = append(text, pick(rng, common)+pick(rng, endings))
			default:
				text = append(text, pick(rng, own[i%len(own)])+pick(rng, endings))
			}
		}
		texts = append(texts, strings.Join(text, " "))
		topics = append(topics, i%len(own))
	}
	return texts, topics, functionWords
}

func TestAnUnknownLanguageGetsStemsAndStopWords(t *testing.T) {
	for documents, length := range map[int]int{400: 16, 60: 300} {
		texts, topics, functionWords := madeUpLanguage(documents, length)
		r := must(Cluster(t.Context(), texts, Options{K: 4}))
		if got := agreement(topics, r); got < 0.9 || r.Language != "none" {
			t.Errorf("%d words: ARI %v in %q", length, got, r.Language)
		}
		all := " " + strings.Join(texts, " ") + " "
		kept := 0
		for _, term := range r.Corpus.Terms {
			if slices.Contains(functionWords, term) {
				kept++
			}
			if !strings.Contains(all, " "+term+" ") {
				t.Fatalf("%q is not a word as it was written", term)
			}
		}
		if kept > 1 {
			t.Errorf("%d words: %d function words are terms", length, kept)
		}
		opened := must(ReadModel(bytes.NewReader(save(r.Model))))
		if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) {
			t.Errorf("%d words: the saved model assigns otherwise", length)
		}
	}
}

func TestNamingNoLanguageLearnsNothing(t *testing.T) {
	texts, _, functionWords := madeUpLanguage(400, 16)
	c := must(Vectorize(t.Context(), documentsOf(texts), Options{Language: "none"}))
	isCut := func(term tfidf.Term) bool { return term.Stem != term.Text }
	if !slices.Contains(c.Terms, functionWords[0]) || slices.ContainsFunc(c.Vectorizer.Terms(), isCut) {
		t.Error("a word was dropped or cut")
	}
}

// In titles, the name of a topic is as frequent and as short as a function word.
func TestATopicsNameIsNoFunctionWord(t *testing.T) {
	texts, _, _ := madeUpLanguage(800, 6)
	names := strings.Fields("აა ეე იი ოო უუ")
	for i := range texts {
		texts[i] += " " + names[i%len(names)]
	}
	c := must(Vectorize(t.Context(), documentsOf(texts), Options{}))
	for _, name := range names {
		if !slices.Contains(c.Terms, name) {
			t.Errorf("%s was dropped", name)
		}
	}
}

func TestEachDocumentHasItsOwnLanguage(t *testing.T) {
	texts := slices.Concat(
		slices.Repeat([]string{"The war was over and the men were at the door", "They went to the garden with a hat"}, 20),
		slices.Repeat([]string{"Die Kinder sind mit dem Hund im Garten", "Das war nicht der Hund, den er hat"}, 10),
		slices.Repeat([]string{"Мы были в парке, и там было тепло", "Это не тот парк, где он был"}, 5),
	)
	for i := range texts {
		texts[i] += " " + strings.Repeat("z", 3+i) // so that they differ
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, KeepBoilerplate: true}))
	want := []tfidf.LanguageCount{
		{Language: "en", Documents: 40}, {Language: "de", Documents: 20}, {Language: "ru", Documents: 10},
	}
	if !slices.Equal(r.Languages, want) || r.Language != "en" {
		t.Errorf("got %v", r.Languages)
	}
	terms := slices.Sorted(slices.Values(r.Corpus.Terms))
	if got := strings.Join(terms, " "); got != "door garden garten hat hund kinder men nicht der hund war не тот парк парк тепло" {
		t.Errorf("the terms are %s", got)
	}
	if war := slices.Index(r.Corpus.Terms, "war"); r.Corpus.Matrix.At(41, war) != 0 {
		t.Error("the German for \"was\" counts as the English word")
	}
	opened := must(ReadModel(bytes.NewReader(save(r.Model))))
	if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) {
		t.Error("the saved model assigns otherwise")
	}
}

func TestTopicsMadeOnlyOfShortWordsKeepThem(t *testing.T) {
	const topics, wordsEach = 30, 12
	rng := rand.New(rand.NewPCG(9, 9))
	var texts []string
	for i := range 40 * topics {
		var text []string
		for range 8 {
			text = append(text, testcorpus.Word(i%topics*wordsEach+rng.IntN(wordsEach)))
		}
		texts = append(texts, strings.Join(text, " "))
	}
	if c := must(Vectorize(t.Context(), documentsOf(texts), Options{})); len(c.Terms) != topics*wordsEach {
		t.Errorf("%d of %d words are terms", len(c.Terms), topics*wordsEach)
	}
}

func TestNamesInAMixHoldNoOtherLanguagesStopWords(t *testing.T) {
	var texts []string
	for n := range 30 {
		own := testcorpus.Word(n)
		texts = append(texts,
			"They have said that the disease was found in "+own+" and is spreading there.",
			"She thinks that the hotel was built for "+own+" and is charming.",
			"Die Zeitung "+own+" schreibt, dass sich der Film \"the "+own+"\" nicht für die Kinder eignet und zu lang ist.")
	}
	r := must(Cluster(t.Context(), texts, Options{K: 3, KeepBoilerplate: true}))
	if len(r.Languages) != 2 {
		t.Fatalf("found %v", r.Languages)
	}
	for _, c := range r.Clusters {
		if strings.Contains(c.Name, "the ") {
			t.Errorf("a cluster is named %q", c.Name)
		}
	}
}

func TestANameNegatesWhatItsDocumentsDo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	places := strings.Fields("desk reception ward clinic counter")
	dishes := strings.Fields("soup toast salad pasta rice curry stew")
	var texts []string
	for range 60 {
		texts = append(texts,
			fmt.Sprintf("The %s staff were not helpful or friendly at the %s", pick(rng, places), pick(rng, places)),
			fmt.Sprintf("Tasty food, with %s and hot %s", pick(rng, dishes), pick(rng, dishes)))
	}
	r := must(Cluster(t.Context(), texts, Options{K: 2, KeepBoilerplate: true}))
	complaints := r.Clusters[r.Assignments[0].Cluster]
	isPraise := func(term Term) bool { return term.Term == "helpful" || term.Term == "friendly" }
	if !strings.Contains(complaints.Name, "not helpful") || slices.ContainsFunc(complaints.Terms, isPraise) {
		t.Errorf("got %+v", complaints)
	}
}

func TestAKnownTopicsWordMatchesWhereItIsNegated(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 12, 100, 100)
	texts = append(texts, "Parking is dear", "Dear parking", "No parking", "There was no parking")
	r := must(Cluster(t.Context(), texts, Options{K: 3, Language: "en", Topics: []Topic{{Name: "Cars", Words: []string{"parking"}}}}))
	if got := r.Assignments[len(texts)-1]; got.Name != "Cars" {
		t.Errorf("got %+v", got)
	}
}

func TestLongDocumentsOnEverySubjectArePointedToParagraphs(t *testing.T) {
	parts, topics := testcorpus.Topics(1, 60, 300, 300, 300)
	for _, isMixed := range []bool{true, false} {
		texts := make([]string, 60)
		for i, part := range parts {
			at := i % len(texts)
			if !isMixed {
				at = i%20 + 20*topics[i]
				part = strings.Join(slices.DeleteFunc(strings.Fields(part), func(w string) bool { return len(w) < 5 }), " ")
				for n := range 20 {
					part += " " + testcorpus.Word(20_000+1000*topics[i]+(7*i+31*n)%400)
				}
			}
			texts[at] += part + "\n\n"
		}
		r := must(Cluster(t.Context(), texts, Options{K: 3, Language: "en"}))
		if strings.Contains(strings.Join(r.Warnings, ""), "paragraphs") != isMixed {
			t.Errorf("mixed: %v, and the warnings are %q", isMixed, r.Warnings)
		}
	}
}

func TestAFewTextsWithWordsOfTheirOwnAreATopic(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 20, 700, 600, 500)
	for n := range 12 {
		texts = append(texts, testcorpus.Word(9000+n%5)+" "+testcorpus.Word(9005+n%3)+" "+testcorpus.Word(9008+n%4))
	}
	for k, want := range map[int]int{0: 4, 4: 4, 3: 3} {
		r := must(Cluster(t.Context(), texts, Options{K: k}))
		if isOwn := r.Clusters[r.K-1].Size == 12; r.K != want || isOwn != (want == 4) || r.Clusters[2].Size < 450 {
			t.Errorf("with a K of %d, there are %d clusters, and the last has %d documents", k, r.K, r.Clusters[r.K-1].Size)
		}
	}
}

func TestAKoreanStemIsNotShownAsAWordThatItsTopicLacks(t *testing.T) {
	var texts []string
	for i := range 150 {
		filler := testcorpus.Word(i % 30)
		texts = append(texts, "감독 경기 선수 프로농구 "+filler, "주가 상승 투자 "+filler)
		if i%2 == 0 {
			texts = append(texts, "방송 출연 시청 프로그램 "+filler)
		}
	}
	for _, c := range must(Cluster(t.Context(), texts, Options{K: 3})).Clusters {
		var terms []string
		for _, term := range c.Terms {
			terms = append(terms, term.Term)
		}
		if slices.Contains(terms, "프로농구") != slices.Contains(terms, "감독") {
			t.Errorf("the terms of %q are %v", c.Name, terms)
		}
	}
}
