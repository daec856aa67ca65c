package start

import (
	"context"

	"github.com/kstep/kstep/engine/internal/method"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// PlusPlus draws the first row uniformly, and each further row in proportion to its squared distance from the nearest
// of those before (Arthur and Vassilvitskii 2007, "k-means++: the advantages of careful seeding").
func PlusPlus(ctx context.Context, r Request) (method.Start, error) { return byDistance(ctx, r, 1) }

// GreedyPlusPlus is PlusPlus with 2 + ⌊ln k⌋ draws at each pick after the first.
func GreedyPlusPlus(ctx context.Context, r Request) (method.Start, error) {
	return byDistance(ctx, r, 2+int(num.Log(float64(r.K))))
}

// byDistance draws so many candidates for each pick after the first, and keeps the one that leaves the least sum of
// squared distances.
func byDistance(ctx context.Context, r Request, candidates int) (method.Start, error) {
	first := r.Random.Index(r.Data.Rows())
	draws := points.NewMatrix(r.K-1, candidates)
	for _, pick := range draws {
		for i := range pick {
			pick[i] = r.Random.Uniform()
		}
	}
	r.Release()

	p := newPicker(r)
	err := p.pickBest(ctx, first)
	for i := 0; i < len(draws) && err == nil; i++ {
		rows := make([]int, candidates)
		for c, share := range draws[i] {
			rows[c] = p.rowAtShare(share)
		}
		err = p.pickBest(ctx, rows...)
	}
	start := atRows(r.Data, p.picked)
	start.Chances = inProportion
	return start, err
}

func inProportion(squares []float64) {
	if total := num.Sum(squares); total > 0 {
		for row := range squares {
			squares[row] /= total
		}
	}
}
