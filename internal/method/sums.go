package method

import (
	"math"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Sum is one of a frame's sums, as it is written.
type Sum struct{ Name, Value string }

// Sums writes the number that a run lowers, the other part of the total SS, that total, and the share of it that lies
// between the clusters.
func Sums(s settings.Settings, total float64, frame *engine.Frame) (sums [4]Sum, share float64) {
	within, between := math.NaN(), math.NaN()
	if frame.Within != nil {
		within, between = frame.WithinSS, max(total-frame.WithinSS, 0)
	}
	// The rest of the total is the between SS only about the clusters' means, which an assignment has just left behind.
	if (frame.Phase == engine.PhaseAssign || frame.Phase == engine.PhaseLastAssign) && s.Traits().LeastSquares {
		between = math.NaN()
	}
	write := text.Like(total, 5)
	if within < total/1000 || strings.Contains(write(total), "e") {
		write = text.Number
	}
	sums = [4]Sum{
		{"within SS", write(within)}, {"between SS", write(between)}, {"total SS", write(total)},
		{"between / total", text.Percent(between / total)},
	}
	if t := s.Traits(); t.Cost && !t.LeastSquares {
		cost := text.Undefined
		if frame.Costs != nil {
			cost = text.Number(frame.Cost)
		}
		sums[0], sums[1] = Sum{"cost: sum of distances", cost}, Sum{"within SS (means)", write(within)}
	}
	return sums, between / total
}

// CenterCount also counts the centres that a method has numbered, but not placed yet.
func (m Moment) CenterCount() int {
	if m.Centers == nil && m.Settings.Traits().Centers {
		return m.Problem.K(m.Settings)
	}
	return len(m.Centers)
}
