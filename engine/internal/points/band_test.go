package points

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/bounds"
	"github.com/kstep/kstep/engine/internal/kernel"
)

func TestBandsKeepTheTotalsOfSingleColumns(t *testing.T) {
	const rows, dims, k = kernel.MaxSplitMoves + 700, 35, 3
	r, columns := rand.New(rand.NewPCG(1, 1)), NewMatrix(dims, rows)
	for j, column := range columns {
		for row := range column {
			column[row] = math.Ldexp(1+r.Float64(), 7*j-r.IntN(50)) * float64(r.IntN(5)-1)
		}
	}
	columns[9][0] = 1e-100 // too many powers of ten for an exact sum
	s, err := New(columns)
	if err != nil {
		t.Fatal(err)
	}
	totals, bands := s.Bands(k)
	if bands[0].split == nil || bands[1].split != nil {
		t.Fatal("want the first band added at once, and the second column by column")
	}
	labels := make([]int32, rows)
	for _, band := range bands {
		band.AddAll(labels)
	}
	for _, count := range []int{0, rows, 3, 500} {
		moves := make([]bounds.Move, count)
		for row := range moves {
			moves[row] = bounds.Move{Row: int32(row), From: labels[row], To: r.Int32N(k)}
			labels[row] = moves[row].To
		}
		for _, band := range bands {
			band.Follow(moves, labels)
		}
		for j, got := range totals {
			if want := s.Totals(j, labels, k); !slices.Equal(got.exact, want.exact) || !slices.Equal(got.rounded, want.rounded) {
				t.Fatalf("after %d moves, column %d has %v%v, want %v%v", count, j, got.exact, got.rounded, want.exact, want.rounded)
			}
		}
	}
}
