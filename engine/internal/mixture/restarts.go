package mixture

import "github.com/kstep/kstep/engine/internal/method"

// Trial implements method.Follower. Most of EM's iterations gain next to nothing, and a trial leaves those out.
func (m Method) Trial(whole method.Stop) (_ method.Stop, isShort bool) {
	const tol, iterations = 1e-4, 30
	if m.Sklearn {
		return whole, false
	}
	whole.Tol, whole.MaxIter = max(whole.Tol, tol), min(whole.MaxIter, iterations)
	return whole, true
}

// Better implements method.Follower. A collapse inflates the likelihood, so a mixture without one wins first.
// scikit-learn compares only its lower bounds: the log-likelihoods before the last M step.
func (m Method) Better(a, b *method.Result) bool {
	const rounding, sameOptimum = 1e-13, 1e-4 // in the log-likelihood per row
	rows := float64(len(a.Labels))
	if m.Sklearn {
		return a.Mixture.LogLiks[a.Iterations-1]-b.Mixture.LogLiks[b.Iterations-1] > rounding*rows
	}
	first, second := a.Mixture.Now, b.Mixture.Now
	if (first.Collapsed == nil) != (second.Collapsed == nil) {
		return first.Collapsed == nil
	}
	return first.LogLik-second.LogLik > sameOptimum*rows
}
