package doccluster

import (
	"encoding/json"
	"slices"

	"github.com/doccluster/doccluster/internal/confidence"
	"github.com/doccluster/doccluster/internal/counts"
	"github.com/doccluster/doccluster/internal/model"
	"github.com/doccluster/doccluster/internal/topics"
)

const (
	// ClearFit is the least [Assignment.Confidence] of a document that clearly fits its cluster.
	ClearFit = confidence.Clear
	// NoConfidence is the Confidence from a model that gives none: one of the paper's method, of a
	// matrix, or of format 1.
	NoConfidence = model.NoConfidence
)

// An Assignment is one document's place.
type Assignment struct {
	ID string `json:"id"`
	// Cluster is -1 for a document that is in none, and Name is then empty. [Unplaced] has the
	// reasons.
	Cluster int    `json:"cluster"`
	Name    string `json:"name"`
	// Score is the cosine between the document and the centre of its nearest
	// cluster: see [scfs.Classifier.Assign]. Long documents score higher.
	Score float64 `json:"score"`
	// Subtopic is the id of one of the cluster's subtopics, or -1 with it. Without
	// subtopics, it and SubtopicName are the cluster's own.
	Subtopic     int    `json:"subtopic"`
	SubtopicName string `json:"-"`
	// Confidence runs from 0 to 1, and says how well the document fits its nearest cluster. Unlike
	// Score, it means the same for any length of document. See [ClearFit] and [NoConfidence].
	Confidence float64 `json:"confidence"`
	// Also has the further clusters that it speaks of, if [Options.Several] asked for them.
	Also Further `json:"also,omitzero"`
	// Reason is empty unless Cluster is -1. It is then the JSON name of a field of [Unplaced].
	Reason string `json:"-"`
}

// Further lists some clusters. It is no slice, so that an [Assignment] can be compared. As JSON
// it is an array of their ids.
type Further struct {
	ids, names string // each as JSON
}

func newFurther(rows []int, places []topics.Place) Further {
	if rows == nil {
		return Further{}
	}
	rows = slices.Clone(rows)
	slices.SortFunc(rows, func(a, b int) int { return places[a].Topic.ID - places[b].Topic.ID })
	ids, names := []int{}, []string{}
	for _, row := range rows {
		ids = append(ids, places[row].Topic.ID)
		names = append(names, places[row].Topic.Name)
	}
	return Further{ids: toJSON(ids), names: toJSON(names)}
}

func toJSON[T int | string](list []T) string {
	data, _ := json.Marshal(list) // It fails only on other types.
	return string(data)
}

func fromJSON[T int | string](data string) (list []T) {
	_ = json.Unmarshal([]byte(data), &list) // It is from toJSON, or empty.
	return list
}

// IDs returns the clusters' numbers, ascending.
func (f Further) IDs() []int { return fromJSON[int](f.ids) }

// Names returns their names, in the same order. JSON does not keep them.
func (f Further) Names() []string { return fromJSON[string](f.names) }

// MarshalJSON implements [json.Marshaler].
func (f Further) MarshalJSON() ([]byte, error) { return json.Marshal(f.IDs()) }

// UnmarshalJSON implements [json.Unmarshaler].
func (f *Further) UnmarshalJSON(data []byte) error {
	var ids []int
	err := json.Unmarshal(data, &ids)
	*f = Further{ids: toJSON(ids)}
	return err
}

// Unplaced counts the documents that are in cluster -1, by the reason.
type Unplaced struct {
	// Blank documents have no text.
	Blank int `json:"blank"`
	// SaysNothing counts those such as "N/A", and those that are all boilerplate.
	SaysNothing int `json:"says_nothing"`
	// NoKnownWord counts those that have no word in common with any cluster.
	NoKnownWord int `json:"no_known_word"`
	// WeakFit counts those that Strict or MinScore left out.
	WeakFit int `json:"weak_fit"`
	// Dropped counts those of the topics that [Edits.Drop] has set aside.
	Dropped int `json:"dropped"`
}

// assignmentsOf gives some documents the numbers and names that users see.
func assignmentsOf(places []topics.Place, verdicts []counts.Verdict, id func(document int) string) []Assignment {
	assignments := make([]Assignment, len(verdicts))
	for i, v := range verdicts {
		a := Assignment{ID: id(i), Cluster: -1, Subtopic: -1, Score: v.Score, Confidence: v.Confidence}
		if v.Row >= 0 {
			a.Cluster = places[v.Row].Topic.ID
			a.Name = places[v.Row].Topic.Name
			a.Subtopic = places[v.Row].Subtopic.ID
			a.SubtopicName = places[v.Row].Subtopic.Name
		}
		a.Reason = v.Reason.String()
		a.Also = newFurther(v.Also, places)
		assignments[i] = a
	}
	return assignments
}

// rowsOf returns the classifier's subtopic that each document counts in, or -1.
func rowsOf(verdicts []counts.Verdict) []int {
	rows := make([]int, len(verdicts))
	for i, v := range verdicts {
		rows[i] = v.Row
	}
	return rows
}
