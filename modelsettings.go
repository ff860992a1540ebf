package doccluster

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// commonSettings are those of every version. They are apart from the options' types so that
// those can change and these cannot.
type commonSettings struct {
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
	Stems          []string    `json:"stems"`
	Terms          []string    `json:"terms"`
	IDF            []float64   `json:"idf"`
}

type settingsV1 struct {
	commonSettings
	// Numbers has the cluster that each of the classifier's stands for.
	Numbers []int    `json:"numbers"`
	Names   []string `json:"names"`
}

// settingsV2 has what a fit learns from its corpus. All of it is words, hashes and
// numbers, so a model holds no sentence of its documents. The JSON of each field's type is
// part of the format, that of [Term] included.
type settingsV2 struct {
	commonSettings
	catalog
	// Classic is the tokeniser of version 1.
	Classic bool `json:"classic"`
	// Learned is [tfidf.Options.Learned].
	Learned json.RawMessage `json:"learned"`
	// Embeddings has the landmarks, whose columns follow the terms' in the classifier.
	Embeddings *landmark.Blend `json:"embeddings,omitempty"`

	// An update needs these. SumsSize is 0 in a model that was fitted as version 1.
	Documents int     `json:"documents"`
	MinDF     int     `json:"min_df"`
	Tau       float64 `json:"tau"`
	SumsSize  int     `json:"sums_size"`
}

var errDisagree = errors.New("its parts disagree on the clusters or the terms")

// parseSettings reads the settings of any version as those of the latest.
func parseSettings(version uint32, data []byte) (s settingsV2, err error) {
	if version > 1 {
		err = json.Unmarshal(data, &s)
		return s, err
	}
	var old settingsV1
	if err := json.Unmarshal(data, &old); err != nil {
		return s, err
	}
	k := len(old.Names)
	if !slices.Equal(slices.Sorted(slices.Values(old.Numbers)), upTo(k)) {
		return s, errDisagree
	}
	s = settingsV2{commonSettings: old.commonSettings, Classic: true}
	s.catalog = catalog{Topics: make([]topic, k), NextID: k, Top: defaultTop}
	for row, id := range old.Numbers {
		e := entry{ID: id, Name: old.Names[id]}
		s.Topics[id] = topic{entry: e, Subtopics: []subtopic{{entry: e, Row: row}}}
	}
	return s, nil
}

// encode returns the two parts of the file that follow its header.
func (m *Model) encode() (settings, numbers []byte, err error) {
	classifier, err := m.classifier.MarshalBinary()
	if err != nil {
		return nil, nil, err
	}
	var table []byte
	if m.sums != nil {
		table = m.sums.Encode()
	}
	o := m.vectorizer.Options()
	settings, err = json.Marshal(settingsV2{
		commonSettings: m.commonSettings(o),
		catalog:        m.catalog,
		Classic:        o.Tokenize.Classic,
		Learned:        o.Learned,
		Embeddings:     m.blend,
		Documents:      m.documents,
		MinDF:          o.MinDF,
		Tau:            m.tau,
		SumsSize:       len(table),
	})
	return settings, append(classifier, table...), err
}

func (m *Model) commonSettings(o tfidf.Options) commonSettings {
	s := commonSettings{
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
	}
	for _, term := range m.vectorizer.Terms() {
		s.Stems = append(s.Stems, term.Stem)
		s.Terms = append(s.Terms, term.Text)
		s.IDF = append(s.IDF, term.IDF)
	}
	return s
}

func decodeModel(version uint32, settings, numbers []byte) (*Model, error) {
	s, err := parseSettings(version, settings)
	if err != nil {
		return nil, err
	}
	if s.SumsSize < 0 || s.SumsSize > len(numbers) {
		return nil, errDisagree
	}
	sumsStart := len(numbers) - s.SumsSize
	m := &Model{
		MinScore:   s.MinScore,
		method:     s.Method,
		blend:      s.Embeddings,
		classifier: new(scfs.Classifier),
		catalog:    s.catalog,
		documents:  s.Documents,
		tau:        s.Tau,
	}
	if err := m.classifier.UnmarshalBinary(numbers[:sumsStart]); err != nil {
		return nil, err
	}
	if err := s.fit(m.classifier, numbers[0]); err != nil {
		return nil, err
	}
	m.vectorizer, err = s.vectorizer()
	if err == nil && s.SumsSize > 0 {
		_, cols := m.classifier.Dims()
		m.sums, err = sums.Decode(numbers[sumsStart:], s.rows(), cols)
	}
	return m, cmp.Or(err, m.check())
}

// paperKind opens the bytes of the paper's classifier.
const paperKind = 'P'

// fit holds the settings to a classifier, whose bytes open with the given kind.
func (s settingsV2) fit(c *scfs.Classifier, kind byte) error {
	k, p := c.Dims()
	if slices.ContainsFunc(s.Held, func(cluster int) bool { return cluster < 0 || cluster >= k }) {
		return errDisagree
	}
	if s.Embeddings != nil {
		p -= s.Embeddings.Len()
	}
	hasTerms := len(s.Stems) == p && len(s.Terms) == p && len(s.IDF) == p
	if !hasTerms || (s.Method == scfs.Text && kind == paperKind) {
		return errDisagree
	}
	return cmp.Or(s.check(len(c.Parents())), scfs.Options{Tau: s.Tau}.Validate())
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
		MinDF:        s.MinDF,
		RawCounts:    s.RawCounts,
		MaxWordBytes: s.MaxWordBytes,
		Learned:      s.Learned,
	})
}
