package kmeans

import (
	"context"
	"crypto/sha256"
	"encoding/binary"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
)

// finishIteration adds a line to the trace, and ends the run if it is over. settled says that no point will move again.
func (r *run) finishIteration(ctx context.Context, settled bool) error {
	r.trace = append(r.trace, clustering.Iteration{
		Moved: r.moved, Error: r.errorSum, Shift: shift(r.centersBefore, r.Centers),
	})
	r.end = r.ending(settled)
	r.measureAsPeer()
	switch {
	case r.end == clustering.Running:
	case r.transfers != nil:
		r.recomputeMeans()
	case r.task.Stop.AssignLast && r.end != clustering.LabelsSettled:
		r.end, r.endAfterAssign = clustering.Running, r.end
	default:
		r.lloyd.writeLabels()
	}
	if !r.task.Traced {
		return nil
	}
	return r.measureIteration(ctx)
}

func (r *run) ending(settled bool) clustering.Ending {
	remedied := len(r.newEmpties()) > 0 && r.task.Empty != clustering.EmptyKeep
	if end := r.task.Stop.Met(r.trace, settled); end != clustering.Running && !remedied {
		return end
	}
	// k-means proper never raises its cost, so it cannot cycle. Another pairing of distance and centre may.
	if !r.Metric.IsLeastSquares() && r.trace[len(r.trace)-1].Shift > 0 {
		r.visited[fingerprint(r.centersBefore)] = true
		if r.visited[fingerprint(r.Centers)] {
			return clustering.Cycling
		}
	}
	if r.place.Iteration >= r.task.Stop.MaxIter {
		return clustering.IterationLimit
	}
	return clustering.Running
}

type centersHash [sha256.Size]byte

func fingerprint(centers [][]float64) centersHash {
	var bytes []byte
	for _, value := range slices.Concat(centers...) {
		bytes = binary.LittleEndian.AppendUint64(bytes, math.Float64bits(value))
	}
	return sha256.Sum256(bytes)
}

// recomputeMeans removes the rounding errors that centres gather when they are nudged point by point.
func (r *run) recomputeMeans() {
	for cluster, mean := range r.Data.Means(r.Labels, len(r.Centers), r.Workers) {
		if r.Sizes[cluster] > 0 {
			r.Centers[cluster] = mean
		}
	}
}

// assignLast is the step that follows the end of the last iteration under Stop.AssignLast.
func (r *run) assignLast(ctx context.Context) error {
	r.place.Phase = clustering.PhaseLastAssign
	moved, err := r.lloyd.assign(ctx)
	if err != nil {
		return err
	}
	r.moved, r.end = moved, r.endAfterAssign
	r.lloyd.writeLabels()
	r.measureAsPeer()
	return nil
}

// measureAsPeer takes the centres as they stand, as R does MacQueen's. R works out Hartigan and Wong's afresh, so that
// of two starts with the same clusters it keeps the first, which needs no such figure.
func (r *run) measureAsPeer() {
	if _, afresh := r.transfers.(*hartiganWong); r.peer != nil && r.end != clustering.Running && !afresh {
		r.peerCost = r.peer.withinSS()
	}
}

// shift is the root of the summed squared moves of the centroids.
func shift(before, after [][]float64) float64 {
	var sum float64
	for cluster := range after {
		sum += metric.Squared(before[cluster], after[cluster])
	}
	return math.Sqrt(sum)
}
