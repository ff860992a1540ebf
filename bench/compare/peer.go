//go:build unix

package main

import (
	_ "embed"
	"encoding/json"
	"log"
	"math"
	"os/exec"
	"slices"
	"sync"
)

//go:embed peer.py
var peerScript string

var hasPeer = sync.OnceValue(func() bool {
	err := exec.Command(*python, "-c", "import sklearn").Run()
	if err != nil {
		log.Printf("%s has no scikit-learn, so its columns are empty", *python)
	}
	return err == nil
})

// peer runs a task of peer.py. Without scikit-learn, every figure is NaN.
func peer(args ...any) outcome {
	if !hasPeer() {
		return outcome{Seconds: math.NaN(), MiB: math.NaN(), Residual: math.NaN()}
	}
	script := process{program: *python, args: slices.Concat([]any{"-c", peerScript}, args)}
	o := script.measure()
	// The time that it reports leaves out Python's start-up, and replaces the one measured.
	check(json.Unmarshal(o.Output, &o))
	return o
}
