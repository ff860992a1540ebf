package doccluster

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
)

// A model file, with integers little-endian, is
//
//	magic       the 17 bytes "doccluster model\n"
//	version     uint32
//	sizes       two uint64: of the settings, and of the classifier and the sums together
//	settings    JSON: settingsV2, or settingsV1
//	classifier  from [scfs.Classifier.MarshalBinary]: see binary.go in scfs and below it
//	sums        the last SumsSize bytes, and none in version 1: see binary.go in internal/sums
//	checksum    the SHA-256 of all that comes before it
//
// The classifier and the sums have a column for each term, and then for each landmark.
// Each of the classifier's subtopics is a row of the sums, and the catalog in the settings
// says which topic it belongs to. docs/format.md describes every field.
//
// Every version stays readable. To change the format, add a version, keep the
// old one's reader, and keep its files in testdata.
const (
	modelMagic   = "doccluster model\n"
	modelVersion = 2
	// maxPartSize is beyond any real model, and keeps the sum of the sizes from overflowing.
	maxPartSize = 1 << 40
)

var (
	errNotAModel = errors.New("this is not a doccluster model")
	errCutShort  = errors.New("the model is cut short")
)

type modelHeader struct {
	Magic                     [len(modelMagic)]byte
	Version                   uint32
	SettingsSize, NumbersSize uint64
}

// WriteTo saves the model in a form that [ReadModel] opens in every later release.
func (m *Model) WriteTo(w io.Writer) (int64, error) {
	if err := m.check(); err != nil {
		return 0, err
	}
	if w == nil {
		return 0, errors.New("the writer is nil")
	}
	settings, numbers, err := m.encode()
	if err != nil {
		return 0, err
	}
	header := modelHeader{
		Version:      modelVersion,
		SettingsSize: uint64(len(settings)),
		NumbersSize:  uint64(len(numbers)),
	}
	copy(header.Magic[:], modelMagic)
	file, err := binary.Append(nil, binary.LittleEndian, header)
	if err != nil {
		return 0, err
	}
	file = slices.Concat(file, settings, numbers)
	sum := sha256.Sum256(file)
	return bytes.NewReader(append(file, sum[:]...)).WriteTo(w)
}

// ReadModel opens a saved model. It refuses, with the reason, one that is cut
// short, altered or from a later release.
func ReadModel(r io.Reader) (*Model, error) {
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	header, start, err := readModelHeader(r)
	if err != nil {
		return nil, err
	}
	body, err := readModelBody(r, start, int64(header.SettingsSize+header.NumbersSize))
	if err != nil {
		return nil, err
	}
	m, err := decodeModel(header.Version, body[:header.SettingsSize], body[header.SettingsSize:])
	if err != nil {
		return nil, fmt.Errorf("the model is not sound: %w", err)
	}
	return m, nil
}

// readModelHeader returns the header, and the bytes that it was read from.
func readModelHeader(r io.Reader) (header modelHeader, raw []byte, err error) {
	raw, err = io.ReadAll(io.LimitReader(r, int64(binary.Size(header))))
	if err != nil {
		return header, nil, err
	}
	magic := string(raw[:min(len(raw), len(modelMagic))])
	if magic == "" || !strings.HasPrefix(modelMagic, magic) {
		return header, nil, errNotAModel
	}
	if _, err := binary.Decode(raw, binary.LittleEndian, &header); err != nil {
		return header, nil, errCutShort
	}
	if header.Version > modelVersion {
		const format = "the model has format version %d, which is newer than this release's %d; upgrade doccluster"
		return header, nil, fmt.Errorf(format, header.Version, modelVersion)
	}
	if header.Version == 0 || max(header.SettingsSize, header.NumbersSize) > maxPartSize {
		return header, nil, errors.New("the model's header has been altered")
	}
	return header, raw, nil
}

// readModelBody returns the size bytes after the header, if the checksum follows
// them and matches. Its memory grows with what is there, not with what is claimed.
func readModelBody(r io.Reader, header []byte, size int64) ([]byte, error) {
	whole := size + sha256.Size
	rest, err := io.ReadAll(io.LimitReader(r, whole+1)) // One more shows a tail.
	if err != nil {
		return nil, err
	}
	if int64(len(rest)) < whole {
		return nil, errCutShort
	}
	body, stored := rest[:size], rest[size:]
	hash := sha256.New()
	hash.Write(header)
	hash.Write(body)
	if !bytes.Equal(hash.Sum(nil), stored) {
		return nil, errors.New("the model has been altered or damaged: its checksum does not match")
	}
	return body, nil
}
