package clustering

// StopRule says when a run has converged. Only the chosen rule and the iteration limit apply.
// Under any rule, an iteration that had to remedy an empty cluster is not the last.
type StopRule string

// The stop rules.
const (
	StopOnLabels StopRule = "labels" // no point changed cluster
	StopOnShift  StopRule = "shift"  // the shift is less than the tolerance
	StopOnError  StopRule = "error"  // the error is within the tolerance of the one before (0 before the first)
	// StopOnRelativeShift is scikit-learn's rule: no point changed cluster, or the squared shift is at most the
	// tolerance times the mean of the columns' variances.
	StopOnRelativeShift StopRule = "relative"
)

// DefaultTol is the usual tolerance for the rule, or 0 if it takes none.
func (r StopRule) DefaultTol() float64 {
	switch r {
	case StopOnShift:
		return 1e-6
	case StopOnError, StopOnRelativeShift:
		return 1e-4
	default:
		return 0
	}
}

// Ending is why a run ended.
type Ending int

// The endings.
const (
	Running          Ending = iota // it has not ended
	LabelsSettled                  // no point moved, under a rule that ends there
	ShiftSmall                     // StopOnShift or StopOnRelativeShift was met
	ErrorSteady                    // StopOnError was met
	IterationLimit                 // MaxIter came before the stop rule was met
	ClusterEmpty                   // a cluster was empty, under EmptyStop
	ProvenOptimal                  // the algorithm is exact
	Cycling                        // the centres are back where an earlier iteration began
	LikelihoodSteady               // the log-likelihood per row changed by less than the tolerance
	AllReached                     // DBSCAN has no core point left to start a cluster from
	TreeCut                        // a tree was built and cut
	NoBetterSwap                   // no swap of a medoid for another row lowers the cost
)

// Converged reports whether the run ended because it had nothing left to gain.
func (e Ending) Converged() bool {
	return e != Running && e != IterationLimit && e != ClusterEmpty && e != Cycling
}

// EmptyPolicy says what becomes of a cluster that has no points.
type EmptyPolicy string

// The policies for an empty cluster.
const (
	// EmptyRelocate gives it the point farthest from its own centroid, out of a cluster of two or more.
	// Clusters that are empty at the same time get points that differ from each other.
	EmptyRelocate EmptyPolicy = "relocate"
	// EmptyDrop goes on with fewer clusters. Those above it move down a number.
	EmptyDrop EmptyPolicy = "drop"
	// EmptyStop ends the run. Of several starts, the first that meets an empty cluster ends the whole fit.
	EmptyStop EmptyPolicy = "stop"
	// EmptyKeep leaves its centre where it is, with size 0. It may win points again later.
	EmptyKeep EmptyPolicy = "keep"
)

// EmptyEvent records that a cluster had no points.
type EmptyEvent struct {
	// Iteration is 0 for a set-up step, and for a random partition that drew no row for the cluster.
	Iteration int
	// Cluster is its number at the time, before any was dropped in that iteration.
	Cluster int
	// Row is the point that it was given, and From that point's old cluster. Both are -1 unless one was relocated.
	Row, From int
}
