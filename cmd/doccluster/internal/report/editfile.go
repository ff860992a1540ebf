package report

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/doccluster/doccluster"
)

// An editFile is what page/script/downloads.js saves.
type editFile struct {
	Version int `json:"doccluster_edits"`
	// Model is the fingerprint of the one that the page was made with.
	Model  string         `json:"model"`
	Rename map[int]string `json:"rename"`
	Merge  [][]int        `json:"merge"`
	Drop   []int          `json:"drop"`
}

const editFileVersion = 1

// fingerprint is the same for two models only if their topics are. It leaves out MinScore, which a
// run may set for itself.
func fingerprint(m *doccluster.Model) (string, error) {
	plain := *m
	plain.MinScore = 0
	hash := sha256.New()
	_, err := plain.WriteTo(hash)
	return hex.EncodeToString(hash.Sum(nil)), err
}

// ParseEdits reads the text of a file that a page has saved. It refuses one that is for another model.
func ParseEdits(text string, m *doccluster.Model) (doccluster.Edits, error) {
	var file editFile
	if _ = json.Unmarshal([]byte(text), &file); file.Version > editFileVersion {
		return doccluster.Edits{}, errors.New("these edits are from a later release; upgrade doccluster")
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	const notEdits = `this is not a file of edits, as a page's "Download edits" saves`
	if err := decoder.Decode(&file); err != nil {
		return doccluster.Edits{}, fmt.Errorf("%s: %w", notEdits, err)
	}
	if file.Version != editFileVersion || !json.Valid([]byte(text)) {
		return doccluster.Edits{}, errors.New(notEdits)
	}

	own, err := fingerprint(m)
	if err != nil {
		return doccluster.Edits{}, err
	}
	if file.Model != own {
		return doccluster.Edits{}, errors.New("these edits were made on the page of another model, " +
			"or of this one before it was edited or updated, so their numbers may mean other topics")
	}
	return doccluster.Edits{Rename: file.Rename, Merge: file.Merge, Drop: file.Drop}, nil
}
