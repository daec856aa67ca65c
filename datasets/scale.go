package datasets

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

// Scale is a way to give columns in different units the same weight. "" means ScaleNone.
type Scale string

// The values of Scale.
const (
	ScaleNone  Scale = "none"
	ScaleZ     Scale = "z"     // mean 0 and standard deviation 1, over n−1 as in R; columns of 0 and 1 stay as they are
	ScaleRange Scale = "range" // from 0 to 1
)

// Scales lists the scales, the default first.
func Scales() []Scale { return []Scale{ScaleNone, ScaleZ, ScaleRange} }

// Scaling maps the data's own units to the fitted space: (value − Offset) / Divisor.
// A constant column has the divisor 1. Under ScaleNone both slices are nil.
type Scaling struct {
	Scale           Scale
	Offset, Divisor []float64
}

// Undo returns a copy of point, moved from the fitted space to the data's units.
func (s Scaling) Undo(point []float64) []float64 {
	original := slices.Clone(point)
	for i := range s.Divisor {
		original[i] = float64(point[i]*s.Divisor[i]) + s.Offset[i]
	}
	return original
}

// SparesFlags reports whether the columns of 0 and 1 are exempt from z-scores. In those, a value that one row in a
// hundred has lies 10 from the rest, which is enough to make a cluster of it.
func (s Selection) SparesFlags() bool { return s.Scale == ScaleZ && !s.ScaleFlags }

// isFlag reports whether a column holds both 0 and 1, and besides them only gaps.
func isFlag(values []float64) bool {
	isOther := func(value float64) bool { return value != 0 && value != 1 && !math.IsNaN(value) }
	return !slices.ContainsFunc(values, isOther) && slices.Contains(values, 0) && slices.Contains(values, 1)
}

func (m *Matrix) scale(s Selection) error {
	scale := s.Scale
	if scale == "" || scale == ScaleNone {
		m.Scaling.Scale = ScaleNone
		return nil
	}
	if !slices.Contains(Scales(), scale) {
		return unknownChoice("scale", string(scale), Scales())
	}
	m.Scaling.Scale = scale
	for i, values := range m.Columns {
		offset, divisor := 0.0, 1.0
		if !m.Flags[i] || !s.SparesFlags() {
			offset, divisor = scale.measure(values, s.Population)
		}
		if !num.Finite(divisor) {
			return fmt.Errorf("the values in column %s are so large that scaling them overflows: give them in larger units", text.Quote(m.Names[i]))
		}
		m.Scaling.Offset = append(m.Scaling.Offset, offset)
		m.Scaling.Divisor = append(m.Scaling.Divisor, divisor)
		// With rows left out, the column is already the matrix's own copy.
		if m.TableRows == nil {
			m.Columns[i] = make([]float64, len(values))
		}
		for row, v := range values {
			m.Columns[i][row] = (v - offset) / divisor
		}
	}
	return nil
}

func (s Scale) measure(values []float64, population bool) (offset, divisor float64) {
	if len(values) == 0 {
		return 0, 1
	}
	low, high := slices.Min(values), slices.Max(values)
	if low == high {
		return low, 1
	}
	if s == ScaleRange || math.IsInf(high-low, 0) {
		return low, high - low
	}
	// In a unit near their spread, no square overflows or vanishes. A power of two changes no digit.
	_, exponent := math.Frexp(high - low)
	unit := math.Ldexp(1, min(max(exponent, -1000), 1000))
	mean, squares := moments(values, 1/unit)
	count := len(values) - 1
	if population {
		count = len(values)
	}
	return mean * unit, max(math.Sqrt(squares/float64(count))*unit, math.SmallestNonzeroFloat64)
}

// moments returns the mean and the sum of squares about it, of the values times a factor.
// Summing differences from the first value keeps the precision of data far from zero.
func moments(values []float64, factor float64) (mean, squares float64) {
	var sum float64
	for _, v := range values {
		sum += float64((v - values[0]) * factor)
	}
	mean = float64(values[0]*factor) + sum/float64(len(values))
	for _, v := range values {
		deviation := float64(v*factor) - mean
		squares += float64(deviation * deviation)
	}
	return mean, squares
}
