package pam

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// MaxRows is the most rows that PAM takes. Where it needs a table of their distances, that fills 800 MB.
const MaxRows = 10_000

// fewRows is the most rows on which a fit is too short to share among all the cores.
const fewRows = 500

// Method is BUILD and then SWAP. Each pick and each swap is an iteration of its own, as is the last look for a swap.
type Method struct {
	// Distance names the task's distance, under which the data remembers BUILD's picks.
	Distance string
}

// Traits implements method.Method.
func (Method) Traits() clustering.Traits {
	return clustering.Traits{K: true, Centers: true, Medoids: true, Cost: true, Pairs: true, AnyDistance: true}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule {
	return method.Schedule{Iteration: []clustering.Phase{clustering.PhaseSwap}}
}

// Begin implements method.Method. It makes the whole run, so that each cluster has its final number from the first.
// The start's rows, if it has any, take the place of BUILD's.
func (m Method) Begin(ctx context.Context, task method.Task, start method.Start) (method.Stepper, error) {
	if err := cmp.Or(m.CheckRows(task.Data.Rows(), 0, nil), checkStart(start.Rows)); err != nil {
		return nil, err
	}
	if task.Data.Rows() > fewRows { // a pass is over every pair, and so far longer than the task expects
		task.Workers = parallel.Workers()
	}
	p, err := m.search(ctx, task, start.Rows)
	if err != nil {
		return nil, err
	}
	return newStepper(task, p, start.Rows != nil), nil
}

// CheckRows implements method.Limited.
func (Method) CheckRows(rows, _ int, _ metric.Distance) error {
	if rows <= MaxRows {
		return nil
	}
	return &method.TooManyRowsError{Sample: MaxRows, Reason: fmt.Sprintf(
		"PAM needs the distance between every two rows, so it takes at most %d rows, and the data has %d",
		MaxRows, rows)}
}

func checkStart(first []int) error {
	for i, row := range first {
		if slices.Contains(first[:i], row) {
			return fmt.Errorf("medoids %d and %d of the start are the same row: give different rows", slices.Index(first, row)+1, i+1)
		}
	}
	return nil
}
