package doccluster

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/doccluster/doccluster/internal/parallel"
	"github.com/doccluster/doccluster/scfs"
)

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
		if m.method == scfs.Paper {
			if err != errPaperSums {
				t.Errorf("got %v, want %v", err, errPaperSums)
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
	eachFormat2Model(t, func(t *testing.T, _ []byte, m *Model, _ modelRecord) {
		encoded, _, err := m.encode()
		must(0, err)
		var settings any
		must(0, json.Unmarshal(encoded, &settings))
		for _, name := range settingNames(settings) {
			if !strings.Contains(page, "`"+name+"`") {
				t.Fatalf("docs/format.md does not describe %q", name)
			}
		}
	})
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
			if name != "prefixes" { // Its keys are the corpus's.
				names = append(names, settingNames(item)...)
			}
		}
	}
	return names
}
