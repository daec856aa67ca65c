package dbscan

import (
	"context"
	"fmt"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/worked"
)

var (
	countsID = exercise.ID{Topic: topicNeighbors}
	coreID   = exercise.ID{Topic: topicKind, Step: core}
	borderID = exercise.ID{Topic: topicKind, Step: border}
	noiseID  = exercise.ID{Topic: topicKind, Step: noise}
)

// Sheet asks for every point's count of neighbours, the points of each kind, and the clusters.
func (Method) Sheet(_ context.Context, p *exercise.Problem) (exercise.Sheet, error) {
	z, right := quiz{Problem: p}, exercise.Answers{}
	sheet := exercise.Sheet{Rules: fmt.Sprintf("A point's neighbours are the points at most %g away, itself included. "+
		"A core point has %d or more. A border point has fewer, but a core point is among them. The rest are noise.",
		p.Settings.Eps, p.Settings.MinPoints)}
	for _, q := range []exercise.Question{
		{ID: countsID, Column: "neighbours", Text: "How many neighbours has each point, from A on?",
			Form: exercise.AsCounts, Follow: z.countsKey},
		{ID: coreID, Column: "core", Text: "Which are the core points?",
			Form: exercise.AsSet, Follow: z.coreKey, Uses: []exercise.ID{countsID}},
		{ID: borderID, Column: "border", Text: "Which are the border points?",
			Form: exercise.AsSet, Follow: z.borderKey, Uses: []exercise.ID{coreID}},
		{ID: noiseID, Column: "noise", Text: "Which points are noise?",
			Form: exercise.AsSet, Follow: z.noiseKey, Uses: []exercise.ID{coreID, borderID}},
		{ID: exercise.ID{Topic: "forming clusters"}, Column: "clusters", Form: exercise.AsLabels,
			Text: "What are the clusters? Leave noise out.", Follow: z.clustersKey, Uses: []exercise.ID{coreID, borderID}},
	} {
		q.Key = q.Follow(right)
		right[q.ID], sheet.Questions = q.Right, append(sheet.Questions, q)
	}
	return sheet, nil
}

// where picks the points that pass a test.
func (z quiz) where(passes func(row int) bool) exercise.Answer {
	return exercise.Pick(slices.DeleteFunc(worked.UpTo(len(z.Points)), func(row int) bool { return !passes(row) })...)
}

func (z quiz) around(row int, measure exercise.Measure) []int {
	return z.where(func(other int) bool { return measure(z.Points[row], z.Points[other]) <= z.Settings.Eps }).Picks
}

// among returns the test of whether a student named a point in an answer.
func among(own exercise.Answers, id exercise.ID) func(row int) bool {
	return func(row int) bool { return slices.Contains(own[id].Picks, row) }
}

func (z quiz) countsKey(exercise.Answers) exercise.Key {
	counts := func(measure exercise.Measure, less int) exercise.Answer {
		var counts []float64
		for row := range z.Points {
			counts = append(counts, float64(len(z.around(row, measure))-less))
		}
		return exercise.Values(counts...)
	}
	key := exercise.Key{Right: counts(z.Settings.Distance.Between, 0)}
	key.Slip(notItself, counts(z.Settings.Distance.Between, 1), "Each is one short: a point counts itself.")
	z.Mismeasured(&key, func(measure exercise.Measure) exercise.Answer { return counts(measure, 0) })
	return key
}

func (z quiz) coreKey(own exercise.Answers) exercise.Key {
	having := func(least int) exercise.Answer {
		return z.where(func(row int) bool { return own[countsID].Numbers[row].Value >= float64(least) })
	}
	key := exercise.Key{Right: having(z.Settings.MinPoints)}
	key.Idle = []exercise.Answer{exercise.Pick(), exercise.Pick(worked.UpTo(len(z.Points))...)}
	key.Slip(notItself, having(z.Settings.MinPoints+1), "That asks for one neighbour more: a point counts itself.")
	return key
}

func (z quiz) borderKey(own exercise.Answers) exercise.Key {
	isCore, measure := among(own, coreID), z.Settings.Distance.Between
	nearCore := func(measure exercise.Measure) exercise.Answer {
		return z.where(func(row int) bool {
			return !isCore(row) && slices.ContainsFunc(z.around(row, measure), isCore)
		})
	}
	key := exercise.Key{Right: nearCore(measure)}
	key.Slip(noiseForBorder, exercise.Pick(), "Too few neighbours do not make a point noise, if one is a core point.")
	key.Slip(borderForNoise, z.where(func(row int) bool { return !isCore(row) && len(z.around(row, measure)) > 1 }),
		"Not any neighbour makes a border point, but only a core point.")
	key.Slip(exercise.Manhattan, nearCore(engine.Manhattan.Between),
		"Manhattan distance gives that, but here it is Euclidean.")
	return key
}

func (z quiz) noiseKey(own exercise.Answers) exercise.Key {
	isCore, isBorder := among(own, coreID), among(own, borderID)
	key := exercise.Key{Right: z.where(func(row int) bool { return !isCore(row) && !isBorder(row) })}
	key.Slip(noiseForBorder, z.where(func(row int) bool { return !isCore(row) }), "Border points are not noise.")
	return key
}

// clustersKey links a student's own core points, and lets each of their border points join any cluster beside it.
func (z quiz) clustersKey(own exercise.Answers) exercise.Key {
	isCore, isBorder, measure := among(own, coreID), among(own, borderID), z.Settings.Distance.Between
	choices := slices.Repeat([][]int{{engine.NoCluster}}, len(z.Points))
	var reach func(row, cluster int)
	reach = func(row, cluster int) {
		if slices.Contains(choices[row], cluster) || !isCore(row) && !isBorder(row) {
			return
		}
		if choices[row][0] == engine.NoCluster {
			choices[row] = nil
		}
		choices[row] = append(choices[row], cluster)
		for _, other := range z.around(row, measure) {
			// A border point spreads no cluster, but may bring in one that was wrongly taken for a border point.
			if isCore(row) || !slices.ContainsFunc(z.around(other, measure), isCore) {
				reach(other, cluster)
			}
		}
	}
	for _, row := range z.where(isCore).Picks {
		if choices[row][0] == engine.NoCluster {
			reach(row, row)
		}
	}
	ways := exercise.Labellings(choices)
	key := exercise.Key{Right: ways[0], Tied: ways[1:]}
	together, coreOnly := slices.Clone(key.Right.Labels), slices.Clone(key.Right.Labels)
	for row, label := range key.Right.Labels {
		if label == engine.NoCluster {
			together[row] = int32(len(z.Points))
		} else if !isCore(row) {
			coreOnly[row] = engine.NoCluster
		}
	}
	key.Slip(noiseAsCluster, exercise.Answer{Labels: together}, "That makes a cluster of the noise.")
	key.Slip(noiseForBorder, exercise.Answer{Labels: coreOnly}, "Border points belong to the clusters too.")
	return key
}
