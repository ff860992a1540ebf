package describe

import "testing"

func TestNoTwoClustersShareAName(t *testing.T) {
	parts := [][]string{{"a", "b", "c", "d"}, {"B", "a", "c", "e"}, {"a", "b", "c"}, nil, nil}
	var names []*string
	for range parts {
		names = append(names, new(string))
	}
	nameAll(names, parts)
	for at, want := range []string{"a, b, c", "B, a, c, e", "a, b, c (2)", "(no distinctive term)", "(no distinctive term) (2)"} {
		if *names[at] != want {
			t.Errorf("got %q, want %q", *names[at], want)
		}
	}
}
