// Package heap, when imported, tunes the Go heap for a command that runs briefly
// and touches most of its memory once.
//
// It works in init, and imports little, so that it runs before the packages
// whose own start-up fills the heap.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// ballastSize puts off the first collection until a small corpus is done.
	// More would let more garbage gather on top of every larger one.
	ballastSize = 64 << 20

	// gcPercent is well below the runtime's 100, which lowers the peak. A large heap
	// is nearly all numbers, which cost little to collect often.
	gcPercent = 40
	// Once that much garbage would pass mostGarbage, it is held to that, down to leastGCPercent.
	mostGarbage    = 192 << 20
	leastGCPercent = 10
)

// ballast is never touched, so it takes no memory, but it counts as live.
var ballast []byte

func init() {
	// A collection now would free some pages. If either block took those in, the runtime
	// would clear all of it, and so make it real memory.
	percent := debug.SetGCPercent(-1)
	ballast = make([]byte, ballastSize)
	runtime.KeepAlive(ballast)
	preferHugePages()

	if os.Getenv("GOGC") == "" {
		percent = gcPercent
		afterNextCollection()
	}
	debug.SetGCPercent(percent)
}

// afterNextCollection leaves a piece of garbage, whose cleanup retunes the collector.
func afterNextCollection() {
	runtime.AddCleanup(new(*byte), retune, struct{}{})
}

func retune(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	percent := 100 * mostGarbage / max(live[0].Value.Uint64(), 1)
	debug.SetGCPercent(int(min(max(percent, leastGCPercent), gcPercent)))
	afterNextCollection()
}
