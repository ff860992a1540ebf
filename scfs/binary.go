package scfs

import (
	"encoding/binary"
	"errors"

	"github.com/doccluster/doccluster/scfs/internal/geometry"
	"github.com/doccluster/doccluster/scfs/internal/paper"
	"github.com/doccluster/doccluster/scfs/internal/text"
)

// A classifier with no subtopics is the bytes of its rule. One that has some starts with
// dividedKind, and goes on in sections, each after its length as a little-endian uint64:
// the rule's, and then one for each cluster's division.
const (
	dividedKind = 'S'
	lengthBytes = 8
)

var errSections = errors.New("the classifier's parts do not match its clusters")

// MarshalBinary returns the classifier in a form that every later release reads.
func (c *Classifier) MarshalBinary() ([]byte, error) {
	if !c.fitted() {
		return nil, errNotFitted
	}
	if c.divisions == nil {
		return c.rule.Encode(), nil
	}
	data := appendSection([]byte{dividedKind}, c.rule.Encode())
	for _, d := range c.divisions.of {
		data = appendSection(data, d.Encode())
	}
	return data, nil
}

func appendSection(data, section []byte) []byte {
	data = binary.LittleEndian.AppendUint64(data, uint64(len(section)))
	return append(data, section...)
}

// UnmarshalBinary reads what [Classifier.MarshalBinary] wrote.
func (c *Classifier) UnmarshalBinary(data []byte) error {
	if c == nil {
		return errors.New("the classifier is nil")
	}
	var decoded Classifier
	var err error
	if len(data) > 0 && data[0] == dividedKind {
		decoded, err = decodeDivided(data[1:])
	} else {
		decoded.rule, err = decodeRule(data)
	}
	if err != nil {
		return err
	}
	*c = decoded
	return nil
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

func decodeDivided(data []byte) (Classifier, error) {
	sections, err := splitSections(data)
	if err != nil {
		return Classifier{}, err
	}
	rule, err := decodeRule(sections[0])
	if err != nil {
		return Classifier{}, err
	}
	clusters, cols := rule.Dims()
	if sections[0][0] != text.Kind || len(sections) != 1+clusters {
		return Classifier{}, errSections
	}
	found := make([]*text.Division, clusters)
	for a, section := range sections[1:] {
		found[a], err = text.DecodeDivision(section, cols)
		if err != nil {
			return Classifier{}, err
		}
	}
	return Classifier{rule: rule, divisions: &divisions{of: found}}, nil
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
