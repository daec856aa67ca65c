package method

import "github.com/kstep/kstep/engine/internal/gaussian"

// Follower is a method that goes on from where another ends. Starts, restarts and refining belong to that other.
type Follower interface {
	Method
	Leader() (Method, Stop)
}

// MixtureStep is where a step of EM leaves the mixture. It never changes.
type MixtureStep struct {
	Now *gaussian.Mixture
	// First is the mixture of step 0.
	First *gaussian.Mixture
	// Shared is the mixture by which the last E step shared out the rows, or nil before the first.
	Shared *gaussian.Mixture
	// LogLiks holds the log-likelihood of the start, and after each M step so far.
	LogLiks []float64
}
