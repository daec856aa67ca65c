package main

import (
	"os"
	"syscall"
)

// peakMemory is the most that a finished process had resident, in bytes. Linux never reports less than the
// peak that this program had reached when it started the process.
func peakMemory(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return int64(usage.Maxrss) * 1024 //nolint:unconvert // Maxrss is an int32 on 32-bit systems
	}
	return 0
}
