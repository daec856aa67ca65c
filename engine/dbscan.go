package engine

import (
	"cmp"
	"context"
	"fmt"

	"github.com/kstep/kstep/engine/internal/density"
	"github.com/kstep/kstep/engine/internal/method"
)

// DefaultMinPoints is the usual [Config.MinPoints].
const DefaultMinPoints = 5

func (c Config) dbscan() method.Method { return c.density() }

func (c Config) density() density.Method {
	return density.Method{Eps: c.Eps, MinPoints: cmp.Or(c.MinPoints, DefaultMinPoints), Power: c.Distance.Power()}
}

// Density is what [DBSCAN] has found. Its slices must not be changed.
//
// Step 1 of a run finds the core points, each step after that is a wave, and the last calls what is left noise.
// A step counts as an iteration, but the trace stays empty.
type Density struct {
	// Eps and MinPoints are those that were used. AtKnee says that Eps came from [SortedDistances].
	Eps       float64
	MinPoints int
	AtKnee    bool

	// The slices are nil at step 0, and from then on describe the finished run.
	Core      []bool  // for each row: it has at least MinPoints neighbours, itself included
	ReachedBy []int32 // for each row, the core row that brings it into its cluster; -1 for noise
	Seeds     []int32 // for each cluster, the core row at which it starts

	// Wave is nil unless the frame is of [PhaseWave].
	Wave *Wave
}

// Wave is one step of a cluster's growth: the neighbours of the core points that joined last join in their turn.
type Wave struct {
	// Number counts the cluster's waves from 1. A run of over 500 waves takes several to a step: Count says how many,
	// and Cluster, Number and Completes are those of the last.
	Cluster, Number, Count int
	Rows                   []int32 // that joined
	Completes              bool    // the cluster grows no more
}

func newDensity(d *method.Density) *Density {
	if d == nil {
		return nil
	}
	return &Density{
		Eps: d.Eps, MinPoints: d.MinPoints, AtKnee: d.AtKnee,
		Core: d.Core, ReachedBy: d.ReachedBy, Seeds: d.Seeds, Wave: (*Wave)(d.Wave),
	}
}

// DistanceCurve is the chart by which eps is chosen. A row is a core point once eps reaches its distance.
type DistanceCurve struct {
	// Distances holds, in rising order, each row's distance to its Nearest-th nearest point, itself being the first.
	// Large data is stood for by up to 10,000 rows from all through it, each measured against every row.
	Distances []float64
	// Nearest is MinPoints, but at least 2 and at most the number of rows.
	Nearest int
	// Knee is the index at which the distances turn steep, and Eps that distance, rounded up to two digits.
	Knee int
	Eps  float64
}

// SortedDistances measures the curve for c's MinPoints and Distance.
func SortedDistances(ctx context.Context, d *Data, c Config) (*DistanceCurve, error) {
	c.Method = DBSCAN
	p, err := c.plan(d)
	if err != nil {
		return nil, err
	}
	curve, err := c.density().Curve(ctx, p.Task, c.Progress)
	if err != nil {
		return nil, err
	}
	return (*DistanceCurve)(&curve), nil
}

// Neighborhood returns every row's distance from one row, and which of them [DBSCAN] takes to be within c.Eps of it.
func Neighborhood(d *Data, c Config, row int) (distances []float64, near []bool, err error) {
	c.Method = DBSCAN
	p, err := c.plan(d)
	if err != nil {
		return nil, nil, err
	}
	if row < 0 || row >= d.Rows() {
		return nil, nil, fmt.Errorf("there is no row %d: use rows from 1 to %d", row+1, d.Rows())
	}
	distances, near = c.density().Neighborhood(p.Task, row)
	return distances, near, nil
}
