package method

import (
	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/partition"
)

// Step is what a method reports of one step. The next step may change its slices, except Moves in a traced run.
type Step struct {
	Iteration int
	// Finished counts the iterations that are over, each of which is in the trace. It stays 0 for a method with no trace.
	Finished int
	Phase    clustering.Phase
	End      clustering.Ending

	// Labels and Sizes are nil while the rows have no clusters, and Centers for a method without any.
	Labels  []int32
	Sizes   []int
	Centers [][]float64

	// Relabelled says that every row was given its label afresh. Otherwise Labels follows from the step before, by
	// dropping the clusters that had the numbers in Dropped, and then making Moves.
	Relabelled bool
	Dropped    []int
	Moves      []partition.Move
	// Moved counts the labels changed so far in this iteration.
	Moved int
	// PeerCost, unless it is 0, is the cost at the end of the run, to the last digit as Task.Peer has it.
	PeerCost float64

	// Empties lists the empty clusters of the whole run, of which the last NewEmpties belong to this iteration.
	Empties    []clustering.EmptyEvent
	NewEmpties int
	Transfer   *clustering.Transfer
	Mixture    *MixtureStep
	Density    *clustering.Density
	Embedding  *clustering.Embedding
	Merging    *clustering.Merging
	Medoids    *clustering.MedoidChange
}
