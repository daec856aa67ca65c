package dbscan

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
	"github.com/kstep/kstep/plot"
)

const (
	topicNeighbors exercise.Topic = "counting neighbours"
	topicKind      exercise.Topic = "core, border and noise"
	topicClusters  exercise.Topic = "counting clusters"

	notItself      exercise.Mistake = "not counting the point itself"
	noiseForBorder exercise.Mistake = "a border point taken for noise"
	borderForNoise exercise.Mistake = "noise taken for a border point"
	coreForBorder  exercise.Mistake = "a border point taken for a core point"
	noiseAsCluster exercise.Mistake = "noise counted as a cluster"
	coreAsCluster  exercise.Mistake = "a cluster for each core point"

	// handEps is no distance between whole coordinates, so no point lies on a circle.
	handEps = 2.5
)

// The kinds of point, as the options of a question.
const (
	core = iota
	border
	noise
)

var kindNames = []string{core: "core", border: "border", noise: "noise"}

// Plan draws how many points make a core point, unless that is given. It leaves the number of clusters open.
func (Method) Plan(dice *rand.Rand, s settings.Settings, w exercise.Wishes) (plan exercise.Plan, err error) {
	if drawn := 3 + dice.IntN(2); !s.Given(settings.MinPoints) {
		s, err = s.Set(settings.MinPoints, text.Int(drawn))
	}
	switch {
	case w.Steps != 0:
		err = errors.New("DBSCAN has no steps to count: leave their number out")
	case s.MinPoints < 3 || s.MinPoints > 5:
		err = errors.New("a few points show core, border and noise only with --min-points from 3 to 5")
	}
	points := cmp.Or(w.Points, min(max(8, w.K*s.MinPoints+2), worked.MostPaired))
	return exercise.Plan{
		Wishes: exercise.Wishes{Points: points, K: w.K}, Rules: s,
		Task: fmt.Sprintf("DBSCAN, with eps %g, min-points %d and Euclidean distance", handEps, s.MinPoints),
		Traps: []exercise.Trap{
			{Topic: topicKind, Mistake: notItself}, {Topic: topicKind, Mistake: exercise.Manhattan},
			{Topic: topicKind, Mistake: borderForNoise},
		},
	}, err
}

// Draft implements exercise.Setter.
func (Method) Draft(dice *rand.Rand, w exercise.Wishes) ([][]float64, []settings.Assignment) {
	return exercise.Scatter(dice, w.Points), []settings.Assignment{{Name: settings.Eps, Value: text.Exact(handEps)}}
}

// Ask asks for one point's neighbours, the kind of every point, and the number of clusters.
func (Method) Ask(ctx context.Context, p *exercise.Problem) ([]exercise.Question, error) {
	z, last := quiz{Problem: p}, p.Last()
	census := TakeCensus(last.Density, last.Labels)
	if census.Border == 0 || census.Others == 0 || (p.K > 0 && last.K() != p.K) {
		return nil, exercise.ErrUnfit
	}
	for row := range p.Points {
		around, err := neighborsOf(p.Arithmetic, last.Density, row)
		if err != nil {
			return nil, err
		}
		claims := func(other int) bool { return last.Density.Core[other] && last.Labels[other] != last.Labels[row] }
		if slices.ContainsFunc(around.Rows, claims) { // two clusters reach it, which is a tie
			return nil, exercise.ErrUnfit
		}
		z.neighbors = append(z.neighbors, around.Rows)
	}
	isTelling := func(row int) bool { return z.countKey(row).TellsApart() }
	z.counted = max(slices.IndexFunc(worked.UpTo(len(p.Points)), isTelling), 0)
	questions := []exercise.Question{z.count()}
	for row := range p.Points {
		working, err := Method{}.ExplainRow(p.Arithmetic, last, row)
		if err != nil {
			return nil, err
		}
		questions = append(questions, z.kind(row, working))
	}
	return append(questions, z.clusters()), z.addMisruns(ctx, questions[1:])
}

// quiz puts the questions on a run.
type quiz struct {
	*exercise.Problem
	neighbors [][]int // of each point, itself among them
	counted   int     // the point whose neighbours are asked for
}

func kindID(row int) exercise.ID { return exercise.ID{Topic: topicKind, Of: exercise.Name(row)} }

func kindIn(frame *engine.Frame, row int) int { return slices.Index(kindNames, kindName(frame, row)) }

// board shows the kinds of the first few points. The circle about the point in focus comes only with the hint.
func (z quiz) board(known, focus int) exercise.Board {
	board := z.Board(nil, nil, focus, exercise.Column{Heading: "kind", Cell: func(row int) doc.Line {
		if row >= known {
			return nil
		}
		return doc.Line{doc.Words(kindName(z.Last(), row))}
	}})
	board.Scene.Kinds = make([]plot.PointKind, len(z.Points))
	for row := range known {
		board.Scene.Kinds[row] = kindOf(z.Last(), row)
	}
	if focus != exercise.NoRow {
		board.Hinted = new(*board.Scene)
		board.Hinted.Outlines = []plot.Outline{radius(z.Plane, focus, handEps, z.Settings)}
	}
	return board
}

