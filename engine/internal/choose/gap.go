package choose

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/score"
	"github.com/kstep/kstep/engine/internal/start"
	"github.com/kstep/kstep/internal/num"
)

// The gap statistic compares log WSS with its mean over data that has no groups (Tibshirani, Walther and Hastie 2001,
// "Estimating the number of clusters in a data set via the gap statistic").
const (
	gapReferences = 50
	gapRows       = 2000
	// gapStarts limits the starts on a reference. Uniform data has many optima, but they differ little.
	gapStarts = 5
)

// gapShare guesses how much of a sweep's time the gap takes.
func gapShare(rows int) float64 {
	work := float64(gapReferences * min(rows, gapRows))
	return work / (work + float64(rows))
}

// addGaps fills in the gap of every score.
func (s *sweep) addGaps(ctx context.Context, report parallel.Progress) error {
	plan := s.plan
	plan.Starts, plan.Empty = min(plan.Starts, gapStarts), clustering.EmptyRelocate
	plan.Refine, plan.Progress = nil, nil
	data, observed, err := s.observedCosts(ctx, plan)
	if err != nil {
		return err
	}
	seeds := random.R(plan.Seed).Sample(math.MaxInt32, gapReferences)
	costs := points.NewMatrix(len(s.scores), gapReferences)
	counter := parallel.NewCounter(report, gapReferences*len(s.scores))
	err = parallel.Try(ctx, parallel.Workers(), gapReferences, func(ctx context.Context, reference int) (err error) {
		p := plan
		p.Seed = int32(seeds[reference])
		columns := uniformLike(data.Columns, random.R(^p.Seed))
		if _, ok := s.options.Apart.(metric.Sphere); ok {
			num.EachRow(columns, func(_ int, point []float64) { num.Unit(point) })
		}
		p.Data, err = points.New(columns)
		for i := 0; i < len(costs) && err == nil; i++ {
			p.K = i + 1
			costs[i][reference], err = costOf(ctx, p)
			counter.Add(1)
		}
		return err
	})
	if err != nil {
		return err
	}
	for i := range s.scores {
		s.scores[i].Gap, s.scores[i].GapSE = score.Gap(observed[i], costs[i])
	}
	return nil
}

// observedCosts returns the data that the references should be like, and its cost for each k. For large data that is
// a sample, on which each fit is allowed to settle afresh, as the references' fits do.
func (s *sweep) observedCosts(ctx context.Context, p fit.Plan) (data *points.Set, costs []float64, err error) {
	costs = make([]float64, len(s.scores))
	rows := score.SampleRows(p.Data, gapRows, p.Seed)
	if rows == nil {
		for i, scored := range s.scores {
			costs[i] = scored.Cost
		}
		return p.Data, costs, nil
	}
	s.gapSample = len(rows)
	p.Data, err = points.New(p.Data.ColumnsOf(rows))
	for i := 0; i < len(costs) && err == nil; i++ {
		p.K = i + 1
		if centers := s.fits[i].centers; centers != nil {
			p.Init, p.K, p.Starts = start.AtCenters(centers), len(centers), 1
		}
		costs[i], err = costOf(ctx, p)
	}
	return p.Data, costs, err
}

// costOf fits, unless there is a cluster for every distinct row.
func costOf(ctx context.Context, p fit.Plan) (float64, error) {
	if metric.Separable(p.Data, p.K+1) <= p.K {
		return 0, nil
	}
	result, err := fit.Untraced(ctx, p, 1)
	if err != nil {
		return 0, err
	}
	return result.Cost.Total, nil
}

// uniformLike draws as many rows as columns has, uniformly over each column's range.
func uniformLike(columns [][]float64, stream random.Stream) [][]float64 {
	uniform := points.NewMatrix(len(columns), len(columns[0]))
	for j, column := range columns {
		low, high := slices.Min(column), slices.Max(column)
		for row := range column {
			uniform[j][row] = low + float64((high-low)*stream.Uniform())
		}
	}
	return uniform
}
