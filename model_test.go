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
	refuse(bytes.Replace(file, []byte("model\n\x01"), []byte("model\n\x03"), 1), "version 3")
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
