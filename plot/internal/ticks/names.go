package ticks

import (
	"math"

	"github.com/kstep/kstep/plot/internal/cellbuf"
	"github.com/kstep/kstep/plot/spec"
)

// Named is [Choose] for an axis whose whole numbers have names, and is just that if name is nil. It names as many of
// them as have room.
func Named(name spec.Namer, low, high, length float64, gap func(widest int) float64) Axis {
	if name == nil {
		return Choose(low, high, length, gap)
	}
	const longestName, farthest = 14, 1e15
	if !(low > -farthest && low < high && high < farthest && length > 0) {
		return Axis{}
	}
	for step := max(math.Ceil((high-low)*gap(1)/length), 1); ; step = math.Ceil(step * 1.2) {
		var axis Axis
		for value := math.Ceil(low/step) * step; value <= high; value += step {
			if label := name(int(value)); label != "" {
				axis.Ticks = append(axis.Ticks, Tick{value, cellbuf.Truncate(label, longestName, '…')})
			}
		}
		if len(axis.Ticks) < 2 || step/(high-low)*length >= gap(axis.Widest()) {
			return axis
		}
	}
}
