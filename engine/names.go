package engine

import "github.com/kstep/kstep/engine/clustering"

// Traits says what a way of clustering has, so that a program need not know it by name.
type Traits = clustering.Traits

// Resamples is the number of samples that [Bootstrap] fits, except of large data under [DBSCAN].
const Resamples = clustering.Resamples

// StopRule says when a run has converged.
type StopRule = clustering.StopRule

// EmptyPolicy says what becomes of a cluster that has no points.
type EmptyPolicy = clustering.EmptyPolicy

// Covariance says which shapes the components of a Gaussian mixture may take.
type Covariance = clustering.Covariance

// Phase is the kind of step that led to a frame.
type Phase = clustering.Phase

// Ending is why a run ended.
type Ending = clustering.Ending

// Start is the rows or the centres from which a run began.
type Start = clustering.Start

// Iteration is one line of a run's trace.
type Iteration = clustering.Iteration

// EmptyEvent records that a cluster had no points.
type EmptyEvent = clustering.EmptyEvent

// Transfer is one point's move from one cluster to another.
type Transfer = clustering.Transfer

// MedoidChange is what a step of [PAM] did.
type MedoidChange = clustering.MedoidChange

// Density is what [DBSCAN] has found.
type Density = clustering.Density

// Wave is one step of a cluster's growth under [DBSCAN].
type Wave = clustering.Wave

// DistanceCurve is the chart by which eps is chosen.
type DistanceCurve = clustering.DistanceCurve

// Tree is the merges that take all the rows to one cluster.
type Tree = clustering.Tree

// Merge joins two clusters of a [Tree].
type Merge = clustering.Merge

// Merging is how far a frame has got through a [Tree].
type Merging = clustering.Merging

// Choice scores each k, and says which of them each rule prefers.
type Choice = clustering.Choice

// Score describes the fit for one k.
type Score = clustering.Score

// Best holds the k that each rule chooses.
type Best = clustering.Best

// Silhouettes says how well each point sits in its cluster.
type Silhouettes = clustering.Silhouettes

// Agreement compares two groupings of the same rows.
type Agreement = clustering.Agreement

// Stability says how well each cluster is found again in bootstrap samples.
type Stability = clustering.Stability

// The phases, which [clustering.Phase] describes.
const (
	PhasePick            Phase = clustering.PhasePick
	PhaseStart           Phase = clustering.PhaseStart
	PhaseAssign          Phase = clustering.PhaseAssign
	PhaseUpdate          Phase = clustering.PhaseUpdate
	PhaseFirstHalf       Phase = clustering.PhaseFirstHalf
	PhaseSecondHalf      Phase = clustering.PhaseSecondHalf
	PhaseOptimalTransfer Phase = clustering.PhaseOptimalTransfer
	PhaseQuickTransfer   Phase = clustering.PhaseQuickTransfer
	PhaseLastAssign      Phase = clustering.PhaseLastAssign
	PhaseExpect          Phase = clustering.PhaseExpect
	PhaseMaximize        Phase = clustering.PhaseMaximize
	PhaseCores           Phase = clustering.PhaseCores
	PhaseWave            Phase = clustering.PhaseWave
	PhaseNoise           Phase = clustering.PhaseNoise
	PhaseMerge           Phase = clustering.PhaseMerge
	PhaseCut             Phase = clustering.PhaseCut
	PhaseBuild           Phase = clustering.PhaseBuild
	PhaseSwap            Phase = clustering.PhaseSwap
)

// The endings, which [clustering.Ending] describes.
const (
	Running          Ending = clustering.Running
	LabelsSettled    Ending = clustering.LabelsSettled
	ShiftSmall       Ending = clustering.ShiftSmall
	ErrorSteady      Ending = clustering.ErrorSteady
	IterationLimit   Ending = clustering.IterationLimit
	ClusterEmpty     Ending = clustering.ClusterEmpty
	ProvenOptimal    Ending = clustering.ProvenOptimal
	Cycling          Ending = clustering.Cycling
	LikelihoodSteady Ending = clustering.LikelihoodSteady
	AllReached       Ending = clustering.AllReached
	TreeCut          Ending = clustering.TreeCut
	NoBetterSwap     Ending = clustering.NoBetterSwap
)

// The stop rules, which [clustering.StopRule] describes.
const (
	StopOnLabels        StopRule = clustering.StopOnLabels
	StopOnShift         StopRule = clustering.StopOnShift
	StopOnError         StopRule = clustering.StopOnError
	StopOnRelativeShift StopRule = clustering.StopOnRelativeShift
)

// The policies for an empty cluster, which [clustering.EmptyPolicy] describes.
const (
	EmptyRelocate EmptyPolicy = clustering.EmptyRelocate
	EmptyDrop     EmptyPolicy = clustering.EmptyDrop
	EmptyStop     EmptyPolicy = clustering.EmptyStop
	EmptyKeep     EmptyPolicy = clustering.EmptyKeep
)

// The kinds of covariance, which [clustering.Covariance] describes.
const (
	CovarianceFull      Covariance = clustering.CovarianceFull
	CovarianceDiagonal  Covariance = clustering.CovarianceDiagonal
	CovarianceSpherical Covariance = clustering.CovarianceSpherical
	CovarianceTied      Covariance = clustering.CovarianceTied
)
