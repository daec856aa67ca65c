package analysis

import (
	"errors"
	"math"
	"slices"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
)

// Matching is two labellings of the same rows, set against each other. Noise counts as one more group, the last, as it
// does in R's tables and scikit-learn's scores. It is paired with nothing but the other's noise.
type Matching struct {
	engine.Agreement
	Rows           int     // how many rows have both labels
	Differing      []int32 // the rows whose labels the best pairing does not match
	NoiseA, NoiseB int     // the row and the column of noise in the table, or -1

	NoiseRows       int     // how many of Rows are noise in either labelling
	ARIWithoutNoise float64 // of the other rows; NaN if they are fewer than two
}

// Pairs reports whether the best pairing joins group a with group b, and they share a row. Match also joins groups
// that are merely left over.
func (m Matching) Pairs(a, b int) bool { return m.Match[b] == a && m.Table[a][b] > 0 }

// DescribeARI gives the adjusted Rand index, and again without any noise, which can hide how well the clusters agree.
func (m Matching) DescribeARI(decimals int) string {
	words := "Adjusted Rand index: " + text.Fixed(m.ARI, decimals)
	switch noise := text.Count(m.NoiseRows, "noise row"); {
	case m.NoiseRows == 0:
		return words
	case math.IsNaN(m.ARIWithoutNoise):
		return words + ", with " + noise + " and too few others to compare"
	default:
		return words + ", or " + text.Fixed(m.ARIWithoutNoise, decimals) + " without the " + noise
	}
}

// MatchTruth pairs true groups with k clusters.
func MatchTruth(truth *datasets.Groups, labels []int32, k int) Matching {
	groups := truth.Labels
	if slices.Contains(groups, -1) { // an unknown group is no noise
		groups = unlabelledAs(groups, NoLabel)
	}
	return Match(groups, labels, len(truth.Names), k)
}

// Match pairs two labellings of the same rows. It leaves out the rows with NoLabel.
// Past engine.Agree's limits it gives the scores alone.
func Match(a, b []int32, aCount, bCount int) Matching {
	m := Matching{Agreement: engine.Agree(a, b, aCount, bCount)}
	m.ARIWithoutNoise = m.ARI
	a, aCount, m.NoiseA = withNoise(a, aCount)
	b, bCount, m.NoiseB = withNoise(b, bCount)
	if m.NoiseA >= 0 || m.NoiseB >= 0 {
		pairs := m.Match
		m.Agreement = engine.Agree(a, b, aCount, bCount)
		copy(m.Match, append(pairs, m.NoiseA))
	}
	for row, label := range a {
		if label < 0 || b[row] < 0 {
			continue
		}
		m.Rows++
		if int(label) == m.NoiseA || int(b[row]) == m.NoiseB {
			m.NoiseRows++
		}
		if m.Match != nil && m.Match[b[row]] != int(label) {
			m.Differing = append(m.Differing, int32(row))
		}
	}
	if m.Match != nil {
		m.Mismatched = len(m.Differing)
	}
	if m.Rows-m.NoiseRows < 2 {
		m.ARIWithoutNoise = math.NaN()
	}
	return m
}

// withNoise makes a group of the noise, if there is any.
func withNoise(labels []int32, k int) (_ []int32, groups, noise int) {
	if !slices.Contains(labels, engine.NoCluster) {
		return labels, k, -1
	}
	return unlabelledAs(labels, int32(k)), k + 1, k
}

// unlabelledAs gives a label to the rows that are in no cluster.
func unlabelledAs(labels []int32, to int32) []int32 {
	labels = slices.Clone(labels)
	for row, label := range labels {
		if label == engine.NoCluster {
			labels[row] = to
		}
	}
	return labels
}

// Clustering is labels for the rows of a problem.
type Clustering struct {
	Problem  *Problem
	Settings settings.Settings
	Labels   []int32
	K        int
}

// RunMatching is the matching of two runs on one table. Their columns may differ, and so the rows that they can fit.
type RunMatching struct {
	Matching               // of the rows that both fit; Differing counts rows as A does
	DifferingInB   []int32 // the same rows, as B counts them
	OnlyA, OnlyB   int     // how many rows only one run fits
	ComparableSS   bool    // whether both fit the same values, so that the lower sum of squares is the better
	ComparableCost bool    // whether they also lower the same thing
}

// MatchRuns pairs the clusters of two runs by the rows that both fit.
func MatchRuns(a, b Clustering) RunMatching {
	inB, labels := make([]int32, len(a.Labels)), make([]int32, len(a.Labels))
	next := 0
	for row := range labels {
		input := a.Problem.InputRow(row)
		for next < len(b.Labels) && b.Problem.InputRow(next) < input {
			next++
		}
		labels[row] = NoLabel
		if next < len(b.Labels) && b.Problem.InputRow(next) == input {
			inB[row], labels[row] = int32(next), b.Labels[next]
		}
	}
	m := RunMatching{Matching: Match(a.Labels, labels, a.K, b.K), ComparableSS: a.Problem.sameValues(b.Problem)}
	m.ComparableCost = m.ComparableSS && a.Settings.SameCost(b.Settings)
	m.OnlyA, m.OnlyB = len(a.Labels)-m.Rows, len(b.Labels)-m.Rows
	for _, row := range m.Differing {
		m.DifferingInB = append(m.DifferingInB, inB[row])
	}
	return m
}

// sameValues reports whether two problems fit the same columns, in any order, with the same values.
func (p *Problem) sameValues(other *Problem) bool {
	if p == other {
		return true
	}
	for i, name := range p.Matrix.Names {
		j := slices.Index(other.Matrix.Names, name)
		if j < 0 || !slices.Equal(p.Matrix.Columns[i], other.Matrix.Columns[j]) {
			return false
		}
	}
	return p.Data.Dims() == other.Data.Dims()
}

// Comparison is two fits of one table, and how far they agree.
type Comparison struct {
	A, B Fit
	RunMatching
}

// Compare matches the clusters of two fits. It fails if they share no row.
func Compare(a, b Fit) (Comparison, error) {
	matching := MatchRuns(Clustering{a.Problem, a.Settings, a.Result.Labels, len(a.Result.Centers)}, Clustering{b.Problem, b.Settings, b.Result.Labels, len(b.Result.Centers)})
	if matching.Rows == 0 {
		return Comparison{}, errors.New("no row has a value in the columns of both runs, so there is nothing to compare: choose other columns")
	}
	if matching.Table == nil {
		return Comparison{}, errors.New("the runs have too many clusters for a table of one against the other: choose settings that give fewer")
	}
	return Comparison{a, b, matching}, nil
}
