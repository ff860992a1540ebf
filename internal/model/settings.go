package model

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"

	"github.com/doccluster/doccluster/internal/landmark"
	"github.com/doccluster/doccluster/internal/matrix"
	"github.com/doccluster/doccluster/internal/method"
	"github.com/doccluster/doccluster/internal/sums"
	"github.com/doccluster/doccluster/internal/topics"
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

// savedSettings are those of versions 2 and 3. They have what a fit learns from its corpus.
// All of it is words, hashes and numbers, so a model holds no sentence of its documents. The JSON
// of each field's type is part of the format.
type savedSettings struct {
	commonSettings
	topics.Catalog
	// Classic is the tokeniser of version 1.
	Classic bool `json:"classic"`
	// Learned is [tfidf.Options.Learned].
	Learned json.RawMessage `json:"learned"`
	// Embeddings has the landmarks, whose columns follow the terms' in the classifier.
	Embeddings *landmark.Blend `json:"embeddings,omitempty"`

	// An update needs these. SumsSize is 0 in a model that was fitted as version 1.
	Documents int     `json:"documents"`
	MinDF     int     `json:"min_df"`
	MaxDF     float64 `json:"max_df,omitempty"` // from version 3 on
	Tau       float64 `json:"tau"`
	SumsSize  int     `json:"sums_size"`
	Sampled   []int   `json:"sampled,omitempty"` // from version 3 on

	// An update leaves these, from version 3 on. The sums have a last row for each group.
	Waiting []Group `json:"waiting,omitempty"`
	Room    Room    `json:"room,omitzero"`
}

var errDisagree = errors.New("its parts disagree on the clusters or the terms")

// parseSettings reads the settings of any version as those of the latest.
func parseSettings(version uint32, data []byte) (s savedSettings, err error) {
	if version > 1 {
		err = json.Unmarshal(data, &s)
		return s, err
	}
	var old settingsV1
	if err := json.Unmarshal(data, &old); err != nil {
		return s, err
	}
	k := len(old.Names)
	if !slices.Equal(slices.Sorted(slices.Values(old.Numbers)), matrix.UpTo(k)) {
		return s, errDisagree
	}
	s = savedSettings{commonSettings: old.commonSettings, Classic: true}
	s.Catalog = topics.Catalog{Topics: make([]topics.Topic, k), NextID: k, Top: topics.DefaultTop}
	for row, id := range old.Numbers {
		e := topics.Entry{ID: id, Name: old.Names[id]}
		s.Topics[id] = topics.Topic{Entry: e, Subtopics: []topics.Subtopic{{Entry: e, Row: row}}}
	}
	return s, nil
}

// encodeParts returns the two parts of the file that follow its header.
func (m Model) encodeParts() (settings, numbers []byte, err error) {
	classifier, err := m.Classifier.Encode()
	if err != nil {
		return nil, nil, err
	}
	var table []byte
	if m.Sums != nil {
		table = m.Sums.Append(m.Waiting.table(m.Sums.Cols)).Encode()
	}
	o := m.Vectorizer.Options()
	settings, err = json.Marshal(savedSettings{
		commonSettings: m.commonSettings(o),
		Catalog:        m.Catalog,
		Classic:        o.Tokenize.Classic,
		Learned:        o.Learned,
		Embeddings:     m.Blend,
		Documents:      m.Documents,
		MinDF:          o.MinDF,
		MaxDF:          o.MaxDF,
		Tau:            m.Tau,
		SumsSize:       len(table),
		Sampled:        m.Sampled,
		Waiting:        m.Waiting.Groups,
		Room:           m.Room,
	})
	return settings, append(classifier, table...), err
}

func (m Model) commonSettings(o tfidf.Options) commonSettings {
	s := commonSettings{
		Method:         m.Method,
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
	for _, term := range m.Vectorizer.Terms() {
		s.Stems = append(s.Stems, term.Stem)
		s.Terms = append(s.Terms, term.Text)
		s.IDF = append(s.IDF, term.IDF)
	}
	return s
}

func decode(version uint32, settings, numbers []byte) (Model, error) {
	s, err := parseSettings(version, settings)
	if err != nil {
		return Model{}, err
	}
	if s.SumsSize < 0 || s.SumsSize > len(numbers) {
		return Model{}, errDisagree
	}
	m := Model{
		Blend:     s.Embeddings,
		Catalog:   s.Catalog,
		Documents: s.Documents,
		Method:    s.Method,
		Tau:       s.Tau,
		MinScore:  s.MinScore,
		Sampled:   s.Sampled,
		Room:      s.Room,
	}
	if version < latestVersion {
		m.oldVersion = version
	}
	sumsStart := len(numbers) - s.SumsSize
	m.Classifier, err = method.Decode(numbers[:sumsStart])
	if err != nil {
		return Model{}, err
	}
	if err := s.checkAgainst(m.Classifier); err != nil {
		return Model{}, err
	}
	m.Vectorizer, err = s.vectorizer()
	if err == nil && s.SumsSize > 0 {
		err = m.decodeSums(numbers[sumsStart:], s.Waiting)
	}
	return m, cmp.Or(err, m.Check())
}

func (m *Model) decodeSums(data []byte, waiting []Group) error {
	_, cols := m.Classifier.Dims()
	rows := len(m.Classifier.Parents())
	t, err := sums.Decode(data, rows+len(waiting), cols)
	if err != nil {
		return err
	}
	m.Sums, m.Waiting.Sums = t.Cut(rows)
	m.Waiting.Groups = waiting
	return cmp.Or(m.Waiting.check(rows, m.Documents), m.Room.check())
}

// checkAgainst holds the settings to the classifier that came with them.
func (s savedSettings) checkAgainst(c *method.Classifier) error {
	k, cols := c.Dims()
	if slices.ContainsFunc(s.Held, func(cluster int) bool { return cluster < 0 || cluster >= k }) {
		return errDisagree
	}
	if s.Sampled != nil && (len(s.Sampled) != len(c.Parents()) || slices.Min(s.Sampled) < 0) {
		return errDisagree
	}
	terms := cols - s.Embeddings.Len()
	hasTerms := len(s.Stems) == terms && len(s.Terms) == terms && len(s.IDF) == terms
	if !hasTerms || (s.Method == scfs.Text && !c.IsText()) {
		return errDisagree
	}
	return cmp.Or(s.Check(len(c.Parents())), scfs.Options{Tau: s.Tau}.Validate())
}

func (s savedSettings) vectorizer() (*tfidf.Vectorizer, error) {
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
		MaxDF:        s.MaxDF,
		RawCounts:    s.RawCounts,
		MaxWordBytes: s.MaxWordBytes,
		Learned:      s.Learned,
	})
}
