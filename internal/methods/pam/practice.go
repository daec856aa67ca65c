package pam

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

const (
	topicCost exercise.Topic = "the cost of medoids"
	topicSwap exercise.Topic = "whether to swap"

	notReassigned exercise.Mistake = "points left in their old clusters"
	wrongWay      exercise.Mistake = "the costs compared the wrong way"
)

// Plan uses Manhattan distance, as textbooks do for PAM, so that every cost is a whole number.
func (Method) Plan(dice *rand.Rand, s settings.Settings, w exercise.Wishes) (exercise.Plan, error) {
	k := cmp.Or(w.K, 2)
	points := cmp.Or(w.Points, min(3*k, worked.MostPaired))
	s, err := s.Set(settings.Distance, string(engine.Manhattan))
	if k < 2 {
		err = errors.New("one medoid leaves nothing to assign: ask for 2 clusters or more")
	}
	return exercise.Plan{
		Wishes: exercise.Wishes{Points: points, K: k, Steps: w.StepsOr(dice, 1, 0, 2)}, Rules: s,
		Task: "PAM, with Manhattan distance",
		Traps: []exercise.Trap{{Topic: exercise.Assigning, Mistake: exercise.Euclidean},
			{Topic: topicCost, Mistake: notReassigned}},
	}, err
}

// Draft starts from the first points, so that every problem asks about the same ones.
func (Method) Draft(dice *rand.Rand, w exercise.Wishes) ([][]float64, []settings.Assignment) {
	start := strings.Join(text.Each(worked.UpTo(w.K), exercise.Name), ",")
	return exercise.Scatter(dice, w.Points), []settings.Assignment{{Name: settings.StartRows, Value: start}}
}

// Ask asks for the first clusters and their cost. Then it names the best swap of each step, the last of which is not
// made, and asks for its cost and whether to make it.
func (Method) Ask(_ context.Context, p *exercise.Problem) (questions []exercise.Question, _ error) {
	z, start := quiz{p}, p.Frames[0]
	if len(p.Frames) != p.Steps+2 || slices.ContainsFunc(p.Frames, z.hasTie) {
		return nil, exercise.ErrUnfit
	}
	for row := p.K; row < len(p.Points); row++ {
		q, err := p.Assign(1, start, row)
		if err != nil {
			return nil, err
		}
		q.Stage = "Start"
		if q.Working, err = (Method{}).ExplainRow(p.Arithmetic, start, row); err != nil {
			return nil, err
		}
		questions = append(questions, q)
	}
	questions = append(questions, z.startCost())
	for step := 1; step < len(p.Frames); step++ {
		questions = append(questions, z.swapCost(step), z.decision(step))
	}
	return questions, nil
}

// quiz puts the questions on a run, whose steps are its frames.
type quiz struct{ *exercise.Problem }

// hasTie reports whether a point has two nearest medoids, or the best swap does only as well as another or as none.
func (z quiz) hasTie(frame *engine.Frame) bool {
	medoids := frame.Medoids.Rows
	costs := []float64{frame.Cost}
	for row := range z.Points {
		var distances []float64
		for cluster, medoid := range medoids {
			distances = append(distances, z.Between(row, medoid))
			if !slices.Contains(medoids, row) {
				costs = append(costs,
					costOf(z.Arithmetic, slices.Replace(slices.Clone(medoids), cluster, cluster+1, row)))
			}
		}
		if !exercise.IsClear(distances) {
			return true
		}
	}
	return !exercise.IsClear(costs)
}

func costID(step int) exercise.ID { return exercise.ID{Topic: topicCost, Step: step} }

func (z quiz) board(frame *engine.Frame, focus int) exercise.Board {
	return z.Board(frame.Labels, frame.Centers, focus, exercise.Clusters("is in", frame.Labels))
}

// costKey is the key to the cost of some medoids, with the points that label gives them under a measure.
func (z quiz) costKey(centers [][]float64, label func(exercise.Measure) []int32) exercise.Key {
	terms := func(measure exercise.Measure) []float64 { return z.ToCenters(measure, label(measure), centers) }
	key := exercise.SumKey(terms(z.Settings.Distance.Between))
	z.Mismeasured(&key, func(far exercise.Measure) exercise.Answer { return exercise.Values(num.Sum(terms(far))) })
	return key
}

