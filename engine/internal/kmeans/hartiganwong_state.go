package kmeans

import (
	"context"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// HartiganWong returns Hartigan and Wong's algorithm, which is set up by one round of Lloyd's.
func HartiganWong(setUp Lloyd) method.Method {
	return pointByPoint{
		setUp: setUp, phases: []clustering.Phase{clustering.PhaseOptimalTransfer, clustering.PhaseQuickTransfer},
		newSteps: newHartiganWong,
	}
}

// hartiganWong is what the two stages keep track of.
//
// A cluster is live, in the paper's word, if it has changed since the current row was last compared with every
// cluster. If neither the row's own cluster nor another is live, that comparison would come out as before, and is
// skipped.
type hartiganWong struct {
	mover
	rows         rowSource   // of this iteration
	startCenters [][]float64 // nil after the first stage
	runnerUp     []int32     // per row, the best cluster other than its own, when last seen
	joinRate     []float64   // per cluster, joining(size)

	// now is the time, which is counted in visits to rows by the optimal-transfer stages.
	now       int64
	liveUntil []int64 // per cluster, the last time at which it is live
	lastMove  int64   // when a point last moved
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

// lap is the time that one pass over the rows takes.
func (h *hartiganWong) lap() int64 { return int64(h.Data.Rows()) }

// settled says that every row has been offered every cluster since the last move.
func (h *hartiganWong) settled() bool { return h.now-h.lastMove >= h.lap() || len(h.Centers) == 1 }

func (h *hartiganWong) firstHalf(ctx context.Context) (settled bool, err error) {
	h.beginIteration()
	h.rows = newRowSource(h.mover, true)
	h.optimalTransfer(ctx)
	h.startCenters = nil
	return h.settled(), ctx.Err()
}

func (h *hartiganWong) secondHalf(ctx context.Context) (settled bool, err error) {
	if h.settled() {
		return true, nil
	}
	quiet := h.quickTransfer(ctx)
	return quiet && len(h.Centers) == 2, ctx.Err() // with two clusters, the runner-up is the only choice there is
}

// visit makes a row the current one, and returns its cluster. In the first stage it also finds the row's runner-up.
func (h *hartiganWong) visit(row int) (own int) {
	h.Data.ReadRow(h.point, row)
	if h.startCenters != nil {
		h.runnerUp[row] = h.firstRunnerUp(row)
	}
	return int(h.Labels[row])
}

// firstRunnerUp is the second nearest of the starting centroids.
func (h *hartiganWong) firstRunnerUp(row int) int32 {
	runnerUp, least := 0, math.Inf(1)
	for cluster, distance := range h.measure(h.startCenters) {
		if distance < least && cluster != int(h.Labels[row]) {
			runnerUp, least = cluster, distance
		}
	}
	return int32(runnerUp)
}

// cheapestOther finds the cluster that the current row would cost least to join. The runner-up wins a tie.
func (h *hartiganWong) cheapestOther(own, runnerUp int) (cheapest int, cost float64) {
	squares, ownIsLive := h.measure(h.Centers), h.isLive(own)
	cheapest, cost = runnerUp, squares[runnerUp]*h.joinRate[runnerUp]
	for cluster, distance := range squares {
		if cluster == own || cluster == runnerUp || !ownIsLive && !h.isLive(cluster) {
			continue
		}
		if distance < cost/h.joinRate[cluster] {
			cheapest, cost = cluster, distance*h.joinRate[cluster]
		}
	}
	return cheapest, cost
}

func (h *hartiganWong) isLive(cluster int) bool { return h.now <= h.liveUntil[cluster] }

// compares returns a function that reports whether cheapestOther will try the cluster other for a row, in the
// optimal-transfer stage that began at the time began.
func (h *hartiganWong) compares(began int64) func(row int, other int32) bool {
	return func(row int, other int32) bool {
		return began+int64(row) < max(h.liveUntil[h.Labels[row]], h.liveUntil[other])
	}
}

func (h *hartiganWong) saving(own int) float64 {
	return metric.Squared(h.point, h.Centers[own]) * leaving(h.Sizes[own])
}

func (h *hartiganWong) prefersRunnerUp(row int) bool {
	own, other := int(h.Labels[row]), h.runnerUp[row]
	h.Data.ReadRow(h.point, row)
	return h.Sizes[own] > 1 && metric.Squared(h.point, h.Centers[other]) < h.saving(own)/h.joinRate[other]
}

// moveToRunnerUp makes the old cluster of the current row its new runner-up, and reports whether the row moved.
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
	h.runnerUp[row], h.lastMove = int32(from), h.now
	return true
}
