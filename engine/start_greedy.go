package engine

import (
	"context"
	"math"
)

// GreedyPlusPlus is KMeansPlusPlus with 2 + ⌊ln k⌋ draws at each pick after the first. It keeps the draw that leaves
// the least sum of squared distances.
const GreedyPlusPlus Init = "greedy++"

func drawGreedyPlusPlus(ctx context.Context, dr drawing) (opening, error) {
	return drawByDistance(ctx, dr, 2+int(math.Log(float64(dr.config.K))))
}
