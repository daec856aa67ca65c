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
	return density.Method{Eps: c.Eps, MinPoints: cmp.Or(c.MinPoints, DefaultMinPoints), Power: c.Distance.searchPower()}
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
	return &curve, nil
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
