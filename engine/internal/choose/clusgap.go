package choose

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/parallel"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/engine/internal/random"
	"github.com/kstep/kstep/engine/internal/score"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/num/pca"
)

// clusGapReferences is the default B of clusGap, in R's package cluster.
const clusGapReferences = 100

// addClusGaps fills in the gap of every listed score, as clusGap does by default. One stream serves every fit of the
// data, and then each reference and its fits. A reference is uniform along the data's principal axes.
func (s *sweep) addClusGaps(ctx context.Context, report parallel.Progress) (err error) {
	p, stream := s.plan, s.plan.Random(s.plan.Seed)
	p.Random = func(int32) random.Stream { return stream }
	p.Empty, p.Refine, p.Progress = clustering.EmptyRelocate, nil, nil
	if rows := score.SampleRows(p.Data, gapRows, p.Seed); rows != nil {
		s.gapSample = len(rows)
		if p.Data, err = points.New(p.Data.ColumnsOf(rows)); err != nil {
			return err
		}
	}
	axes, err := principalAxes(ctx, p.Data.Columns)
	if err != nil {
		return err
	}
	rotated, err := axes.Scores(ctx, p.Data.Columns)
	costs := points.NewMatrix(p.K, 1+clusGapReferences) // the data's own come first
	counter := parallel.NewCounter(report, len(costs[0]))
	for set := 0; set < len(costs[0]) && err == nil; set++ {
		if set > 0 {
			p.Data, err = points.New(rotatedBack(axes, uniformLike(rotated, stream)))
		}
		for i := 0; i < len(costs) && err == nil; i++ {
			p.K = i + 1
			costs[i][set], err = dispersion(ctx, p)
		}
		counter.Add(1)
	}
	for i, cost := range costs {
		s.scores[i].Gap, s.scores[i].GapSE = score.Gap(cost[0], cost[1:])
	}
	return err
}

// principalAxes have the signs of LAPACK's singular vectors, as in R, since a mirrored reference is another one.
// Their values come from package pca, which gives the same bits on every processor.
func principalAxes(ctx context.Context, columns [][]float64) (*pca.Components, error) {
	rows := len(columns[0])
	axes, err := pca.Fit(ctx, columns, min(rows, len(columns)))
	if err != nil {
		return nil, err
	}
	centered := mat.NewDense(rows, len(columns), nil)
	centered.Apply(func(row, j int, _ float64) float64 { return columns[j][row] - axes.Mean[j] }, centered)
	var svd mat.SVD
	var vectors mat.Dense
	if svd.Factorize(centered, mat.SVDThinV) {
		svd.VTo(&vectors)
		for i, axis := range axes.Loadings {
			if num.Dot(axis, mat.Col(nil, i, &vectors)) < 0 {
				num.AddScaled(axis, -2, axis)
			}
		}
	}
	return axes, nil
}

// rotatedBack turns columns of scores into columns like the data's.
func rotatedBack(axes *pca.Components, scores [][]float64) [][]float64 {
	columns := make([][]float64, len(axes.Mean))
	for j, mean := range axes.Mean {
		columns[j] = slices.Repeat([]float64{mean}, len(scores[0]))
		for i, axis := range axes.Loadings {
			num.AddScaled(columns[j], axis[j], scores[i])
		}
	}
	return columns
}

// dispersion fits, and sums the unsquared Euclidean distances between the rows of each cluster, over its size.
func dispersion(ctx context.Context, p fit.Plan) (sum float64, err error) {
	labels := make([]int32, p.Data.Rows())
	if p.K > 1 { // one cluster takes no random numbers
		p.K = metric.Separable(p.Data, p.K)
		result, err := fit.Untraced(ctx, p, parallel.Workers())
		if err != nil {
			return 0, err
		}
		labels = result.Labels
	}
	for _, rows := range points.Members(labels, p.K) {
		members, distances := p.Data.Points(rows), 0.0
		for i, point := range members {
			for _, other := range members[:i] {
				distances += math.Sqrt(metric.Squared(point, other))
			}
		}
		sum += distances / float64(max(len(rows), 1))
	}
	return sum, ctx.Err()
}

// firstSEMax is clusGap's rule: the first k whose gap is within one standard error of the first local maximum.
// It returns 0 while there are no gaps.
func firstSEMax(scores []candidate) int {
	peak := 0
	for peak+1 < len(scores) && scores[peak+1].Gap > scores[peak].Gap {
		peak++
	}
	return 1 + slices.IndexFunc(scores, func(s candidate) bool { return s.Gap >= scores[peak].Gap-scores[peak].GapSE })
}
