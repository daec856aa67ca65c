package settings

import (
	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/internal/text"
)

// stepwise are the commands that show a run step by step, so by default make one plain run.
const stepwise = Explore | Plot | Compare | Steps

const (
	firstSeed    = "1"
	usualMaxIter = "300"
)

func defaultSampleSeed(s Settings) string {
	if s.Read.Sample == 0 {
		return ""
	}
	return s.Value(Seed)
}

func fixed(value string) func(Settings) string {
	return func(Settings) string { return value }
}

func defaultUpdate(s Settings) string { return string(s.Distance.Update()) }

func defaultAlgorithm(s Settings) string {
	if s.likeSomeR() && (engine.Config{Distance: s.Distance, Update: s.Update}).Traits().LeastSquares {
		return string(engine.HartiganWong)
	}
	return string(engine.Lloyd)
}

func defaultStop(s Settings) string {
	if s.LikeSklearn() {
		return string(engine.StopOnRelativeShift)
	}
	return string(engine.StopOnLabels)
}

func defaultMaxIter(s Settings) string {
	if s.likeSomeR() {
		return "10"
	}
	return usualMaxIter
}

func defaultInit(s Settings) string {
	switch {
	case s.LikeSklearn():
		return string(engine.KMeansPlusPlus)
	case s.likeSomeR() || s.Command&(stepwise|Restarts) != 0:
		return string(engine.RandomPoints)
	}
	return string(engine.GreedyPlusPlus)
}

func defaultStarts(s Settings) string {
	switch {
	case s.Command == Restarts:
		return "100"
	case s.likeSomeR() || s.HasExplicitStart():
		return "1"
	case s.Like == engine.LikeSklearn && s.Init != engine.RandomPoints: // n_init="auto"
		return "1"
	case s.Command&stepwise != 0 && !s.LikeSklearn():
		return "1"
	}
	return "10"
}

func defaultTol(s Settings) string { return text.Exact(s.Stop.DefaultTol()) }

// defaultChart is "" for the chart of the method's main rule.
func defaultChart(s Settings) string {
	if s.Gap {
		return choosing.Gap.ChartKey
	}
	return ""
}

func defaultStep(s Settings) string {
	if s.Command == Explore && !s.Stability && !s.IsChecking() {
		return "start"
	}
	return "end"
}

// BuiltinNames lists the values of Data that are not files.
func BuiltinNames() []string {
	var names []string
	for _, builtin := range datasets.Builtins() {
		names = append(names, builtin.Name)
	}
	return names
}
