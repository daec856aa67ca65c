package density

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/parallel"
)

// Curve sorts the rows' distances to their MinPoints-th nearest points.
func (m Method) Curve(
	ctx context.Context, task method.Task, report parallel.Progress,
) (clustering.DistanceCurve, error) {
	s, err := m.newSearch(ctx, task)
	if err != nil {
		return clustering.DistanceCurve{}, err
	}
	return s.curve(ctx, m.MinPoints, report)
}

func (s search) curve(ctx context.Context, minPoints int, report parallel.Progress) (clustering.DistanceCurve, error) {
	const mostRows, fewestRows, mostNeighbors = 10_000, 200, 5_000_000
	rows := s.Data.Rows()
	nearest := min(max(minPoints, 2), rows) // the very nearest point is the row itself
	sample := make([]int, min(rows, mostRows, max(fewestRows, mostNeighbors/nearest)))
	for i := range sample {
		sample[i] = sampled(i, len(sample), rows)
	}
	distances, err := s.nthGaps(ctx, sample, nearest, report)
	if err != nil {
		return clustering.DistanceCurve{}, err
	}
	for i, gap := range distances {
		distances[i] = s.distance(gap)
	}
	slices.Sort(distances)
	c := clustering.DistanceCurve{Distances: distances, Nearest: nearest, Knee: knee(distances)}
	if distances[c.Knee] > 0 {
		c.Eps = roundUp(distances[c.Knee])
	} else {
		c.Eps = s.epsForRepeats()
	}
	return c, nil
}

// sampled cuts the rows into count equal stretches, and returns a row of stretch i. It takes a different place in each
// stretch, since data often repeats with a period.
func sampled(i, count, rows int) int {
	const golden = 0x9e3779b1
	from, to := i*rows/count, (i+1)*rows/count
	return from + int(uint32(i)*golden>>8)%(to-from)
}

// knee returns the index at which sorted distances turn steep. It is the i that minimises sorted[i] - slope·i, which
// is where a line of that slope first touches the curve from below. The slope is four times that of the whole curve.
// The curve's own slope would give a smaller eps, which breaks thin shapes into pieces.
func knee(sorted []float64) int {
	const steepness = 4
	last := len(sorted) - 1
	top := sorted[last]
	if high := sorted[last*99/100]; high > 0 {
		top = min(top, 2*high) // a few far points must not set the scale
	}
	slope := steepness * (top - sorted[0]) / float64(max(last, 1))
	best, lowest := 0, math.Inf(1)
	for i, distance := range sorted {
		if above := distance - float64(slope*float64(i)); above <= lowest {
			best, lowest = i, above
		}
	}
	return best
}

// epsForRepeats chooses eps when the knee is at 0, because nearly every row is repeated min-points times. It is half
// the distance from the first row to the nearest that differs, so that each set of repeats becomes a cluster.
func (s search) epsForRepeats() float64 {
	gaps := make([]float64, s.Data.Rows())
	s.gaps(gaps, 0)
	gaps = slices.DeleteFunc(gaps, func(gap float64) bool { return gap == 0 })
	if len(gaps) == 0 {
		return 1
	}
	return roundUp(s.distance(slices.Min(gaps)) / 2)
}

// roundUp rounds up to two significant digits, so that the eps that is printed is the one that is used.
func roundUp(x float64) float64 {
	nearest := func(x float64) float64 {
		rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 1, 64), 64)
		return rounded
	}
	const lessThanADigit = 1.005
	rounded := nearest(x)
	for higher := x; rounded < x; rounded = nearest(higher) {
		higher = math.Nextafter(higher*lessThanADigit, math.Inf(1))
	}
	return rounded
}
