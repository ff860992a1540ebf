package main

import (
	"errors"
	"slices"
	"testing"

	"github.com/doccluster/doccluster"
	"github.com/doccluster/doccluster/internal/parallel"
)

func TestKeptColumnsAreNotAssignedAgain(t *testing.T) {
	known := []doccluster.Assignment{{Cluster: 1}, {Cluster: 0}}
	for count, want := range []error{errInputChanged, errInputChanged, nil, errInputChanged} {
		docs := parallel.Values(make([]doccluster.Document, count))
		var got []doccluster.Assignment
		var failure error
		for a, err := range inStep(t.Context(), docs, known) {
			got = append(got, a)
			failure = err
		}
		if !errors.Is(failure, want) || want == nil && !slices.Equal(got, known) {
			t.Errorf("with %d documents, got %v and %v", count, got, failure)
		}
	}
}
