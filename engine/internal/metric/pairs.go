package metric

import (
	"math"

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
func (p Pairs) Row(out []float64, row int) {
	if p.Data.Given != nil {
		copy(out, p.Data.Given[row])
		return
	}
	for i := range out {
		out[i] = math.Inf(1)
	}
	p.Distance.Nearer(out, out, p.Data.Columns, 0, p.Data.Row(row))
	takeRoots(out)
}
