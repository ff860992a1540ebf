package parallel

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
)

func TestNestedLoopsVisitEachIndexOnce(t *testing.T) {
	for _, threads := range []int{1, 2, 7} {
		team := NewTeam(t.Context(), threads)
		var visits [20][333]atomic.Int32
		team.Each(len(visits), func(i int) {
			team.Ranges(len(visits[i]), 10, func(lo, hi int) {
				for j := lo; j < hi; j++ {
					visits[i][j].Add(1)
				}
			})
		})
		for i := range visits {
			for j := range visits[i] {
				if n := visits[i][j].Load(); n != 1 {
					t.Fatalf("%d threads: (%d, %d) visited %d times", threads, i, j, n)
				}
			}
		}
	}
}

func heavy(int) int { return batchWeight / 5 }

func TestMapKeepsOrderAndEndsWithTheError(t *testing.T) {
	failure := errors.New("failure")
	items := func(yield func(int, error) bool) {
		for i := 0; i < 1000 && yield(i, nil); i++ {
		}
		yield(0, failure)
	}
	var got []int
	var last error
	for batch, err := range Map(NewTeam(t.Context(), 7), items, heavy, slices.Clone) {
		got, last = append(got, batch...), err
	}
	if len(got) != 1000 || !slices.IsSorted(got) || last != failure {
		t.Errorf("got %d items, sorted %v, error %v", len(got), slices.IsSorted(got), last)
	}
}

func TestMapStopsAnEndlessInput(t *testing.T) {
	ended := false
	items := func(yield func(int, error) bool) {
		for yield(0, nil) {
		}
		ended = true
	}
	for range Map(NewTeam(t.Context(), 2), items, heavy, slices.Clone) {
		break
	}
	if !ended {
		t.Error("the input was still running")
	}
}

func TestMapFollowsAStalledInputAndCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	items := func(yield func(int, error) bool) {
		yield(7, nil)
		<-t.Context().Done()
	}
	var got []int
	var last error
	for batch, err := range Map(NewTeam(ctx, 2), items, heavy, slices.Clone) {
		got, last = append(got, batch...), err
		cancel()
	}
	if !slices.Equal(got, []int{7}) || !errors.Is(last, context.Canceled) {
		t.Errorf("got %v, %v", got, last)
	}
}

func recovered(f func()) (value any) {
	defer func() { value = recover() }()
	f()
	return nil
}

func TestPanicsReachTheCaller(t *testing.T) {
	team := NewTeam(t.Context(), 4)
	for bad := range 40 {
		got := recovered(func() {
			team.Each(4, func(outer int) {
				team.Each(10, func(inner int) {
					if 10*outer+inner == bad {
						panic(bad)
					}
				})
			})
		})
		if got != bad {
			t.Fatalf("a loop gave %v, want %v", got, bad)
		}
	}

	badInput := func(yield func(int, error) bool) {
		yield(1, nil)
		panic("input")
	}
	seen := 0
	got := recovered(func() {
		for batch := range Map(team, badInput, heavy, slices.Clone) {
			seen += len(batch)
		}
	})
	if got != "input" || seen != 1 {
		t.Errorf("a stream gave %v after %d items", got, seen)
	}
	got = recovered(func() {
		for range Map(team, Values(make([]int, 100)), heavy, func([]int) int { panic("work") }) {
		}
	})
	if got != "work" {
		t.Errorf("a stream gave %v", got)
	}
}

func TestGoexitInTheInputEndsTheCaller(t *testing.T) {
	wentOn := make(chan bool, 2)
	go func() {
		defer close(wentOn)
		for range Map(Background(), func(func(int, error) bool) { runtime.Goexit() }, heavy, slices.Clone) {
		}
		wentOn <- true
	}()
	if <-wentOn {
		t.Error("the input was taken to be complete")
	}
}
