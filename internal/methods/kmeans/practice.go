package kmeans

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

const (
	topicDistance exercise.Topic = "distances"
	topicCentroid exercise.Topic = "new centroids"
	topicStop     exercise.Topic = "when to stop"
	topicWithin   exercise.Topic = "within SS"

	oldCentroids  exercise.Mistake = "using the old centroids"
	oldAveragedIn exercise.Mistake = "the old centroid averaged in"
	stranger      exercise.Mistake = "a point of another cluster taken in"
	swapped       exercise.Mistake = "x and y swapped"
	stoppedEarly  exercise.Mistake = "stopping too early"
	stoppedLate   exercise.Mistake = "going on when nothing changes"
	oneCluster    exercise.Mistake = "the within SS of one cluster only"
	totalSS       exercise.Mistake = "the total SS for the within SS"
)

// Plan is for three iterations, which are the fewest in which a point changes cluster. Four make a long round,
// so they are seldom drawn.
func (Method) Plan(dice *rand.Rand, s settings.Settings, w exercise.Wishes) (exercise.Plan, error) {
	k := cmp.Or(w.K, 2)
	points := cmp.Or(w.Points, min(3*k, worked.MostPaired))
	plan := exercise.Plan{
		Wishes: exercise.Wishes{Points: points, K: k, Steps: w.StepsOr(dice, 3, 2, 2, 3, 4)}, Rules: s,
		Task:  "k-means, with Euclidean distance",
		Traps: []exercise.Trap{{Topic: exercise.Assigning, Mistake: exercise.Manhattan}},
	}
	if k < 2 || plan.Steps < 2 {
		return plan, errors.New("k-means needs at least 2 clusters, and 2 iterations, since the last changes nothing")
	}
	return plan, nil
}

// Draft starts the centroids between the points, where they hide none.
func (Method) Draft(dice *rand.Rand, w exercise.Wishes) ([][]float64, []settings.Assignment) {
	places := exercise.Scatter(dice, w.Points+w.K)
	return places[w.K:], []settings.Assignment{{Name: settings.Centers, Value: settings.FormatCenters(places[:w.K])}}
}

// Ask goes through the run, and ends with its within SS.
func (Method) Ask(ctx context.Context, p *exercise.Problem) ([]exercise.Question, error) {
	fewest := min(p.Plan.Points/p.K-1, 2) // the mean of one point is no exercise, but few points leave little choice
	hasSmall := func(frame *engine.Frame) bool { return frame.Sizes != nil && slices.Min(frame.Sizes) < fewest }
	if p.Last().Iteration != p.Steps || slices.ContainsFunc(p.Frames, hasSmall) {
		return nil, exercise.ErrUnfit
	}
	z := quiz{p}
	questions := []exercise.Question{z.distance()}
	for step := 1; step <= p.Steps; step++ {
		asked, err := z.iteration(ctx, step)
		if err != nil {
			return nil, err
		}
		questions = append(questions, asked...)
	}
	return append(questions, z.within()), nil
}

// quiz puts the questions on a run. Its steps are iterations, counted from 1.
type quiz struct{ *exercise.Problem }

// assigned is the frame in which the points have joined their centroids, and those have not moved yet.
func (z quiz) assigned(step int) *engine.Frame { return z.Frames[2*step-1] }

// ownCenters are the centroids that a student took into an iteration.
func (z quiz) ownCenters(own exercise.Answers, step int) [][]float64 {
	centers := slices.Clone(z.assigned(step).Centers)
	for cluster := range centers {
		if answer, ok := own[centroidID(step-1, cluster)]; ok {
			centers[cluster] = answer.Values()
		}
	}
	return centers
}

func (z quiz) ownLabels(own exercise.Answers, step int) []int32 {
	return own.OwnLabels(step, z.assigned(step).Labels)
}

func centroidID(step, cluster int) exercise.ID {
	return exercise.ID{Topic: topicCentroid, Step: step, Of: strconv.Itoa(cluster + 1)}
}

func (z quiz) distance() exercise.Question {
	point, centers := z.Points[0], z.Frames[0].Centers
	formula, result := z.Distance(point, centers[0])
	q := exercise.Question{
		ID: exercise.ID{Topic: topicDistance}, Stage: "Start", Board: z.Board(nil, centers, 0),
		Text:    fmt.Sprintf("How far is A %s from centroid 1?", exercise.Position(point)),
		Key:     exercise.Key{Right: exercise.Values(z.Settings.Distance.Between(point, centers[0]))},
		Hint:    text.Capital(z.Formula()) + ".",
		Working: doc.Document{doc.Join(formula), doc.Join(result...)},
	}
	z.Mismeasured(&q.Key, func(far exercise.Measure) exercise.Answer { return exercise.Values(far(point, centers[0])) })
	return q
}

