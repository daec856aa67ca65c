package kmeans

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// HartiganWong returns Hartigan and Wong's algorithm, which is set up by one round of Lloyd's.
func HartiganWong(setUp Lloyd) method.Method {
	return pointByPoint{setUp: setUp, phases: []method.Phase{method.PhaseOptimalTransfer, method.PhaseQuickTransfer}, newSteps: newHartiganWong}
}

// hartiganWong moves a point whenever leaving its cluster saves more than joining another costs, which can be so
// although its own centroid is the nearest (Hartigan and Wong 1979, "Algorithm AS 136: A k-means clustering
// algorithm"). An iteration is one optimal-transfer stage and one quick-transfer stage.
//
// The live set holds the clusters that have changed since the row in hand was last offered to all. Two clusters
// outside it need not be compared again.
type hartiganWong struct {
	mover
	startCenters [][]float64 // nil after the first stage
	runnerUp     []int32     // per row, the best cluster other than its own, when last seen
	joinRate     []float64   // per cluster, joining(size)

	// Time is counted in the optimal-transfer stages' visits to rows.
	now       int64
	liveUntil []int64 // per cluster, its last visit in the live set
	idle      int     // visits since any point moved
}

func newHartiganWong(m mover, startCenters [][]float64) transferSteps {
	if len(startCenters) != len(m.Centers) { // the set-up dropped some
		startCenters = points.Clone(m.Centers)
	}
	h := &hartiganWong{
		mover: m, startCenters: startCenters,
		runnerUp: make([]int32, m.Data.Rows()), liveUntil: slices.Repeat([]int64{int64(m.Data.Rows())}, len(m.Centers)),
	}
	for _, size := range m.Sizes {
		h.joinRate = append(h.joinRate, joining(size))
	}
	return h
}

func (h *hartiganWong) lap() int64 { return int64(h.Data.Rows()) }

// settled says that every row has been offered every cluster since the last move.
func (h *hartiganWong) settled() bool { return h.idle >= h.Data.Rows() || len(h.Centers) == 1 }

// firstHalf is the optimal-transfer stage: each point goes to the cluster where it costs least.
func (h *hartiganWong) firstHalf(ctx context.Context) (settled bool, err error) {
	h.beginIteration()
	for row := 0; row < h.Data.Rows() && !h.settled(); row++ {
		if row%points.CancelRows == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
		h.now++
		h.idle++
		h.Data.ReadRow(h.point, row)
		if h.startCenters != nil {
			h.runnerUp[row] = h.firstRunnerUp(row)
		}
		own := int(h.Labels[row])
		if h.Sizes[own] == 1 {
			continue
		}
		other, cost := h.cheapestOther(own, int(h.runnerUp[row]))
		h.runnerUp[row] = int32(other)
		if cost >= h.saving(own) {
			continue
		}
		moved := h.moveToRunnerUp(row)
		if moved {
			h.liveUntil[own], h.liveUntil[other] = h.now+h.lap()-1, h.now+h.lap()-1
		}
	}
	h.startCenters = nil
	return h.settled(), nil
}

// firstRunnerUp is the second nearest of the starting centroids.
func (h *hartiganWong) firstRunnerUp(row int) int32 {
	runnerUp, least := 0, math.Inf(1)
	for cluster, center := range h.startCenters {
		if distance := metric.Squared(h.point, center); distance < least && cluster != int(h.Labels[row]) {
			runnerUp, least = cluster, distance
		}
	}
	return int32(runnerUp)
}

// cheapestOther finds the cluster that the row in hand would cost least to join. The runner-up wins a tie.
func (h *hartiganWong) cheapestOther(own, runnerUp int) (cheapest int, cost float64) {
	cheapest, cost = runnerUp, metric.Squared(h.point, h.Centers[runnerUp])*h.joinRate[runnerUp]
	ownIsLive := h.isLive(own)
	for cluster, center := range h.Centers {
		if cluster == own || cluster == runnerUp || !ownIsLive && !h.isLive(cluster) {
			continue
		}
		if distance := metric.Squared(h.point, center); distance < cost/h.joinRate[cluster] {
			cheapest, cost = cluster, distance*h.joinRate[cluster]
		}
	}
	return cheapest, cost
}

func (h *hartiganWong) isLive(cluster int) bool { return h.now <= h.liveUntil[cluster] }

func (h *hartiganWong) saving(own int) float64 {
	return metric.Squared(h.point, h.Centers[own]) * leaving(h.Sizes[own])
}

// quickLaps ends a quick-transfer stage that creeps on, as it can on large data. What is left falls to the next iteration.
const quickLaps = 50

// secondHalf is the quick-transfer stage: each point tries only its runner-up, lap after lap, until none moves.
func (h *hartiganWong) secondHalf(ctx context.Context) (settled bool, err error) {
	if h.settled() {
		return true, nil
	}
	// This stage counts its visits on from now, on a clock of its own.
	quickUntil := slices.Clone(h.liveUntil)
	visit, lastMove := h.now, h.now
	for range quickLaps {
		for row, label := range h.Labels {
			if row%points.CancelRows == 0 && ctx.Err() != nil {
				return false, ctx.Err()
			}
			visit++
			own, other := int(label), int(h.runnerUp[row])
			moved := false
			if visit <= max(quickUntil[own], quickUntil[other]) && h.prefersRunnerUp(row) {
				moved = h.moveToRunnerUp(row)
			}
			if moved {
				lastMove = visit
				quickUntil[own], quickUntil[other] = visit+h.lap()-1, visit+h.lap()-1
				h.liveUntil[own], h.liveUntil[other] = h.now+h.lap(), h.now+h.lap()
			}
			if visit-lastMove == h.lap() {
				// With two clusters, the runner-up is the only choice there is.
				return len(h.Centers) == 2, nil
			}
		}
	}
	return false, nil
}

func (h *hartiganWong) prefersRunnerUp(row int) bool {
	own, other := int(h.Labels[row]), h.runnerUp[row]
	h.Data.ReadRow(h.point, row)
	return h.Sizes[own] > 1 && metric.Squared(h.point, h.Centers[other]) < h.saving(own)/h.joinRate[other]
}

// moveToRunnerUp makes the old cluster of the row in hand its new runner-up, and reports whether the row moved.
func (h *hartiganWong) moveToRunnerUp(row int) bool {
	from, to := int(h.Labels[row]), int(h.runnerUp[row])
	fromSize, toSize := float64(h.Sizes[from]), float64(h.Sizes[to])
	moved := h.transferTo(row, to)
	if !moved {
		return false
	}
	left, joined := h.Centers[from], h.Centers[to]
	for j, value := range h.point {
		left[j] = (float64(left[j]*fromSize) - value) / (fromSize - 1)
		joined[j] = (float64(joined[j]*toSize) + value) / (toSize + 1)
	}
	h.joinRate[from], h.joinRate[to] = joining(h.Sizes[from]), joining(h.Sizes[to])
	h.runnerUp[row], h.idle = int32(from), 0
	return true
}
