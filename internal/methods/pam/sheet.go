package pam

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/text"
)

const topicBest exercise.Topic = "finding the best swap"

// Sheet asks for the clusters and their cost at the start and after each swap, which the student has to find.
func (Method) Sheet(_ context.Context, p *exercise.Problem) (exercise.Sheet, error) {
	if len(p.Frames) != p.Steps+2 || p.Last().K() != p.K {
		return exercise.Sheet{}, exercise.ErrOtherSteps
	}
	z := quiz{p}
	sheet := exercise.Sheet{Rules: fmt.Sprintf("The medoids start as %s. Every point joins its nearest medoid, and "+
		"the cost is the sum of those distances. A swap puts another point in the place of one medoid: of all such "+
		"swaps, make the one with the lowest cost.", text.List(text.Each(z.ownMedoids(nil, 0), exercise.Name)))}
	for step := range p.Steps + 1 {
		stage := "start"
		ask := func(id exercise.ID, column, asks string, form exercise.Form, keyOf func(exercise.Answers) exercise.Key,
			uses ...exercise.ID) {
			sheet.Questions = append(sheet.Questions, exercise.Question{ID: id, Column: stage + " " + column,
				Text: asks, Form: form, Size: p.K, Key: keyOf(nil), Follow: keyOf, Uses: uses})
		}
		if step > 0 {
			stage = fmt.Sprintf("swap %d", step)
			ask(medoidsID(step), "medoids", "Which points are the medoids after the swap?", exercise.AsSet,
				func(own exercise.Answers) exercise.Key { return z.swapKey(z.ownMedoids(own, step-1)) },
				medoidsID(step-1))
		}
		ask(clustersID(step), "clusters", "Which points join each medoid?", exercise.AsLabels,
			func(own exercise.Answers) exercise.Key {
				key := z.JoinKey(z.places(z.ownMedoids(own, step)))
				key.Medoids = z.ownMedoids(own, step)
				return key
			},
			medoidsID(step))
		ask(costID(step), "cost", "What is the cost?", exercise.AsNumber,
			func(own exercise.Answers) exercise.Key { return z.ownCostKey(own, step) },
			medoidsID(step), clustersID(step))
	}
	return sheet, nil
}

func medoidsID(step int) exercise.ID  { return exercise.ID{Topic: topicBest, Step: step} }
func clustersID(step int) exercise.ID { return exercise.ID{Topic: exercise.Assigning, Step: step} }

// ownMedoids are the medoids that a student has after some swaps, in the order of their names.
func (z quiz) ownMedoids(own exercise.Answers, step int) []int {
	rows := z.Frames[step].Medoids.Rows
	if answer, ok := own[medoidsID(step)]; ok {
		rows = answer.Picks
	}
	return slices.Compact(slices.Sorted(slices.Values(rows)))
}

func (z quiz) places(rows []int) (places [][]float64) {
	for _, row := range rows {
		places = append(places, z.Points[row])
	}
	return places
}

// swapKey is the key to the medoids that the best swap makes of any others.
func (z quiz) swapKey(medoids []int) exercise.Key {
	var swaps []exercise.Answer
	for row := range z.Points {
		for cluster := 0; cluster < z.K && !slices.Contains(medoids, row); cluster++ {
			swaps = append(swaps, exercise.Pick(slices.Replace(slices.Clone(medoids), cluster, cluster+1, row)...))
		}
	}
	best := func(measure exercise.Measure) (tied []exercise.Answer) {
		var costs []float64
		for _, swap := range swaps {
			centers := z.places(swap.Picks)
			costs = append(costs, num.Sum(z.ToCenters(measure, z.Joinings(measure, centers)[0].Labels, centers)))
		}
		for _, i := range exercise.Least(costs) {
			tied = append(tied, swaps[i])
		}
		return tied
	}
	tied := best(z.Settings.Distance.Between)
	key := exercise.Key{Right: tied[0], Tied: tied[1:], Near: swaps, Idle: []exercise.Answer{exercise.Pick(medoids...)}}
	z.Mismeasured(&key, func(measure exercise.Measure) exercise.Answer { return best(measure)[0] })
	return key
}

func (z quiz) ownCostKey(own exercise.Answers, step int) exercise.Key {
	centers := z.places(z.ownMedoids(own, step))
	labels := own.OwnLabels(step, z.JoinKey(centers).Right.Labels)
	return z.costKey(centers, func(exercise.Measure) []int32 { return labels })
}
