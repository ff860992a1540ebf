package doccluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/internal/testcorpus"
	"github.com/doccluster/doccluster/scfs"
)

func save(m *Model) []byte {
	var file bytes.Buffer
	must(m.WriteTo(&file))
	return file.Bytes()
}

func TestASavedModelRepeatsTheFit(t *testing.T) {
	texts, _ := testcorpus.Topics(1, 7, 200, 190, 180)
	texts = append(texts, "", "nothing shared")
	for _, opts := range []Options{
		{K: 4}, {K: 4, MinScore: 0.2}, {K: 3, NGrams: 2, NoStem: true, ExtraStopWords: []string{testcorpus.Word(1)}},
		{K: 3, Method: scfs.Paper, Tau: 0.99}, {K: 3, Standardize: true},
	} {
		r := must(Cluster(t.Context(), texts, opts))
		checkCounts(t, r, r.Assignments)
		opened := must(ReadModel(bytes.NewReader(save(r.Model))))
		if got := must(opened.Assign(t.Context(), texts)); !reflect.DeepEqual(got, r.Assignments) || !bytes.Equal(save(opened), save(r.Model)) {
			t.Errorf("%+v: the saved model differs", opts)
		}
		low := func(a Assignment) bool { return a.Cluster < 0 && a.Score > 0 }
		if r.Assignments[len(texts)-2].Cluster != -1 || slices.ContainsFunc(r.Assignments, low) != (opts.MinScore > 0) {
			t.Errorf("%+v: the wrong documents are in cluster -1", opts)
		}
	}
}

// The stored models were saved by a release. They and what they assign are never
// regenerated: if this fails, users' models would break.
func TestStoredModelsOpenAndAssignAsTheyDid(t *testing.T) {
	files := must(filepath.Glob("testdata/*.model"))
	if len(files) < 6 {
		t.Fatalf("found only %v", files)
	}
	for _, file := range files {
		var want []Assignment // Each id is the text.
		must(0, json.Unmarshal(must(os.ReadFile(strings.TrimSuffix(file, "model")+"json")), &want))
		m := must(ReadModel(bytes.NewReader(must(os.ReadFile(file)))))
		for _, w := range want {
			if got := must(m.Assign(t.Context(), []string{w.ID}))[0]; got.Cluster != w.Cluster || got.Name != w.Name || math.Abs(got.Score-w.Score) > 1e-5 {
				t.Errorf("%s: got %+v, want %+v", file, got, w)
			}
		}
	}
}

