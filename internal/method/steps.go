package method

import (
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Foreseer has steps that leave some points about to change cluster.
type Foreseer interface {
	// NextMoves returns the later step whose Changed are those points, or false if there is none to show.
	NextMoves(*engine.Run, Moment) (step int, ok bool)
}

// Pseudocoder can write its steps in a few lines.
type Pseudocoder interface {
	Pseudocode(Moment) Pseudocode
}

// Pseudocode is a method's steps under the settings in force. Lines of up to 28 cells fit beside any plot.
type Pseudocode struct {
	Lines []string
	// Present is the line that led to the frame, counted from 1, or 0 before the first.
	Present   int
	Objective string
}

// CostFormula writes the number that a run lowers.
func CostFormula(s settings.Settings) string {
	if s.Traits().LeastSquares {
		return "Σ |point − centroid|²"
	}
	return "Σ " + s.DistanceWord() + " distances"
}
