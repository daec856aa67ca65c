package clustering

// Mixture is a weighted sum of normal distributions, its components: one for each cluster.
type Mixture struct {
	Covariance Covariance
	// Weights add up to 1.
	Weights []float64
	Means   [][]float64
	// Covariances holds each component's matrix, row after row, or its diagonal alone if the kind is along the axes.
	Covariances [][]float64
	// Ridge is what the fit added to each column's variance, so that a component on a single point still has a density.
	// Nil stands for FixedRidge in every column, whatever its units, which is what scikit-learn adds.
	Ridge []float64
	// LogLik is the log-likelihood of all the fitted rows, and BIC is parameters × ln rows - 2 × LogLik.
	// AIC has 2 in place of ln rows.
	LogLik, BIC, AIC float64
	// Collapsed lists the components that, in some direction, have hardly more variance than the ridge.
	Collapsed []int
}

// FixedRidge is the ridge of a mixture that has none of its own.
const FixedRidge = 1e-6

// RidgeOf returns what the fit added to the variance of a column.
func (m *Mixture) RidgeOf(column int) float64 {
	if m.Ridge == nil {
		return FixedRidge
	}
	return m.Ridge[column]
}

// Covariance says which shapes the components of a Gaussian mixture may take.
type Covariance string

// The kinds of covariance.
const (
	CovarianceFull      Covariance = "full"      // any ellipse
	CovarianceDiagonal  Covariance = "diag"      // any ellipse along the axes
	CovarianceSpherical Covariance = "spherical" // a circle of any size
	CovarianceTied      Covariance = "tied"      // any ellipse, but the same for all
)

// AlongAxes reports whether the kind has variances only, and 0 between any two columns.
func (c Covariance) AlongAxes() bool { return c == CovarianceDiagonal || c == CovarianceSpherical }

// Values is the length of each of [Mixture.Covariances], for so many columns.
func (c Covariance) Values(dims int) int {
	if c.AlongAxes() {
		return dims
	}
	return dims * dims
}

// Cell is the index of row i and column j in each of [Mixture.Covariances]. Along the axes, i and j must be equal.
func (c Covariance) Cell(dims, i, j int) int {
	if c.AlongAxes() {
		return i
	}
	return i*dims + j
}

// FirstColumn is the first column of a row of the matrix that has a Cell.
func (c Covariance) FirstColumn(row int) int {
	if c.AlongAxes() {
		return row
	}
	return 0
}

// Parameters counts the numbers that a fit of k components is free to choose.
func (c Covariance) Parameters(k, dims int) int {
	triangle := dims * (dims + 1) / 2
	shapes := map[Covariance]int{
		CovarianceFull: k * triangle, CovarianceDiagonal: k * dims, CovarianceSpherical: k, CovarianceTied: triangle,
	}
	return k - 1 + k*dims + shapes[c]
}