func TestDamagedModelsAreRefused(t *testing.T) {
	file := must(os.ReadFile("testdata/v1-text.model"))
	refuse := func(data []byte, want string) {
		t.Helper()
		if _, err := ReadModel(bytes.NewReader(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Fatalf("got %v, want %q", err, want)
		}
	}
	for at := 1; at < len(file); at += 1 + at/20 {
		refuse(file[:at], "cut short")
		altered := slices.Clone(file)
		altered[at] ^= 1
		refuse(altered, "")
	}
	refuse(nil, "not a doccluster model")
	refuse([]byte("id,text\n1,two\n"), "not a doccluster model")
	refuse(append(slices.Clone(file), 0), "altered")
	refuse(bytes.Replace(file, []byte("hotel"), []byte("motel"), 1), "checksum")
	refuse(bytes.Replace(file, []byte("model\n\x01"), []byte("model\n\x04"), 1), "version 4")
	if _, err := new(Model).Assign(t.Context(), []string{"text"}); err == nil {
		t.Error("the zero Model gave no error")
	}
}

func FuzzReadModel(f *testing.F) {
	for _, method := range []scfs.Method{scfs.Text, scfs.Paper} {
		file := save(must(Cluster(f.Context(), []string{"red apple", "red apple pie", "blue sky", "blue"}, Options{K: 2, Method: method, Language: "none"})).Model)
		f.Add(file[:len(file)-sha256.Size])
	}
	f.Fuzz(func(t *testing.T, body []byte) {
		sum := sha256.Sum256(body) // so that the fuzzer gets past the checksum
		m, err := ReadModel(bytes.NewReader(slices.Concat(body, sum[:])))
		if err != nil {
			return
		}
		if got, err := m.Assign(t.Context(), []string{"red sky", ""}); err == nil && (len(got) != 2 || got[0].Cluster >= len(m.Names())) {
			t.Fatalf("got %+v", got)
		}
	})
}

// format2Models are in testdata/format2, whose README says how each was made. They and their
// records are never regenerated: if a test of them fails, users' models would break.
var format2Models = []string{
	"plain", "subtopics", "embeddings", "edited", "updated", "cleaned", "learnt", "options", "paper",
}

// A modelRecord is what the release that saved a model made of it.
type modelRecord struct {
	Clusters  []ClusterSummary `json:"clusters"`
	Documents []struct {
		Text         string     `json:"text"`
		Vector       *[]float32 `json:"vector"`
		Cluster      int        `json:"cluster"`
		Name         string     `json:"name"`
		Score        float64    `json:"score"`
		Subtopic     int        `json:"subtopic"`
		SubtopicName string     `json:"subtopic_name"`
	} `json:"documents"`
}

func (r modelRecord) documents() []Document {
	var docs []Document
	for _, d := range r.Documents {
		docs = append(docs, Document{Text: d.Text, Embedding: d.Vector})
	}
	return docs
}

func eachFormat2Model(t *testing.T, test func(t *testing.T, file []byte, m *Model, want modelRecord)) {
	for _, name := range format2Models {
		t.Run(name, func(t *testing.T) {
			path := "testdata/format2/" + name
			var want modelRecord
			must(0, json.Unmarshal(must(os.ReadFile(path+".json")), &want))
			if len(want.Documents) == 0 {
				t.Fatal("the record has no documents")
			}
			file := must(os.ReadFile(path + ".model"))
			test(t, file, must(ReadModel(bytes.NewReader(file))), want)
		})
	}
}

func TestFormat2ModelsAssignAsTheyDid(t *testing.T) {
	const roundoff = 1e-5 // Processors add single precision in different orders.
	eachFormat2Model(t, func(t *testing.T, _ []byte, m *Model, record modelRecord) {
		all := must(m.assignAll(t.Context(), parallel.Values(record.documents()), 0))
		for i, d := range record.Documents {
			got := all[i]
			want := Assignment{
				Cluster: d.Cluster, Name: d.Name, Subtopic: d.Subtopic, SubtopicName: d.SubtopicName, Score: got.Score,
				Confidence: got.Confidence, Reason: got.Reason, // That release gave neither.
			}
			if got != want || math.Abs(got.Score-d.Score) > roundoff {
				t.Errorf("got %+v, want %+v", got, d)
			}
		}
	})
}

func TestFormat2ModelsShowTheirTopics(t *testing.T) {
	eachFormat2Model(t, func(t *testing.T, _ []byte, m *Model, want modelRecord) {
		if got := m.Clusters(); !reflect.DeepEqual(got, want.Clusters) {
			t.Errorf("got %+v, want %+v", got, want.Clusters)
		}
	})
}

// A part that the reader passed over would be missing when the model is saved again.
func TestFormat2ModelsAreReadWhole(t *testing.T) {
	eachFormat2Model(t, func(t *testing.T, file []byte, m *Model, _ modelRecord) {
		if !bytes.Equal(save(m), file) {
			t.Error("saving the model gives other bytes")
		}
	})
}

// Where the new documents go is the method's affair. The old ones must all still count.
func TestFormat2ModelsTakeUpdates(t *testing.T) {
	eachFormat2Model(t, func(t *testing.T, _ []byte, m *Model, want modelRecord) {
		u, err := m.Update(t.Context(), parallel.Values(want.documents()), Options{})
		if m.parts.Method == scfs.Paper {
			if err == nil || !strings.Contains(err.Error(), "only a model of the text method") {
				t.Errorf("got %v", err)
			}
			return
		}
		must(0, err)
		added := map[int]int{}
		for _, a := range u.Assignments {
			added[a.Cluster]++
		}
		for at, old := range want.Clusters {
			now := u.Clusters[at]
			if now.ID != old.ID || now.Name != old.Name || now.Size != old.Size+added[old.ID] {
				t.Errorf("%d documents made %+v of %+v", added[old.ID], now, old)
			}
		}
	})
}

func TestTheManualNamesEverySetting(t *testing.T) {
	page := string(must(os.ReadFile("docs/format.md")))
	check := func(t *testing.T, file []byte) {
		const settingsAt = 37
		var settings any
		must(0, json.NewDecoder(bytes.NewReader(file[settingsAt:])).Decode(&settings))
		for _, name := range settingNames(settings) {
			if !strings.Contains(page, "`"+name+"`") {
				t.Fatalf("docs/format.md does not describe %q", name)
			}
		}
	}
	eachFormat2Model(t, func(t *testing.T, _ []byte, m *Model, _ modelRecord) { check(t, save(m)) })
	texts, _ := testcorpus.Topics(1, 10, 50, 50)
	texts = append(texts, "café", "cafe")
	for _, language := range []string{"en", "de"} {
		check(t, save(must(Cluster(t.Context(), texts, Options{K: 2, MaxDF: 0.5, Language: language})).Model))
	}
}

// settingNames lists the keys of some JSON, at any depth.
func settingNames(value any) (names []string) {
	switch value := value.(type) {
	case []any:
		for _, item := range value {
			names = append(names, settingNames(item)...)
		}
	case map[string]any:
		for name, item := range value {
			names = append(names, name)
			if name != "prefixes" && name != "spellings" { // Their keys are the corpus's.
				names = append(names, settingNames(item)...)
			}
		}
	}
	return names
}

func TestASurveyLeavesItsModelAsItWas(t *testing.T) {
	texts, r := nestedFit(t)
	before := save(r.Model)
	survey := must(r.Model.Survey(t.Context(), documentsOf(texts[:60]), Options{}))
	if survey.Clusters[0].Size != 60 || !bytes.Equal(save(r.Model), before) {
		t.Errorf("the model has changed, or the survey has not counted: %+v", survey.Clusters[0])
	}
}

func TestAFormat2ModelKeepsItsOwnRulesForWords(t *testing.T) {
	m := must(ReadModel(bytes.NewReader(must(os.ReadFile("testdata/format2/plain.model")))))
	m = reopened(must(m.Update(t.Context(), documentsOf([]string{"hotel IT", "no hotel IT", "no hotel"}), Options{})).Model)
	all := must(m.Assign(t.Context(), []string{"hotel", "not hotel", "@hotel", "hotel IT"}))
	for _, a := range all {
		if a.Cluster < 0 || a.Score != all[0].Score {
			t.Errorf("got %+v, want the score of %+v", a, all[0])
		}
	}
}
