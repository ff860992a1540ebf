package doccluster

import (
	"encoding/json"
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// settingsV1 is apart from the options' types so that they can change and it cannot.
type settingsV1 struct {
	Method         scfs.Method `json:"method"`
	Language       string      `json:"language"`
	StopWords      []string    `json:"stop_words"`
	ExtraStopWords []string    `json:"extra_stop_words"`
	NoStem         bool        `json:"no_stem"`
	Verbatim       bool        `json:"verbatim"`
	NGrams         int         `json:"ngrams"`
	RawCounts      bool        `json:"raw_counts"`
	MaxWordBytes   int         `json:"max_word_bytes"`
	MinScore       float64     `json:"min_score"`
	Names          []string    `json:"names"`
	Numbers        []int       `json:"numbers"`
	Stems          []string    `json:"stems"`
	Terms          []string    `json:"terms"`
	IDF            []float64   `json:"idf"`
}

// settingsV2 adds to version 1 what a fit learns from its corpus. All of it is words,
// hashes and numbers, so a model still holds none of the documents' text.
type settingsV2 struct {
	settingsV1
	// Classic is the tokeniser of version 1.
	Classic bool `json:"classic"`
	// Learned is [tfidf.Options.Learned].
	Learned json.RawMessage `json:"learned"`
	// These are to the subtopics what Names and Numbers are to the clusters.
	SubtopicNames   []string `json:"subtopic_names"`
	SubtopicNumbers []int    `json:"subtopic_numbers"`
	// Embeddings has the landmarks, whose columns follow the terms' in the classifier.
	Embeddings *landmark.Blend `json:"embeddings,omitempty"`
}

// parseSettings reads the settings of any version as those of the latest.
func parseSettings(version uint32, data []byte) (s settingsV2, err error) {
	if version == 1 {
		s.Classic = true
		err = json.Unmarshal(data, &s.settingsV1)
		s.SubtopicNames = s.Names
		s.SubtopicNumbers = s.Numbers
	} else {
		err = json.Unmarshal(data, &s)
	}
	return s, err
}

func (m *Model) settings() settingsV2 {
	o := m.vectorizer.Options()
	s := settingsV1{
		Method:         m.method,
		Language:       o.Tokenize.Language,
		StopWords:      o.Tokenize.StopWords,
		ExtraStopWords: o.Tokenize.ExtraStopWords,
		NoStem:         o.Tokenize.NoStem,
		Verbatim:       o.Tokenize.Verbatim,
		NGrams:         o.NGrams,
		RawCounts:      o.RawCounts,
		MaxWordBytes:   o.MaxWordBytes,
		MinScore:       m.MinScore,
		Names:          m.numbering.names,
		Numbers:        m.numbering.clusters,
	}
	for _, term := range m.vectorizer.Terms() {
		s.Stems = append(s.Stems, term.Stem)
		s.Terms = append(s.Terms, term.Text)
		s.IDF = append(s.IDF, term.IDF)
	}
	return settingsV2{
		settingsV1:      s,
		Classic:         o.Tokenize.Classic,
		Learned:         o.Learned,
		SubtopicNames:   m.numbering.subtopicNames,
		SubtopicNumbers: m.numbering.subtopics,
		Embeddings:      m.blend,
	}
}

func decodeModel(version uint32, settings, classifier []byte) (*Model, error) {
	s, err := parseSettings(version, settings)
	if err != nil {
		return nil, err
	}
	m := &Model{
		MinScore:   s.MinScore,
		method:     s.Method,
		blend:      s.Embeddings,
		classifier: new(scfs.Classifier),
		numbering: numbering{
			clusters:      s.Numbers,
			names:         s.Names,
			subtopics:     s.SubtopicNumbers,
			subtopicNames: s.SubtopicNames,
		},
	}
	if err := m.classifier.UnmarshalBinary(classifier); err != nil {
		return nil, err
	}
	if !s.fits(m.classifier) {
		return nil, errors.New("its parts disagree on the clusters or the terms")
	}
	vectorizer, err := s.vectorizer()
	if err != nil {
		return nil, err
	}
	m.vectorizer = vectorizer
	return m, m.check()
}

// fits reports whether the settings are for a classifier's clusters, subtopics and terms.
func (s settingsV2) fits(c *scfs.Classifier) bool {
	k, p := c.Dims()
	if s.Embeddings != nil {
		p -= s.Embeddings.Len()
	}
	if len(s.Stems) != p || len(s.Terms) != p || len(s.IDF) != p {
		return false
	}
	return isNumbering(s.Numbers, s.Names, k) && isNumbering(s.SubtopicNumbers, s.SubtopicNames, len(c.Parents()))
}

func isNumbering(numbers []int, names []string, count int) bool {
	if len(numbers) != count || len(names) != count {
		return false
	}
	return slices.Min(numbers) >= 0 && slices.Max(numbers) < count
}

func (s settingsV2) vectorizer() (*tfidf.Vectorizer, error) {
	terms := make([]tfidf.Term, len(s.Terms))
	for j := range terms {
		terms[j] = tfidf.Term{Stem: s.Stems[j], Text: s.Terms[j], IDF: s.IDF[j]}
	}
	return tfidf.New(terms, tfidf.Options{
		Tokenize: tokenize.Options{
			Language:       s.Language,
			StopWords:      append([]string{}, s.StopWords...), // Nil would mean today's list.
			ExtraStopWords: s.ExtraStopWords,
			NoStem:         s.NoStem,
			Verbatim:       s.Verbatim,
			Classic:        s.Classic,
		},
		NGrams:       s.NGrams,
		RawCounts:    s.RawCounts,
		MaxWordBytes: s.MaxWordBytes,
		Learned:      s.Learned,
	})
}
