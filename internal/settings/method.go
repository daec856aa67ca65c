package settings

import (
	"strings"

	"github.com/kstep/kstep/engine"
)

// Method returns the part of the engine's configuration that says how to cluster, whatever the data and the start.
func (s Settings) Method() engine.Config {
	return engine.Config{Algorithm: s.Algorithm, Distance: s.Distance, Update: s.Update}
}

// Traits says what the chosen method has.
func (s Settings) Traits() engine.Traits { return s.Method().Traits() }

// CostName is what to call the number that a run lowers.
func (s Settings) CostName() string {
	if s.Traits().LeastSquares {
		return "within SS"
	}
	return "cost"
}

// SameCost reports whether two states lower the same thing, so that the lower cost is the better.
func (s Settings) SameCost(other Settings) bool {
	return s.Distance == other.Distance && s.Traits().LeastSquares == other.Traits().LeastSquares
}

// LikeSklearn reports whether the state follows some version of scikit-learn.
func (s Settings) LikeSklearn() bool {
	return strings.HasPrefix(string(s.Like), string(engine.LikeSklearn))
}

func (s Settings) likeSomeR() bool { return s.Like != "" && !s.LikeSklearn() }
