package engine

import (
	"context"
	"math"
	"slices"
)

func hartiganWongMethod() method {
	return method{
		name:       HartiganWong,
		summary:    "move each point in turn to the cluster where it lowers the within SS most; R's default",
		phases:     [2]Phase{PhaseOptimalTransfer, PhaseQuickTransfer},
		setUp:      true,
		newStepper: newHartiganWong,
	}
}

// hartiganWong moves a point whenever leaving its cluster saves more than joining another costs, which can be so
// although its own centroid is the nearest (Hartigan and Wong 1979, "Algorithm AS 136: A k-means clustering
// algorithm"). An iteration is one optimal-transfer stage and one quick-transfer stage.
//
// The live set holds the clusters that have changed since the row in hand was last offered to all. Two clusters
// outside it need not be compared again.
type hartiganWong struct {
	transferrer
	runnerUp []uint16  // per row, the best cluster other than its own, when last seen
	joinRate []float64 // per cluster, joining(size)

	// Time is counted in the optimal-transfer stages' visits to rows.
	now       int64
	liveUntil []int64 // per cluster, its last visit in the live set
	idle      int     // visits since any point moved
}

func newHartiganWong(s *state) stepper {
	h := &hartiganWong{
		transferrer: newTransferrer(s),
		runnerUp:    make([]uint16, s.data.rows), liveUntil: slices.Repeat([]int64{int64(s.data.rows)}, len(s.centers)),
	}
	for _, size := range s.sizes {
		h.joinRate = append(h.joinRate, joining(size))
	}
	return h
}

func (h *hartiganWong) lap() int64 { return int64(h.data.rows) }

// settled says that every row has been offered every cluster since the last move.
func (h *hartiganWong) settled() bool { return h.idle >= h.data.rows || len(h.centers) == 1 }

// firstHalf is the optimal-transfer stage: each point goes to the cluster where it costs least.
func (h *hartiganWong) firstHalf(ctx context.Context) (outcome, error) {
	h.beginIteration()
	for row := 0; row < h.data.rows && !h.settled(); row++ {
		if row%cancelRows == 0 && ctx.Err() != nil {
			return outcome{}, ctx.Err()
		}
		h.now++
		h.idle++
		h.data.readRow(h.point, row)
		if h.iteration == 1 {
			h.runnerUp[row] = h.firstRunnerUp(row)
		}
		own := int(h.labels[row])
		if h.sizes[own] == 1 {
			continue
		}
		other, cost := h.cheapestOther(own, int(h.runnerUp[row]))
		h.runnerUp[row] = uint16(other)
		if cost < h.saving(own) && h.moveToRunnerUp(row) {
			h.liveUntil[own], h.liveUntil[other] = h.now+h.lap()-1, h.now+h.lap()-1
		}
	}
	return outcome{settled: h.settled(), transfer: h.telling}, nil
}

// firstRunnerUp is the second nearest of the starting centroids.
func (h *hartiganWong) firstRunnerUp(row int) uint16 {
	centers := h.start.Centers
	if len(centers) != len(h.centers) { // the set-up dropped some
		centers = h.centersBefore
	}
	runnerUp, least := 0, math.Inf(1)
	for cluster, center := range centers {
		if distance := distanceSquared(h.point, center); distance < least && cluster != int(h.labels[row]) {
			runnerUp, least = cluster, distance
		}
	}
	return uint16(runnerUp)
}

// cheapestOther finds the cluster that the row in hand would cost least to join. The runner-up wins a tie.
func (h *hartiganWong) cheapestOther(own, runnerUp int) (cheapest int, cost float64) {
	cheapest, cost = runnerUp, distanceSquared(h.point, h.centers[runnerUp])*h.joinRate[runnerUp]
	ownIsLive := h.isLive(own)
	for cluster, center := range h.centers {
		if cluster == own || cluster == runnerUp || !ownIsLive && !h.isLive(cluster) {
			continue
		}
		if distance := distanceSquared(h.point, center); distance < cost/h.joinRate[cluster] {
			cheapest, cost = cluster, distance*h.joinRate[cluster]
		}
	}
	return cheapest, cost
}

func (h *hartiganWong) isLive(cluster int) bool { return h.now <= h.liveUntil[cluster] }

func (h *hartiganWong) saving(own int) float64 {
	return distanceSquared(h.point, h.centers[own]) * leaving(h.sizes[own])
}

// quickLaps ends a quick-transfer stage that creeps on, as it can on large data. What is left falls to the next iteration.
const quickLaps = 50

// secondHalf is the quick-transfer stage: each point tries only its runner-up, lap after lap, until none moves.
func (h *hartiganWong) secondHalf(ctx context.Context) (outcome, error) {
	if h.settled() {
		return outcome{settled: true}, nil
	}
	// This stage counts its visits on from now, on a clock of its own.
	quickUntil := slices.Clone(h.liveUntil)
	visit, lastMove := h.now, h.now
	for range quickLaps {
		for row, label := range h.labels {
			if row%cancelRows == 0 && ctx.Err() != nil {
				return outcome{}, ctx.Err()
			}
			visit++
			own, other := int(label), int(h.runnerUp[row])
			if visit <= max(quickUntil[own], quickUntil[other]) && h.prefersRunnerUp(row) && h.moveToRunnerUp(row) {
				lastMove = visit
				quickUntil[own], quickUntil[other] = visit+h.lap()-1, visit+h.lap()-1
				h.liveUntil[own], h.liveUntil[other] = h.now+h.lap(), h.now+h.lap()
			}
			if visit-lastMove == h.lap() {
				// With two clusters, the runner-up is the only choice there is.
				return outcome{settled: len(h.centers) == 2, transfer: h.telling}, nil
			}
		}
	}
	return outcome{transfer: h.telling}, nil
}

func (h *hartiganWong) prefersRunnerUp(row int) bool {
	own, other := int(h.labels[row]), h.runnerUp[row]
	h.data.readRow(h.point, row)
	return h.sizes[own] > 1 && distanceSquared(h.point, h.centers[other]) < h.saving(own)/h.joinRate[other]
}

// moveToRunnerUp makes the old cluster of the row in hand its new runner-up, and reports whether the row moved.
func (h *hartiganWong) moveToRunnerUp(row int) bool {
	from, to := int(h.labels[row]), int(h.runnerUp[row])
	fromSize, toSize := float64(h.sizes[from]), float64(h.sizes[to])
	if !h.transferTo(row, to) {
		return false
	}
	left, joined := h.centers[from], h.centers[to]
	for j, value := range h.point {
		left[j] = (float64(left[j]*fromSize) - value) / (fromSize - 1)
		joined[j] = (float64(joined[j]*toSize) + value) / (toSize + 1)
	}
	h.joinRate[from], h.joinRate[to] = joining(h.sizes[from]), joining(h.sizes[to])
	h.runnerUp[row], h.idle = uint16(from), 0
	return true
}
