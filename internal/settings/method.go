package settings

import (
	"fmt"
	"strings"

	"github.com/kstep/kstep/engine"
)

// Config returns the part of the engine's configuration that does not depend on the data.
func (s Settings) Config() engine.Config {
	return engine.Config{
		Method: s.Method, Linkage: s.Linkage, Height: s.Height, Covariance: s.Covariance, K: s.K, Seed: s.Seed, Init: s.Init, Starts: s.Starts, Algorithm: s.Algorithm, Refine: s.Refine,
		Distance: s.Distance, Update: s.Update, Like: s.Like, Stop: s.Stop, Tol: s.Tol, MaxIter: s.MaxIter, Empty: s.Empty,
		StartVariances: s.Variances, StartWeights: s.Weights,
		ShrinkTol: !s.holds(Tol), Eps: s.Eps, MinPoints: s.MinPoints, Neighbors: s.Neighbors,
	}
}

// Traits says what the chosen method has.
func (s Settings) Traits() engine.Traits { return s.Config().Traits() }

// CostName is what to call the number that a run lowers.
func (s Settings) CostName() string {
	if t := s.Traits(); t.LeastSquares || !t.Cost {
		return "within SS"
	}
	return "cost"
}

// SameCost reports whether two states lower the same thing, so that the lower cost is the better.
func (s Settings) SameCost(other Settings) bool {
	return s.Traits().Cost && other.Traits().Cost && s.Distance == other.Distance && s.Traits().LeastSquares == other.Traits().LeastSquares
}

// LikeSklearn reports whether the state follows some version of scikit-learn.
func (s Settings) LikeSklearn() bool {
	return strings.HasPrefix(string(s.Like), string(engine.LikeSklearn))
}

func (s Settings) likeSomeR() bool { return s.Like != "" && !s.LikeSklearn() }

// IsUsualMethod reports whether the method is the default, which screens and summaries need not name.
func (s Settings) IsUsualMethod() bool { return s.Value(Method) == defaultMethod(Settings{}) }

// OwnSettings lists the settings of the run that the method has and the default method has not.
func (s Settings) OwnSettings() (own []Setting) {
	for _, setting := range table {
		if setting.Stage == StageRun && setting.Applies(s) && !setting.Applies(Settings{}) {
			own = append(own, setting)
		}
	}
	return own
}

// Variant is the choice that says most about how the method works: the algorithm, the linkage, or the like.
func (s Settings) Variant() Setting {
	for _, setting := range s.OwnSettings() {
		if len(setting.Choices) > 0 {
			return setting
		}
	}
	if s.Applies(Algorithm) {
		return byName(Algorithm)
	}
	distance := byName(Distance)
	distance.Choices = spell(engine.Distances()) // the others suit only some kinds of data
	if s.places {
		distance.Choices = append(distance.Choices, string(engine.Geo))
	}
	return distance
}

// HasRestarts reports whether the method lowers a cost from a start, so that other starts may do better.
func (s Settings) HasRestarts() bool { return needsCost.met(s.Method) }

// AlgorithmName is the algorithm, with its distance and update unless those are the usual ones.
func (s Settings) AlgorithmName() string {
	if s.Traits().LeastSquares && s.Distance.OnSphere() {
		return fmt.Sprintf("%s with %s distance", s.Algorithm, s.Distance)
	}
	if s.Traits().LeastSquares {
		return string(s.Algorithm)
	}
	return fmt.Sprintf("%s with %s distance and %ss", s.Algorithm, s.Distance, s.Update)
}
