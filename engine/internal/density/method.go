package density

import (
	"context"
	"fmt"
	"math"
	"sort"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Method is DBSCAN.
type Method struct {
	// Eps is how far a neighbour may be. At 0 it is taken from the knee of the sorted distances.
	Eps       float64
	MinPoints int
	// Power is 2 for the Euclidean distance and 1 for the Manhattan, which a k-d tree can search. Under any other,
	// every pair has to be measured.
	Power int
	// coreShare, if above 0, widens Eps until that share of the rows are core points.
	coreShare float64
}

// ForResamples implements method.Thinner. A resample is a third thinner, which at the same eps would break sound
// clusters, so it gets the eps that keeps the data's share of core points.
func (m Method) ForResamples(ctx context.Context, task method.Task) (method.Method, error) {
	if m.Eps == 0 { // each finds its own knee
		return m, nil
	}
	curve, err := m.Curve(ctx, task, nil)
	cores := sort.Search(len(curve.Distances), func(i int) bool { return curve.Distances[i] > m.Eps })
	m.coreShare = float64(cores) / float64(len(curve.Distances))
	return m, err
}

// Traits implements method.Method.
func (Method) Traits() clustering.Traits {
	return clustering.Traits{Noise: true, Pairs: true, AnyDistance: true, Radius: true}
}

// Schedule implements method.Method.
func (Method) Schedule() method.Schedule {
	return method.Schedule{Iteration: []clustering.Phase{clustering.PhaseWave}}
}

// Begin implements method.Method. It does the whole clustering, which the steps then replay.
func (m Method) Begin(ctx context.Context, task method.Task, _ method.Start) (method.Stepper, error) {
	report := parallel.Progress(func(done, total int) { task.Meter.Reach(float64(done) / float64(total)) })
	s, err := m.newSearch(ctx, task)
	if err != nil {
		return nil, err
	}
	found := clustering.Density{Eps: m.Eps, MinPoints: m.MinPoints, AtKnee: m.Eps == 0}
	if found.AtKnee || m.coreShare > 0 {
		const kneeShare = 0.2
		curve, err := s.curve(ctx, m.MinPoints, report.Portion(0, kneeShare))
		if err != nil {
			return nil, err
		}
		found.Eps, report = curve.Eps, report.Portion(kneeShare, 1)
		if !found.AtKnee {
			found.Eps = max(m.Eps, curve.Distances[int(m.coreShare*float64(len(curve.Distances)-1))])
		}
	}
	near := s.within(found.Eps, report.Portion(0, 0.5))
	core, err := near.cores(ctx, m.MinPoints)
	if err != nil {
		return nil, err
	}
	h := newHistory(len(core), report.Portion(0.5, 1))
	if err := grow(ctx, near, core, h); err != nil {
		return nil, err
	}
	return newStepper(found, core, h), nil
}

// Without a tree, or in more than mostNarrow columns, where a tree spares few pairs, the work is rows² × columns.
// mostWork is the limit for that.
const (
	mostNarrow = 8
	mostWork   = 1e11
)

func (m Method) check(data *points.Set) error {
	switch {
	case m.Eps < 0 || !num.Finite(m.Eps):
		return fmt.Errorf("eps is %v: use a finite distance above 0", m.Eps)
	case m.MinPoints < 1:
		return fmt.Errorf("min-points is %d: use 1 or more", m.MinPoints)
	}
	return m.CheckRows(data.Rows(), data.Dims(), nil)
}

// CheckRows implements method.Limited.
func (m Method) CheckRows(rows, dims int, _ metric.Distance) error {
	refusal := &method.TooManyRowsError{Sample: int(math.Sqrt(mostWork/float64(dims))) / 100 * 100}
	switch {
	case float64(rows)*float64(rows)*float64(dims) <= mostWork:
		return nil
	case m.Power != 1 && m.Power != 2:
		refusal.Reason = fmt.Sprintf("under this distance DBSCAN measures every pair of rows, and %d are too many", rows)
	case dims > mostNarrow:
		refusal.Reason = fmt.Sprintf("in %d columns DBSCAN measures nearly every pair of rows, and %d rows are too many",
			dims, rows)
	default:
		return nil
	}
	return refusal
}
