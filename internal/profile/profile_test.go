package profile

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets"
)

var columns = [][]float64{{1, 3, 5}, {7, 7, 7}, {0, 10, 20}}

func TestTraitsAreTheFarthestColumnsInStandardDeviations(t *testing.T) {
	baseline := NewBaseline(columns) // means 3, 7, 10; standard deviations 2, 0, 10
	if got, want := baseline.Traits([]float64{4, 7, 0}), []Trait{{2, -1}, {0, 0.5}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := baseline.Traits([]float64{3.9, 7, 14}); got != nil {
		t.Errorf("a centre within half a standard deviation has traits %v", got)
	}
}

func TestMembers(t *testing.T) {
	if got := MembersOf(columns, []int32{1, 0, 1}, 1); !slices.Equal(got.Rows, []int{0, 2}) || !slices.Equal(got.Sums, []float64{6, 14, 20}) {
		t.Errorf("got %v", got)
	}
}

func TestHistogramSkipsGapsAndKeepsTheGreatestValue(t *testing.T) {
	column := datasets.Column{Values: []float64{0, 1, math.NaN(), 5, 9}, Min: 0, Max: 9}
	if got := Histogram(column, 3); !slices.Equal(got, []int{2, 1, 1}) {
		t.Errorf("got %v", got)
	}
}

func TestABaselineGoesBackToOwnUnits(t *testing.T) {
	table, err := datasets.NewTable([]string{"v"}, [][]float64{{10, 14, 18}})
	if err != nil {
		t.Fatal(err)
	}
	matrix, err := table.Matrix(datasets.Selection{Columns: []string{"v"}, Scale: datasets.ScaleRange})
	if err != nil {
		t.Fatal(err)
	}
	if mean, sd := NewBaseline(matrix.Columns).InOwnUnits(matrix.Scaling); mean[0] != 14 || sd[0] != 4 {
		t.Errorf("got mean %v and sd %v, want 14 and 4", mean, sd)
	}
}