func (z quiz) iteration(ctx context.Context, step int) (questions []exercise.Question, _ error) {
	for row := range z.Points {
		q, err := z.assign(step, row)
		if err != nil {
			return nil, err
		}
		questions = append(questions, q)
	}
	if step > 1 {
		questions = append(questions, z.stop(step))
	}
	for cluster := 0; cluster < z.K && step < z.Steps; cluster++ {
		q, err := z.centroid(ctx, step, cluster)
		if err != nil {
			return nil, err
		}
		questions = append(questions, q)
	}
	for i := range questions {
		questions[i].Stage = fmt.Sprintf("Iteration %d", step)
	}
	return questions, nil
}

// before is the column of the clusters that an iteration began with, if there were any.
func (z quiz) before(step int) []exercise.Column {
	if step == 1 {
		return nil
	}
	return []exercise.Column{exercise.Clusters("was in", z.assigned(step-1).Labels)}
}

func (z quiz) assign(step, row int) (exercise.Question, error) {
	q, err := z.Assign(step, z.assigned(step), row, z.before(step)...)
	if err != nil {
		return q, err
	}
	if step > 1 {
		was := exercise.Pick(int(z.assigned(step - 1).Labels[row]))
		q.Slip(oldCentroids, was, "The old centroids give that, but they have moved.")
		q.Follow = func(own exercise.Answers) exercise.Key {
			nearest, _ := z.Settings.Distance.Nearest(z.Points[row], z.ownCenters(own, step))
			return exercise.Key{Right: exercise.Pick(nearest)}
		}
	}
	q.Working, err = Method{}.ExplainRow(z.Arithmetic, z.assigned(step), row)
	return q, err
}

func (z quiz) stop(step int) exercise.Question {
	frame := z.assigned(step)
	q := exercise.Question{
		ID: exercise.ID{Topic: topicStop, Step: step}, Form: exercise.AsOption, Options: exercise.YesOrNo,
		Text: "Every point has joined its nearest centroid. Is it time to stop?",
		Board: z.Board(frame.Labels, frame.Centers, exercise.NoRow,
			append(z.before(step), exercise.Clusters("joins", frame.Labels))...),
		Key:     exercise.Key{Right: exercise.Whether(step == z.Steps)},
		Hint:    "Compare each point's cluster with the one it was in. Would any mean change?",
		Working: doc.Document{doc.Say("No point changed cluster, so the means stay, and nothing will change again.")},
		Follow: func(own exercise.Answers) exercise.Key {
			return exercise.Key{Right: exercise.Whether(slices.Equal(z.ownLabels(own, step-1), z.ownLabels(own, step)))}
		},
	}
	if step == z.Steps {
		q.Slip(stoppedLate, exercise.Whether(false), "No point changed cluster, so another update would move nothing.")
		return q
	}
	moved := text.List(text.Each(frame.Changed, func(row int32) string { return exercise.Name(int(row)) }))
	q.Slip(stoppedEarly, exercise.Whether(true), "That overlooks %s, which changed cluster.", moved)
	q.Working = doc.Document{doc.Say("%s changed cluster, so the centroids must move to the new means.", moved)}
	return q
}

func (z quiz) centroid(ctx context.Context, step, cluster int) (q exercise.Question, err error) {
	frame, moved := z.assigned(step), z.Frames[2*step].Centers
	q = exercise.Question{
		ID: centroidID(step, cluster), Form: exercise.AsPosition,
		Text: fmt.Sprintf("Where does centroid %d move to?", cluster+1),
		Board: z.Board(frame.Labels, slices.Concat(moved[:cluster], frame.Centers[cluster:]), exercise.NoRow,
			exercise.Clusters("is in", frame.Labels)),
		Key:  z.meanKey(frame.Labels, frame.Centers, cluster),
		Hint: "Add up x over the cluster's points, and divide by how many they are. Then do the same for y.",
		Follow: func(own exercise.Answers) exercise.Key {
			return z.meanKey(z.ownLabels(own, step), z.ownCenters(own, step), cluster)
		},
	}
	q.Right = exercise.Values(moved[cluster]...)
	q.Working, err = Method{}.ExplainCenter(ctx, z.Arithmetic, z.Frames[2*step], cluster)
	return q, err
}

