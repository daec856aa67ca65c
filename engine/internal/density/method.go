package density

import (
	"context"
	"fmt"
	"math"
	"sort"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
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

// Resamples implements method.Thinner. Small samples would need so wide an eps that sound clusters would merge, and
// would lose the little ones. So large data gets samples of its own size, but fewer of them.
func (m Method) Resamples(data *points.Set) int {
	const fewest, smallValues, scanCost = 4, 200_000, 4
	size, smallRows := float64(data.Rows())*float64(data.Dims())/smallValues, 10_000
	if !knn.HasIndex(m.Power) {
		size, smallRows = scanCost*size, smallRows/2
	}
	if data.Rows() <= smallRows || size <= 1 {
		return clustering.Resamples
	}
	return max(int(clustering.Resamples/(size*size)), fewest)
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
	near := s.within(found.Eps)
	core, err := near.Crowded(ctx, m.MinPoints, report.Portion(0, 0.5))
	if err != nil {
		return nil, err
	}
	h := newHistory(len(core), report.Portion(0.5, 1))
	if err := grow(ctx, near, core, h); err != nil {
		return nil, err
	}
	return newStepper(found, core, h), nil
}

func (m Method) check(data *points.Set) error {
	switch {
	case m.Eps < 0 || !num.Finite(m.Eps):
		return fmt.Errorf("eps is %v: use a finite distance above 0", m.Eps)
	case m.MinPoints < 1:
		return fmt.Errorf("min-points is %d: use 1 or more", m.MinPoints)
	}
	return m.CheckRows(data.Rows(), data.Dims(), nil)
}

// CheckRows implements method.Limited. The limits keep the worst case, one crowd of which much is noise, to about half
// a minute of one core, or to two minutes without the index.
func (m Method) CheckRows(rows, dims int, _ metric.Distance) error {
	const indexWork, scanWork = 1e12, 1e11 // rows² × columns, where nearly every pair is measured
	rowsFor := func(work float64) int { return int(math.Sqrt(work/float64(dims))) / 100 * 100 }
	most, sample, why := rowsFor(indexWork), rowsFor(indexWork/10), "the time of DBSCAN grows far faster than the rows"
	switch {
	case !knn.HasIndex(m.Power):
		most, sample = rowsFor(scanWork), rowsFor(scanWork/40)
		why = "under this distance DBSCAN measures every pair of rows"
	case dims <= 3:
		return nil
	case dims <= 5:
		most, sample = 5_000_000, 1_000_000
	case dims <= 8:
		most, sample = 1_000_000, 300_000
	}
	if rows <= most {
		return nil
	}
	return &method.TooManyRowsError{Sample: sample, Reason: fmt.Sprintf(
		"%s, so in %s it takes at most %d, and the data has %d", why, text.Count(dims, "column"), most, rows)}
}
