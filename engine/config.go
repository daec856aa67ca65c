package engine

import (
	"cmp"
	"slices"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/refine"
)

// MaxK is the largest number of clusters.
const MaxK = 1000

// Config says how to cluster. Only K, or an explicit start, is needed: other zero values mean the defaults.
type Config struct {
	// Method is KMeans by default. A field that does not apply to it, by its [Traits], is ignored.
	Method Method
	// Linkage is WardLinkage by default. Height, if above 0, is where the tree is cut, in place of K.
	Linkage Linkage
	Height  float64
	// Covariance is CovarianceFull by default. Under GMM, Tol and MaxIter are EM's: it stops when the log-likelihood
	// per row changes by less than Tol, for which 1e-6 is usual. The start and the other fields are those of its
	// k-means fit.
	Covariance Covariance

	// K is the number of clusters, from 1 to the number of distinct rows, or of all rows for a tree.
	K int
	// Seed is what R's set.seed would be given, or the program that Like names.
	Seed int32
	Like Like
	// Init chooses the starting centroids; by default, RandomPoints.
	Init Init
	// StartRows, or else StartCenters, or else the centres of StartLabels (a cluster for each row), is an explicit
	// start.
	// It overrides K, Init and Starts.
	StartRows    []int
	StartCenters [][]float64
	StartLabels  []int32
	// StartVariances makes EM begin at StartRows or StartCenters themselves, without k-means. For each component, or
	// once for all, it has a variance, one for each column, or a matrix row after row.
	// StartWeights are equal by default.
	StartVariances [][]float64
	StartWeights   []float64
	// Starts is the number of starts to try, by default 1. The first with the lowest cost wins or, under GMM, the
	// one that leads EM to the highest likelihood.
	Starts int
	// Algorithm is Lloyd by default.
	Algorithm Algorithm
	// Distance is Euclidean by default. Another needs an algorithm with [Traits.AnyDistance].
	Distance Distance
	// Update is by default the one that suits the distance.
	Update Update
	// Refine goes on searching for the global optimum after the starts.
	Refine bool
	// Stop is StopOnLabels by default.
	Stop StopRule
	// Tol is the stop rule's tolerance. It is used as given, even if 0: see [StopRule.DefaultTol].
	Tol float64
	// ShrinkTol multiplies the tolerance of StopOnShift and StopOnError by the columns' standard deviation where that is
	// below 0.01, since a usual tolerance would end a run on such small numbers at once.
	ShrinkTol bool
	// MaxIter limits the iterations of each start, by default to 300.
	MaxIter int
	// Empty is EmptyRelocate by default.
	Empty EmptyPolicy
	// Eps is how far apart DBSCAN's neighbours may be; by default, the knee of [SortedDistances].
	Eps float64
	// MinPoints is how many neighbours make a core point, itself included; by default, [DefaultMinPoints].
	MinPoints int
	// Neighbors is how many rows [Spectral] links each row to, itself included: by default 10, or fewer in a tiny table.
	// That method also reads Init, Starts and the stop rule, for its k-means.
	Neighbors int

	// Labels is each row's cluster, or NoCluster, under [GivenClusters]. No cluster may be without a row.
	Labels []int32

	// Progress, if set, is told what share of the work is done; the units mean nothing. Calls come from any
	// goroutine, but one at a time, and only while the call that does the work (Run.Frame too) is in progress.
	Progress func(done, total int)
}

// plan checks the settings against each other and the data, and turns them into what the inner packages take.
func (c Config) plan(d *Data) (fit.Plan, error) {
	peer := programs.find(c.Like).value.peer
	c = c.withDefaults()
	if err := c.check(d); err != nil {
		return fit.Plan{}, err
	}
	program := programs.orDefault(c.Like)
	p := fit.Plan{
		Task: method.Task{
			Data: d.set, Metric: c.metric(), K: c.K, Empty: c.Empty, Peer: peer,
			Stop: method.Stop{
				Rule: c.Stop, Tol: c.Tol, ShrinkTol: c.ShrinkTol, MaxIter: c.MaxIter, AssignLast: program.assignsLast,
			},
		},
		Method: c.method(), Init: c.initialiser(), Random: program.random, Seed: c.Seed, Starts: c.Starts, Progress: c.Progress,
	}
	p.Metric.Distance = d.Ruler(c.ToCenters()).metric
	switch {
	case !p.Method.Traits().Start:
		p.Starts = 1
	case c.Refine && !c.givesParameters():
		p.Refine = refine.Search{Lloyd: lloyd}.From
	}
	return p, nil
}

func (c Config) withDefaults() Config {
	c.Method = cmp.Or(c.Method, KMeans)
	c.Covariance = cmp.Or(c.Covariance, CovarianceFull)
	c.Init = cmp.Or(c.Init, RandomPoints)
	c.Algorithm = cmp.Or(c.Algorithm, Lloyd)
	c.Distance = cmp.Or(c.Distance, Euclidean)
	c.Update = c.update()
	c.Like = cmp.Or(c.Like, LikeR)
	c.Stop = cmp.Or(c.Stop, StopOnLabels)
	c.Empty = cmp.Or(c.Empty, EmptyRelocate)
	c.Starts = cmp.Or(c.Starts, 1)
	c.MaxIter = cmp.Or(c.MaxIter, method.DefaultMaxIter)
	switch {
	case len(c.StartRows) > 0:
		c.K, c.Starts, c.StartCenters, c.StartLabels = len(c.StartRows), 1, nil, nil
	case len(c.StartCenters) > 0:
		c.K, c.Starts, c.StartLabels = len(c.StartCenters), 1, nil
	case len(c.StartLabels) > 0:
		c.K, c.Starts = int(slices.Max(c.StartLabels))+1, 1
	}
	return c
}
