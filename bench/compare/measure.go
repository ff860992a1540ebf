//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"syscall"
	"time"
)

// An outcome is what one process did.
type outcome struct {
	Seconds float64
	MiB     float64 // at its peak
	Output  []byte

	// Only the peer gives these.
	Labels   []int
	Residual float64
}

// A process is a command line to measure.
type process struct {
	program string
	args    []any
	env     []string  // beyond this program's own
	stdin   io.Reader // nil for none
}

// ours returns a run of the command under test.
func ours(args ...any) process {
	return process{program: *binary, args: args}
}

// measureArg, as the first argument, makes this program run measureChild.
const measureArg = "-measure-child"

// measure starts p from a fresh copy of this program, because a child's peak
// memory starts from that of its parent.
func (p process) measure() outcome {
	cmd := exec.Command(must(os.Executable()), measureArg, p.program)
	for _, arg := range p.args {
		cmd.Args = append(cmd.Args, fmt.Sprint(arg))
	}
	cmd.Env = append(fairEnvironment(), p.env...)
	cmd.Stdin = p.stdin
	var messages bytes.Buffer
	cmd.Stderr = &messages

	printed, err := cmd.Output()
	if err != nil {
		log.Panicf("%s %v: %v\n%s", p.program, p.args, err, &messages)
	}
	var o outcome
	check(json.Unmarshal(printed, &o))
	return o
}

// fairEnvironment leaves out the variables of OpenBLAS, which could hold the peer back.
func fairEnvironment() []string {
	return slices.DeleteFunc(os.Environ(), func(variable string) bool {
		return strings.HasPrefix(variable, "OPENBLAS_")
	})
}

// measureChild runs a command and prints its outcome.
func measureChild(args []string) {
	var output bytes.Buffer
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Stdin = os.Stdin
	cmd.Stdout = &output
	cmd.Stderr = os.Stderr

	start := time.Now()
	check(cmd.Run())
	o := outcome{
		Seconds: time.Since(start).Seconds(),
		MiB:     peakMiB(cmd.ProcessState),
		Output:  output.Bytes(),
	}
	check(json.NewEncoder(os.Stdout).Encode(o))
}

func peakMiB(state *os.ProcessState) float64 {
	const kibibyte, mebibyte = 1 << 10, 1 << 20
	peak := float64(state.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" { // Only macOS counts it in bytes.
		peak *= kibibyte
	}
	return peak / mebibyte
}

// reportedARI returns the ARI in the command's report, to three places.
func (o outcome) reportedARI() float64 {
	_, rest, _ := strings.Cut(string(o.Output), "Against the labels: ARI ")
	var ari float64
	must(fmt.Sscanf(rest, "%f", &ari))
	return ari
}

// reportedK returns the number of clusters in the command's report.
func (o outcome) reportedK() int {
	_, rest, _ := strings.Cut(string(o.Output), " documents in ")
	var k int
	must(fmt.Sscanf(rest, "%d", &k))
	return k
}
