package method

import "github.com/kstep/kstep/engine/clustering"

// Follower is a method that goes on from where another ends. Starts and refining belong to that other.
type Follower interface {
	Method
	Leader() (Method, Stop)
	// Trial returns the stop of the runs by which starts are compared, and whether that cuts them short.
	Trial(whole Stop) (_ Stop, isShort bool)
	// Better reports whether run a is to replace run b as the best.
	Better(a, b *Result) bool
}

// MixtureStep is where a step of EM leaves the mixture. It never changes.
type MixtureStep struct {
	Now *clustering.Mixture
	// First is the mixture of step 0.
	First *clustering.Mixture
	// Shared is the mixture by which the last E step shared out the rows, or nil before the first.
	Shared *clustering.Mixture
	// LogLiks holds the log-likelihood of the start, and after each M step so far.
	LogLiks []float64
}
