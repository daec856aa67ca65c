package method

// Density is what DBSCAN has found, as package engine documents it. Its slices are shared, and never change.
type Density struct {
	Eps       float64
	MinPoints int
	AtKnee    bool
	Core      []bool
	ReachedBy []int32
	Seeds     []int32
	Wave      *Wave
}

// Wave is one step of a cluster's growth, as package engine documents it.
type Wave struct {
	Cluster, Number, Count int
	Rows                   []int32
	Completes              bool
}
