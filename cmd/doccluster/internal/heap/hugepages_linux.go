package heap

import (
	"runtime"
	"syscall"
)

// advisedSize is address space, and not memory. It covers the heap of a short
// run, which is where page faults weigh most.
const advisedSize = 256 << 20

// preferHugePages asks the kernel to back the heap with huge pages. With small
// ones, as much as a third of a run goes in page faults.
//
// The runtime has no setting for this. But advice stays with an address range,
// and the heap reuses a freed range before it maps more.
func preferHugePages() {
	region := make([]byte, advisedSize)
	_ = syscall.Madvise(region, syscall.MADV_HUGEPAGE) // It is only advice.

	runtime.GC() // This frees the region.
}
