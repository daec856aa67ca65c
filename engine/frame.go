package engine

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
	// Shifted lists the clusters whose centres moved in the last step that moved any.
	Shifted []int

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
	// Embedded is set under [Spectral].
	Embedded *Embedded
	// Merging is set under [Traits.Tree].
	Merging *Merging
	// Medoids is set for a method with [Traits.Medoids].
	Medoids *MedoidChange
}

// K is the number of clusters in the frame, noise aside.
func (f *Frame) K() int { return max(len(f.Centers), len(f.Sizes)) }
