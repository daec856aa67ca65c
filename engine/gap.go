package engine

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/parallel"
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
func (d *Data) gapShare() float64 {
	work := float64(gapReferences * min(d.rows, gapRows))
	return work / (work + float64(d.rows))
}

// addGaps fills in the gap of every score.
func (s *sweep) addGaps(ctx context.Context, report func(done, total int)) error {
	columns, observed, err := s.observedLogs(ctx)
	if err != nil {
		return err
	}
	seeds := newRandom(s.config.Seed).sample(math.MaxInt32, gapReferences)
	logs := newCenters(len(s.scores), gapReferences)
	whole := &progress{report: report, total: gapReferences * len(s.scores)}
	running, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	_ = parallel.For(running, parallel.Workers(), gapReferences, func(_, reference int) { // running's cause is the error
		c := s.config
		c.Seed, c.Starts, c.Refine, c.Empty, c.Progress = int32(seeds[reference]), min(c.Starts, gapStarts), false, EmptyRelocate, nil
		uniform, err := NewData(uniformLike(columns, newRandom(^c.Seed)))
		for i := 0; i < len(logs) && err == nil; i++ {
			c.K = i + 1
			logs[i][reference], err = logWithinSS(running, uniform, c)
			whole.add(1)
		}
		if err != nil {
			stop(err)
		}
	})
	if err := context.Cause(running); err != nil {
		return err
	}
	for i := range s.scores {
		s.scores[i].Gap, s.scores[i].GapSE = gapAndError(observed[i], logs[i])
	}
	return nil
}

// observedLogs returns the data that the references should be like, and log WSS on it for each k. For large data
// that is a sample, on which each fit is allowed to settle afresh, as the references' fits do.
func (s *sweep) observedLogs(ctx context.Context) (columns [][]float64, logs []float64, err error) {
	logs = make([]float64, len(s.scores))
	rows := s.data.sampleRows(gapRows, s.config.Seed)
	if rows == nil {
		for i, score := range s.scores {
			logs[i] = math.Log(score.WithinSS)
		}
		return s.data.columns, logs, nil
	}
	s.gapSample, columns = len(rows), s.data.columnsOf(rows)
	sample, err := NewData(columns)
	for i := 0; i < len(logs) && err == nil; i++ {
		c := s.config
		c.StartCenters, c.K = s.fits[i].centers, len(s.fits[i].centers)
		c.Starts, c.Refine, c.Empty, c.Progress = 1, false, EmptyRelocate, nil
		logs[i], err = logWithinSS(ctx, sample, c)
	}
	return columns, logs, err
}

// logWithinSS is -Inf if there is a cluster for every distinct row.
func logWithinSS(ctx context.Context, d *Data, c Config) (float64, error) {
	if d.separable(c.K+1) <= c.K {
		return math.Inf(-1), nil
	}
	result, err := fitUntraced(ctx, d, c, 1)
	if err != nil {
		return 0, err
	}
	return math.Log(result.WithinSS), nil
}

// uniformLike draws as many rows as columns has, uniformly over each column's range.
func uniformLike(columns [][]float64, stream *random) [][]float64 {
	uniform := newCenters(len(columns), len(columns[0]))
	for j, column := range columns {
		low, high := slices.Min(column), slices.Max(column)
		for row := range column {
			uniform[j][row] = low + float64((high-low)*stream.uniform())
		}
	}
	return uniform
}

// gapAndError returns NaN for a perfect fit, whose logarithm is infinite.
func gapAndError(observed float64, references []float64) (gap, standardError float64) {
	count := float64(len(references))
	mean := sumInOrder(references) / count
	if !finite(mean - observed) {
		return math.NaN(), math.NaN()
	}
	var squares float64
	for _, value := range references {
		squares += float64((value - mean) * (value - mean))
	}
	return mean - observed, math.Sqrt(squares / (count - 1) * (1 + 1/count))
}
