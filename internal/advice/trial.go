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
	const mostValues, mostRows, leastRows, leastMeanSize = 40_000, 1500, 20, 5
	if t.table != nil || t.k < 2 {
		return t.present
	}
	sample := newSample(t.problem, mostValues, mostRows)
	if len(sample.rows) < max(leastRows, leastMeanSize*t.k) {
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
	grade, shallowest := clarity(matrix.Columns, result)
	return &outcome{result, matrix.Columns, grade, shallowest}
}

// after returns the clusters that a change gives, or nil if it cannot be tried.
func (t *trial) after(change func(*recipe)) *outcome {
	if t.before() == nil {
		return nil
	}
	changed := t.now
	change(&changed)
	return t.cluster(changed)
}

const (
	sameFrom = 0.9  // the adjusted Rand index from which two clusterings are much the same
	faint    = 0.25 // the share of chance from which clarity is a hint; in a small table, real groups often show no more
)

// harms reports whether a change would put clusters that may be real at risk, with no good sign of better ones.
func (t *trial) harms(change func(*recipe)) bool {
	const leastGain = 0.4 // as a share of chance
	const alikeFrom = 0.3 // an adjusted Rand index
	const leastKept = 0.7 // of the share of the variance that lies between the clusters
	before := t.before()
	if before == nil {
		return false
	}
	// Clusters that are the values of a code or a rating never count as clear, though they may be the groups.
	byValues := slices.ContainsFunc(before.columns, before.follows)
	// Faint clusters are worth keeping only where the rival is a column that may be mere noise.
	mayBeReal := before.clarity >= t.chance() || (before.clarity >= faint*t.chance() && hasLoneColumn(before.columns))
	if !byValues && !mayBeReal {
		return false
	}
	after := t.after(change)
	if after == nil {
		return false
	}
	gain, agreement := after.clarity-before.clarity, after.agreement(before.Labels, t.k)
	switch {
	case agreement >= sameFrom: // amid much more noise, they would be lost to another start or to the next remedy
		return after.BetweenSS/after.TotalSS < leastKept*before.BetweenSS/before.TotalSS
	case byValues: // if the other columns give clusters that are alike, they bear the values out
		return gain < t.chance() || agreement >= alikeFrom
	}
	return gain < leastGain*t.chance()
}

// helps reports whether a change gives other clusters, which are much clearer.
func (t *trial) helps(change func(*recipe)) bool {
	before, after := t.before(), t.after(change)
	return after != nil && after.agreement(before.Labels, t.k) < sameFrom && after.clarity-before.clarity >= t.chance()
}

// needless reports whether the centre that leaving out some rows would free has no group to go to, and would only cut
// one in two. It is false if the sample is not the whole table, where a row or two are no group.
func (t *trial) needless(rows []int) bool {
	before := t.before()
	if before == nil || len(before.Labels) < t.problem.Data.Rows() || before.clarity < faint*t.chance() {
		return false
	}
	after := t.after(func(r *recipe) { r.DropRows = rows })
	return after != nil && after.shallowest < t.chance()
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
