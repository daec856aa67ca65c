package metric

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/points"
)

func TestCityBlocksHasTheBitsOfItsFormula(t *testing.T) {
	random, columns := rand.New(rand.NewPCG(1, 1)), points.NewMatrix(4, 600)
	for _, column := range columns {
		for i := range column {
			column[i] = random.NormFloat64()
		}
	}
	center, want := []float64{0.1, -0.3, 0.7, 0}, slices.Repeat([]float64{9}, 590)
	got := slices.Clone(want)
	if CityBlocks().Nearer(got, got, columns, 7, center) != Func(Manhattan).Nearer(want, want, columns, 7, center) || !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
