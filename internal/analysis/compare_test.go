package analysis

import (
	"math"
	"reflect"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/internal/settings"
)

func TestRunsAreMatchedOnTheRowsThatBothFit(t *testing.T) {
	gap := math.NaN()
	table, err := datasets.NewTable([]string{"a", "b", "c"}, [][]float64{{gap, 1, 2, 9, 8, 7.5}, {1, 2, gap, 8, gap, 1.5}, {3, 1, 4, 1, 5, 9.5}})
	if err != nil {
		t.Fatal(err)
	}
	on := func(scale datasets.Scale, columns ...string) *Problem {
		problem, err := Prepare(t.Context(), InMemory("t", nil), table, settings.Settings{Select: datasets.Selection{Columns: columns, Scale: scale}})
		if err != nil {
			t.Fatal(err)
		}
		return problem
	}
	// A fits rows 2 to 6, and B rows 1, 2, 4 and 6. Of the shared rows 2, 4 and 6, B puts the last with the first.
	m := MatchRuns(Clustering{Problem: on("", "a"), Labels: []int32{0, 0, 1, 1, 1}, K: 2}, Clustering{Problem: on("", "b"), Labels: []int32{1, 1, 0, 1}, K: 2})
	got := []any{m.Rows, m.OnlyA, m.OnlyB, m.Table, m.Differing, m.DifferingInB, m.ComparableSS}
	if want := []any{3, 2, 1, [][]int{{0, 1}, {1, 1}}, []int32{4}, []int32{3}, false}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	plain := on("", "a", "c")
	for other, want := range map[*Problem]bool{on("", "c", "a"): true, on(datasets.ScaleZ, "a", "c"): false, on("", "a"): false, on("", "a", "b", "c"): false} {
		if plain.sameValues(other) != want || other.sameValues(plain) != want {
			t.Errorf("%v scaled by %q: comparable is not %v", other.Matrix.Names, other.Matrix.Scaling.Scale, want)
		}
	}
}
