package analysis

import (
	"errors"
	"slices"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/settings"
)

// Matching is two labellings of the same rows, set against each other.
type Matching struct {
	engine.Agreement
	Rows      int     // how many rows have both labels
	Differing []int32 // the rows whose labels the best pairing does not match
}

// Match pairs the labels of a with those of b. A negative label leaves its row out.
func Match(a, b []int32, aCount, bCount int) Matching {
	m := Matching{Agreement: engine.Agree(a, b, aCount, bCount)}
	m.Differing = make([]int32, 0, m.Mismatched)
	for row, label := range a {
		if label < 0 || b[row] < 0 {
			continue
		}
		m.Rows++
		if m.Match[b[row]] != int(label) {
			m.Differing = append(m.Differing, int32(row))
		}
	}
	return m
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
		labels[row] = -1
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
	return Comparison{a, b, matching}, nil
}
