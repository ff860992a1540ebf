package model

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/doccluster/doccluster/internal/parallel"
)

// A model file, with integers little-endian, is
//
//	magic       the 17 bytes "doccluster model\n"
//	version     uint32
//	sizes       two uint64: of the settings, and of the classifier and the sums together
//	settings    JSON: see settings.go
//	classifier  see binary.go in internal/method
//	sums        the last SumsSize bytes, and none in version 1: see binary.go in internal/sums
//	checksum    the SHA-256 of all that comes before it
//
// The classifier and the sums have a column for each term, and then for each landmark.
// Each of the classifier's subtopics is a row of the sums, and the catalogue in the settings
// says which topic it belongs to. docs/format.md describes every field.
//
// Every version stays readable. To change the format, add a version, keep the
// old one's reader, and keep its files in testdata.
const (
	magic         = "doccluster model\n"
	latestVersion = 3
	// firstVersionWithTopics has a catalogue, which an edit of version 1 needs.
	firstVersionWithTopics = 2
	// maxPartSize is beyond any real model, and keeps the sum of the sizes from overflowing.
	maxPartSize = 1 << 40
)

var (
	errNotAModel = errors.New("this is not a doccluster model")
	errCutShort  = errors.New("the model is cut short")
)

type fileHeader struct {
	Magic                     [len(magic)]byte
	Version                   uint32
	SettingsSize, NumbersSize uint64
}

// Encode returns the model's file. One that was read from an earlier format has nothing that
// needs the latest, so it is saved as version 2, which earlier releases open too.
func (m Model) Encode() ([]byte, error) {
	if err := m.Check(); err != nil {
		return nil, err
	}
	settings, numbers, err := m.encodeParts()
	if err != nil {
		return nil, err
	}
	header := fileHeader{
		Version:      latestVersion,
		SettingsSize: uint64(len(settings)),
		NumbersSize:  uint64(len(numbers)),
	}
	if m.oldVersion != 0 {
		header.Version = max(m.oldVersion, firstVersionWithTopics)
	}
	copy(header.Magic[:], magic)
	file, err := binary.Append(nil, binary.LittleEndian, header)
	if err != nil {
		return nil, err
	}
	file = slices.Concat(file, settings, numbers)
	sum := sha256.Sum256(file)
	return append(file, sum[:]...), nil
}

// Read opens a model's file. It refuses, with the reason, one that is cut short, altered or from
// a later release.
func Read(r io.Reader) (Model, error) {
	header, start, err := readHeader(r)
	if err != nil {
		return Model{}, err
	}
	body, err := readBody(r, start, int64(header.SettingsSize+header.NumbersSize))
	if err != nil {
		return Model{}, err
	}
	m, err := decode(header.Version, body[:header.SettingsSize], body[header.SettingsSize:])
	if err != nil {
		return Model{}, fmt.Errorf("the model is not sound: %w", err)
	}
	return m.Judged(parallel.Background()), nil
}

// readHeader returns the header, and the bytes that it was read from.
func readHeader(r io.Reader) (header fileHeader, raw []byte, err error) {
	raw, err = io.ReadAll(io.LimitReader(r, int64(binary.Size(header))))
	if err != nil {
		return header, nil, err
	}
	opening := string(raw[:min(len(raw), len(magic))])
	if opening == "" || !strings.HasPrefix(magic, opening) {
		return header, nil, errNotAModel
	}
	if _, err := binary.Decode(raw, binary.LittleEndian, &header); err != nil {
		return header, nil, errCutShort
	}
	if header.Version > latestVersion {
		const format = "the model has format version %d, which is newer than this release's %d; upgrade doccluster"
		return header, nil, fmt.Errorf(format, header.Version, latestVersion)
	}
	if header.Version == 0 || max(header.SettingsSize, header.NumbersSize) > maxPartSize {
		return header, nil, errors.New("the model's header has been altered")
	}
	return header, raw, nil
}

// readBody returns the size bytes after the header, if the checksum follows
// them and matches. Its memory grows with what is there, not with what is claimed.
func readBody(r io.Reader, header []byte, size int64) ([]byte, error) {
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
