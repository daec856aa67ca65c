package tree

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/doc"
	"github.com/kstep/kstep/internal/exercise"
	"github.com/kstep/kstep/internal/method"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/kstep/kstep/internal/worked"
)

const (
	topicMerge  exercise.Topic = "the next merge"
	topicHeight exercise.Topic = "heights of merges"

	otherLinkage exercise.Mistake = "another linkage"
	meanOfMeans  exercise.Mistake = "clusters of unequal size weighted alike"
)

// handLinkage is a linkage that needs only the distances between two clusters' points.
type handLinkage struct {
	name  engine.Linkage
	takes string
	of    func([]float64) float64
}

var handLinkages = []handLinkage{
	{engine.SingleLinkage, "least", slices.Min[[]float64]},
	{engine.CompleteLinkage, "greatest", slices.Max[[]float64]},
	{engine.AverageLinkage, "mean", num.Mean},
}

func handLinkageOf(s settings.Settings) int {
	return slices.IndexFunc(handLinkages, func(l handLinkage) bool { return l.name == s.Linkage })
}

// Plan draws a linkage, unless one is given.
func (Method) Plan(dice *rand.Rand, s settings.Settings, w exercise.Wishes) (plan exercise.Plan, err error) {
	if drawn := handLinkages[dice.IntN(len(handLinkages))]; !s.Given(settings.Linkage) {
		s, err = s.Set(settings.Linkage, string(drawn.name))
	}
	points := cmp.Or(w.Points, min(max(5, w.Steps+1), worked.MostPaired))
	switch {
	case handLinkageOf(s) < 0:
		err = fmt.Errorf("%s linkage is too much work by hand: use --linkage single, complete or average", s.Linkage)
	case w.Steps >= points:
		err = errors.New("there is one merge fewer than there are points: ask for more points, or fewer steps")
	}
	return exercise.Plan{
		Wishes: exercise.Wishes{Points: points, K: cmp.Or(w.K, 2), Steps: cmp.Or(w.Steps, points-1)}, Rules: s,
		Task:  fmt.Sprintf("Merging by %s linkage, with Euclidean distance", s.Linkage),
		Traps: []exercise.Trap{{Topic: topicMerge, Mistake: otherLinkage}, {Topic: topicHeight, Mistake: otherLinkage}},
	}, err
}

// Draft implements exercise.Setter.
func (Method) Draft(dice *rand.Rand, w exercise.Wishes) ([][]float64, []settings.Assignment) {
	return exercise.Scatter(dice, w.Points), []settings.Assignment{{Name: settings.K, Value: text.Int(w.K)}}
}

// Ask asks for each merge and its height. Of the very last, only the height is worth asking.
func (Method) Ask(ctx context.Context, p *exercise.Problem) (questions []exercise.Question, _ error) {
	z := quiz{p, p.Last().Merging.Tree, handLinkages[handLinkageOf(p.Settings)]}
	for i := range z.tree.Len() {
		table, err := solution{p.Solution}.tableBefore(ctx, z.tree, i)
		if err != nil {
			return nil, err
		}
		var entries []float64
		for at, row := range table.Distances {
			entries = append(entries, row[:at]...)
		}
		if !exercise.IsClear(entries) {
			return nil, exercise.ErrUnfit
		}
		if i < p.Steps && len(entries) > 1 {
			questions = append(questions, z.merge(i, table))
		}
		if i < p.Steps {
			questions = append(questions, z.height(i))
		}
	}
	return questions, nil
}

// quiz puts the questions on a tree. It counts merges from 0.
type quiz struct {
	*exercise.Problem
	tree    engine.Tree
	linkage handLinkage
}

// pair is the rows of two clusters.
type pair [2][]int

func (z quiz) pairOf(i int) pair {
	sorted := func(cluster int) []int { return slices.Sorted(slices.Values(z.tree.Rows(cluster))) }
	return pair{sorted(z.tree.Merge(i).Left), sorted(z.tree.Merge(i).Right)}
}

func (p pair) answer() exercise.Answer { return exercise.Pick(slices.Concat(p[0], p[1])...) }

func (z quiz) call(rows []int) string { return clusterName(z.Solution.Problem, rows, widestName) }

