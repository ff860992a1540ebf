// Package heap, when imported, tunes the Go heap for a command that runs briefly
// and touches most of its memory once. Libraries must not import it.
//
// It works in init, and imports little, so that it runs before the packages
// whose own start-up fills the heap.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
)

// ballast is never touched, so it takes no memory. It counts as live, which puts
// off the first collection until a small corpus is done.
var ballast []byte

func init() {
	ballast = make([]byte, 40<<20)
	runtime.KeepAlive(ballast)
	if os.Getenv("GOGC") == "" {
		// A large heap is nearly all numbers, which cost little to collect often.
		debug.SetGCPercent(40)
	}
	preferHugePages()
}
