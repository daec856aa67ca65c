package profile

import (
	"math"
	"slices"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestHistogramSkipsGapsAndKeepsTheGreatestValue(t *testing.T) {
	column := datasets.Column{Values: []float64{0, 1, math.NaN(), 5, 9}, Min: 0, Max: 9}
	if got := Histogram(column, 3); !slices.Equal(got, []int{2, 1, 1}) {
		t.Errorf("got %v", got)
	}
}
