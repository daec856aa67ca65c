// Package report formats results for people and programs: summaries, JSON, labelled rows,
// answer keys and pictures. The command line and the explorer both write through it.
package report

import "github.com/kstep/kstep/internal/analysis"

// Fit reports a finished run.
type Fit struct{ analysis.Fit }
