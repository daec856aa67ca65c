package analysis

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/text"
)

const (
	likenessRows = 5000
	// Two optima are nearly the same clusters if they place at most this share of the rows differently.
	nearlySame = 0.05
)

// differing returns, for each optimum, the share of the rows that it places otherwise than the first does,
// after the best matching of their clusters. A row is placed with its nearest centre.
func differing(ctx context.Context, data *engine.Data, distance engine.Distance, optima []engine.Optimum) ([]float64, error) {
	points := make([][]float64, min(data.Rows(), likenessRows))
	random := rand.New(rand.NewPCG(1, 1))
	for i := range points {
		row := i
		if len(points) < data.Rows() {
			row = random.IntN(data.Rows())
		}
		points[i] = data.Row(row)
	}
	var first []int32
	shares := make([]float64, len(optima))
	for i, optimum := range optima {
		labels := make([]int32, len(points))
		for row, point := range points {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			cluster, _ := distance.Nearest(point, optimum.Centers)
			labels[row] = int32(cluster)
		}
		if i == 0 {
			first = labels
		}
		shares[i] = float64(engine.Agree(first, labels, len(optima[0].Centers), len(optimum.Centers)).Mismatched) / float64(len(points))
	}
	return shares, nil
}

// Likeness says whether the optima are nearly the same clusters. It is "" unless there are several.
func (r Restarts) Likeness() string {
	if len(r.Differing) < 2 {
		return ""
	}
	alike, starts := 0, 0
	for i, optimum := range r.Census.Optima {
		starts += optimum.Count
		if r.Differing[i] <= nearlySame {
			alike += optimum.Count
		}
	}
	rows := "the rows"
	if r.Problem.Data.Rows() > likenessRows {
		rows = text.Int(likenessRows) + " sampled rows"
	}
	most := text.Percent(slices.Max(r.Differing))
	if alike == starts {
		return fmt.Sprintf("They are nearly the same clusters: at most %s of %s differ from the first.", most, rows)
	}
	return fmt.Sprintf("%s of %s ended at or near the first. The rest found other clusters: up to %s of %s differ.", text.Int(alike), text.Count(starts, "start"), most, rows)
}
