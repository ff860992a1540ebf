// Package pipetest checks that a reader finds the same in a pipe as in a whole file, however
// the pipe's bytes arrive.
package pipetest

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
)

var pipes = []struct {
	name string
	of   func(io.Reader) io.Reader
}{
	{"closes late", closingLate},
	{"ends with its last bytes", iotest.DataErrReader},
	{"gives a byte at a time", iotest.OneByteReader},
}

// Check calls read on content as a whole, and then through each kind of pipe, eagerly and not.
// Read describes what it found. The pipes wait on a fake clock, so a pause takes no time.
func Check(t *testing.T, content string, read func(stdin io.Reader, eager bool) string) {
	t.Helper()
	want := read(strings.NewReader(content), false)
	for _, pipe := range pipes {
		for _, eager := range []bool{false, true} {
			synctest.Test(t, func(t *testing.T) {
				got := read(pipe.of(strings.NewReader(content)), eager)
				if got != want {
					at := startOfDifference(got, want)
					t.Errorf("a pipe that %s, eager %v: from byte %d\n got %.200q\nwant %.200q",
						pipe.name, eager, at, got[at:], want[at:])
				}
				time.Sleep(2 * silence) // A reader that stopped early may have left a read waiting.
			})
		}
	}
}

// startOfDifference returns the start of the first line in which a and b differ.
func startOfDifference(a, b string) int {
	at := 0
	for at < min(len(a), len(b)) && a[at] == b[at] {
		at++
	}
	return strings.LastIndexByte(a[:at], '\n') + 1
}

// silence is far longer than a reader takes for a pause.
const silence = time.Minute

func closingLate(r io.Reader) io.Reader { return io.MultiReader(r, lateEnd{}) }

type lateEnd struct{}

func (lateEnd) Read([]byte) (int, error) {
	time.Sleep(silence)
	return 0, io.EOF
}
