package engine

import (
	"github.com/kstep/kstep/engine/internal/exact"
	"github.com/kstep/kstep/engine/internal/kmeans"
	"github.com/kstep/kstep/engine/internal/method"
)

// Algorithm is a way to get from a start to a clustering.
type Algorithm string

// The algorithms.
const (
	Lloyd        Algorithm = "lloyd"
	MacQueen     Algorithm = "macqueen"
	HartiganWong Algorithm = "hartigan-wong"
	Exact        Algorithm = "exact"
)

var methods = registry[Algorithm, method.Method]{
	{Lloyd, lloyd, "assign every point to its nearest centroid, then move each centroid to its mean"},
	{MacQueen, kmeans.MacQueen(lloyd), "move each point in turn to its nearest centroid, and update the two centroids at once"},
	{HartiganWong, kmeans.HartiganWong(lloyd), "move each point in turn to the cluster where it lowers the within SS most; R's default"},
	{Exact, exact.Method{}, "the proven optimum, by dynamic programming; for one column only"},
}

// Algorithms lists the algorithms, the default first.
func Algorithms() []Algorithm { return methods.names() }

// Summary says in a line how the algorithm works. It is empty for an unknown name.
func (a Algorithm) Summary() string { return methods.find(a).summary }

// Traits says what a way of clustering has, so that a program need not know it by name.
type Traits struct {
	// Start says that it goes in iterations from a start, so that seeds, restarts and stop rules apply.
	Start bool
	// OneColumn says that it takes no more than that.
	OneColumn bool
	// AnyDistance says that the algorithm also works with other distances than [Euclidean], and other centres than means.
	AnyDistance bool
	// LeastSquares says that the cost is the within SS, and the centres are means. Only then can a fit be refined.
	LeastSquares bool
	// Quick says that each step is one short pass over the data, on every core.
	Quick bool
}

// Traits describes the algorithm and the distance that c names.
func (c Config) Traits() Traits {
	m, task := methods.orDefault(c.Algorithm), method.Task{Metric: c.metric()}
	t := m.Traits()
	return Traits{Start: t.Start, OneColumn: t.OneColumn, AnyDistance: t.AnyMetric, LeastSquares: task.Metric.IsLeastSquares(), Quick: task.Quick(m)}
}
