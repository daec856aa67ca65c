package kmeans

import (
	"context"
	"fmt"
	"math"

	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

// Sheet asks for each iteration's clusters and the centroids between them, and for the within SS. It does not say
// that the last iteration changes nothing.
func (Method) Sheet(ctx context.Context, p *exercise.Problem) (exercise.Sheet, error) {
	if p.Last().Iteration != p.Steps || p.Last().K() != p.K {
		return exercise.Sheet{}, exercise.ErrOtherSteps
	}
	z, start := quiz{p}, p.Frames[0].Centers
	places := text.Each(worked.UpTo(p.K), func(cluster int) string {
		return fmt.Sprintf("centroid %d at %s", cluster+1, exercise.Position(start[cluster]))
	})
	sheet := exercise.Sheet{Centers: start, Rules: "Start with " + text.List(places) + ". In each iteration, " +
		"every point joins its nearest centroid, and then each centroid moves to the mean of its points."}
	var centroids []exercise.ID
	for step := 1; ; step++ {
		clusters := z.clusters(step)
		clusters.Uses = centroids
		sheet.Questions = append(sheet.Questions, clusters)
		if step == p.Steps {
			sheet.Questions = append(sheet.Questions, z.lastSum(append(centroids, clusters.ID)))
			return sheet, nil
		}
		centroids = nil
		for cluster := range p.K {
			q, err := z.centroid(ctx, step, cluster)
			if err != nil {
				return sheet, err
			}
			q.Column, q.Uses = fmt.Sprintf("iteration %d centroid %d", step, cluster+1), []exercise.ID{clusters.ID}
			sheet.Questions, centroids = append(sheet.Questions, q), append(centroids, q.ID)
		}
	}
}

func (z quiz) clusters(step int) exercise.Question {
	keyOf := func(own exercise.Answers) exercise.Key {
		key := z.JoinKey(z.ownCenters(own, step))
		if step > 1 {
			key.Slip(oldCentroids, z.JoinKey(z.ownCenters(own, step-1)).Right,
				"The old centroids give that, but they have moved.")
		}
		return key
	}
	return exercise.Question{
		ID: exercise.ID{Topic: exercise.Assigning, Step: step}, Column: fmt.Sprintf("iteration %d clusters", step),
		Text: "Which points join each centroid?", Form: exercise.AsLabels, Size: z.K, Key: keyOf(nil), Follow: keyOf,
	}
}

func (z quiz) lastSum(uses []exercise.ID) exercise.Question {
	q := z.within()
	q.Column, q.Uses = "within SS", uses
	q.Text = "What do their squared distances to those centroids add up to?"
	q.Follow = func(own exercise.Answers) exercise.Key {
		labels, centers := z.ownLabels(own, z.Steps), z.ownCenters(own, z.Steps)
		key := z.withinKey(labels, centers)
		// Rounding a centroid c by e changes the sum by about 2e·Σ(x − c), which is 0 only if c is the mean.
		const rounding = 0.005
		residuals := make([][2]float64, z.K)
		for row, label := range labels {
			residuals[label][0] += z.Points[row][0] - centers[label][0]
			residuals[label][1] += z.Points[row][1] - centers[label][1]
		}
		for _, residual := range residuals {
			key.Leeway += float64(2 * rounding * (math.Abs(residual[0]) + math.Abs(residual[1])))
		}
		return key
	}
	return q
}
