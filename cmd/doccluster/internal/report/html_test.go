package report

import (
	"bytes"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/tfidf"
)

// hostile would make itself known if it were ever taken as markup.
const hostile = `</script><!--<img src="missing.png" onerror="console.error('ran')">/*data*/`

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// planted returns documents in topics of some sizes, with markup in their ids, texts and labels.
func planted(sizes ...int) []doccluster.Document {
	texts, topics := testcorpus.Topics(1, 30, sizes...)
	docs := make([]doccluster.Document, len(texts))
	for i, text := range texts {
		docs[i] = doccluster.Document{
			ID:    fmt.Sprint(i, hostile),
			Text:  text + ` &lt;&lt;svg/onload=console.error(1)&gt;`,
			Label: fmt.Sprint(topics[i], hostile),
		}
	}
	return docs
}

func streamOf(docs []doccluster.Document) iter.Seq2[doccluster.Document, error] {
	return func(yield func(doccluster.Document, error) bool) {
		for _, doc := range docs {
			if !yield(doc, nil) {
				return
			}
		}
	}
}

// pageOf clusters some documents, and puts markup in every other kind of the user's text.
func pageOf(t *testing.T, docs []doccluster.Document, opts doccluster.Options) Page {
	texts := new(Texts)
	r, err := doccluster.ClusterStream(t.Context(), texts.Watch(streamOf(docs)), opts)
	check(t, err)
	r.Clusters[1].Name = hostile
	r.Clusters[1].Terms[9].Term = hostile
	r.Warnings = []string{hostile}
	r.Boilerplate = slices.Repeat([]tfidf.Passage{{Text: hostile, Documents: 1234}}, 8)
	return Page{Result: r, Kind: Clusters, Title: hostile, Texts: texts}
}

func clustered(t *testing.T, opts doccluster.Options, sizes ...int) *doccluster.Result {
	return pageOf(t, planted(sizes...), opts).Result
}

// divide deals each cluster's documents to the given number of subtopics, so that a test
// has as many as it wants whatever a fit would find.
func divide(r *doccluster.Result, parts int) {
	for a := range r.Clusters {
		c := &r.Clusters[a]
		c.Subtopics = nil
		for at := range parts {
			id := a*parts + at
			subtopic := doccluster.ClusterSummary{ID: id, Name: fmt.Sprint("part ", id), Terms: slices.Clone(c.Terms)}
			c.Subtopics = append(c.Subtopics, subtopic)
		}
	}
	dealt := make([]int, r.K)
	for row, doc := range r.Assignments {
		if doc.Cluster == noCluster {
			continue
		}
		s := &r.Clusters[doc.Cluster].Subtopics[dealt[doc.Cluster]%parts]
		dealt[doc.Cluster]++
		r.Assignments[row].Subtopic = s.ID
		s.Size++
		s.Examples = firstOf(append(s.Examples, doc.ID), 3)
		s.ExampleRows = firstOf(append(s.ExampleRows, row), 3)
	}
}

func render(t *testing.T, p Page) (page []byte, held int) {
	var file bytes.Buffer
	held, err := p.Write(t.Context(), &file)
	check(t, err)
	return file.Bytes(), held
}

func TestAPageThatWouldBeTooLargeHoldsASample(t *testing.T) {
	p := pageOf(t, planted(2000, 2000, 2000), doccluster.Options{K: 3, NoSubtopics: true})
	whole, held := render(t, p)
	if held != 6000 {
		t.Fatalf("it holds %d documents", held)
	}
	p.limit = len(whole) / 2
	page, held := render(t, p)
	if len(page) > p.limit || len(page) < p.limit*9/10 || held >= 3000 {
		t.Errorf("it holds %d documents in %d bytes, with room for %d", held, len(page), p.limit)
	}
}

func TestThePageStaysSmallWhateverTheResultHolds(t *testing.T) {
	p := pageOf(t, planted(600, 600, 600), doccluster.Options{K: 3})
	divide(p.Result, 150)
	random := rand.New(rand.NewPCG(1, 1))
	for range 40_000 {
		term := fmt.Sprint(random.Uint64(), strings.Repeat("&", 500))
		p.Result.Vocabulary = append(p.Result.Vocabulary, doccluster.Term{Term: term})
	}
	p.Result.Boilerplate = slices.Repeat([]tfidf.Passage{{Text: strings.Repeat("&", 5000)}}, 5000)
	if page, held := render(t, p); len(page) > 5_000_000 || held != 1800 {
		t.Errorf("the page has %d bytes, and %d documents", len(page), held)
	}
}

func TestDiscsDoNotOverlap(t *testing.T) {
	p := pageOf(t, planted(slices.Repeat([]int{200, 20, 9}, 10)...), doccluster.Options{K: 30})
	b, err := newPageBuilder(t.Context(), p)
	check(t, err)
	docs, err := b.documents(b.kept)
	check(t, err)
	for a, d := range docs.discs {
		for b, other := range docs.discs[:a] {
			if !(d.distance(other) > 0) {
				t.Errorf("discs %d and %d overlap", a, b)
			}
		}
	}
}

func TestMembersRunFromClearCutToBorderline(t *testing.T) {
	s := newStandings(3)
	s.add(0, 0, []float64{4, 1, 3})
	s.add(1, noCluster, []float64{0, 0, 0})
	s.add(2, 0, []float64{4, 2, 1})
	want := []member{{document: 2, rival: 1, lead: 0.5}, {document: 0, rival: 2, lead: 0.25}}
	if got := s.ranked()[0]; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Once the modules are joined, a browser would miss neither fault.
func TestEveryModuleIsHeldAndExportsWhatOthersImport(t *testing.T) {
	files, err := scriptFiles.ReadDir("page/script")
	check(t, err)
	read := func(file string) string {
		module, err := scriptFiles.ReadFile("page/script/" + file)
		check(t, err)
		return string(module)
	}
	script := pageScript()
	for _, file := range files {
		module := read(file.Name())
		if heading, _, _ := strings.Cut(module, "\n"); !strings.Contains(script, heading) {
			t.Errorf("nothing imports %s", file.Name())
		}
		for _, imported := range scriptSyntax().imports.FindAllStringSubmatch(module, -1) {
			var exported []string
			for line := range strings.Lines(read(imported[2])) {
				if strings.HasPrefix(line, "export ") {
					declared, _, _ := strings.Cut(strings.ReplaceAll(line, "(", "="), "=")
					exported = append(exported, strings.FieldsFunc(declared, isBetweenNames)...)
				}
			}
			for _, name := range strings.FieldsFunc(imported[1], isBetweenNames) {
				if !slices.Contains(exported, name) {
					t.Errorf("%s imports %s, which %s does not export", file.Name(), name, imported[2])
				}
			}
		}
	}
}

func isBetweenNames(r rune) bool { return strings.ContainsRune(" ,[]", r) }

func TestAPageWithNoSelectedTerm(t *testing.T) {
	p := pageOf(t, planted(30, 30), doccluster.Options{K: 2})
	p.Result.Selected = 0 // as when embeddings alone tell the clusters apart
	if page, _ := render(t, p); !bytes.Contains(page, []byte(`"histogram":null`)) {
		t.Error("it has a histogram")
	}
}
