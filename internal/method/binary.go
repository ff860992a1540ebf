package method

import (
	"encoding/binary"
	"errors"

	"github.com/doccluster/doccluster/internal/method/geometry"
	"github.com/doccluster/doccluster/internal/method/paper"
	"github.com/doccluster/doccluster/internal/method/text"
)

// A classifier with no subtopics is the bytes of its rule. One that has some starts with
// dividedKind, and goes on in sections, each after its length as a little-endian uint64:
// the rule's, and then one for each cluster's division.
const (
	dividedKind = 'S'
	lengthBytes = 8
)

var errSections = errors.New("the classifier's parts do not match its clusters")

// Encode returns the classifier in a form that every later release reads.
func (c *Classifier) Encode() ([]byte, error) {
	if !c.IsFitted() {
		return nil, errNotFitted
	}
	if !c.isDivided() {
		return c.rule.Encode(), nil
	}
	data := appendSection([]byte{dividedKind}, c.rule.Encode())
	for _, d := range *c.divisions {
		data = appendSection(data, d.Encode())
	}
	return data, nil
}

func appendSection(data, section []byte) []byte {
	data = binary.LittleEndian.AppendUint64(data, uint64(len(section)))
	return append(data, section...)
}

// Decode reads what [Classifier.Encode] wrote.
func Decode(data []byte) (*Classifier, error) {
	if len(data) > 0 && data[0] == dividedKind {
		return decodeDivided(data[1:])
	}
	rule, err := decodeRule(data)
	if err != nil {
		return nil, err
	}
	return NewClassifier(rule, nil), nil
}

func decodeRule(data []byte) (geometry.Rule, error) {
	header, body, err := geometry.DecodeHeader(data)
	if err != nil {
		return nil, err
	}
	switch header.Kind {
	case text.Kind:
		return text.Decode(header, body)
	case paper.Kind:
		return paper.Decode(header, body)
	}
	return nil, errors.New("the classifier is of a kind that this release does not know")
}

func decodeDivided(data []byte) (*Classifier, error) {
	sections, err := splitSections(data)
	if err != nil {
		return nil, err
	}
	rule, err := decodeRule(sections[0])
	if err != nil {
		return nil, err
	}
	clusters, cols := rule.Dims()
	if sections[0][0] != text.Kind || len(sections) != 1+clusters {
		return nil, errSections
	}
	found := make([]*text.Division, clusters)
	for a, section := range sections[1:] {
		found[a], err = text.DecodeDivision(section, cols)
		if err != nil {
			return nil, err
		}
	}
	return NewClassifier(rule, found), nil
}

// splitSections returns one section at least, or an error.
func splitSections(data []byte) ([][]byte, error) {
	var sections [][]byte
	for len(sections) == 0 || len(data) > 0 {
		if len(data) < lengthBytes {
			return nil, errSections
		}
		length := binary.LittleEndian.Uint64(data)
		data = data[lengthBytes:]
		if length > uint64(len(data)) {
			return nil, errSections
		}
		sections = append(sections, data[:length])
		data = data[length:]
	}
	return sections, nil
}
