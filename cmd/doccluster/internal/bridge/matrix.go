package bridge

import (
	"encoding/json"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/fault"
	"github.com/doccluster/doccluster/internal/score"
	"github.com/doccluster/doccluster/scfs"
)

// A matrixModel is what is kept of a fit on a matrix.
type matrixModel struct {
	Classifier []byte
	Clusters   []int // the number of each of the classifier's
	MinScore   float64
}

func (c *call) fitMatrix() error {
	if c.Options.Sample > 0 {
		return fault.Errorf("%v is for text, and the input is a matrix", fault.Option("Sample"))
	}
	m, err := c.matrix()
	if err != nil {
		return err
	}
	corpus := &doccluster.Corpus{Matrix: m, Terms: c.Matrix.Features}
	for row := range c.Matrix.Rows {
		corpus.IDs = append(corpus.IDs, strconv.Itoa(row))
	}
	r, err := corpus.Cluster(c.ctx, c.Options)
	if err != nil {
		return err
	}
	classifier, clusters := r.Classifier()
	saved, err := classifier.MarshalBinary()
	if err != nil {
		return err
	}
	if err := c.sendResult(r); err != nil {
		return err
	}
	return c.out.sendJSON(kindBlob, matrixModel{Classifier: saved, Clusters: clusters, MinScore: c.Options.MinScore})
}

// classify sends the scores of a matrix's rows, or else their places without subtopics.
func (c *call) classify() error {
	var saved matrixModel
	if err := json.Unmarshal(c.blobs[0], &saved); err != nil {
		return err
	}
	classifier := new(scfs.Classifier)
	if err := classifier.UnmarshalBinary(saved.Classifier); err != nil {
		return err
	}
	m, err := c.matrix()
	if err != nil {
		return err
	}
	if c.Scores {
		return c.sendMatrixScores(classifier, saved.Clusters, m)
	}
	if c.MinScore != nil {
		saved.MinScore = *c.MinScore
	}

	labels, scores, err := classifier.Assign(m)
	if err != nil {
		return err
	}
	places := make([]doccluster.Assignment, len(labels))
	for i, label := range labels {
		places[i] = doccluster.Assignment{
			Cluster:    -1,
			Subtopic:   -1,
			Score:      score.Round(scores[i]),
			Confidence: doccluster.NoConfidence,
		}
		if label >= 0 && !score.IsTooLow(scores[i], saved.MinScore) {
			places[i].Cluster = saved.Clusters[label]
		}
	}
	c.out.sendPlaces(places)
	return nil
}

func (c *call) sendMatrixScores(classifier *scfs.Classifier, clusters []int, m mat.Matrix) error {
	scores, err := classifier.Scores(m)
	if err != nil {
		return err
	}
	scores.PermuteCols(clusters, true)
	c.out.sendScores(scores)
	return nil
}
