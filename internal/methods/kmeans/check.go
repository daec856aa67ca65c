package kmeans

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/settings"
)

// Check takes labels for a local optimum if one more iteration of the algorithm would move no row.
func (Method) Check(ctx context.Context, a method.Answer) (method.Standing, error) {
	s, members := a.Settings, a.Members()
	var centers [][]float64
	for _, rows := range members {
		one, err := a.Problem.CenterOf(ctx, s, rows)
		if err != nil {
			return method.Standing{}, err
		}
		centers = append(centers, one.Centers[0])
	}
	ruler := a.Problem.Data.Ruler(s.ToCenters())
	measure := func(row, cluster int) float64 { return ruler.Between(a.Problem.Data.Row(row), centers[cluster]) }
	standing, err := a.AboutCenters(ctx, string(s.Update), measure)
	if err != nil {
		return standing, err
	}
	shown := a.Problem.Data.Ruler(s.ShownDistance())
	for i, stray := range standing.Strays {
		point := a.Problem.Data.Row(stray.Row)
		standing.Strays[i].ToOwn = shown.Between(point, centers[a.Given.Labels[stray.Row]])
		standing.Strays[i].ToNearest = shown.Between(point, centers[stray.Nearest])
	}
	if standing.Sound && s.Algorithm == engine.HartiganWong {
		if row := firstTransfer(a.Given.Labels, members, measure); row >= 0 {
			standing.Sound = false
			standing.Why += fmt.Sprintf(" Lloyd's algorithm would stop here, but Hartigan-Wong would move %s, "+
				"which lowers the within SS.", a.Problem.CallRows(row))
		}
	}
	for _, update := range engine.Updates() {
		standing.Suspects = append(standing.Suspects, settings.Assignment{Name: settings.Update, Value: string(update)})
	}
	standing.Tie, err = firstTie(ctx, a, ruler)
	return standing, err
}

// firstTransfer returns a row that Hartigan-Wong would move, or -1. Leaving a cluster of n rows saves n/(n-1) times the
// squared distance to its mean, and joining one costs n/(n+1) times that.
func firstTransfer(labels []int32, members [][]int, measure func(row, cluster int) float64) int {
	weighted := func(row, cluster, change int) float64 {
		size, distance := len(members[cluster]), measure(row, cluster)
		return distance * distance * float64(size) / float64(size+change)
	}
	for row, label := range labels {
		from := int(label)
		if len(members[from]) == 1 {
			continue
		}
		for cluster := range members {
			if cluster != from && method.Nearer(weighted(row, cluster, +1), weighted(row, from, -1)) {
				return row
			}
		}
	}
	return -1
}

// firstTie tells of the first assignment in which a row has two nearest centroids. It looks only at small data.
func firstTie(ctx context.Context, a method.Answer, ruler engine.Ruler) (string, error) {
	const mostRows = 2000
	for step := 1; step <= a.Step && a.Problem.Data.Rows() <= mostRows; step++ {
		frame, err := a.Run.Frame(ctx, step)
		if err != nil {
			return "", err
		}
		for row := 0; row < len(frame.Labels) && frame.Phase == engine.PhaseAssign; row++ {
			point, own := a.Problem.Data.Row(row), int(frame.Labels[row])
			least := ruler.Between(point, frame.Centers[own])
			isAsNear := func(center []float64) bool { return !method.Nearer(least, ruler.Between(point, center)) }
			if slices.ContainsFunc(frame.Centers[:own], isAsNear) || slices.ContainsFunc(frame.Centers[own+1:], isAsNear) {
				return fmt.Sprintf("In the run's iteration %d, %s is equally near two centroids, "+
					"and joins cluster %d. A program that breaks the tie the other way can end elsewhere.",
					frame.Iteration, a.Problem.CallRows(row), own+1), nil
			}
		}
	}
	return "", nil
}
