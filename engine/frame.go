package engine

import (
	"github.com/kstep/kstep/engine/internal/method"
)

// Phase is the kind of step that led to a frame.
type Phase int

// The phases.
const (
	PhasePick            Phase = Phase(method.PhasePick)            // the start is being picked, row by row
	PhaseStart           Phase = Phase(method.PhaseStart)           // step 0
	PhaseAssign          Phase = Phase(method.PhaseAssign)          // each point has joined its nearest centroid
	PhaseUpdate          Phase = Phase(method.PhaseUpdate)          // each centroid has moved to the mean of its points
	PhaseFirstHalf       Phase = Phase(method.PhaseFirstHalf)       // MacQueen has been through the first half of the rows
	PhaseSecondHalf      Phase = Phase(method.PhaseSecondHalf)      // and through the second
	PhaseOptimalTransfer Phase = Phase(method.PhaseOptimalTransfer) // Hartigan-Wong has tried each point in every cluster
	PhaseQuickTransfer   Phase = Phase(method.PhaseQuickTransfer)   // and then in its second-best cluster only
	PhaseLastAssign      Phase = Phase(method.PhaseLastAssign)      // the points were assigned after the last iteration: see Like
	PhaseExpect          Phase = Phase(method.PhaseExpect)          // each point has been shared among the components of a mixture
	PhaseMaximize        Phase = Phase(method.PhaseMaximize)        // each component has been fitted to its shares
	PhaseCores           Phase = Phase(method.PhaseCores)           // DBSCAN has found the core points
	PhaseWave            Phase = Phase(method.PhaseWave)            // a cluster has grown
	PhaseNoise           Phase = Phase(method.PhaseNoise)           // the rows that are left are noise
	PhaseMerge           Phase = Phase(method.PhaseMerge)           // the nearest two clusters have merged, once or several times
	PhaseCut             Phase = Phase(method.PhaseCut)             // the whole tree has been cut into clusters
	PhaseBuild           Phase = Phase(method.PhaseBuild)           // PAM has picked one more medoid
	PhaseSwap            Phase = Phase(method.PhaseSwap)            // PAM has looked for the best swap of a medoid for another row
)

// Frame is a run as it stands after one step. It never changes, and must not be changed: frames share their slices.
type Frame struct {
	Step, Iteration int
	Phase           Phase
	// End is Running unless this is the last frame.
	End Ending

	// Centers is nil for a method without [Traits.Centers], which has the clusters' Means instead.
	Centers, Means [][]float64
	// Trails holds each cluster's earlier positions, oldest first, without the current one.
	// A step in which a centroid stayed where it was adds nothing to its trail.
	Trails [][][]float64

	// Labels is nil before the first assignment, except that a random partition shows itself at step 0.
	Labels []int32
	// Changed lists, in order, the rows whose label has changed so far in this iteration, a relocated row included.
	// It is nil in the iteration of the first assignment.
	Changed []int32
	// Moved counts the labels changed so far in this iteration, as the trace does: a relocation does not count,
	// and the first assignment counts every row.
	Moved int

	// Sizes and the sums are as in [Result], about Centers as they stand. They are nil and 0 without labels.
	Sizes    []int
	Costs    []float64
	Cost     float64
	Within   []float64
	WithinSS float64

	// Trace holds the finished iterations.
	Trace []Iteration
	// Empties holds the events of this iteration. An assign frame shows the cluster empty, with Row and From still
	// -1; the update frame has the remedy applied.
	Empties []EmptyEvent

	// StartRows holds the rows picked so far, if the starting centres are rows.
	StartRows []int
	// Chances holds, in a pick frame, each row's probability of being drawn next.
	Chances []float64
	// Transfer is, for MacQueen and Hartigan-Wong, this iteration's most telling move so far, or nil.
	Transfer *Transfer
	// EM is set under [Traits.Probabilities].
	EM *EM
	// Density is set under [Traits.Radius].
	Density *Density
	// Merging is set under [Traits.Tree].
	Merging *Merging
	// Medoids is set for a method with [Traits.Medoids].
	Medoids *MedoidChange
}

// K is the number of clusters in the frame, noise aside.
func (f *Frame) K() int { return max(len(f.Centers), len(f.Sizes)) }

// Transfer is one point's move from one cluster to another.
type Transfer struct {
	Row, From, To int
	// The clusters' sizes, and the point's squared distances to their centroids, just before the move.
	FromSize, ToSize         int
	FromDistance, ToDistance float64
	// Saving is the within SS saved by leaving, and Cost what joining adds.
	Saving, Cost float64
}
