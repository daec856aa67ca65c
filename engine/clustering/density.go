package clustering

// Density is what DBSCAN has found. Its slices must not be changed.
//
// Step 1 of a run finds the core points, each step after that is a wave, and the last calls what is left noise.
// A step counts as an iteration, but the trace stays empty.
type Density struct {
	// Eps and MinPoints are those that were used. AtKnee says that Eps is that of the [DistanceCurve].
	Eps       float64
	MinPoints int
	AtKnee    bool

	// The slices are nil at step 0, and from then on describe the finished run.
	Core      []bool  // for each row: it has at least MinPoints neighbours, itself included
	ReachedBy []int32 // for each row, the core row that brings it into its cluster; -1 for noise
	Seeds     []int32 // for each cluster, the core row at which it starts

	// Wave is nil unless the frame is of [PhaseWave].
	Wave *Wave
}

// Wave is one step of a cluster's growth: the neighbours of the core points that joined last join in their turn.
type Wave struct {
	// Number counts the cluster's waves from 1. A run of over 500 waves takes several to a step: Count says how many,
	// and Cluster, Number and Completes are those of the last.
	Cluster, Number, Count int
	Rows                   []int32 // that joined
	Completes              bool    // the cluster grows no more
}

// DistanceCurve is the chart by which eps is chosen. A row is a core point once eps reaches its distance.
type DistanceCurve struct {
	// Distances holds, in rising order, each row's distance to its Nearest-th nearest point, itself being the first.
	// Of large data it holds a sample of up to 10,000 rows, each measured against every row.
	Distances []float64
	// Nearest is MinPoints, but at least 2 and at most the number of rows.
	Nearest int
	// Knee is the index at which the distances turn steep, and Eps that distance, rounded up to two digits.
	Knee int
	Eps  float64
}
