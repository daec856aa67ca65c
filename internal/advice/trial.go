package advice

import (
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/num"
	"github.com/kstep/kstep/internal/prepare"
	"github.com/kstep/kstep/internal/settings"
)

// trial tries remedies out, by k-means on a sample. The shape of a column cannot tell whether a remedy will help:
// a wide column may drown the groups, or be the only one that has them.
type trial struct {
	problem *analysis.Problem
	k       int
	now     recipe
	table   *datasets.Table // the sample, with a column for each of the preparation's; nil until it is needed
	present *outcome        // of now; nil if the trial cannot be made
}

// recipe is how the sample is prepared. It names columns by their position.
type recipe struct {
	datasets.Selection
	prepare.Plan
}

// outcome is the clusters that a recipe gives.
type outcome struct {
	*engine.Result
	columns [][]float64
	clarity float64
}

func newTrial(problem *analysis.Problem, s settings.Settings) *trial {
	t := &trial{problem: problem, k: problem.K(s)}
	t.now.Selection = datasets.Selection{Scale: s.Select.Scale, ScaleFlags: s.Select.ScaleFlags}
	t.now.Plan = prepare.Plan{Missing: s.Plan.Missing, Clip: s.Plan.Clip}
	for j, c := range problem.Preparation.Columns {
		if c.Log {
			t.now.Log = append(t.now.Log, positions(j)...)
		}
	}
	return t
}

func positions(columns ...int) (words []string) {
	for _, j := range columns {
		words = append(words, strconv.Itoa(j+1))
	}
	return words
}

// before returns the clusters under the present settings, or nil if there are too few rows for each to judge by.
func (t *trial) before() *outcome {
	const mostValues, mostRows, leastMeanSize = 40_000, 1500, 10
	if t.table != nil || t.k < 2 {
		return t.present
	}
	sample := newSample(t.problem, mostValues, mostRows)
	if len(sample.rows) < max(fewestRows, leastMeanSize*t.k) {
		return nil
	}
	columns := make([][]float64, len(t.problem.Preparation.Columns))
	names := make([]string, len(columns))
	for j := range columns {
		columns[j], names[j] = sample.asRead(j), "x"+strconv.Itoa(j)
	}
	var err error
	if t.table, err = datasets.NewTable(names, columns); err == nil {
		t.present = t.cluster(t.now)
	}
	return t.present
}

// cluster returns nil if the sample cannot be fitted so, as when it has fewer than k different rows.
func (t *trial) cluster(r recipe) *outcome {
	const starts, iterations = 5, 30
	ctx := context.Background() // the sample is too small to be worth cancelling
	matrix, _, err := prepare.Fit(ctx, t.table, r.Selection, r.Plan)
	if err != nil {
		return nil
	}
	data, err := engine.NewData(matrix.Columns)
	if err != nil {
		return nil
	}
	config := engine.Config{K: t.k, Seed: 1, Init: engine.GreedyPlusPlus, Starts: starts, MaxIter: iterations}
	result, err := engine.Fit(ctx, data, config)
	if err != nil {
		return nil
	}
	return &outcome{result, matrix.Columns, clarity(matrix.Columns, result)}
}

// gain is how much clearer the clusters are after a change. differ is false if they stay much the same, or if the
// change cannot be tried.
func (t *trial) gain(change func(*recipe)) (gain float64, differ bool) {
	const sameFrom = 0.9 // an adjusted Rand index
	before, changed := t.before(), t.now
	if before == nil {
		return 0, false
	}
	change(&changed)
	after := t.cluster(changed)
	if after == nil {
		return 0, false
	}
	return after.clarity - before.clarity, engine.Agree(before.Labels, after.Labels, t.k, t.k).ARI < sameFrom
}

// harms reports whether a change would give up fairly clear clusters for others that are not plainly clearer.
func (t *trial) harms(change func(*recipe)) bool {
	const leastGain = 0.4 // as a share of chance
	if before := t.before(); before == nil || before.clarity < t.chance() {
		return false
	}
	gain, differ := t.gain(change)
	return differ && gain < leastGain*t.chance()
}

// helps reports whether a change gives other clusters, which are much clearer.
func (t *trial) helps(change func(*recipe)) bool {
	gain, differ := t.gain(change)
	return differ && gain >= t.chance()
}

// chance is the least clarity that counts. Slices of an evenly filled line reach it about one time in ten, or less.
func (t *trial) chance() float64 {
	const least, ofOneRow = 0.2, 1.8
	return max(least, ofOneRow/math.Sqrt(float64(t.table.Rows())/float64(t.k)))
}

// misplaced estimates how many rows would go to another cluster than their own, were the gaps filled with medians.
// It gives each row of the sample a column's median, and counts those that then are nearer to another centre.
func (t *trial) misplaced() (rows float64) {
	o := t.before()
	if o == nil {
		return 0
	}
	for j, c := range t.problem.Preparation.Columns {
		gaps := t.problem.Table.Columns[c.TableColumn].Missing
		if gaps == 0 || c.IsIndicator() {
			continue
		}
		median, moved := num.Quantile(slices.Clone(o.columns[j]), 0.5), 0
		point := make([]float64, len(o.columns))
		for row, label := range o.Labels {
			for i, column := range o.columns {
				point[i] = column[row]
			}
			point[j] = median
			own := floats.Distance(point, o.Centers[label], 2)
			if slices.ContainsFunc(o.Centers, func(center []float64) bool { return floats.Distance(point, center, 2) < own }) {
				moved++
			}
		}
		rows += float64(gaps*moved) / float64(len(o.Labels))
	}
	return rows
}
