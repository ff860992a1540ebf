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
	err := exec.Command(*python, "-c", "import sklearn, sib").Run()
	if err != nil {
		log.Printf("%s lacks scikit-learn or sib-clustering, so their columns are empty", *python)
	}
	return err == nil
})

// peer runs a task of peer.py. Without the peers, every figure is NaN.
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

// peers are the two that cluster texts, as trials.
type peers struct{ sklearn, sib *trial }

func newPeers(c *corpus, k int) peers {
	return peers{
		sklearn: newTrial(func(seed int) outcome { return peer("lsa", c.file, k, seed) }),
		sib:     newTrial(func(seed int) outcome { return peer("sib", c.file, k, seed) }),
	}
}

// faster returns the median run of the faster peer.
func (p peers) faster() outcome {
	return slices.MinFunc([]outcome{p.sklearn.median(), p.sib.median()}, bySeconds)
}
