package workspace

import "github.com/kstep/kstep/internal/figure"

// Side returns the run as a figure draws it.
func (r RunState) Side() figure.Side {
	return figure.Side{Settings: r.Settings, Problem: r.Problem, Plane: r.Plane, Run: r.Run}
}
