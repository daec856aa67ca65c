package metric

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// shapes draw a value for column j.
var shapes = map[string]func(r *rand.Rand, j int) float64{
	"normal":     func(r *rand.Rand, _ int) float64 { return r.NormFloat64() },
	"skewed":     func(r *rand.Rand, _ int) float64 { return math.Exp(1.5 * r.NormFloat64()) },
	"one wide":   func(r *rand.Rand, j int) float64 { return r.ExpFloat64() * (1 + 1000*float64(1-min(j, 1))) },
	"tapering":   func(r *rand.Rand, j int) float64 { return r.ExpFloat64() / float64(1+j) },
	"ratings":    func(r *rand.Rand, _ int) float64 { return float64(1 + r.IntN(5)) },
	"binary":     func(r *rand.Rand, _ int) float64 { return float64(1 + r.IntN(2)) },
	"sparse":     func(r *rand.Rand, j int) float64 { return float64(r.IntN(20)/19 + 1 - min(j, 1)) },
	"two groups": func(r *rand.Rand, j int) float64 { return r.NormFloat64() + float64(20*r.IntN(2)*(1-min(j, 1))) },
	"36 groups":  func(r *rand.Rand, j int) float64 { return r.NormFloat64() + float64(9*r.IntN(3-min(j/2, 2))) },
	"far away":   func(r *rand.Rand, _ int) float64 { return 1.7e9 + r.NormFloat64()/1000 },
	"tiny":       func(r *rand.Rand, _ int) float64 { return 1e-143 * r.NormFloat64() },
	"huge":       func(r *rand.Rand, _ int) float64 { return 1e140 * r.NormFloat64() },
}

var floored = map[string]Distance{
	"euclidean": Euclidean{}, "manhattan": CityBlocks(), "cosine": Sphere{}, "geo": Sphere{Radius: 6371},
}

// eachCluster calls use with a cluster of every shape, under every distance that has floors.
func eachCluster(t testing.TB, size int, widths []int, use func(name string, d Distance, data *points.Set, rows []int)) {
	rows := make([]int, size)
	for i := range rows {
		rows[i] = i
	}
	for _, name := range slices.Sorted(maps.Keys(floored)) {
		for _, shape := range slices.Sorted(maps.Keys(shapes)) {
			for _, dims := range widths {
				if name == "geo" && dims != 3 {
					continue
				}
				r, columns := rand.New(rand.NewPCG(1, uint64(dims))), points.NewMatrix(dims, size)
				num.EachRow(columns, func(_ int, point []float64) {
					for j := range point {
						point[j] = shapes[shape](r, j)
					}
					if _, onSphere := floored[name].(Sphere); onSphere {
						num.Unit(point)
					}
				})
				data, err := points.New(columns)
				if err != nil {
					t.Fatal(err)
				}
				use(fmt.Sprintf("%s/%s/%d", name, shape, dims), floored[name], data, rows)
			}
		}
	}
}

func TestFloorsNeverRuleOutTheMedoid(t *testing.T) {
	eachCluster(t, 300, []int{1, 2, 3, 8, 40}, func(name string, distance Distance, data *points.Set, rows []int) {
		sums, distances := make([]float64, len(rows)), make([]float64, len(rows))
		f := newFloors(t.Context(), distance, data.Columns)
		for row := range sums {
			Pairs{distance, data}.Row(distances, row)
			sums[row], f.credit, f.wait = num.Sum(distances), 1, row%50
			if row%10 == 0 {
				f.learn(t.Context(), data.Row(row), distances, math.Inf(1))
			}
		}
		for row, sum := range sums {
			if f.of[row] > sum*(1+rounding/2)+float64(len(rows))*vanishing {
				t.Fatalf("%s: row %d has the floor %v, but the sum %v", name, row, f.of[row], sum)
			}
		}
		want := slices.IndexFunc(sums, func(sum float64) bool { return !Improves(slices.Min(sums), sum) })
		if got := (Medoid{}).Of(t.Context(), distance, data, rows); !slices.Equal(got, data.Row(want)) {
			t.Errorf("%s: got %v, want row %d", name, got, want)
		}
	})
}

func TestOrderIsAStableSort(t *testing.T) {
	for name, draw := range shapes {
		r, values, want := rand.New(rand.NewPCG(1, 1)), []float64{0, math.Copysign(0, -1), 0}, []int32{0, 1, 2}
		for i := range int32(3000) {
			values, want = append(values, draw(r, 1)*float64(1-i%2*2)), append(want, 3+i)
		}
		slices.SortStableFunc(want, func(a, b int32) int { return cmp.Compare(values[a], values[b]) })
		if !slices.Equal(Order(values), want) {
			t.Errorf("%s values are out of order", name)
		}
	}
}

func BenchmarkMedoid(b *testing.B) {
	eachCluster(b, 20_000, []int{1, 2, 3, 10, 50}, func(name string, distance Distance, data *points.Set, rows []int) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Medoid{}.Of(b.Context(), distance, data, rows)
			}
		})
	})
}
