package pam

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/points"
)

// plainPricing works each cost out afresh, by its definition.
type plainPricing [][]float64

func (p plainPricing) cost(medoids []int) (sum float64) {
	for _, distances := range p {
		nearest := math.Inf(1)
		for _, medoid := range medoids {
			nearest = min(nearest, distances[medoid])
		}
		sum += nearest
	}
	return sum
}

func (p plainPricing) costsOfPicks(_ context.Context, medoids []int) (costs []float64, _ error) {
	for row := range p {
		costs = append(costs, p.cost(append([]int{row}, medoids...)))
	}
	return barring(costs, medoids), nil
}

func (p plainPricing) costsOfSwaps(_ context.Context, medoids []int) (costs []float64, replaced []int, _ error) {
	medoids = slices.Sorted(slices.Values(medoids))
	for row := range p {
		var swaps []float64
		for place := range medoids {
			swaps = append(swaps, p.cost(slices.Replace(slices.Clone(medoids), place, place+1, row)))
		}
		place := cheapest(swaps)[0]
		costs, replaced = append(costs, swaps[place]), append(replaced, medoids[place])
	}
	return barring(costs, medoids), replaced, nil
}

// The distances are few, so ties abound, and they need not keep the triangle inequality.
func TestOnePassMakesThePlainChoices(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		rows := 6 + random.IntN(20)
		distances := points.NewMatrix(rows, rows)
		for i := range rows {
			for j := range i {
				distances[i][j] = float64(random.IntN(6)) * []float64{1, 0.1, 1e7}[trial%3]
				distances[j][i] = distances[i][j]
			}
		}
		plain, fast := plainPricing(distances), newTable(lookUp(distances), rows, 4, 1+trial%3)
		for range 12 {
			k := 1 + random.IntN(4)
			medoids := random.Perm(rows)[:k]
			wantRow, _ := pick(t.Context(), plain, medoids[1:])
			wantSwap, _ := bestSwap(t.Context(), plain, medoids)
			row, _ := pick(t.Context(), fast, medoids[1:])
			if swap, _ := bestSwap(t.Context(), fast, medoids); row != wantRow || swap.in != wantSwap.in || swap.out != wantSwap.out || math.Abs(swap.cost-wantSwap.cost) > 1e-12*swap.cost {
				t.Fatalf("trial %d from %v: picked %d and swapped %+v, want %d and %+v", trial, medoids, row, swap, wantRow, wantSwap)
			}
		}
	}
}
