package kmeans

import (
	"context"
	"slices"
)

// Hartigan and Wong move a point whenever leaving its cluster saves more than joining another costs, which can be so
// although its own centroid is the nearest (Hartigan and Wong 1979, "Algorithm AS 136: A k-means clustering
// algorithm"). An iteration is these two stages.

// optimalTransfer moves each point to the cluster where it costs least.
func (h *hartiganWong) optimalTransfer(ctx context.Context) {
	began := h.now
	for row := range h.rows.mayMoveOrSwitch(ctx, h.runnerUp, h.compares(began)) {
		h.now = began + int64(row)
		if h.settled() {
			break
		}
		h.now++
		own := h.visit(row)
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
	h.now = began + h.lap()
}

// quickTransfer goes through the rows again and again, and has each try only its runner-up. It reports whether it
// ended with a pass in which no point moved.
func (h *hartiganWong) quickTransfer(ctx context.Context) (quiet bool) {
	// On large data a few points can go on moving for very many passes. The next iteration takes up what is left.
	const mostLaps = 50
	// A row is tried only if one of its two clusters has changed within the last pass. quickUntil is liveUntil for
	// this stage, which counts its visits without advancing h.now.
	quickUntil := slices.Clone(h.liveUntil)
	for laps := int64(0); laps < mostLaps && !quiet; laps++ {
		quiet = true
		for row := range h.rows.mayMove(ctx, 0, h.Data.Rows()) {
			visit, own, other := h.now+laps*h.lap()+int64(row)+1, h.Labels[row], h.runnerUp[row]
			if visit > max(quickUntil[own], quickUntil[other]) || !h.prefersRunnerUp(row) {
				continue
			}
			moved := h.moveToRunnerUp(row)
			if moved {
				quiet = false
				quickUntil[own], quickUntil[other] = visit+h.lap()-1, visit+h.lap()-1
				h.liveUntil[own], h.liveUntil[other] = h.now+h.lap(), h.now+h.lap()
			}
		}
	}
	return quiet
}
