package engine

import "github.com/kstep/kstep/engine/clustering"

// Traits says what a way of clustering has, so that a program need not know it by name.
type Traits = clustering.Traits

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
	PhasePick            = clustering.PhasePick
	PhaseStart           = clustering.PhaseStart
	PhaseAssign          = clustering.PhaseAssign
	PhaseUpdate          = clustering.PhaseUpdate
	PhaseFirstHalf       = clustering.PhaseFirstHalf
	PhaseSecondHalf      = clustering.PhaseSecondHalf
	PhaseOptimalTransfer = clustering.PhaseOptimalTransfer
	PhaseQuickTransfer   = clustering.PhaseQuickTransfer
	PhaseLastAssign      = clustering.PhaseLastAssign
	PhaseExpect          = clustering.PhaseExpect
	PhaseMaximize        = clustering.PhaseMaximize
	PhaseCores           = clustering.PhaseCores
	PhaseWave            = clustering.PhaseWave
	PhaseNoise           = clustering.PhaseNoise
	PhaseMerge           = clustering.PhaseMerge
	PhaseCut             = clustering.PhaseCut
	PhaseBuild           = clustering.PhaseBuild
	PhaseSwap            = clustering.PhaseSwap
)

// The endings, which [clustering.Ending] describes.
const (
	Running          = clustering.Running
	LabelsSettled    = clustering.LabelsSettled
	ShiftSmall       = clustering.ShiftSmall
	ErrorSteady      = clustering.ErrorSteady
	IterationLimit   = clustering.IterationLimit
	ClusterEmpty     = clustering.ClusterEmpty
	ProvenOptimal    = clustering.ProvenOptimal
	Cycling          = clustering.Cycling
	LikelihoodSteady = clustering.LikelihoodSteady
	AllReached       = clustering.AllReached
	TreeCut          = clustering.TreeCut
	NoBetterSwap     = clustering.NoBetterSwap
)

// The stop rules, which [clustering.StopRule] describes.
const (
	StopOnLabels        = clustering.StopOnLabels
	StopOnShift         = clustering.StopOnShift
	StopOnError         = clustering.StopOnError
	StopOnRelativeShift = clustering.StopOnRelativeShift
)

// The policies for an empty cluster, which [clustering.EmptyPolicy] describes.
const (
	EmptyRelocate = clustering.EmptyRelocate
	EmptyDrop     = clustering.EmptyDrop
	EmptyStop     = clustering.EmptyStop
	EmptyKeep     = clustering.EmptyKeep
)

// The kinds of covariance, which [clustering.Covariance] describes.
const (
	CovarianceFull      = clustering.CovarianceFull
	CovarianceDiagonal  = clustering.CovarianceDiagonal
	CovarianceSpherical = clustering.CovarianceSpherical
	CovarianceTied      = clustering.CovarianceTied
)
