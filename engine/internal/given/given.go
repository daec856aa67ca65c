// Package given takes labels that were made elsewhere as the result of a run, so that they are measured like any other.
package given

import (
	"context"
	"errors"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Method has its result at step 0.
type Method struct{ Labels []int32 }

// Traits implements method.Method.
func (Method) Traits() clustering.Traits {
	return clustering.Traits{Noise: true, Pairs: true, AnyDistance: true}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule { return method.Schedule{} }

// Begin implements method.Method.
func (m Method) Begin(_ context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	rows := task.Data.Rows()
	if len(m.Labels) != rows || slices.Min(m.Labels) < points.NoCluster || int(slices.Max(m.Labels)) >= rows {
		return nil, errors.New("the given clusters need one label for each row, from 0 up, or NoCluster")
	}
	_, clustered := task.Data.Clustered(m.Labels)
	sizes := points.Sizes(clustered, int(slices.Max(m.Labels))+1)
	if slices.Contains(sizes, 0) {
		return nil, errors.New("a given cluster has no row: number the clusters from 0, without a gap")
	}
	return method.Finished(clustering.LabelsSettled, slices.Clone(m.Labels), sizes, nil), nil
}
