package clustering

// Phase is the kind of step that led to a frame.
type Phase int

// The phases.
const (
	PhasePick            Phase = iota // the start is being picked, row by row
	PhaseStart                        // step 0
	PhaseAssign                       // each point has joined its nearest centroid
	PhaseUpdate                       // each centroid has moved to the mean of its points
	PhaseFirstHalf                    // MacQueen has been through the first half of the rows
	PhaseSecondHalf                   // and through the second
	PhaseOptimalTransfer              // Hartigan-Wong has tried each point in every cluster
	PhaseQuickTransfer                // and then in its second-best cluster only
	PhaseLastAssign                   // the points were assigned after the last iteration: see engine.Like
	PhaseExpect                       // each point has been shared among the components of a mixture
	PhaseMaximize                     // each component has been fitted to its shares
	PhaseCores                        // DBSCAN has found the core points
	PhaseWave                         // a cluster has grown
	PhaseNoise                        // the rows that are left are noise
	PhaseMerge                        // the nearest two clusters have merged, or the widest has split, once or several times
	PhaseCut                          // the whole tree has been cut into clusters
	PhaseBuild                        // PAM has picked one more medoid
	PhaseSwap                         // PAM has looked for the best swap of a medoid for another row
)

// Start is where a run began. Given back as StartRows and StartCenters of engine.Config, it repeats the run.
type Start struct {
	Rows    []int // nil unless the centres are rows
	Centers [][]float64
}

// Iteration is one line of a run's trace.
type Iteration struct {
	// Moved counts the labels that the assignment changed: all of them, the first time.
	Moved int
	// Error is the sum of unsquared distances to the nearest centroid, before the centroids move. EM leaves it 0.
	Error float64
	// Shift is the root of the summed squared moves of the centroids.
	Shift float64
	// WithinSS and Cost are taken after the centroids have moved.
	WithinSS, Cost float64
}

// Transfer is one point's move from one cluster to another.
type Transfer struct {
	Row, From, To int
	// The clusters' sizes, and the point's squared distances to their centroids, just before the move.
	FromSize, ToSize         int
	FromDistance, ToDistance float64
	// Saving is the within SS saved by leaving, and Cost what joining adds.
	Saving, Cost float64
}

// Gain is by how much the move lowers the within SS.
func (t Transfer) Gain() float64 { return float64(t.Saving) - float64(t.Cost) }

// MedoidChange is what a step of PAM did. Each pick and each swap is an iteration, and so is the last step, which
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
