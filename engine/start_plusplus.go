package engine

import "context"

// KMeansPlusPlus draws the first row uniformly, and each further row in proportion to its squared distance from the
// nearest of those before (Arthur and Vassilvitskii 2007, "k-means++: the advantages of careful seeding").
const KMeansPlusPlus Init = "kmeans++"

func drawKMeansPlusPlus(ctx context.Context, dr drawing) (opening, error) {
	return drawByDistance(ctx, dr, 1)
}

// drawByDistance draws so many candidates for each pick after the first, and keeps the one that leaves the least
// sum of squared distances.
func drawByDistance(ctx context.Context, dr drawing, candidates int) (opening, error) {
	first := dr.random.index(dr.data.rows)
	draws := newCenters(dr.config.K-1, candidates)
	for _, pick := range draws {
		for i := range pick {
			pick[i] = dr.random.uniform()
		}
	}
	dr.release()

	p := newPicker(dr)
	err := p.pickBest(ctx, first)
	for i := 0; i < len(draws) && err == nil; i++ {
		rows := make([]int, candidates)
		for c, share := range draws[i] {
			rows[c] = p.rowAtShare(share)
		}
		err = p.pickBest(ctx, rows...)
	}
	start := dr.data.openingAt(p.picked)
	start.chances = proportionalChances
	return start, err
}

func proportionalChances(distances []float64) {
	if total := sumInOrder(distances); total > 0 {
		for row := range distances {
			distances[row] /= total
		}
	}
}
