package kmeans

import (
	"context"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/method"
)

// MacQueen returns MacQueen's algorithm, which is set up by one round of Lloyd's.
func MacQueen(setUp Lloyd) method.Method {
	return pointByPoint{
		setUp: setUp, phases: []clustering.Phase{clustering.PhaseFirstHalf, clustering.PhaseSecondHalf},
		newSteps: newMacQueen,
	}
}

// macQueen goes through the rows in order, and updates the centroids after every point (MacQueen 1967, "Some methods
// for classification and analysis of multivariate observations"). Like R, it repeats the pass until no point moves.
type macQueen struct {
	mover
	rows  rowSource
	quiet bool // no point has moved in this pass
}

func newMacQueen(m mover, _ [][]float64) transferSteps {
	return &macQueen{mover: m, rows: newRowSource(m, false)}
}

func (m *macQueen) firstHalf(ctx context.Context) (settled bool, err error) {
	m.beginIteration()
	m.quiet = true
	return false, m.visit(ctx, 0, m.Data.Rows()/2)
}

func (m *macQueen) secondHalf(ctx context.Context) (settled bool, err error) {
	err = m.visit(ctx, m.Data.Rows()/2, m.Data.Rows())
	return m.quiet, err
}

func (m *macQueen) visit(ctx context.Context, first, end int) error {
	for row := range m.rows.mayMove(ctx, first, end) {
		m.Data.ReadRow(m.point, row)
		from, to := int(m.Labels[row]), m.nearest()
		if to == from || m.Sizes[from] == 1 {
			continue
		}
		moved := m.transferTo(row, to)
		if !moved {
			continue
		}
		m.quiet = false
		left, joined := m.Centers[from], m.Centers[to]
		for j, value := range m.point {
			left[j] += (left[j] - value) / float64(m.Sizes[from])
			joined[j] += (value - joined[j]) / float64(m.Sizes[to])
		}
	}
	return ctx.Err()
}
