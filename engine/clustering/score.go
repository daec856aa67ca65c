package clustering

// Silhouettes says how well each point sits in its cluster.
type Silhouettes struct {
	// Widths holds each cluster's widths, highest first. A cluster may have none in a sample.
	Widths [][]float64
	// Mean is over all the widths. It is NaN, and they are 0, if there is only one cluster.
	Mean float64
	// Sample is the number of rows scored if they are a sample, and otherwise 0.
	Sample int
}

// An Agreement compares two groupings a and b of the same rows, such as the true groups and the
// clusters, or two runs. None of its scores depends on how either is numbered.
type Agreement struct {
	// Table[a][b] counts the rows in both group a and group b.
	Table [][]int
	// Match pairs each group of b with its own group of a so that the most rows agree.
	// It is -1 for the groups left over when b has more than a.
	Match []int
	// Mismatched counts the rows outside the matched pairs.
	Mismatched int
	// ARI is the adjusted Rand index (Hubert and Arabie 1985): 1 for equal groupings, about 0 for
	// unrelated ones, and 0 if there is no row to compare.
	ARI float64
	// Rand is the share of the pairs of rows that both put together, or both apart (Rand 1971).
	Rand float64
	// NMI is the mutual information of a and b, over the mean of their entropies.
	NMI float64
	// Purity is the share of the rows that belong to the commonest group of a within their group of b.
	Purity float64
}

// Information holds the scores of clusters against true groups that come from their mutual information.
// Each is 1 at best.
type Information struct {
	// Homogeneity is the share of the groups' entropy that the clusters explain, Completeness the reverse, and
	// VMeasure their harmonic mean (Rosenberg and Hirschberg 2007).
	Homogeneity, Completeness, VMeasure float64
	// AMI is VMeasure adjusted for chance, so about 0 for unrelated groupings (Vinh, Epps and Bailey 2010).
	AMI float64
}

// Resamples is the usual number of bootstrap samples. DBSCAN, whose samples cannot be small, gets fewer of large data.
const Resamples = 50

// Stability says how well each cluster is found again in bootstrap samples (Hennig 2007).
type Stability struct {
	// Jaccard is the mean of each cluster's Resampled values, without the NaNs: 1 if it always comes back whole.
	Jaccard []float64
	// Resampled[cluster][sample] is the cluster's Jaccard index with its best match in that sample's fit: the rows in
	// both over the rows in either. It is NaN if the sample has no row of the cluster.
	Resampled [][]float64
	// Sample is the number of draws in each sample, if that is fewer than the rows, and otherwise 0. It is at most
	// 10,000, and down to 1,000 for wide data or medoids.
	Sample int
}
