package engine

import (
	"fmt"
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/metric"
)

// Variable is a number or a category among the columns of mixed data, for the [Gower] distance.
type Variable = metric.Variable

// NewMixedData is [NewData] for the [Gower] distance. Sums of squares are of the columns as they are.
func NewMixedData(columns [][]float64, variables []Variable) (*Data, error) {
	isOutside := func(v Variable) bool { return v.From < 0 || v.From >= v.To || v.To > len(columns) }
	if i := slices.IndexFunc(variables, isOutside); i >= 0 {
		return nil, fmt.Errorf("variable %d is not among the %d columns: give each one column or more",
			i+1, len(columns))
	}
	d, err := NewData(columns)
	if err == nil {
		d.variables = variables
	}
	return d, err
}

// Ruler measures points as a [Distance] does, even if that has to know their variables.
type Ruler struct{ metric metric.Distance }

// Ruler takes the variables of mixed data, which only [Gower] looks at.
func (d Distance) Ruler(variables []Variable) Ruler {
	if d == Gower {
		return Ruler{metric.Gower(variables)}
	}
	return Ruler{d.metric()}
}

// Ruler measures the points of this data.
func (d *Data) Ruler(distance Distance) Ruler { return distance.Ruler(d.variables) }

// DistancesFrom sets out[i] to the distance between a row and row i, by the given table if the data is one.
func (d *Data) DistancesFrom(out []float64, row int, distance Distance) {
	metric.Pairs{Distance: d.Ruler(distance).metric, Data: d.set}.Row(out, row)
}

// Between measures two points of one length.
func (r Ruler) Between(a, b []float64) float64 { return math.Sqrt(r.metric.Squared(a, b)) }

// Nearest is as [Distance.Nearest].
func (r Ruler) Nearest(point []float64, centers [][]float64) (cluster int, squaredDistance float64) {
	return r.metric.Nearest(point, centers)
}
