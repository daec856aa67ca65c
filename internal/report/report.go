// Package report formats results for people and programs: summaries, JSON, labelled rows,
// answer keys and pictures. The command line and the explorer both write through it.
package report

import "github.com/kstep/kstep/internal/analysis"

// Fit reports a finished run.
type Fit struct{ analysis.Fit }

// Method says how the run was made: "lloyd, best of 10 greedy++ starts, seed 1".
func (f Fit) Method() string { return DescribeMethod(f.Settings) }
