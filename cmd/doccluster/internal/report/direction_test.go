package report

import (
	"testing"

	"github.com/doccluster/doccluster"
)

func TestDirectionNeedsBothCountAndShare(t *testing.T) {
	trends := &doccluster.Trends{Counts: [][]int{
		{10, 20, 999, 200, 300}, // grows
		{100, 100, 0, 100, 100}, // only loses share
		{90, 80, 50, 20, 10},    // shrinks
		{0, 1, 0, 2, 2},         // is too small to tell
	}}
	busier := &doccluster.Trends{Counts: [][]int{{100, 300}, {200, 600}}}
	for row, want := range []string{"rising", "", "falling", ""} {
		if got := direction(trends, row); got != want {
			t.Errorf("row %d is %q, want %q", row, got, want)
		}
	}
	if got := direction(busier, 0); got != "" {
		t.Errorf("a busy season is %q", got)
	}
}
