// Package dbscan is all that kstep says, draws, works out, saves and exports for DBSCAN.
package dbscan

import (
	"fmt"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/profile"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

// Method is DBSCAN.
type Method struct{}

// Words implements method.Method.
func (Method) Words(s settings.Settings) method.Words {
	return method.Words{
		Name: "DBSCAN", Tuned: settings.Eps, Legend: plot.Legend{Outline: "within eps"},
		LessNoise: func(rows int) string {
			if s.MinPoints > rows {
				return fmt.Sprintf("lower --min-points to %d or less", rows)
			}
			return "raise --eps, or lower --min-points"
		},
		Marks: "Each mark is a row, in the colour and shape of its cluster. A hollow row lies at its cluster's edge.",
	}
}

// Describe implements method.Method.
func (Method) Describe(s settings.Settings) string { return method.DescribeSettings(s) }

// Profile takes the border points for the borderline rows.
func (Method) Profile(c *profile.Clustering, frame *engine.Frame) {
	isCore := frame.Density.Core
	c.Certainty = &profile.Certainty{Heading: "kind", LeastFirst: "any border points first",
		Of: func(row int) float64 {
			if isCore[row] {
				return 1
			}
			return 0
		},
		Write: func(row int) string { return kindName(frame, row) },
	}
}

// kindName is what a finished run makes of a row.
func kindName(frame *engine.Frame, row int) string {
	switch {
	case frame.Labels[row] == engine.NoCluster:
		return "noise"
	case frame.Density.Core[row]:
		return "core"
	}
	return "border"
}

// Census counts the points of a DBSCAN run by kind.
type Census struct {
	Core, Border int // in clusters
	CoreLeft     int // core points that are not reached yet
	Others       int // not reached yet, or at the end, noise
}

// TakeCensus counts the points as they have these labels.
func TakeCensus(found *engine.Density, labels []int32) (c Census) {
	for row, label := range labels {
		switch {
		case label == engine.NoCluster && found.Core[row]:
			c.CoreLeft++
		case label == engine.NoCluster:
			c.Others++
		case found.Core[row]:
			c.Core++
		default:
			c.Border++
		}
	}
	return c
}

// neighborhood is how a row stands to all the others in a run of DBSCAN.
type neighborhood struct {
	Distances []float64 // by row
	Rows      []int     // those within eps, itself among them
}

// neighborsOf measures a row, in a run that has found this density.
func neighborsOf(a worked.Arithmetic, found *engine.Density, row int) (neighborhood, error) {
	config := a.Settings.Config()
	config.Eps = found.Eps
	distances, near, err := engine.Neighborhood(a.Problem.Data, config, row)
	n := neighborhood{Distances: distances}
	for other, isNear := range near {
		if isNear {
			n.Rows = append(n.Rows, other)
		}
	}
	return n, err
}
