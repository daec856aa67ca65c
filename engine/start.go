package engine

import "github.com/kstep/kstep/engine/internal/start"

// Init is a way to choose the starting centroids. Distances are the fit's own.
type Init string

// The initialisers.
const (
	// RandomPoints starts from k rows drawn at random, the same that R's kmeans draws.
	RandomPoints Init = "random-points"
	// RandomPartition draws a cluster for each row in turn, and starts from their means. A cluster that draws no row is
	// empty in iteration 0, and gets the remedy that Config.Empty names.
	RandomPartition Init = "random-partition"
	// KMeansPlusPlus draws the first row uniformly, and each further row in proportion to its squared distance from the
	// nearest of those before (Arthur and Vassilvitskii 2007, "k-means++: the advantages of careful seeding").
	KMeansPlusPlus Init = "kmeans++"
	// GreedyPlusPlus is KMeansPlusPlus with 2 + ⌊ln k⌋ draws at each pick after the first. It keeps the draw that
	// leaves the least sum of squared distances.
	GreedyPlusPlus Init = "greedy++"
	// Farthest draws the first row uniformly, and then always takes the row farthest from the nearest of those before
	// (Gonzalez 1985, "Clustering to minimize the maximum intercluster distance"). A tie goes to the first row.
	Farthest Init = "farthest"
)

var initialisers = registry[Init, start.Init]{
	{RandomPoints, start.RandomPoints, "k rows drawn at random, as R does"},
	{RandomPartition, start.RandomPartition, "the means of a random split of the rows into k groups"},
	{KMeansPlusPlus, start.PlusPlus, "rows drawn one by one, in proportion to squared distance from those before"},
	{GreedyPlusPlus, start.GreedyPlusPlus, "like kmeans++, keeping the best of several draws at each pick"},
	{Farthest, start.Farthest, "a random row, then always the row farthest from those before"},
}

// Inits lists the initialisers, the default first.
func Inits() []Init { return initialisers.names() }

// Summary says in a line how the initialiser works. It is empty for an unknown name.
func (i Init) Summary() string { return initialisers.find(i).summary }

// initialiser returns the explicit start if there is one, and otherwise the initialiser that c names.
func (c Config) initialiser() start.Init {
	switch {
	case len(c.StartRows) > 0:
		return start.AtRows(c.StartRows)
	case c.Traits().Medoids: // PAM picks its own start, by BUILD
		return nil
	case len(c.StartCenters) > 0:
		return start.AtCenters(c.StartCenters)
	case len(c.StartLabels) > 0:
		return start.AtLabels(c.StartLabels)
	}
	return c.namedInit()
}

// namedInit returns the initialiser that c names, as the program that it follows understands it.
func (c Config) namedInit() start.Init {
	if own, ok := programs.orDefault(c.Like).inits[c.Init]; ok {
		return own
	}
	return initialisers.orDefault(c.Init)
}
