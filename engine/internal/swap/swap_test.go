package swap

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// scattered returns n normal points, and labels that deal them out to k clusters.
func scattered(random *rand.Rand, n, dims, k int) (*Points, []int32) {
	columns := make([][]float64, dims)
	for j := range columns {
		for range n {
			columns[j] = append(columns[j], random.NormFloat64())
		}
	}
	labels := make([]int32, n)
	for row := range labels {
		labels[row] = int32(row % k)
	}
	return NewPoints(columns), labels
}

func TestPolishLeavesNoTransferThatPays(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		k := 2 + random.IntN(20)
		data, labels := scattered(random, k+random.IntN(200), 1+random.IntN(3), k)
		p := newPartition(data, labels, k)
		for moved := true; moved; {
			moved = p.polish()
		}
		for row, from := range p.labels {
			point := p.point(int32(row))
			saving := p.distance(point, p.center(from)) * p.size(from) / (p.size(from) - 1)
			for to := range int32(k) {
				cost := p.distance(point, p.center(to)) * p.size(to) / (p.size(to) + 1)
				if to != from && p.size(from) > 1 && cost < saving*(1-1e-9) {
					t.Fatalf("row %d saves %g by leaving %d and costs %g in %d", row, saving, from, cost, to)
				}
			}
		}
	}
}

func TestTrialsKeepTheBooks(t *testing.T) {
	const k = 12
	random := rand.New(rand.NewPCG(2, 2))
	data, labels := scattered(random, 150, 2, k)
	w := walk{partition: newPartition(data, labels, k), random: random}
	w.polish()
	w.keep()
	for trial := range 300 {
		before := slices.Clone(w.labels)
		if trial%2 == 0 {
			w.try(math.Inf(1))
		} else if w.try(0); !slices.Equal(w.labels, before) {
			t.Fatalf("trial %d was refused, yet changed the labels", trial)
		}
		w.move(random.Int32N(150), random.Int32N(k))
		fresh := newPartition(data, w.labels, k)
		if math.Abs(w.within-fresh.within) > 1e-9 || w.distance(w.centers, fresh.centers) > 1e-20 {
			t.Fatalf("trial %d: running within SS %g and centres %v, want %g and %v",
				trial, w.within, w.centers, fresh.within, fresh.centers)
		}
		w.undo()
	}
}

func TestWeightsCountAsRepeatedRows(t *testing.T) {
	// Unweighted, it would be best to leave 10 by itself.
	data := NewWeighted([][]float64{{0}, {2}, {10}}, []int{300, 100, 1})
	search := Search{Budget: 100_000, Spent: func(int64) {}}
	found := search.From(t.Context(), data, []int32{0, 0, 1}, 2)
	if want := 64 * 100.0 / 101; math.Abs(found.WithinSS-want) > 1e-9 {
		t.Errorf("found %+v, want within SS %v", found, want)
	}
}

func TestSearchStopsAtItsBudget(t *testing.T) {
	data, labels := scattered(rand.New(rand.NewPCG(3, 3)), 500, 2, 20)
	const budget = 5_000_000
	var spent int64
	search := Search{Budget: budget, Spent: func(work int64) { spent = work }}
	search.From(t.Context(), data, labels, 20)
	if spent < budget || spent > budget*1.02 {
		t.Errorf("spent %d of %d", spent, budget)
	}
}
