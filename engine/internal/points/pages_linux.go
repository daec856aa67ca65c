package points

import (
	"syscall"
	"unsafe"
)

// AskForHugePages speeds up a large table, since reading down a column otherwise touches a new page at every entry.
func AskForHugePages(values []float64) {
	bytes := unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), 8*len(values))
	_ = syscall.Madvise(bytes, syscall.MADV_HUGEPAGE) // a refusal, as for a small table, only leaves it slower
}
