package clustering

// Traits says what a way of clustering has, so that a program need not know it by name.
type Traits struct {
	// K says that it is told the number of clusters.
	K bool
	// Centers says that its clusters have centres, by which new rows can be labelled.
	Centers bool
	// Medoids says that the centres are rows, whatever the update.
	Medoids bool
	// Cost says that it lowers a sum of distances to the centres.
	Cost bool
	// Noise says that it may leave rows with the label -1, which is engine.NoCluster.
	Noise bool
	// Probabilities says that it fits a [Mixture], which shares each row among the clusters.
	Probabilities bool
	// Tree says that it builds a [Tree], and cuts that into clusters.
	Tree bool
	// Pairs says that it needs only the distances between rows, so that they may be given as a table.
	Pairs bool
	// Start says that it goes in iterations from a start, so that seeds, restarts and stop rules apply.
	Start bool
	// OneColumn says that it takes data of one column only.
	OneColumn bool
	// AnyDistance says that the algorithm also works with distances other than the Euclidean, and centres other than
	// means.
	AnyDistance bool
	// LeastSquares says that the cost is the within SS, and the centres are means. Only then can a fit be refined.
	LeastSquares bool
	// Quick says that each step is one short pass over the data, on every core.
	Quick bool
	// Radius says that it joins the rows that lie within eps of each other, and reports a [Density].
	Radius bool
}
