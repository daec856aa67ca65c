package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"github.com/kstep/kstep/datasets"
)

// largeInput is the bytes of input from which the collector's headroom matters.
const largeInput = 8 << 20

// collectLate puts off the first collection from 4 MB of heap to 16, so that a small fit ends without one.
func collectLate() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400)
		runtime.AddCleanup(new(*int), func(struct{}) { collectAsUsual() }, struct{}{})
	}
}

var collectAsUsual = sync.OnceFunc(func() { debug.SetGCPercent(100) })

// collectEagerly keeps the heap near what is live, where Go would let it double.
// Columns hold no pointers, so the extra collections have little to scan.
var collectEagerly = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		collectAsUsual() // now, so that it cannot come afterwards
		debug.SetGCPercent(20)
	}
})

// limitMemory asks the collector to hold a large fit to three times its matrix and 100 MB, less a margin for
// the program itself. The limit is soft: work that needs more gets it.
func limitMemory(matrix *datasets.Matrix) {
	const allowance = 60e6
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(3*bytesOf(matrix) + allowance)
	}
}

func bytesOf(matrix *datasets.Matrix) int64 {
	return 8 * int64(len(matrix.Columns)) * int64(len(matrix.Columns[0]))
}

func isLarge(matrix *datasets.Matrix) bool { return bytesOf(matrix) > largeInput }

// withoutValues returns the table with its names and counts alone, which is all that a command
// needs once it has the matrix. Columns that were scaled, thinned or left out can then be collected,
// but for the one that is named, if any.
func withoutValues(table *datasets.Table, kept string) *datasets.Table {
	stripped := *table
	stripped.Columns = make([]datasets.Column, len(table.Columns))
	for i, column := range table.Columns {
		stripped.Columns[i] = datasets.Column{Name: column.Name, Kind: column.Kind, LeftOut: column.LeftOut, Min: column.Min, Max: column.Max}
	}
	if i, err := table.Find(kept); err == nil {
		stripped.Columns[i] = table.Columns[i]
	}
	return &stripped
}