// across lists the distances from each point of one cluster to each of the other.
func (z quiz) across(p pair, measure exercise.Measure) (distances []float64) {
	for _, row := range p[0] {
		for _, other := range p[1] {
			distances = append(distances, measure(z.Points[row], z.Points[other]))
		}
	}
	return distances
}

// board shows the clusters before a merge. The first merge is found from the coordinates, and the others from a table.
func (z quiz) board(i int) exercise.Board {
	board := z.Board(nil, nil, exercise.NoRow)
	Method{}.Draw(board.Scene, z.Plane,
		method.Moment{Frame: z.Frames[i], Problem: z.Solution.Problem, Settings: z.Settings})
	board.Scene.Focus, board.Scene.Outlines = nil, nil
	if i == 0 {
		return board
	}
	rows := worked.UpTo(len(z.Points))
	points := mergeTable{Clusters: rows}
	for _, row := range rows {
		points.Distances = append(points.Distances, z.across(pair{{row}, rows}, z.Settings.Distance.Between))
	}
	names := text.Each(z.tree.Clusters(len(rows)-i), func(cluster int) string { return z.call(z.tree.Rows(cluster)) })
	board.Given = doc.Document{doc.Say("Between the points:"), solution{z.Solution}.triangle(z.tree, points, nil)}
	board.Given.Begin("The clusters are %s.", text.List(names))
	return board
}

func (z quiz) merge(i int, table mergeTable) exercise.Question {
	marked := []int{slices.Index(table.Clusters, z.tree.Merge(i).Left),
		slices.Index(table.Clusters, z.tree.Merge(i).Right)}
	slices.Sort(marked)
	q := exercise.Question{
		ID: exercise.ID{Topic: topicMerge, Step: i + 1}, Stage: fmt.Sprintf("Merge %d", i+1), Form: exercise.AsNames,
		Text:  "Which two clusters merge next? Name a point of each.",
		Board: z.board(i), Key: z.mergeKey(z.tree.Cut(len(z.Points) - i)),
		Hint: fmt.Sprintf("Two clusters are as far apart as the %s of the distances between their points. "+
			"The nearest two merge.", z.linkage.takes),
		Working: doc.Document{doc.Say("Between the clusters:"), solution{z.Solution}.triangle(z.tree, table, marked)},
		Follow:  func(own exercise.Answers) exercise.Key { return z.mergeKey(z.ownGroups(own, i)) },
	}
	q.Right = z.pairOf(i).answer()
	return q
}

// mergeKey is the key to the next merge of any clusters, which a student's own need not be the tree's.
func (z quiz) mergeKey(groups []int32) exercise.Key {
	members := slices.DeleteFunc(worked.Members(groups, len(groups)), func(rows []int) bool { return rows == nil })
	measured := func(linkage handLinkage, measure exercise.Measure) (pairs []pair, heights []float64) {
		for i, rows := range members {
			for _, others := range members[:i] {
				pairs = append(pairs, pair{others, rows})
				heights = append(heights, linkage.of(z.across(pair{others, rows}, measure)))
			}
		}
		return pairs, heights
	}
	nearest := func(linkage handLinkage, measure exercise.Measure) (tied []exercise.Answer) {
		pairs, heights := measured(linkage, measure)
		for _, i := range exercise.Least(heights) {
			tied = append(tied, pairs[i].answer())
		}
		return tied
	}
	key := z.key(func(linkage handLinkage, measure exercise.Measure) exercise.Answer {
		if tied := nearest(linkage, measure); len(tied) == 1 {
			return tied[0]
		}
		return exercise.Answer{}
	})
	key.Groups, key.Tied = groups, nearest(z.linkage, z.Settings.Distance.Between)
	if key.Tied != nil {
		key.Right = key.Tied[0]
	}
	// A slip may pick the runner-up, or any pair that is under half as far again as the nearest.
	pairs, heights := measured(z.linkage, z.Settings.Distance.Between)
	sorted := slices.Sorted(slices.Values(heights))
	for i, height := range heights {
		if height < 1.5*sorted[0] || height <= sorted[1] {
			key.Near = append(key.Near, pairs[i].answer())
		}
	}
	return key
}

