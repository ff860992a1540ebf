package heap

import (
	"runtime"
	"syscall"
)

const (
	// regionSize is address space, and not memory. It covers the heap of a short
	// run, which is where page faults weigh most.
	regionSize = 256 << 20
	// A small corpus stays within plainSize, and does better without huge pages. A virtual
	// machine's host takes those back while they are free, and is slow to hand one out again.
	plainSize = 56 << 20
)

// preferHugePages asks the kernel to back a large heap with huge pages. With small
// ones, as much as a third of a run goes in page faults.
//
// The runtime has no setting for this. But advice stays with an address range,
// and the heap reuses a freed range before it maps more.
func preferHugePages() {
	region := make([]byte, regionSize)
	_ = syscall.Madvise(region[plainSize:], syscall.MADV_HUGEPAGE) // It is only advice.

	runtime.GC() // This frees the region.
}
