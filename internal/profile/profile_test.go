package profile

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets"
)

var columns = [][]float64{{1, 3, 5}, {7, 7, 7}, {0, 10, 20}}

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
