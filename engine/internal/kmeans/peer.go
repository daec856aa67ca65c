package kmeans

import (
	"context"
	"math"
	"math/big"
	"slices"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// Where a point is equally near two centres, or two starts end equally well, the last digits decide. This file rounds
// as trials show that R and scikit-learn do, so that such ties fall their way.

// mostPeerWork limits rows × columns × k. Beyond it the fast paths are worth more than the ties.
const mostPeerWork = 2_000_000

// peerSteps are Lloyd's steps in another program's arithmetic.
type peerSteps interface {
	lloydSteps
	// withinSS is that program's own figure, by which it chooses among starts.
	withinSS() float64
}

// peerSteps returns nil if the run is to use kstep's own arithmetic.
func (l Lloyd) peerSteps(p *partition.Partition, peer method.Peer, onlySetUp bool) peerSteps {
	isSmall := p.Data.Rows()*p.Data.Dims()*len(p.Centers) <= mostPeerWork
	switch {
	case !p.Metric.IsLeastSquares() || !isSmall:
	case peer == method.PeerR:
		return rLloyd{l.steps(p, false), p}
	case peer == method.PeerSklearn && !onlySetUp:
		return newSklearnLloyd(l.steps(p, false), p)
	}
	return nil
}

// sumsInOrder adds up each cluster's rows, less an origin, from the first to the last.
func sumsInOrder(p *partition.Partition, origin []float64) [][]float64 {
	sums := points.NewMatrix(len(p.Centers), p.Data.Dims())
	for j, column := range p.Data.Columns {
		for row, value := range column {
			sums[p.Labels[row]][j] += value - origin[j]
		}
	}
	return sums
}

// rLloyd lets the rounding errors of a sum into the means, where kstep's own sums are exact.
type rLloyd struct {
	lloydSteps
	partition *partition.Partition
}

func (l rLloyd) update(ctx context.Context, relocated []partition.Move, dropped bool) error {
	p, err := l.partition, l.lloydSteps.update(ctx, relocated, dropped)
	for cluster, sum := range sumsInOrder(p, make([]float64, p.Data.Dims())) {
		for j := 0; j < len(sum) && p.Sizes[cluster] > 0; j++ {
			p.Centers[cluster][j] = sum[j] / float64(p.Sizes[cluster])
		}
	}
	p.Data.CenterOnRepeatedRows(p.Labels, p.Centers)
	return err
}

// withinSS sums the squares row by row, and then the clusters in extended precision.
func (l rLloyd) withinSS() float64 {
	const extendedBits = 64
	p := l.partition
	within, total := make([]float64, len(p.Centers)), new(big.Float).SetPrec(extendedBits)
	for row, label := range p.Labels {
		for j, column := range p.Data.Columns {
			difference := column[row] - p.Centers[label][j]
			within[label] += float64(difference * difference)
		}
	}
	for _, squares := range within {
		total.Add(total, big.NewFloat(squares))
	}
	rounded, _ := total.Float64()
	return rounded
}

// sklearnLloyd assigns by centres of its own, which like the points are taken from the columns' means.
// The partition's centres stay exact.
type sklearnLloyd struct {
	lloydSteps
	partition     *partition.Partition
	origin, norms []float64
	centers       [][]float64
}

func newSklearnLloyd(steps lloydSteps, p *partition.Partition) *sklearnLloyd {
	l := &sklearnLloyd{lloydSteps: steps, partition: p, centers: points.Clone(p.Centers)}
	for _, column := range p.Data.Columns {
		l.origin = append(l.origin, num.Sum(column)/float64(len(column)))
	}
	for _, center := range l.centers {
		num.AddScaled(center, -1, l.origin)
	}
	if fast, ok := steps.(*fastLloyd); ok {
		// With d columns of values up to m, rounding changes the difference of two scores by less than the square of
		// (d + 2) m / 2^24, and moves the centres by far less. So it decides only where a gap is that small.
		largest := slices.Max(p.Data.Magnitudes)
		for _, center := range p.Centers {
			largest = max(largest, slices.Max(center), -slices.Min(center))
		}
		gap := float64(p.Data.Dims()+2) * largest * 0x1p-23
		fast.tracker = bounds.NewTracker(p.Data.Single(), p.Workers).Settling(l.nearest).Doubting(gap)
	}
	return l
}

func (l *sklearnLloyd) assign(ctx context.Context) (moved int, err error) {
	l.norms = l.norms[:0]
	for _, center := range l.centers {
		l.norms = append(l.norms, squaredNorm(center))
	}
	if fast, ok := l.lloydSteps.(*fastLloyd); ok {
		return fast.assign(ctx)
	}
	for row, point := range l.partition.Data.All(ctx) {
		nearest, _ := l.nearest(point, nil)
		l.partition.Move(row, nearest)
	}
	return len(l.partition.Moves), ctx.Err()
}

// nearest gives a point x, which it overwrites, the centre c with the least score ‖c‖² − 2x·c.
func (l *sklearnLloyd) nearest(point []float64, _ [][]float64) (nearest int, least float64) {
	num.AddScaled(point, -1, l.origin)
	least = math.Inf(1)
	for cluster, center := range l.centers {
		var product float64
		for j, value := range point {
			product = math.FMA(value, center[j], product)
		}
		if score := l.norms[cluster] - float64(2*product); score < least {
			nearest, least = cluster, score
		}
	}
	return nearest, least
}

// squaredNorm adds the even and the odd columns apart, as NumPy's vector instructions do: each full block of eight
// backwards, and then the rest forwards.
func squaredNorm(center []float64) float64 {
	const block = 8
	var lanes [2]float64
	for values := range slices.Chunk(center, block) {
		for j := range values {
			if len(values) == block {
				j = block - 1 - j
			}
			lanes[j%2] += float64(values[j] * values[j])
		}
	}
	return lanes[0] + lanes[1]
}

func (l *sklearnLloyd) update(ctx context.Context, relocated []partition.Move, dropped bool) error {
	p, err := l.partition, l.lloydSteps.update(ctx, relocated, dropped)
	l.centers = sumsInOrder(p, l.origin)
	for cluster, center := range l.centers {
		for j := range center {
			center[j] *= 1 / float64(p.Sizes[cluster])
			if p.Sizes[cluster] == 0 {
				center[j] = p.Centers[cluster][j] - l.origin[j]
			}
		}
	}
	return err
}

// withinSS sums each row's squares four columns at a time.
func (l *sklearnLloyd) withinSS() (total float64) {
	p := l.partition
	point := make([]float64, p.Data.Dims())
	for row, label := range p.Labels {
		p.Data.ReadRow(point, row)
		num.AddScaled(point, -1, l.origin)
		var squares float64
		for j, width := 0, 4; j < len(point); j += width {
			if j+width > len(point) {
				width = 1
			}
			squares += metric.Squared(point[j:j+width], l.centers[label][j:])
		}
		total += squares
	}
	return total
}
