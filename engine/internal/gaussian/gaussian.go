// Package gaussian describes a mixture of normal distributions, and says how likely a point is under it.
package gaussian

import "github.com/kstep/kstep/internal/num"

// Kind says which shapes the components may take.
type Kind string

// The kinds, as package engine documents them.
const (
	Full      Kind = "full"
	Diagonal  Kind = "diag"
	Spherical Kind = "spherical"
	Tied      Kind = "tied"
)

// AlongAxes reports whether a covariance is 0 off its diagonal, so that only the diagonal is kept.
func (k Kind) AlongAxes() bool { return k == Diagonal || k == Spherical }

// Values is the length of one covariance.
func (k Kind) Values(dims int) int {
	if k.AlongAxes() {
		return dims
	}
	return dims * dims
}

// Cell is where a covariance keeps row i and column j, which must be equal along the axes.
func (k Kind) Cell(dims, i, j int) int {
	if k.AlongAxes() {
		return i
	}
	return i*dims + j
}

// FirstColumn is where the kept part of a covariance's row begins.
func (k Kind) FirstColumn(row int) int {
	if k.AlongAxes() {
		return row
	}
	return 0
}

// Ridge is added to every variance, so that a component on a single point still has a density.
const Ridge = 1e-6

// Mixture is as package engine documents it. It never changes once it has its LogLik.
type Mixture struct {
	Kind        Kind
	Weights     []float64
	Means       [][]float64
	Covariances [][]float64
	LogLik      float64
	Collapsed   []int
}

// Dims is the number of columns.
func (m *Mixture) Dims() int { return len(m.Means[0]) }

// Parameters counts the numbers that a fit is free to choose.
func (m *Mixture) Parameters() int {
	k, dims := len(m.Weights), m.Dims()
	triangle := dims * (dims + 1) / 2
	shapes := map[Kind]int{Full: k * triangle, Diagonal: k * dims, Spherical: k, Tied: triangle}
	return k - 1 + k*dims + shapes[m.Kind]
}

// BIC is Schwarz's criterion for a fit of so many rows: parameters × ln rows - 2 × log-likelihood.
func (m *Mixture) BIC(rows int) float64 {
	return float64(float64(m.Parameters())*num.Log(float64(rows))) - float64(2*m.LogLik)
}
