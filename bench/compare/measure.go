//go:build unix

package main

import (
	"bytes"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"time"
)

// An outcome is what one process did. Our command fills in the first three
// fields, and the peer also says how long its own work took.
type outcome struct {
	Seconds  float64
	MiB      float64
	Output   []byte
	Labels   []int
	Residual float64
}

const measureArg = "-measure-child"

// measureChild runs a command and prints its outcome. It runs in a process of
// its own, because a child's peak memory starts from that of its parent.
func measureChild(args []string) {
	cmd := exec.Command(args[0], args[1:]...)
	var out bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = os.Stdin, &out, os.Stderr
	start := time.Now()
	must(0, cmd.Run())
	o := outcome{Seconds: time.Since(start).Seconds(), Output: out.Bytes()}
	if o.MiB = float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss) / 1024; runtime.GOOS == "darwin" {
		o.MiB /= 1024
	}
	must(0, json.NewEncoder(os.Stdout).Encode(o))
}

func measure(stdin io.Reader, env []string, args ...any) (o outcome) {
	cmd := exec.Command(must(os.Executable()), measureArg)
	for _, arg := range args {
		cmd.Args = append(cmd.Args, fmt.Sprint(arg))
	}
	// Any OPENBLAS variable could hold the peer back.
	cmd.Env = append(slices.DeleteFunc(os.Environ(), func(v string) bool { return strings.HasPrefix(v, "OPENBLAS_") }), env...)
	var messages bytes.Buffer
	cmd.Stdin, cmd.Stderr = stdin, &messages
	out, err := cmd.Output()
	if err != nil {
		log.Panicf("%v: %v\n%s", args, err, &messages)
	}
	must(0, json.Unmarshal(out, &o))
	return o
}

func ours(args ...any) outcome { return measure(nil, nil, append([]any{*binary}, args...)...) }

//go:embed peer.py
var peerScript string

var hasPeer = sync.OnceValue(func() bool {
	err := exec.Command(*python, "-c", "import sklearn").Run()
	if err != nil {
		log.Printf("%s has no scikit-learn, so its columns are empty", *python)
	}
	return err == nil
})

func peer(args ...any) outcome {
	if !hasPeer() {
		return outcome{Seconds: math.NaN(), MiB: math.NaN(), Residual: math.NaN()}
	}
	o := measure(nil, nil, append([]any{*python, "-c", peerScript}, args...)...)
	must(0, json.Unmarshal(o.Output, &o))
	return o
}

// timed returns a trial that runs f in this process.
func timed(f func()) func(int) outcome {
	return func(int) outcome {
		runtime.GC()
		start := time.Now()
		f()
		return outcome{Seconds: time.Since(start).Seconds()}
	}
}

// race runs the trials in turn, so that a noisy moment hits them alike, and
// returns each one's run of median time. A trial is told its round, from 1.
func race(rounds int, trials ...func(round int) outcome) []outcome {
	all, medians := make([][]outcome, len(trials)), make([]outcome, len(trials))
	for round := range rounds {
		for t, trial := range trials {
			all[t] = append(all[t], trial(round+1))
		}
	}
	for t, outcomes := range all {
		slices.SortFunc(outcomes, func(a, b outcome) int { return int(1e9 * (a.Seconds - b.Seconds)) })
		medians[t] = outcomes[rounds/2]
	}
	return medians
}

// reportedARI returns the ARI in the command's report, to three places.
func reportedARI(o outcome) (ari float64) {
	_, rest, _ := bytes.Cut(o.Output, []byte("Against the labels: ARI "))
	must(fmt.Sscanf(string(rest), "%f", &ari))
	return ari
}