// meanKey is the key to a cluster's new centroid, under some labels and with some old centroids.
func (z quiz) meanKey(labels []int32, centers [][]float64, cluster int) exercise.Key {
	members, old := worked.Members(labels, z.K)[cluster], centers[cluster]
	count, sum := len(members), make([]float64, 2)
	for _, row := range members {
		num.AddScaled(sum, 1, z.Points[row])
	}
	// mean divides the members' sum by a count, after adding a multiple of some place to it.
	mean := func(count, times int, place []float64) exercise.Answer {
		total := slices.Clone(sum)
		num.AddScaled(total, float64(times), place)
		return exercise.Values(total[0]/float64(count), total[1]/float64(count))
	}
	if count == 0 {
		return exercise.Key{Right: exercise.Values(old...)}
	}
	key := exercise.Key{Right: mean(count, 0, old), Idle: []exercise.Answer{exercise.Values(old...)}}
	const averaged = "That averages the old centroid in, but it is not a point."
	key.Slip(oldAveragedIn, mean(count+1, 1, old), averaged)
	key.RareSlip(oldAveragedIn, mean(2*count, count, old), averaged)
	key.RareSlip(oldCentroids, exercise.Values(old...), "That is where it stands now.")
	key.RareSlip(swapped, exercise.Values(sum[1]/float64(count), sum[0]/float64(count)),
		"That has x and y the wrong way round.")
	key.RareSlip(exercise.WrongCount, mean(1, 0, old), "Those are the sums, which have yet to be divided.")
	for wrong := 2; wrong <= len(labels); wrong++ {
		slip := key.RareSlip
		if wrong == count-1 || wrong == count+1 || wrong == len(labels) {
			slip = key.Slip
		}
		slip(exercise.WrongCount, mean(wrong, 0, old), "That divides by %d, but the cluster has %s.", wrong,
			text.Count(count, "point"))
	}
	for row, point := range z.Points {
		switch name := exercise.Name(row); {
		case !slices.Contains(members, row):
			key.RareSlip(stranger, mean(count+1, 1, point), "That takes in %s, which is in another cluster.", name)
		case count > 1:
			key.Slip(exercise.Forgotten, mean(count-1, -1, point), "That leaves %s out.", name)
			key.RareSlip(exercise.Forgotten, mean(count, -1, point), "That leaves %s out of the sums.", name)
		}
	}
	return key
}

func (z quiz) within() exercise.Question {
	last := z.Last()
	q := exercise.Question{
		ID: exercise.ID{Topic: topicWithin}, Stage: "Result", Text: "What is the within SS, over all the clusters?",
		Board: z.Board(last.Labels, last.Centers, exercise.NoRow, exercise.Clusters("is in", last.Labels)),
		Key:   z.withinKey(last.Labels, last.Centers),
		Hint:  "Square each point's gap across and gap up from its own centroid. Add them all, and take no root.",
		Follow: func(own exercise.Answers) exercise.Key {
			return z.withinKey(z.ownLabels(own, z.Steps), z.ownCenters(own, z.Steps))
		},
	}
	q.Right = exercise.Values(last.WithinSS)
	for row, term := range z.ToCenters(exercise.SquaredDistance, last.Labels, last.Centers) {
		gap := func(i int) string {
			return worked.Bracketed(worked.Figure(z.Points[row][i]-last.Centers[last.Labels[row]][i], 4))
		}
		squares := doc.Formula(gap(0) + "² + " + gap(1) + "² = ")
		q.Working.Add(doc.Join(doc.Words(exercise.Name(row)+": "), squares, doc.Result(worked.Figure(term, 4))))
	}
	q.Working.Add(doc.Join(doc.Words("Their sum is "), doc.Result(q.Write(q.Right))))
	return q
}

func (z quiz) withinKey(labels []int32, centers [][]float64) exercise.Key {
	sum := func(measure exercise.Measure, centers [][]float64) exercise.Answer {
		return exercise.Values(num.Sum(z.ToCenters(measure, labels, centers)))
	}
	terms := z.ToCenters(exercise.SquaredDistance, labels, centers)
	key := exercise.SumKey(terms)
	// A student may square the distances that were written down to two decimals, from centroids rounded likewise.
	round := func(value float64) float64 { return math.Round(100*value) / 100 }
	square := func(a, b []float64) float64 {
		distance := round(engine.Euclidean.Between(a, b))
		return distance * distance
	}
	toRounded := func(a, b []float64) float64 { return square(a, []float64{round(b[0]), round(b[1])}) }
	key.Tied = []exercise.Answer{sum(square, centers), sum(toRounded, centers)}
	key.Slip(exercise.Unsquared, sum(engine.Euclidean.Between, centers),
		"That adds up plain distances, but SS is a sum of squares.")
	key.Slip(exercise.Manhattan, sum(engine.Manhattan.Between, centers),
		"That adds up Manhattan distances, not squared Euclidean ones.")
	key.RareSlip(oldCentroids, sum(exercise.SquaredDistance, z.Frames[0].Centers),
		"That measures to where the centroids started.")
	key.RareSlip(totalSS,
		sum(exercise.SquaredDistance, slices.Repeat([][]float64{z.Solution.Problem.Data.Mean()}, z.K)),
		"That is the total SS, about the mean of all the points.")
	for cluster, members := range worked.Members(labels, z.K) {
		share := 0.0
		for _, row := range members {
			share += terms[row]
		}
		key.RareSlip(oneCluster, exercise.Values(share), "That is cluster %d alone.", cluster+1)
	}
	return key
}
