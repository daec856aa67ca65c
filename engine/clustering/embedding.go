package clustering

// DefaultNeighbors is how many neighbours spectral clustering usually gives a row, itself included.
const DefaultNeighbors = 10

// A run of spectral clustering shows its graph at step 0. The rows then move, and reach their eigenvectors at
// EmbeddedStep. KMeansStep is the start of k-means, and after k-means' last step one more ends the run.
const (
	EmbeddedStep = 3
	KMeansStep   = 4
)

// Embedding is the graph of spectral clustering, and where its eigenvectors put the rows. It must not be changed.
type Embedding struct {
	// Neighbors is the number that was used, which counts the row itself.
	Neighbors int
	// Links lists the pairs of rows of which either is among the other's neighbours. One row stands for all its equals.
	Links [][2]int32
	// Pieces counts the rows in each part of the graph that no link leaves, the largest first.
	Pieces []int
	// Values holds the k lowest eigenvalues of the normalised Laplacian, in rising order. One is 0 for each piece.
	Values []float64
	// Vectors holds the eigenvectors, with a value for each row. The first is the same for all rows, so it is left out
	// unless k is 1.
	Vectors [][]float64
	// Start is where k-means began, among the Vectors.
	Start Start
}
