package pam

import (
	"context"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
)

// Check takes labels for a local optimum if each row is with its nearest medoid, and no swap lowers the cost.
func (Method) Check(ctx context.Context, a method.Answer) (method.Standing, error) {
	config, distances := a.Settings.Config(), make([]float64, a.Problem.Data.Rows())
	for _, rows := range a.Members() {
		medoid, least := -1, 0.0
		for _, row := range rows {
			a.Problem.Data.DistancesFrom(distances, row, a.Settings.Distance)
			sum := 0.0
			for _, other := range rows {
				sum += distances[other]
			}
			if medoid < 0 || sum < least {
				medoid, least = row, sum
			}
		}
		config.StartRows = append(config.StartRows, medoid)
	}
	standing, err := a.AboutCenters(ctx, "medoid", func(row, cluster int) float64 {
		return a.Problem.Between(a.Settings.Distance, row, config.StartRows[cluster])
	})
	if err != nil || !standing.Sound {
		return standing, err
	}
	// PAM refuses a start that has two equal medoids, and so could not end at one.
	swapped, err := engine.Fit(ctx, a.Problem.Data, config)
	if standing.Sound = err == nil && !method.Nearer(swapped.Cost, standing.OwnCost); !standing.Sound {
		standing.Why += " But swapping a medoid for another row lowers the cost, so PAM would not stop here."
	}
	return standing, ctx.Err()
}
