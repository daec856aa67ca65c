package profile

import (
	"math"
	"slices"
)

const (
	depth = 3
	// conditionPrice is how much a condition must add to a rule's F1 score to be worth reading.
	conditionPrice = 0.01
)

// tree is a decision tree that tells one cluster from the rest (Breiman et al. 1984). The way to its best node is the rule.
type tree struct {
	*training
	cluster int32
	size    float64
}

// test is a condition on a feature.
type test struct {
	feature int
	Condition
}

// counts is the weight of the cluster's rows in a node, and that of the others.
type counts struct{ own, others float64 }

func (c counts) plus(d counts) counts { return counts{c.own + d.own, c.others + d.others} }

// criterion rates a split, by the rows that pass a test and those that do not. Higher is better.
type criterion func(passed, failed counts) float64

// gini is minus the Gini impurity of both sides, each weighted by its size, and halved.
func gini(passed, failed counts) float64 {
	impurity := func(c counts) float64 { return standardize(c.own*c.others, c.own+c.others) }
	return -impurity(passed) - impurity(failed)
}

// f1 is the harmonic mean of the share of the cluster that passes, and the share of those that pass that are in the cluster.
func (t tree) f1(passed, _ counts) float64 {
	return 2 * passed.own / (t.size + passed.own + passed.others)
}

func (t tree) conditions() []Condition {
	var best []test
	bestScore := t.score(nil)
	t.grow(nil, func(path []test) {
		path = t.tune(path)
		if score := t.score(path); score > bestScore {
			best, bestScore = path, score
		}
	})
	var conditions []Condition
	inside, _ := t.passing(best)
	for _, test := range best {
		conditions = append(conditions, t.tighten(test, inside))
	}
	return conditions
}

// tighten moves a threshold up to the rows inside the rule, across any gap: that says more about them.
func (t tree) tighten(test test, inside []bool) Condition {
	f := t.features[test.feature]
	places := slices.All(f.order)
	if !test.Above {
		places = slices.Backward(f.order)
	}
	for place, row := range places {
		if test.Above && inside[row] {
			break
		}
		if !math.IsNaN(f.cuts[place]) {
			test.Threshold = f.cuts[place]
		}
		if inside[row] {
			break
		}
	}
	return test.Condition
}

// grow visits the way to each node under the one that path leads to.
func (t tree) grow(path []test, visit func([]test)) {
	inside, node := t.passing(path)
	if len(path) == depth || node.own < t.size/4 || node.others == 0 { // a node with so little of the cluster makes no rule
		return
	}
	split, found := t.bestTest(inside, node, gini)
	if !found {
		return
	}
	for _, above := range []bool{true, false} {
		split.Above = above
		child := append(slices.Clone(path), split)
		visit(child)
		t.grow(child, visit)
	}
}

// tune chooses each test again, given the others: the tree chose the first without knowing what would follow.
func (t tree) tune(path []test) []test {
	for i := len(path) - 1; i >= 0; i-- {
		rest := slices.Delete(slices.Clone(path), i, i+1)
		inside, node := t.passing(rest)
		if better, found := t.bestTest(inside, node, t.f1); found {
			path = slices.Insert(slices.Clone(rest), i, better)
		}
		if t.score(rest) >= t.score(path) {
			path = rest
		}
	}
	return path
}

func (t tree) score(path []test) float64 {
	_, node := t.passing(path)
	return t.f1(node, counts{}) - float64(conditionPrice*float64(len(path)))
}

func (t tree) passing(path []test) (inside []bool, node counts) {
	inside = slices.Repeat([]bool{true}, len(t.labels))
	for _, test := range path {
		for row, value := range t.features[test.feature].values {
			inside[row] = inside[row] && test.accepts(value)
		}
	}
	for row, isInside := range inside {
		if isInside {
			node = node.plus(t.countOf(row))
		}
	}
	return inside, node
}

func (t tree) countOf(row int) counts {
	if t.labels[row] == t.cluster {
		return counts{own: t.weights[row]}
	}
	return counts{others: t.weights[row]}
}

// bestTest tries both sides of every threshold on the rows inside a node. Of equals it takes the first.
func (t tree) bestTest(inside []bool, node counts, rate criterion) (best test, found bool) {
	bestRating := math.Inf(-1)
	each, upTo := make([]counts, len(inside)), make([]counts, len(inside)) // by row, and by place in a feature's order
	for row, isInside := range inside {
		if isInside {
			each[row] = t.countOf(row)
		}
	}
	for i, f := range t.features {
		var known, tried counts
		for place, row := range f.order {
			known = known.plus(each[row])
			upTo[place] = known
		}
		try := func(passed counts, threshold float64, above bool) {
			if rating := rate(passed, counts{node.own - passed.own, node.others - passed.others}); rating > bestRating {
				best, bestRating, found = test{i, f.condition}, rating, true
				best.Threshold, best.Above = threshold, above
			}
		}
		for _, place := range f.cutPlaces {
			if below, cut := upTo[place], f.cuts[place]; below != tried && below != known {
				try(counts{known.own - below.own, known.others - below.others}, cut, true)
				try(below, cut, false)
				tried = below
			}
		}
	}
	return best, found
}
