package methodui

import (
	"fmt"
	"math"
	"strconv"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/tui/internal/ui"
	"github.com/kstep/kstep/tui/internal/view"
)

// radiusKeys change DBSCAN's eps and min-points.
func radiusKeys(env *view.Env) []ui.Action {
	eps := func(up bool) func() {
		return func() { setRadius(env, nextRound(epsInForce(env), up), env.Work.Adjustable().MinPoints) }
	}
	minPoints := func(up bool) func() {
		return func() { setRadius(env, epsInForce(env), nextCount(env.Work.Adjustable().MinPoints, up)) }
	}
	return []ui.Action{
		ui.Bind("+ -", "eps up, down", eps(true), "+", "=").Answers("What about a wider circle?", "eps up").First(),
		ui.Also(eps(false), "-", "_").Answers("What about a smaller circle?", "eps down"),
		ui.Bind("} {", "min-points up, down", minPoints(true), "}").Answers("What if a core needs more points?", "min-points up"),
		ui.Also(minPoints(false), "{").Answers("What if a core needs fewer points?", "min-points down"),
	}
}

// epsInForce is the radius that keys change: as it was asked for, or else as the run on show chose it. It is 0 until there is one.
func epsInForce(env *view.Env) float64 {
	found := env.Work.Shown().Adjustable().Frame.Density
	if eps := env.Work.Adjustable().Eps; eps > 0 || found == nil {
		return eps
	}
	return found.Eps
}

// setRadius spells eps out even if only min-points changes, which would otherwise move the knee, and eps with it.
func setRadius(env *view.Env, eps float64, minPoints int) {
	if eps > 0 {
		env.Prepare(settings.Assignment{Name: settings.Eps, Value: text.Exact(eps)},
			settings.Assignment{Name: settings.MinPoints, Value: strconv.Itoa(minPoints)})
	}
}

// roundValues are those from 10 to 100, in steps of a tenth to a quarter.
var roundValues = []int{10, 12, 14, 16, 18, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90}

// nextRound is the nearest round value above or below one, or that value if there is none.
func nextRound(value float64, up bool) float64 {
	if value <= 0 {
		return value
	}
	below, power := value, int(math.Floor(math.Log10(value)))
	for exponent := power - 2; exponent <= power+1; exponent++ {
		for _, digits := range roundValues {
			round, err := strconv.ParseFloat(fmt.Sprintf("%de%d", digits, exponent), 64)
			switch {
			case err != nil || round == 0:
			case round < value:
				below = round
			case round > value && up:
				return round
			}
		}
	}
	if up {
		return value
	}
	return below
}

// nextCount goes one at a time while counts are small.
func nextCount(count int, up bool) int {
	const small = 20
	switch {
	case up && count < small:
		return count + 1
	case !up && count <= small:
		return max(count-1, 1)
	default:
		return int(nextRound(float64(count), up))
	}
}
