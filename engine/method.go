package engine

import (
	"slices"

	"github.com/kstep/kstep/engine/internal/exact"
	"github.com/kstep/kstep/engine/internal/given"
	"github.com/kstep/kstep/engine/internal/kmeans"
	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/text"
)

// Method is a kind of clustering.
type Method string

// The methods.
const (
	KMeans       Method = "kmeans"
	PAM          Method = "pam"
	Spectral     Method = "spectral"
	Hierarchical Method = "hierarchical"
	GMM          Method = "gmm"
	DBSCAN       Method = "dbscan"
	// GivenClusters fits nothing, and takes Config.Labels as the result. It is not one of [Methods].
	GivenClusters Method = "given"
)

var methods = registry[Method, func(Config) method.Method]{
	{KMeans, Config.kMeans, "k round clusters, each about the mean of its points"},
	{Hierarchical, Config.hierarchical, "a tree of clusters within clusters, cut into k"},
	{GMM, Config.mixture, "k ellipses that may overlap, with a probability for each point"},
	{DBSCAN, Config.dbscan, "dense patches of any shape, as many as there are; the rest is noise"},
	{PAM, Config.pam, "k clusters, each about a real row, its medoid"},
	{Spectral, Config.spectral, "k clusters of any shape: k-means on the eigenvectors of a graph of neighbours"},
	{GivenClusters, Config.givenClusters, "labels that were made elsewhere"},
}

// Methods lists the methods, the default first.
func Methods() []Method {
	return slices.DeleteFunc(methods.names(), func(m Method) bool { return m == GivenClusters })
}

// Summary says in a line what the method finds. It is empty for an unknown name.
func (m Method) Summary() string { return methods.find(m).summary }

// methodsWith lists the methods whose traits pass a test, for a message: "a, b or c".
func methodsWith(has func(Traits) bool) string {
	var names []string
	for _, m := range Methods() {
		if has(Config{Method: m}.Traits()) {
			names = append(names, string(m))
		}
	}
	return text.OrList(names)
}

func (c Config) method() method.Method { return methods.orDefault(c.Method)(c) }

func (c Config) kMeans() method.Method { return algorithms.orDefault(c.Algorithm) }

func (c Config) givenClusters() method.Method { return given.Method{Labels: c.Labels} }

// NoCluster is the label of a row that is noise, or that a run has not reached yet.
const NoCluster = points.NoCluster

// Algorithm is a way for k-means to get from a start to a clustering.
type Algorithm string

// The algorithms.
const (
	Lloyd        Algorithm = "lloyd"
	MacQueen     Algorithm = "macqueen"
	HartiganWong Algorithm = "hartigan-wong"
	Exact        Algorithm = "exact"
)

var algorithms = registry[Algorithm, method.Method]{
	{Lloyd, lloyd, "assign every point to its nearest centroid, then move each centroid to its mean"},
	{MacQueen, kmeans.MacQueen(lloyd), "move each point in turn to its nearest centroid, and update the two centroids at once"},
	{HartiganWong, kmeans.HartiganWong(lloyd), "move each point in turn to the cluster where it lowers the within SS most; R's default"},
	{Exact, exact.Method{}, "the proven optimum, by dynamic programming; for one column only"},
}

// Algorithms lists the algorithms, the default first.
func Algorithms() []Algorithm { return algorithms.names() }

// Summary says in a line how the algorithm works. It is empty for an unknown name.
func (a Algorithm) Summary() string { return algorithms.find(a).summary }

// Traits describes the method, the algorithm and the distance that c names.
func (c Config) Traits() Traits {
	t, squares := c.method().Traits(), c.metric().IsLeastSquares()
	t.LeastSquares, t.Quick = t.Cost && squares, t.Quick && squares
	return t
}
