package knn

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

// awkward makes values on which single precision is short of digits or of range, or ties are many.
var awkward = map[string]func(r *rand.Rand, row int) float64{
	"normal":   func(r *rand.Rand, _ int) float64 { return r.NormFloat64() },
	"tenths":   func(r *rand.Rand, _ int) float64 { return float64(r.IntN(6)) / 10 },
	"copies":   func(r *rand.Rand, row int) float64 { return float64(row%5*(1+r.IntN(40)/39)) / 10 },
	"offset":   func(r *rand.Rand, _ int) float64 { return 1e12 + r.NormFloat64() },
	"far half": func(r *rand.Rand, row int) float64 { return float64(row%2)*3e6 + r.NormFloat64() },
	"wild":     func(r *rand.Rand, row int) float64 { return r.NormFloat64() * math.Pow10(row%50/49*100) },
	"tiny":     func(r *rand.Rand, row int) float64 { return r.NormFloat64() * math.Pow10(row%50/49*9-161) },
	"huge":     func(r *rand.Rand, _ int) float64 { return 1e140 * r.NormFloat64() },
}

func eachAwkward(t *testing.T, test func(t *testing.T, data *points.Set, squared bool)) {
	for name, value := range awkward {
		for i, shape := range [][2]int{{300, 2}, {700, 3}, {2100, 6}, {2000, 11}} {
			t.Run(fmt.Sprint(name, shape), func(t *testing.T) {
				r, columns := rand.New(rand.NewPCG(1, 2)), points.NewMatrix(shape[1], shape[0])
				for _, column := range columns {
					for row := range column {
						column[row] = value(r, row)
					}
				}
				data, err := points.New(columns)
				if err != nil {
					t.Fatal(err)
				}
				test(t, data, (i+len(name))%3 > 0)
			})
		}
	}
}

func indexOf(t *testing.T, data *points.Set, squared bool) *Index {
	return NewIndex(NewTree(t.Context(), data.Columns, squared), slices.Max(data.Magnitudes))
}

func TestIndexCountsAsMeasuringEveryPairDoes(t *testing.T) {
	eachAwkward(t, func(t *testing.T, data *points.Set, squared bool) {
		x := indexOf(t, data, squared)
		for _, n := range []int{4, 90} {
			rows, want, gaps := make([]int, data.Rows()), make([]float64, data.Rows()), make([]float64, data.Rows())
			for row, point := range data.All(t.Context()) {
				for place := range gaps {
					gaps[place] = x.gap(point, int32(place))
				}
				rows[row], want[row] = row, Nth(gaps, n)
			}
			sorted := slices.Sorted(slices.Values(want))
			limit := sorted[len(sorted)/2]
			got, gapsErr := x.NthGaps(t.Context(), rows, n, nil)
			crowded, err := x.NewRadius(limit).Crowded(t.Context(), n, nil)
			if slices.Sort(got); errors.Join(gapsErr, err) != nil || !slices.Equal(got, sorted) {
				t.Fatalf("the gaps to neighbour %d differ: %v, %v", n, gapsErr, err)
			}
			for row, gap := range want {
				if crowded[row] != (gap <= limit) {
					t.Fatalf("row %d has neighbour %d at %v, and at %v crowded is %v", row, n, gap, limit, crowded[row])
				}
			}
		}
	})
}

func TestPacketsTakeInTheOrderOfOneByOne(t *testing.T) {
	eachAwkward(t, func(t *testing.T, data *points.Set, squared bool) {
		gaps, _ := indexOf(t, data, squared).NthGaps(t.Context(), []int{7}, 6, nil)
		fast, plain := indexOf(t, data, squared).NewRadius(gaps[0]), indexOf(t, data, squared).NewRadius(gaps[0])
		got, want := map[int32][]int32{}, map[int32][]int32{}
		into := func(by map[int32][]int32) func([]int32, int32) {
			return func(taken []int32, row int32) {
				if len(taken) > 0 {
					by[row] = slices.Clone(taken)
				}
			}
		}
		var rows []int32
		for _, row := range rand.New(rand.NewPCG(3, 4)).Perm(data.Rows()) {
			rows = append(rows, int32(row))
		}
		for wave := range slices.Chunk(rows, 250) {
			err := fast.Take(t.Context(), wave, into(got))
			err = errors.Join(err, plain.takeOneByOne(t.Context(), wave, into(want)))
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Fatalf("got %v, want %v: %v", got, want, err)
			}
		}
	})
}

func TestInManyColumnsTheIndexBreaksTiesAsAScanDoes(t *testing.T) {
	eachAwkward(t, func(t *testing.T, data *points.Set, squared bool) {
		if data.Dims() <= fewColumns {
			return
		}
		pairs, power := metric.Pairs{Distance: metric.Euclidean{}, Data: data}, 2
		if !squared {
			pairs.Distance, power = metric.CityBlocks(), 1
		}
		k := data.Rows() / 160
		got, gotErr := OfAll(t.Context(), pairs, power, k)
		want, wantErr := OfAll(t.Context(), pairs, 0, k)
		if err := errors.Join(gotErr, wantErr); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("the neighbours differ: %v", err)
		}
	})
}
