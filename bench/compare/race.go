//go:build unix

package main

import (
	"cmp"
	"math"
	"runtime"
	"slices"
	"strings"
	"time"
)

// fewRounds is for trials that are too slow or too many for -runs. It is the
// least that has a median.
const fewRounds = 3

// A trial is one contestant of a race. It is told its round, from 1, as a seed.
type trial struct {
	run      func(seed int) outcome
	outcomes []outcome
}

func newTrial(run func(seed int) outcome) *trial {
	return &trial{run: run}
}

// seeded returns a trial of our command, with the round as its --seed.
func seeded(args ...any) *trial {
	return seededOf(*binary, args...)
}

// seededOf is seeded for any build of the command.
func seededOf(program string, args ...any) *trial {
	return newTrial(func(seed int) outcome {
		withSeed := slices.Concat(args, []any{"--seed", seed})
		return process{program: program, args: withSeed}.measure()
	})
}

// absent returns a trial that has nothing to run, and whose figures show as dashes.
func absent() *trial {
	return newTrial(func(int) outcome { return outcome{Seconds: math.NaN(), MiB: math.NaN()} })
}

// timed returns a trial that runs f in this process.
func timed(f func()) *trial {
	return newTrial(func(int) outcome {
		runtime.GC()
		start := time.Now()
		f()
		return outcome{Seconds: time.Since(start).Seconds()}
	})
}

// race runs the trials in turn, so that a noisy moment hits them alike.
func race(rounds int, trials ...*trial) {
	for round := 1; round <= rounds; round++ {
		for _, t := range trials {
			t.outcomes = append(t.outcomes, t.run(round))
		}
	}
}

// median returns the run of median time.
func (t *trial) median() outcome {
	sorted := slices.SortedFunc(slices.Values(t.outcomes), bySeconds)
	return sorted[len(sorted)/2]
}

func bySeconds(a, b outcome) int { return cmp.Compare(a.Seconds, b.Seconds) }

// meanARI is over the reports of all the runs.
func (t *trial) meanARI() float64 {
	total := 0.0
	for _, o := range t.outcomes {
		total += o.reportedARI()
	}
	return total / float64(len(t.outcomes))
}

// chosenKs lists the k of each run.
func (t *trial) chosenKs() string {
	var ks []string
	for _, o := range t.outcomes {
		ks = append(ks, whole(o.reportedK()))
	}
	return strings.Join(ks, ", ")
}
