package settings

import (
	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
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

func defaultLike(s Settings) string {
	if s.LikeR {
		return string(engine.LikeR)
	}
	return ""
}

func defaultUpdate(s Settings) string {
	if s.Traits().Medoids {
		return string(engine.UpdateMedoid)
	}
	return string(s.Distance.Update())
}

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
	switch isEM := s.Traits().Probabilities; {
	case isEM && s.LikeSklearn():
		return "100"
	case !isEM && s.likeSomeR():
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
	case s.LikeSklearn() && s.Traits().Probabilities:
		return "1"
	case s.Like == engine.LikeSklearn && s.Init != engine.RandomPoints: // n_init="auto"
		return "1"
	case s.Command&stepwise != 0 && !s.LikeSklearn():
		return "1"
	}
	return "10"
}

func defaultTol(s Settings) string {
	tol := s.Stop.DefaultTol()
	switch isEM := s.Traits().Probabilities; {
	case isEM && s.LikeSklearn():
		tol = 1e-3
	case isEM:
		tol = 1e-6
	}
	return FormatNumbers([]float64{tol})
}

func defaultStep(s Settings) string {
	if s.Command == Explore && !s.Stability {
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