func (z quiz) countKey(row int) exercise.Key {
	count := float64(len(z.neighbors[row]))
	key := exercise.Key{Right: exercise.Values(count)}
	key.Slip(notItself, exercise.Values(count-1), "That is one short, as if %s itself were not counted.",
		exercise.Name(row))
	z.Mismeasured(&key, func(measure exercise.Measure) exercise.Answer {
		isFar := func(other []float64) bool { return measure(z.Points[row], other) > handEps }
		return exercise.Values(float64(len(slices.DeleteFunc(slices.Clone(z.Points), isFar))))
	})
	return key
}

func (z quiz) count() exercise.Question {
	row, name := z.counted, exercise.Name(z.counted)
	around, _ := neighborsOf(z.Arithmetic, z.Last().Density, row) // it has been measured before
	return exercise.Question{
		ID: exercise.ID{Topic: topicNeighbors}, Stage: "Neighbours", Form: exercise.AsCount,
		Board: z.board(0, row), Key: z.countKey(row),
		Text: fmt.Sprintf("How many points are in the eps-neighbourhood of %s %s?", name,
			exercise.Position(z.Points[row])),
		Hint: fmt.Sprintf("Count the points at most %g from %s in a straight line, and %[2]s itself.", handEps,
			name),
		Working: nearestTable(z.Arithmetic, &engine.Density{Eps: handEps}, row, around),
	}
}

func (z quiz) kind(row int, working doc.Document) exercise.Question {
	name, right := exercise.Name(row), kindIn(z.Last(), row)
	q := exercise.Question{
		ID: kindID(row), Stage: "Kinds of point", Form: exercise.AsOption, Options: kindNames,
		Board: z.board(row, row), Working: working,
		Text:   fmt.Sprintf("Is %s %s a core point, a border point or noise?", name, exercise.Position(z.Points[row])),
		Key:    exercise.Key{Right: exercise.Pick(right)},
		Follow: func(own exercise.Answers) exercise.Key { return z.ownKind(own, row) },
		Hint: fmt.Sprintf("A core point has %d or more points within %g, itself included. "+
			"Any other is a border point if it has a core point that near.", z.Settings.MinPoints, handEps),
	}
	others := slices.DeleteFunc(slices.Clone(z.neighbors[row]), func(other int) bool { return other == row })
	switch {
	case right == border:
		q.Slip(noiseForBorder, exercise.Pick(noise),
			"Too few neighbours do not make it noise: look at what kind they are.")
		q.Slip(coreForBorder, exercise.Pick(core),
			"Being in a cluster does not make it a core point: count its own neighbours.")
	case right == noise && len(others) > 0:
		q.Slip(borderForNoise, exercise.Pick(border), "%s is near %s, but only a core point makes a border point.",
			name, z.Names(others))
	}
	return q
}

// ownKind is the key to a point's kind, by the student's own count and core points.
func (z quiz) ownKind(own exercise.Answers, row int) exercise.Key {
	count, kind := float64(len(z.neighbors[row])), noise
	if row == z.counted {
		count = own[exercise.ID{Topic: topicNeighbors}].Numbers[0].Value
	}
	isCore := func(other int) bool { return other != row && own[kindID(other)].Picks[0] == core }
	if count >= float64(z.Settings.MinPoints) {
		kind = core
	} else if slices.ContainsFunc(z.neighbors[row], isCore) {
		kind = border
	}
	return exercise.Key{Right: exercise.Pick(kind)}
}

// addMisruns adds to the question on each point what the engine makes of it under the rules as they are misread.
func (z quiz) addMisruns(ctx context.Context, questions []exercise.Question) error {
	uncounted, manhattan := z.Settings, z.Settings
	uncounted.MinPoints, manhattan.Distance = z.Settings.MinPoints+1, engine.Manhattan
	for _, misread := range []struct {
		settings.Settings
		exercise.Slip
	}{
		{uncounted, exercise.Slip{Mistake: notItself, Cause: "Not counting each point itself gives that."}},
		{manhattan, exercise.Slip{Mistake: exercise.Manhattan,
			Cause: "Manhattan distance gives that, but here it is Euclidean."}},
	} {
		run, err := z.Solution.Problem.NewRun(ctx, misread.Settings, nil)
		if err != nil {
			return err
		}
		last, err := run.Frame(ctx, math.MaxInt)
		if err != nil {
			return err
		}
		for row := range z.Points {
			misread.Answer = exercise.Pick(kindIn(last, row))
			questions[row].Slips = append(questions[row].Slips, misread.Slip)
		}
	}
	return nil
}

func (z quiz) clusters() exercise.Question {
	last := z.Last()
	k, census := last.K(), TakeCensus(last.Density, last.Labels)
	q := exercise.Question{
		ID: exercise.ID{Topic: topicClusters}, Stage: "Result", Form: exercise.AsCount,
		Text:  "How many clusters are there?",
		Board: z.board(len(z.Points), exercise.NoRow), Key: exercise.Key{Right: exercise.Values(float64(k))},
		Hint: "Core points within eps of each other share a cluster. Border points join one, and noise is in none.",
	}
	q.Slip(noiseAsCluster, exercise.Values(float64(k+1)), "That is one too many, as if noise were a cluster.")
	if census.Others > 1 {
		q.RareSlip(noiseAsCluster, exercise.Values(float64(k+census.Others)),
			"That makes a cluster of each noise point.")
	}
	q.RareSlip(coreAsCluster, exercise.Values(float64(census.Core)),
		"That counts the core points, but neighbours share a cluster.")
	for cluster, members := range worked.Members(last.Labels, k) {
		q.Working.Add(z.Cluster(cluster, members))
	}
	return q
}
