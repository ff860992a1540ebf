package heap

import (
	"runtime"
	"syscall"
)

// preferHugePages asks the kernel to back the heap with huge pages. With small
// ones, as much as a third of a run goes in page faults.
//
// The runtime has no setting for this. But advice stays with an address range,
// and the heap reuses a freed range before it maps more.
func preferHugePages() {
	_ = syscall.Madvise(make([]byte, 256<<20), syscall.MADV_HUGEPAGE) // It is only advice.
	runtime.GC()
}
