package spectral

import (
	"context"
	"fmt"
	"math"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/text"
)

// Method is spectral clustering on the graph of nearest neighbours.
type Method struct {
	// Neighbors counts the row itself. At 0 it is left to the data.
	Neighbors int
	// Distance names the task's distance, and Power is as knn.New takes it.
	Distance string
	Power    int
	// KMeans plans the fit of a task's rows once they have moved.
	KMeans func(task method.Task, moved *points.Set) fit.Plan
}

// Traits implements method.Method. The centres and the cost of k-means are not among them, since they are not in the
// data's space.
func (Method) Traits() clustering.Traits {
	return clustering.Traits{K: true, Pairs: true, AnyDistance: true}
}

// Schedule implements method.Method. Each step counts as an iteration, so that a watcher passes over none.
func (Method) Schedule() method.Schedule {
	return method.Schedule{Iteration: []clustering.Phase{clustering.PhaseAssign}}
}

// neighborsAmong is how many neighbours each of so many rows has. The usual number would link every row of a tiny
// table to every other, and such a graph says nothing.
func (m Method) neighborsAmong(rows int) int {
	switch {
	case m.Neighbors > 0:
		return min(m.Neighbors, rows)
	case rows > clustering.DefaultNeighbors:
		return clustering.DefaultNeighbors
	}
	return min(max(rows/2, 2), rows)
}

const (
	mostRows  = 200_000
	mostLinks = 5_000_000 // rows × neighbours
	mostScan  = 1e11      // rows² × columns, where no tree finds the neighbours
	mostSolve = 1e8       // rows × k², which is the work of keeping the eigenvectors at right angles
	mostK     = 100
)

// CheckRows implements method.Limited.
func (m Method) CheckRows(rows, dims int, _ metric.Distance) error {
	most, where := mostRows, ""
	if scanned := int(math.Sqrt(mostScan/float64(dims))) / 100 * 100; scanned < most && !knn.UsesTree(m.Power, dims) {
		most, where = scanned, " where it has to measure every pair in "+text.Count(dims, "column")
	}
	if rows <= most {
		return nil
	}
	reason := fmt.Sprintf("spectral clustering takes at most %s rows%s, and there are %s",
		text.Int(most), where, text.Int(rows))
	return &method.TooManyRowsError{Reason: reason, Sample: most}
}

func (m Method) check(task method.Task) error {
	rows := task.Data.Rows()
	if err := m.CheckRows(rows, task.Data.Dims(), nil); err != nil && task.Data.Given == nil {
		return err
	}
	switch most := min(mostK, int(math.Sqrt(mostSolve/float64(rows)))); {
	case m.Neighbors < 0 || m.Neighbors == 1:
		return fmt.Errorf("neighbors is %d, and a row counts as one of its own: use 2 or more", m.Neighbors)
	case m.neighborsAmong(rows) > mostLinks/rows:
		return fmt.Errorf("%s neighbours for each of %s rows are too many links: use --neighbors %d or less",
			text.Int(m.neighborsAmong(rows)), text.Int(rows), mostLinks/rows)
	case task.K > most+1: // choosing k looks one further than it lists
		remedy := "another method"
		if task.K <= mostK && task.Data.Given == nil {
			remedy = fmt.Sprintf("--sample %d", int(mostSolve)/(task.K*task.K)/100*100)
		}
		return fmt.Errorf("%d eigenvectors of %s rows would take too long: use k of %d or less, or %s",
			task.K, text.Int(rows), most, remedy)
	}
	return nil
}

// stepper shows the graph and the rows' move, then takes the steps of k-means, and ends with one of its own.
type stepper struct {
	method.Stepper // k-means
	last           method.Step
}

func (s *stepper) Last() method.Step { return s.last }

func (s *stepper) Step(ctx context.Context) error {
	number, end := s.last.Iteration+1, s.Stepper.Last().End
	if number > clustering.KMeansStep && end == clustering.Running {
		if err := s.Stepper.Step(ctx); err != nil {
			return err
		}
	}
	step := s.Stepper.Last()
	if end != clustering.Running { // the last step only takes the clusters back to the data
		step.Moves, step.Moved, step.NewEmpties = nil, 0, 0
	}
	step.Iteration, step.End, step.Centers, step.Embedding = number, end, nil, s.last.Embedding
	s.last = step
	return ctx.Err()
}
