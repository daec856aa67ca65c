package exactsum

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// The reference is math/big, at a precision that loses nothing.
func TestMeansAreCorrectlyRounded(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		values := make([]float64, 1+r.IntN(30))
		scale, offset := math.Pow(10, float64(r.IntN(200)-100)), []float64{0, 0, 1.7e9}[r.IntN(3)]
		smallest, largest, exact := math.Inf(1), 0.0, new(big.Float).SetPrec(400)
		for i := range values {
			values[i] = (offset + r.NormFloat64()*math.Pow(10, -float64(r.IntN(9)))) * scale
			smallest, largest = min(smallest, math.Abs(values[i])), max(largest, math.Abs(values[i]))
			exact.Add(exact, big.NewFloat(values[i]))
		}
		grid, ok := NewGrid(smallest, largest, 1_000_000)
		if !ok {
			t.Fatalf("no grid from %v to %v", smallest, largest)
		}
		totals := make([]Sum, 1)
		grid.AddByLabel(totals, values, make([]int32, len(values)))
		want, _ := exact.Quo(exact, big.NewFloat(float64(len(values)))).Float64()
		if got := grid.Mean(totals[0], len(values)); got != want {
			t.Fatalf("the mean of %v is %v, want %v", values, got, want)
		}
	}
}

func TestAGridHoldsBothItsEnds(t *testing.T) {
	const count = 1<<12 - 1
	largest, grids := -math.Nextafter(2, 0), 0
	for smallest := -largest; smallest > 0x1p-80; smallest /= 2 {
		grid, ok := NewGrid(smallest, -largest, count)
		if !ok {
			continue
		}
		grids++
		var full Sum
		for range count {
			full = full.Plus(grid.Term(largest))
		}
		rest := full.Minus(grid.Term(largest)).Plus(grid.Term(smallest)).Minus(full).Plus(grid.Term(largest))
		if grid.Mean(full, count) != largest || grid.Mean(rest, 1) != smallest {
			t.Errorf("got %v and %v, want %v and %v", grid.Mean(full, count), grid.Mean(rest, 1), largest, smallest)
		}
	}
	if grids != 61 {
		t.Errorf("%d powers of two have a grid, want 61", grids)
	}
}
