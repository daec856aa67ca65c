package choose

import (
	"github.com/kstep/kstep/internal/num"
)

// The elbow is judged on the slope of log WSS against log k. Data without groups keeps that slope
// steady, at about 2/d in d dimensions, although its plain curve bends as if it had an elbow.
const (
	// sharpBend is the ratio of the slopes before and after k that always makes an elbow.
	// Uniform data in a square reaches about 1.8, at k = 4.
	sharpBend = 2.2
	// gentleBend is enough after a fall that is both steep and visible.
	gentleBend = 1.25
	// steepSlope is about the most that data without groups reaches, which it does on a line.
	steepSlope = 1.9
	// visibleDrop is the share of the total SS that shows as a step in a chart.
	visibleDrop = 0.05
)

// A wssCurve holds the within SS for k = 1, 2, ...
type wssCurve []float64

// elbow returns the first k at which the curve bends and does not bend again at k+1, or 0.
// It answers only what further values cannot change.
func (c wssCurve) elbow() int {
	for k := 2; k+2 <= len(c); k++ {
		if c.mayBend(k) && !c.mayBend(k+1) {
			return k
		}
	}
	return 0
}

// mayBend compares the slope into k with the steeper of the two after it. Where the curve ends
// after one, a yes is provisional but a no is final.
func (c wssCurve) mayBend(k int) bool {
	before, after := c.slope(k-1, k), c.slope(k, k+1)
	if k+2 <= len(c) {
		after = max(after, c.slope(k+1, k+2))
	}
	if before > sharpBend*max(after, 0) {
		return true
	}
	steep := max(before, c.slope(1, k)) >= steepSlope
	visible := c[k-2]-c[k-1] >= visibleDrop*c[0]
	return steep && visible && before > gentleBend*after
}

// slope is positive where the within SS falls.
func (c wssCurve) slope(fromK, toK int) float64 {
	return num.Log(c[fromK-1]/c[toK-1]) / num.Log(float64(toK)/float64(fromK))
}
