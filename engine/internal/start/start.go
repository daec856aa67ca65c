// Package start chooses the centres from which a run begins.
package start

import (
	"context"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
)

// Init is an initialiser: it draws one start.
type Init func(context.Context, Request) (method.Start, error)

// Request is what an initialiser works with.
type Request struct {
	method.Task
	Random random.Stream
	// Several says that the fit has more starts than this one.
	Several bool
	// Release may be called when no more random numbers are needed, so that the next start need not wait.
	Release func()
	// Progress may be told what share of a long drawing is done.
	Progress func(share float64)
}

func atRows(data *points.Set, rows []int) method.Start {
	return method.Start{Origin: method.Origin{Rows: rows, Centers: data.Points(rows)}}
}

// AtRows always starts from the given rows.
func AtRows(rows []int) Init {
	return func(_ context.Context, r Request) (method.Start, error) {
		return atRows(r.Data, slices.Clone(rows)), nil
	}
}

// AtCenters always starts from the given centres.
func AtCenters(centers [][]float64) Init {
	return func(context.Context, Request) (method.Start, error) {
		return method.Start{Origin: method.Origin{Centers: points.Clone(centers)}}, nil
	}
}

// AnyRows draws k rows, of which some may be equal.
func AnyRows(_ context.Context, r Request) (method.Start, error) {
	return atRows(r.Data, r.Random.Sample(r.Data.Rows(), r.K)), nil
}

// RandomPoints draws k rows, as R's kmeans does: from the distinct rows, unless a sole start is lucky at first try.
func RandomPoints(_ context.Context, r Request) (method.Start, error) {
	if !r.Several {
		rows := r.Random.Sample(r.Data.Rows(), r.K)
		if r.Data.AllDiffer(rows) {
			return atRows(r.Data, rows), nil
		}
	}
	unique := r.Data.Unique()
	rows := r.Random.Sample(len(unique), r.K)
	for i, place := range rows {
		rows[i] = int(unique[place])
	}
	return atRows(r.Data, rows), nil
}