func (z quiz) startCost() exercise.Question {
	start := z.Frames[0]
	keyOf := func(own exercise.Answers) exercise.Key {
		return z.costKey(start.Centers, func(exercise.Measure) []int32 { return own.OwnLabels(1, start.Labels) })
	}
	q := exercise.Question{
		ID: costID(0), Stage: "Start", Text: "What is the cost of these medoids?",
		Board: z.board(start, exercise.NoRow),
		Key:   keyOf(nil), Follow: keyOf, Working: doc.Document{solution{z.Solution}.medoidCost(start)},
		Hint: fmt.Sprintf("Measure from each point to its own medoid: %s. The cost is the sum.", z.Formula()),
	}
	q.Right = exercise.Values(start.Cost)
	return q
}

func (z quiz) swapCost(step int) exercise.Question {
	before, change := z.Frames[step-1], z.Frames[step].Medoids
	centers := slices.Replace(slices.Clone(before.Centers), change.Cluster, change.Cluster+1, z.Points[change.In])
	nearest := func(measure exercise.Measure) (labels []int32) {
		for _, point := range z.Points {
			best := slices.MinFunc(worked.UpTo(z.K), func(a, b int) int {
				return cmp.Compare(measure(point, centers[a]), measure(point, centers[b]))
			})
			labels = append(labels, int32(best))
		}
		return labels
	}
	q := exercise.Question{
		ID: costID(step), Stage: fmt.Sprintf("Swap %d", step),
		Board: z.board(before, change.In), Key: z.costKey(centers, nearest),
		Text: fmt.Sprintf("What would the cost be if %s took the place of %s as a medoid?", exercise.Name(change.In),
			exercise.Name(change.Out)),
		Hint: "Let every point join the nearest of the new medoids, the old medoid too. Then add up their distances.",
	}
	q.Right = exercise.Values(change.Cost)
	measure := z.Settings.Distance.Between
	if kept := num.Sum(z.ToCenters(measure, before.Labels, centers)); kept != change.Cost {
		q.Slip(notReassigned, exercise.Values(kept),
			"That keeps the old clusters, but each point joins its nearest medoid anew.")
	}
	for row, label := range nearest(measure) {
		q.Working.Add(z.WorkDistance(fmt.Sprintf("%s to %d", exercise.Name(row), label+1), z.Points[row],
			centers[label]))
	}
	q.Working.Add(doc.Join(doc.Words("Their sum is "), doc.Result(q.Write(q.Right))))
	return q
}

func (z quiz) decision(step int) exercise.Question {
	change := z.Frames[step].Medoids
	made := step <= z.Steps
	q := exercise.Question{
		ID: exercise.ID{Topic: topicSwap, Step: step}, Stage: fmt.Sprintf("Swap %d", step),
		Form: exercise.AsOption, Options: exercise.YesOrNo,
		Text: fmt.Sprintf("The best swap is %s for %s. Does PAM make it?", exercise.Name(change.In),
			exercise.Name(change.Out)),
		Board: z.board(z.Frames[step-1], change.In), Key: exercise.Key{Right: exercise.Whether(made)},
		Hint: "PAM makes the best swap if it lowers the cost. If it does not, PAM stops.",
		Working: doc.Document{doc.Say("The swap changes the cost by %g − %g = %+g.", change.Cost, change.Before,
			change.Cost-change.Before)},
		Follow: func(own exercise.Answers) exercise.Key {
			before, after := own[costID(step-1)].Values()[0], own[costID(step)].Values()[0]
			return exercise.Key{Right: exercise.Whether(after < before)}
		},
	}
	q.Board.Given.Say("The cost is %g, and would be %g.", change.Before, change.Cost)
	q.Slip(wrongWay, exercise.Whether(!made), "That prefers the higher cost, but lower is better.")
	return q
}
