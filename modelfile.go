package doccluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/doccluster/doccluster/scfs"
	"github.com/doccluster/doccluster/tfidf"
	"github.com/doccluster/doccluster/tokenize"
)

// A model file, with integers little-endian, is
//
//	magic       the 17 bytes "doccluster model\n"
//	version     uint32
//	sizes       two uint64: of the settings and of the classifier
//	settings    JSON: see settingsV1
//	classifier  see [scfs.Classifier.MarshalBinary]
//	checksum    the SHA-256 of all that comes before it
//
// Every version stays readable. To change the format, add a version, keep the
// old one's reader, and keep its file in testdata.
const (
	modelMagic   = "doccluster model\n"
	modelVersion = 1
)

type modelHeader struct {
	Magic                        [len(modelMagic)]byte
	Version                      uint32
	SettingsSize, ClassifierSize uint64
}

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

// WriteTo saves the model in a form that [ReadModel] opens in every later release.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	if m.classifier == nil {
		return 0, errNoModel
	}
	o := m.vectorizer.Options()
	s := settingsV1{
		Method: m.method, Language: o.Tokenize.Language, StopWords: o.Tokenize.StopWords, ExtraStopWords: o.Tokenize.ExtraStopWords,
		NoStem: o.Tokenize.NoStem, Verbatim: o.Tokenize.Verbatim, NGrams: o.NGrams, RawCounts: o.RawCounts, MaxWordBytes: o.MaxWordBytes,
		MinScore: m.MinScore, Names: m.names, Numbers: m.numbers,
	}
	for _, term := range m.vectorizer.Terms() {
		s.Stems, s.Terms, s.IDF = append(s.Stems, term.Stem), append(s.Terms, term.Text), append(s.IDF, term.IDF)
	}
	settings, settingsErr := json.Marshal(s)
	classifier, classifierErr := m.classifier.MarshalBinary()
	header, headerErr := binary.Append(nil, binary.LittleEndian,
		modelHeader{[len(modelMagic)]byte([]byte(modelMagic)), modelVersion, uint64(len(settings)), uint64(len(classifier))})
	if err := errors.Join(checkMinScore(m.MinScore), settingsErr, classifierErr, headerErr); err != nil {
		return 0, err
	}
	file := slices.Concat(header, settings, classifier)
	sum := sha256.Sum256(file)
	return bytes.NewReader(append(file, sum[:]...)).WriteTo(w)
}

// ReadModel opens a saved model. It refuses, with the reason, one that is cut
// short, altered or from a later release.
func ReadModel(r io.Reader) (*Model, error) {
	var (
		header modelHeader
		file   bytes.Buffer // It grows with what is there, not with what the header claims.
	)
	errShort := errors.New("the model is cut short")
	r = io.TeeReader(r, &file)
	err := binary.Read(r, binary.LittleEndian, &header)
	switch start := file.Bytes()[:min(file.Len(), len(modelMagic))]; {
	case err != nil && err != io.EOF && err != io.ErrUnexpectedEOF:
		return nil, err
	case len(start) == 0 || string(start) != modelMagic[:len(start)]:
		return nil, errors.New("this is not a doccluster model")
	case err != nil:
		return nil, errShort
	case header.Version > modelVersion:
		return nil, fmt.Errorf("the model has format version %d, which is newer than this release's %d; upgrade doccluster", header.Version, modelVersion)
	case header.Version == 0 || max(header.SettingsSize, header.ClassifierSize) > 1<<40:
		return nil, errors.New("the model's header has been altered")
	}
	start, size := file.Len(), int64(header.SettingsSize+header.ClassifierSize)
	if n, err := io.Copy(io.Discard, io.LimitReader(r, size+sha256.Size+1)); err != nil {
		return nil, err
	} else if n < size+sha256.Size {
		return nil, errShort
	}
	body, stored := file.Bytes()[:start+int(size)], file.Bytes()[start+int(size):]
	if sum := sha256.Sum256(body); !bytes.Equal(sum[:], stored) {
		return nil, errors.New("the model has been altered or damaged: its checksum does not match")
	}
	m, err := decodeV1(body[start:][:header.SettingsSize], body[start:][header.SettingsSize:])
	if err != nil {
		return nil, fmt.Errorf("the model is not sound: %w", err)
	}
	return m, nil
}

func decodeV1(settings, classifier []byte) (*Model, error) {
	var s settingsV1
	if err := json.Unmarshal(settings, &s); err != nil {
		return nil, err
	}
	m := &Model{MinScore: s.MinScore, method: s.Method, classifier: new(scfs.Classifier), names: s.Names, numbers: s.Numbers}
	if err := m.classifier.UnmarshalBinary(classifier); err != nil {
		return nil, err
	}
	k, p := m.classifier.Dims()
	if len(s.Names) != k || len(s.Numbers) != k || slices.Min(s.Numbers) < 0 || slices.Max(s.Numbers) >= k ||
		len(s.Stems) != p || len(s.Terms) != p || len(s.IDF) != p {
		return nil, errors.New("its parts disagree on the clusters or the terms")
	}
	terms := make([]tfidf.Term, p)
	for j := range terms {
		terms[j] = tfidf.Term{Stem: s.Stems[j], Text: s.Terms[j], IDF: s.IDF[j]}
	}
	var err error
	m.vectorizer, err = tfidf.New(terms, tfidf.Options{
		Tokenize: tokenize.Options{
			Language: s.Language, NoStem: s.NoStem, Verbatim: s.Verbatim, ExtraStopWords: s.ExtraStopWords,
			StopWords: append([]string{}, s.StopWords...), // Nil would mean today's list.
		},
		NGrams: s.NGrams, RawCounts: s.RawCounts, MaxWordBytes: s.MaxWordBytes,
	})
	return m, errors.Join(err, checkMinScore(s.MinScore))
}
