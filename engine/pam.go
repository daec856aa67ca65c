package engine

import (
	"cmp"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/pam"
)

// MedoidChange is what a step of [PAM] did. Each pick and each swap is an iteration, and so is the last step, which
// finds that no swap lowers the cost. Clusters have their final numbers throughout, which are in the order of their
// first rows. Until BUILD has picked every medoid, some clusters are empty, and a frame has no Centers.
type MedoidChange struct {
	// Rows holds each cluster's medoid after the step, or -1 if it has none yet.
	Rows []int
	// In became the medoid of Cluster in place of Out, which is -1 for a pick. In the last step they are the best swap,
	// which was not made. All are -1 at step 0, and at the end if every row is a medoid.
	Cluster, In, Out int
	// Before is the cost before the step, which is 0 for the first pick, and Cost the cost with In as a medoid.
	Before, Cost float64
}

func (c Config) pam() method.Method {
	return pam.Method{Distance: string(cmp.Or(c.Distance, Euclidean))}
}
