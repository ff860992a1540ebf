package metrics

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"
)

func TestCompare(t *testing.T) {
	ln2, ln3 := math.Log(2), math.Log(3)
	for _, c := range []struct {
		name, a, b string
		want       Scores
	}{
		{"renamed", "aabbc", "zzxxy", Scores{1, 1, 1}},
		{"one group each", "aaa", "bbb", Scores{1, 1, 1}},
		{"one row", "a", "b", Scores{1, 1, 1}},
		{"one group against two", "aaaa", "xxyy", Scores{0, 0, 0.5}},
		// No pair together in both; 2 and 2 of 6 in each: (0 − 2/3) / (2 − 2/3).
		{"crossed", "aabb", "xyxy", Scores{-0.5, 0, 0.5}},
		// 2 pairs in both; 6 and 3 of 15 in each: (2 − 1.2) / (4.5 − 1.2).
		// Four of the six rows give a full bit of information.
		{"split", "aaabbb", "xxyyzz", Scores{0.8 / 3.3, 2 * (2 * ln2 / 3) / (ln2 + ln3), 4.0 / 6}},
	} {
		for _, pair := range [][2]string{{c.a, c.b}, {c.b, c.a}} {
			got, err := Compare([]byte(pair[0]), []rune(pair[1]))
			off := math.Abs(got.ARI-c.want.ARI) + math.Abs(got.NMI-c.want.NMI) + math.Abs(got.Accuracy-c.want.Accuracy)
			if err != nil || !(off < 1e-12) {
				t.Errorf("%s: got %v, %v; want %v", c.name, got, err, c.want)
			}
		}
	}
	for _, labels := range [][]int{nil, {1}} {
		if _, err := Compare(labels, []int{}); err == nil {
			t.Errorf("Compare(%v, nothing): no error", labels)
		}
	}
}

func TestBestMatchAgainstEveryMatching(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for trial := range 3000 {
		rows := 1 + rng.IntN(5)
		cols := rows + rng.IntN(2)
		gain := make([][]int, rows)
		for r := range gain {
			for range cols {
				gain[r] = append(gain[r], max(rng.IntN(9)-trial%7, 0)) // ever more of them empty
			}
		}
		want := 0
		for _, p := range combin.Permutations(cols, rows) {
			sum := 0
			for r, c := range p {
				sum += gain[r][c]
			}
			want = max(want, sum)
		}
		counts, err := tableOf(gain)
		if err != nil {
			t.Fatal(err)
		}
		if got := bestMatch(counts.cells, cols); got != want {
			t.Fatalf("bestMatch(%v) = %d, want %d", gain, got, want)
		}
	}
}

func TestCoherence(t *testing.T) {
	m := mat.NewDense(4, 4, []float64{
		1, 2, 0, 1,
		1, 3, 0, 0,
		0, 0, 1, 1,
		0, 0, 1, 0,
	})
	for _, c := range []struct {
		topics [][]int
		want   float64
	}{
		{[][]int{{0, 1}}, 1}, {[][]int{{0, 2}}, -1}, {[][]int{{0, 3}}, 0},
		{[][]int{{0, 1, 3}, {0, 2}, {1}}, (1.0/3 - 1) / 2},
	} {
		if got, err := Coherence(m, c.topics); err != nil || math.Abs(got-c.want) > 1e-12 {
			t.Errorf("Coherence(%v) = %v, %v; want %v", c.topics, got, err, c.want)
		}
	}
	if _, err := Coherence(m, [][]int{{0, 4}}); err == nil {
		t.Error("a column out of range gave no error")
	}
}

func ExampleCompare() {
	scores, _ := Compare([]string{"sport", "sport", "tech", "tech", "tech"}, []int{1, 1, 0, 0, 1})
	fmt.Printf("ARI %.2f, NMI %.2f, accuracy %.2f\n", scores.ARI, scores.NMI, scores.Accuracy)
	// Output: ARI 0.17, NMI 0.43, accuracy 0.80
}
