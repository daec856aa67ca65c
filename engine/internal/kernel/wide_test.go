package kernel

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestDotsAreWithinTheirError(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		for length := DotStep; length < 900; length += DotStep {
			vectors := make([][]float32, DotPoints+DotCenters)
			for i := range vectors {
				for range length {
					vectors[i] = append(vectors[i], r.Float32()) // of one sign, so that errors pile up
				}
			}
			var got Products
			f.dots(&got, (*[DotPoints][]float32)(vectors), (*[DotCenters][]float32)(vectors[DotPoints:]), vectors[0], false)
			for p, point := range vectors[:DotPoints] {
				for c, center := range vectors[DotPoints:] {
					var want float64
					for j := range point {
						want += float64(point[j]) * float64(center[j])
					}
					if math.Abs(float64(got[p][c])-want) > f.dotError(length)*want {
						t.Fatalf("length %d: point %d by centre %d is %v, want %v", length, p, c, got[p][c], want)
					}
				}
			}
		}
	})
}

func TestAddSquares(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		const rows, k = 30, 5
		band, centers := Band(randomMatrix(r, BandColumns, rows)), randomMatrix(r, 1, k*BandColumns*Lanes)[0]
		pairs, got, want := make([]Pair, 50), make([][Lanes]float64, 50), make([][Lanes]float64, 50)
		for i := range pairs {
			pairs[i] = Pair{r.Int32N(rows), r.Int32N(k)}
			for lane := range Lanes {
				got[i][lane] = r.Float64()
				want[i][lane] = got[i][lane]
				for j, column := range band {
					difference := column[pairs[i].Row] - centers[(int(pairs[i].Cluster)*BandColumns+j)*Lanes+lane]
					want[i][lane] += float64(difference * difference)
				}
			}
		}
		if f.addSquares(got, pairs, &band, centers); !slices.Equal(got, want) {
			t.Errorf("sums %v, want %v", got, want)
		}
	})
}

func TestMoveSplitNeverRounds(t *testing.T) {
	eachForm(t, func(t *testing.T, f form, r *rand.Rand) {
		const rows = 40
		band, scales := Band(randomMatrix(r, BandColumns, rows)), [BandColumns]float64{}
		for j, column := range band {
			scales[j] = math.Ldexp(1, j)
			for row := range column { // from the finest values that are allowed to the largest
				column[row] = math.Ldexp(float64(r.Int64N(1<<53)), []int{-63, -30, -4}[(row+j)%3]-j)
			}
			column[0] = -column[0]
		}
		moves, times := make([]Move, MaxSplitMoves), make([]float64, rows)
		for i := range moves {
			moves[i] = Move{Row: r.Int32N(rows), From: 2, To: 1}
			times[moves[i].Row]++
		}
		sums := make([]SplitSums, 3)
		f.moveSplit(sums, moves, &band, &scales)
		exactly := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
		for j, column := range band {
			for cluster, sign := range []float64{0, 1, -1} {
				got, want := new(big.Rat), new(big.Rat)
				for _, part := range sums[cluster] {
					got.Add(got, exactly(part[j]))
				}
				for row, value := range column {
					want.Add(want, new(big.Rat).Mul(exactly(value*scales[j]), exactly(sign*times[row])))
				}
				if got.Cmp(want) != 0 {
					t.Fatalf("cluster %d has %v in column %d, want %v", cluster, got, j, want)
				}
			}
		}
	})
}
