package engine

import "context"

func macQueenMethod() method {
	return method{
		name:       MacQueen,
		summary:    "move each point in turn to its nearest centroid, and update the two centroids at once",
		phases:     [2]Phase{PhaseFirstHalf, PhaseSecondHalf},
		setUp:      true,
		newStepper: func(s *state) stepper { return &macQueen{transferrer: newTransferrer(s)} },
	}
}

// macQueen goes through the rows in order, and updates the centroids after every point (MacQueen 1967, "Some methods
// for classification and analysis of multivariate observations"). Like R, it repeats the pass until no point moves.
type macQueen struct {
	transferrer
	quiet bool // no point has moved in this pass
}

func (m *macQueen) firstHalf(ctx context.Context) (outcome, error) {
	m.beginIteration()
	m.quiet = true
	err := m.visit(ctx, 0, m.data.rows/2)
	return outcome{transfer: m.telling}, err
}

func (m *macQueen) secondHalf(ctx context.Context) (outcome, error) {
	err := m.visit(ctx, m.data.rows/2, m.data.rows)
	return outcome{settled: m.quiet, transfer: m.telling}, err
}

func (m *macQueen) visit(ctx context.Context, first, end int) error {
	for row := first; row < end; row++ {
		if row%cancelRows == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		from := int(m.labels[row])
		to, _ := Nearest(m.data.readRow(m.point, row), m.centers)
		if to == from || m.sizes[from] == 1 || !m.transferTo(row, to) {
			continue
		}
		m.quiet = false
		left, joined := m.centers[from], m.centers[to]
		for j, value := range m.point {
			left[j] += (left[j] - value) / float64(m.sizes[from])
			joined[j] += (value - joined[j]) / float64(m.sizes[to])
		}
	}
	return nil
}
