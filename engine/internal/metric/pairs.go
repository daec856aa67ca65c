package metric

import (
	"math"
	"slices"

	"github.com/kstep/kstep/engine/internal/kernel"
	"github.com/kstep/kstep/engine/internal/points"
)

// Pairs measures rows against each other, unsquared: by the data's given table if it has one, and otherwise by
// Distance.
type Pairs struct {
	Distance Distance
	Data     *points.Set
}

// Between measures two rows.
func (p Pairs) Between(a, b int) float64 {
	if p.Data.Given != nil {
		return p.Data.Given[a][b]
	}
	return math.Sqrt(p.Distance.Squared(p.Data.Row(a), p.Data.Row(b)))
}

// Row sets out[i] to Between(row, i), and is far quicker than that. out may be shorter than the data.
func (p Pairs) Row(out []float64, row int) { p.RowFrom(out, row, 0) }

// RowFrom sets out[i] to Between(row, from+i).
func (p Pairs) RowFrom(out []float64, row, from int) {
	if p.Data.Given != nil {
		copy(out, p.Data.Given[row][from:])
		return
	}
	p.ToPoint(out, p.Data.Row(row), from)
}

var unlimited = slices.Repeat([]float64{math.Inf(1)}, 1024)

// ToPoint sets out[i] to the distance from row from+i to a point. It is not for data with a given table.
func (p Pairs) ToPoint(out, point []float64, from int) {
	for done := 0; done < len(out); done += len(unlimited) {
		some := out[done:min(done+len(unlimited), len(out))]
		if IsCityBlocks(p.Distance) { // its Nearer takes longer over the sum, which is not needed, than over the rest
			kernel.NearerBlocks(some, unlimited, p.Data.Columns, from+done, point)
		} else {
			p.Distance.Nearer(some, unlimited, p.Data.Columns, from+done, point)
		}
		kernel.Roots(some)
	}
}
