package kmeans

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/partition"
	"github.com/kstep/kstep/engine/internal/points"
)

// gapTracker is the tracker for any distance but the Euclidean. It measures rows by the distance's own Nearer, so
// their labels are those of the plain steps. By the triangle inequality, a row then stays until the centres have
// moved by its gap, which is how much farther the second nearest is. Keys and drift are as in kernel.Centers.
type gapTracker struct {
	data     *points.Set
	distance metric.Distance
	centers  [][]float64
	unit     float64 // of keys and drift, which brings them within the range of a float32
	keys     []uint32
	limits   *kernel.Centers
	spaces   []gapSpace // per worker
}

// gapSpace is where one worker measures a tile of rows.
type gapSpace struct {
	kernel.Batch
	tile, squares [][]float64 // by column; by centre
	moves         []partition.Move
}

const gapTileRows = 3 * kernel.NearerRows

var unlimited = slices.Repeat([]float64{math.Inf(1)}, gapTileRows)

func newGapTracker(p *partition.Partition) *gapTracker {
	t := &gapTracker{
		data: p.Data, distance: p.Metric.Distance, unit: slices.Max(p.Data.Magnitudes) + metric.Vanishing,
		keys: make([]uint32, p.Data.Rows()),
	}
	for range p.Workers {
		t.spaces = append(t.spaces, gapSpace{
			Batch: kernel.NewBatch(min(spanRows(p), p.Data.Rows()), 1),
			tile:  points.NewMatrix(p.Data.Dims(), gapTileRows), squares: points.NewMatrix(len(p.Centers), gapTileRows),
		})
	}
	return t
}

func (t *gapTracker) Reset(centers [][]float64) {
	t.centers, t.limits = points.Clone(centers), kernel.NewCenters(len(centers), 0)
}

// MoveTo adds to each cluster's drift its centre's move, and the longest move of any other.
func (t *gapTracker) MoveTo(centers [][]float64) {
	moves, longest, second := make([]float64, len(centers)), 0.0, 0.0
	for cluster, center := range centers {
		move := math.Sqrt(t.distance.Squared(t.centers[cluster], center)) + metric.Vanishing
		moves[cluster], longest, second = move, max(longest, move), max(second, min(longest, move))
		copy(t.centers[cluster], center)
	}
	for cluster, move := range moves {
		both := move + longest
		if move == longest {
			both = move + second
		}
		drift := float64(t.limits.Drift[cluster]) + float64(both/t.unit*(1+gapMargin))
		t.limits.Drift[cluster] = math.Nextafter32(float32(drift), math.MaxFloat32)
		if !metric.KeepsTriangleInequality(t.distance) {
			t.limits.Drift[cluster] = math.MaxFloat32
		}
	}
}

// gapMargin is the relative error that is allowed for in a distance. That of an arc is the largest, at 1e-6.
const gapMargin = 1e-5

// Relabel leaves a row with no gap.
func (t *gapTracker) Relabel(row int, label int32) { t.keys[row] = uint32(label) }

func (t *gapTracker) Assign(worker, from int, labels []int32) {
	t.Reassign(worker, from, from+len(labels)) // no row has a gap yet
	for i := range labels {
		labels[i] = int32(t.keys[from+i] & t.limits.LabelMask)
	}
}

func (t *gapTracker) Reassign(worker, from, to int) []partition.Move {
	s, keys := &t.spaces[worker], t.keys[from:to]
	s.Expired(t.limits, keys)
	s.moves = s.moves[:0]
	for rows := range slices.Chunk(s.Rows, gapTileRows) {
		for j, column := range t.data.Columns {
			values, tile := column[from:to], s.tile[j][:len(rows)]
			for i, row := range rows {
				tile[i] = values[row]
			}
		}
		for cluster, center := range t.centers {
			t.distance.Nearer(s.squares[cluster][:kernel.RoundUp(len(rows), kernel.NearerRows)], unlimited, s.tile, 0, center)
		}
		for i, row := range rows {
			was := int32(keys[row] & t.limits.LabelMask)
			label, least, second := twoLeast(s.squares[:len(t.centers)], i)
			keys[row] = t.key(label, math.Sqrt(least), math.Sqrt(second))
			if label != was {
				s.moves = append(s.moves, partition.Move{Row: int32(from) + row, From: was, To: label})
			}
		}
	}
	return s.moves
}

// key is rounded down.
func (t *gapTracker) key(label int32, least, second float64) uint32 {
	gap := (float64(second*(1-2*gapMargin)) - least - 3*metric.Vanishing) / t.unit
	bits := math.Float32bits(float32(min(max(gap+float64(t.limits.Drift[label]), 0), 1e30)))
	return (max(bits, 1)-1)&^t.limits.LabelMask | uint32(label)
}

// twoLeast finds the first of the least squares of row i, and the next least. Floats that are not negative compare
// as their bits do, which takes no branches.
func twoLeast(squares [][]float64, i int) (label int32, least, second float64) {
	low, next := math.Float64bits(math.Inf(1)), math.Float64bits(math.Inf(1))
	for cluster, of := range squares {
		bits := math.Float64bits(of[i])
		if bits < low {
			label = int32(cluster)
		}
		low, next = min(low, bits), min(next, max(low, bits))
	}
	return label, math.Float64frombits(low), math.Float64frombits(next)
}
