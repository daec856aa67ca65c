// Package spectral is spectral clustering (Shi and Malik 2000, "Normalized cuts and image segmentation"), in the form
// of von Luxburg 2007, "A tutorial on spectral clustering".
//
// The steps are in this file. graph.go links the rows, and embedding.go finds the eigenvectors, with the help of
// davidson.go and cholesky.go.
package spectral

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
)

// Begin implements method.Method. It does all the work before k-means' first step.
func (m Method) Begin(ctx context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	if err := m.check(task); err != nil {
		return nil, err
	}

	// Link each row to its nearest neighbours.
	g, err := m.graphOf(ctx, task)
	if err != nil {
		return nil, err
	}

	// Move each row to its values in the k eigenvectors of the graph's Laplacian that have the lowest eigenvalues.
	// Those vary least along the links, so rows that are well linked land close together.
	embedding, err := g.embed(ctx, task.K)
	if err != nil {
		return nil, err
	}
	moved, err := points.New(embedding.Vectors)
	if err != nil {
		return nil, err
	}

	// Run k-means there, from the best of its starts.
	plan := m.KMeans(task, moved)
	start, err := fit.Winner(ctx, plan)
	if err != nil {
		return nil, err
	}
	embedding.Start = clustering.Start{Rows: start.Rows, Centers: start.Centers}
	kMeans, err := plan.Method.Begin(ctx, plan.Task, method.Start{Origin: embedding.Start})
	return &stepper{Stepper: kMeans, last: method.Step{Phase: clustering.PhaseStart, Embedding: embedding}}, err
}