// key does some work rightly, by the other linkages, and with the wrong distances.
func (z quiz) key(work func(handLinkage, exercise.Measure) exercise.Answer) exercise.Key {
	key := exercise.Key{Right: work(z.linkage, z.Settings.Distance.Between)}
	for _, other := range handLinkages {
		if other.name != z.linkage.name {
			key.Slip(otherLinkage, work(other, z.Settings.Distance.Between),
				"%s linkage gives that, by the %s distance, but here it is %s.",
				text.Capital(string(other.name)), other.takes, z.linkage.name)
		}
	}
	z.Mismeasured(&key, func(measure exercise.Measure) exercise.Answer { return work(z.linkage, measure) })
	return key
}

// ownGroups labels the points by the clusters that a student's first merges leave.
func (z quiz) ownGroups(own exercise.Answers, merges int) []int32 {
	groups := z.tree.Cut(len(z.Points))
	for i := range merges {
		named := own[exercise.ID{Topic: topicMerge, Step: i + 1}].Picks
		for _, row := range named {
			for _, member := range worked.Members(groups, len(groups))[groups[row]] {
				groups[member] = groups[named[0]]
			}
		}
	}
	return groups
}

// ownPair is the two clusters that a student merged, or the tree's if the answer does not name two.
func (z quiz) ownPair(own exercise.Answers, i int) pair {
	groups := z.ownGroups(own, i)
	named, asked := own[exercise.ID{Topic: topicMerge, Step: i + 1}]
	members := slices.DeleteFunc(worked.Members(groups, len(groups)), func(rows []int) bool {
		return !slices.ContainsFunc(rows, func(row int) bool { return !asked || slices.Contains(named.Picks, row) })
	})
	if len(members) != 2 {
		return z.pairOf(i)
	}
	return pair(members)
}

func (z quiz) height(i int) exercise.Question {
	p := z.pairOf(i)
	q := exercise.Question{
		ID: exercise.ID{Topic: topicHeight, Step: i + 1}, Stage: fmt.Sprintf("Merge %d", i+1),
		Board: z.board(i), Key: z.heightKey(p),
		Text: fmt.Sprintf("At what height do %s and %s merge?", z.call(p[0]), z.call(p[1])),
		Hint: fmt.Sprintf("List the distances from each point of one to each point of the other, and take the %s.",
			z.linkage.takes),
		Follow: func(own exercise.Answers) exercise.Key { return z.heightKey(z.ownPair(own, i)) },
	}
	q.Right = exercise.Values(z.tree.Merge(i).Height)
	for _, row := range p[0] {
		for _, other := range p[1] {
			q.Working.Add(z.WorkDistance(exercise.Name(row)+exercise.Name(other), z.Points[row], z.Points[other]))
		}
	}
	if len(q.Working) == 1 {
		q.Hint = fmt.Sprintf("It is the distance between the two points: %s.", z.Formula())
	} else {
		q.Working.Add(doc.Join(doc.Plain("The %s of these is ", z.linkage.takes), doc.Result(q.Write(q.Right))))
	}
	if last := z.tree.Merge(i); z.linkage.name == engine.AverageLinkage && len(q.Working) > 3 {
		newer, older := max(last.Left, last.Right)-len(z.Points), z.tree.Rows(min(last.Left, last.Right))
		toPart := func(part int) float64 {
			return num.Mean(z.across(pair{z.pairOf(newer)[part], older}, z.Settings.Distance.Between))
		}
		q.RareSlip(meanOfMeans, exercise.Values((toPart(0)+toPart(1))/2),
			"That weighs %s and %s alike, but each point counts once.",
			z.call(z.pairOf(newer)[0]), z.call(z.pairOf(newer)[1]))
	}
	return q
}

func (z quiz) heightKey(p pair) exercise.Key {
	key := z.key(func(linkage handLinkage, measure exercise.Measure) exercise.Answer {
		return exercise.Values(linkage.of(z.across(p, measure)))
	})
	if distances := z.across(p, z.Settings.Distance.Between); len(distances) == 1 { // then all the linkages agree
		key.Slips = slices.DeleteFunc(key.Slips, func(slip exercise.Slip) bool { return slip.Mistake == otherLinkage })
	} else if z.linkage.name == engine.AverageLinkage {
		key.Leeway = 0.005
		for _, wrong := range slices.Compact([]int{1, 2, len(p[0]) + len(p[1])}) {
			key.RareSlip(exercise.WrongCount, exercise.Values(num.Sum(distances)/float64(wrong)),
				"That divides their sum by %d, but there are %d distances.", wrong, len(distances))
		}
	}
	return key
}
