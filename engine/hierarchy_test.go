package engine

import (
	"math"
	"slices"
	"strings"
	"testing"
)

// onALine has single-linkage merges at 1, 2, 4 and 8.
func onALine(t *testing.T) *Data {
	t.Helper()
	return dataOfColumns(t, []float64{15, 0, 3, 1, 7})
}

func squareNumbers(rows int) (column []float64) {
	for row := range rows {
		column = append(column, float64(row*row))
	}
	return column
}

func TestTreeIsCutByKOrByHeight(t *testing.T) {
	for _, c := range []struct {
		k      int
		height float64
		want   []int32
	}{
		{k: 1, want: []int32{0, 0, 0, 0, 0}},
		{k: 3, want: []int32{0, 1, 1, 1, 2}},
		{k: 5, want: []int32{0, 1, 2, 3, 4}},
		{height: 0.5, want: []int32{0, 1, 2, 3, 4}},
		{height: 2, want: []int32{0, 1, 1, 1, 2}},
		{k: 4, height: 8, want: []int32{0, 0, 0, 0, 0}},
	} {
		got, err := Fit(t.Context(), onALine(t), Config{Method: Hierarchical, Linkage: SingleLinkage, K: c.k, Height: c.height})
		if err != nil || !slices.Equal(got.Labels, c.want) {
			t.Errorf("%+v: got %+v, %v", c, got, err)
		}
	}
}

func TestTreeRefusals(t *testing.T) {
	d := dataOfColumns(t, squareNumbers(MaxK+2))
	for want, c := range map[string]Config{"linkage": {K: 2, Linkage: "nearest"}, "needs euclidean": {K: 2, Linkage: MedianLinkage, Distance: Manhattan}, "finite": {Height: math.NaN()}, "cut at 3 or above": {Height: 0.5, Linkage: SingleLinkage}} {
		c.Method = Hierarchical
		if _, err := Fit(t.Context(), d, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestStepsMakeEveryMergeOnceAndThenCut(t *testing.T) {
	for rows, mostSteps := range map[int]int{1: 1, 60: 60, 61: 26, 600: 36} {
		run, err := NewRun(t.Context(), dataOfColumns(t, squareNumbers(rows)), Config{Method: Hierarchical, K: 1})
		if err != nil {
			t.Fatal(err)
		}
		for step, done := 1, 0; ; step++ {
			frame, err := run.Frame(t.Context(), step)
			if err != nil {
				t.Fatal(err)
			}
			if frame.Phase == PhaseCut {
				if done != rows-1 || step > mostSteps || step != frame.Merging.CutStep || frame.End != TreeCut || len(frame.Labels) != rows {
					t.Errorf("%d rows: the cut is step %d, after %d merges", rows, step, done)
				}
				break
			}
			m, oneByOne := frame.Merging, rows <= 60 || rows-done <= 20
			if m.Before != done || m.Done <= done || (oneByOne && m.Done != done+1) {
				t.Fatalf("%d rows: after %d merges, step %d is %+v", rows, done, step, m)
			}
			done = m.Done
		}
	}
}

func TestDataRemembersATreeForEachLinkageAndDistance(t *testing.T) {
	d := onALine(t)
	tree := func(c Config) Tree {
		c.Method = Hierarchical
		result, err := Fit(t.Context(), d, c)
		if err != nil {
			t.Fatal(err)
		}
		return *result.Tree
	}
	first := tree(Config{K: 2})
	if tree(Config{Height: 3, Linkage: WardLinkage, Distance: Euclidean}) != first {
		t.Error("moving the cut built the tree again")
	}
	if tree(Config{K: 2, Linkage: AverageLinkage}) == first || tree(Config{K: 2, Distance: Manhattan}) == first {
		t.Error("another linkage or distance has the same tree")
	}
}

// The clusters are {15}, {0, 1, 3} and {7}.
func TestClusterDistancesAreTheLinkagesDefinitions(t *testing.T) {
	for linkage, want := range map[Linkage][3]float64{
		SingleLinkage:   {12, 8, 4},
		CompleteLinkage: {15, 8, 7},
		AverageLinkage:  {41.0 / 3, 8, 17.0 / 3},
		WardLinkage:     {math.Sqrt(1.5) * 41 / 3, 8, math.Sqrt(1.5) * 17 / 3},
	} {
		got, err := ClusterDistances(t.Context(), onALine(t), Config{K: 3, Linkage: linkage})
		if err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc([]float64{got[0][1], got[2][0], got[1][2]}, want[:], SameCost) {
			t.Errorf("%s: got %v, want %v", linkage, got, want)
		}
	}
}
