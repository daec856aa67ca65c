package method

import "github.com/kstep/kstep/engine/internal/partition"

// Step is what a method reports of one step. The next step may change its slices, except Moves in a traced run.
type Step struct {
	Iteration int
	// Finished counts the iterations that are over.
	Finished int
	Phase    Phase
	End      Ending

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

	// Empties lists the empty clusters of the whole run, of which the last NewEmpties belong to this iteration.
	Empties    []partition.Empty
	NewEmpties int
	Transfer   *Transfer
	Mixture    *MixtureStep
	Density    *Density
	Merging    *Merging
	Medoids    *MedoidChange
}

// Phase is a kind of step.
type Phase int

// The phases, as package engine documents them.
const (
	PhasePick Phase = iota
	PhaseStart
	PhaseAssign
	PhaseUpdate
	PhaseFirstHalf
	PhaseSecondHalf
	PhaseOptimalTransfer
	PhaseQuickTransfer
	PhaseLastAssign
	PhaseExpect
	PhaseMaximize
	PhaseCores
	PhaseWave
	PhaseNoise
	PhaseMerge
	PhaseCut
	PhaseBuild
	PhaseSwap
)

// Iteration is one line of a run's trace, as package engine documents it.
type Iteration struct {
	Moved                        int
	Error, Shift, WithinSS, Cost float64
}

// Transfer is one point's move from one cluster to another, as package engine documents it.
type Transfer struct {
	Row, From, To            int
	FromSize, ToSize         int
	FromDistance, ToDistance float64
	Saving, Cost             float64
}

// Gain is by how much the move lowers the within SS.
func (t Transfer) Gain() float64 { return float64(t.Saving) - float64(t.Cost) }
