package hierarchy

import (
	"cmp"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/knn"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/internal/num"
)

func mapped(columns [][]float64, change func(value float64, row, column int) float64) [][]float64 {
	for j, column := range columns {
		for row, value := range column {
			column[row] = change(value, row, j)
		}
	}
	return columns
}

var awkward = map[string]func(value float64, row, column int) float64{
	"normal":   func(v float64, _, _ int) float64 { return v },
	"whole":    func(v float64, _, _ int) float64 { return math.Round(6 * v) },
	"copies":   func(v float64, _, _ int) float64 { return math.Round(v / 2) },
	"all same": func(float64, int, int) float64 { return 1 },
	"tenths":   func(v float64, _, _ int) float64 { return math.Round(10*v) / 10 },
	"grid": func(_ float64, row, j int) float64 {
		return float64(row * 7919 % 2401 / int(math.Pow(7, float64(j%4))) % 49)
	},
	"offset": func(v float64, _, _ int) float64 { return v + 1e14 },
	"small":  func(v float64, _, _ int) float64 { return math.Round(20*v) * 1e-60 },
	"huge":   func(v float64, _, _ int) float64 { return math.Round(20*v) * 1e140 },
	"specks": func(v float64, row, _ int) float64 { return float64(row%97) + float64(v*1e-7) },
}

func TestTheIndexGivesPrimsLinksInTheirOrder(t *testing.T) {
	sphere := metric.Sphere{Radius: 6371}
	for name, change := range awkward {
		for _, c := range []struct {
			distance          metric.Distance
			power, rows, dims int
		}{
			{metric.Euclidean{}, 2, 2, 2}, {metric.Euclidean{}, 2, 300, 1}, {metric.Euclidean{}, 2, 2*partRows + 9, 2},
			{metric.Euclidean{}, 2, 700, 8}, {metric.CityBlocks(), 1, partRows + 1, 3}, {metric.CityBlocks(), 1, 300, 20},
			{sphere, 2, 400, 3}, {metric.Sphere{}, 2, 400, 2},
		} {
			columns := mapped(groups(c.rows, c.dims), change)
			if _, ok := c.distance.(metric.Sphere); ok {
				if name == "offset" {
					continue
				}
				num.EachRow(columns, func(_ int, point []float64) {
					point[0] = cmp.Or(point[0], 1)
					num.Unit(point)
				})
			}
			pairs := metric.Pairs{Distance: c.distance, Data: pairsOf(t, "", columns).Data}
			byParts, _ := withoutTable(t.Context(), pairs, Single, 1, nil)
			inOrder, _ := primInOrder(t.Context(), pairs, nil)
			for sklearn, want := range map[bool][]clustering.Link{false: byParts, true: inOrder} {
				got, err := Method{Power: c.power, Sklearn: sklearn}.withIndex(t.Context(), pairs, nil)
				if err != nil || !slices.Equal(got, want) {
					t.Errorf("%s, %+v, scikit-learn %v: the links differ (%v)", name, c, sklearn, err)
				}
			}
		}
	}
}

func TestFewRowsKeepTheTreeOfTheTable(t *testing.T) {
	oneTie := groups(500, 2)
	copy(oneTie[0][100:], []float64{50, 52, 51})
	copy(oneTie[1][100:], []float64{0, 0, 0})
	for _, columns := range [][][]float64{groups(500, 2), groups(500, 12), wholeNumbers(500, 9), oneTie} {
		pairs := pairsOf(t, "euclidean", columns)
		want, _ := bothPaths(t, pairs, Single)
		got, err := Method{Linkage: Single, Power: 2}.build(t.Context(), pairs, 2, nil)
		if err != nil || !slices.Equal(mergesOf(*got), mergesOf(want)) {
			t.Errorf("the merges differ (%v)", err)
		}
	}
}

// From so far away, all of the other rows are at one distance.
func withFarRows(t *testing.T, rows int) metric.Pairs {
	t.Helper()
	columns := groups(rows, 2)
	copy(columns[0], slices.Repeat([]float64{1e30}, 200))
	return pairsOf(t, "euclidean", columns)
}

func TestTooManyTiesAreLeftToPrim(t *testing.T) {
	m, pairs := Method{Linkage: Single, Power: 2}, withFarRows(t, plainRows+1)
	if _, err := m.withIndex(t.Context(), pairs, nil); !errors.Is(err, knn.ErrTooManyTies) {
		t.Fatalf("got %v", err)
	}
	want, _ := withoutTable(t.Context(), pairs, Single, 1, nil)
	if got, err := m.single(t.Context(), pairs, 2, nil); err != nil || !slices.Equal(got, want) {
		t.Errorf("the links differ (%v)", err)
	}
	if _, err := m.single(t.Context(), withFarRows(t, mostRows+1), 2, nil); err == nil || !strings.Contains(err.Error(), "--sample") {
		t.Errorf("got %v, want a refusal", err)
	}
}

func TestSingleLinkageTakesMoreRowsOfFewColumns(t *testing.T) {
	m := Method{Linkage: Single, Power: 2}
	for dims, most := range map[int]int{5: indexRows, 6: mostRows} {
		if m.CheckRows(most, dims, metric.Euclidean{}) != nil || m.CheckRows(most+1, dims, metric.Euclidean{}) == nil {
			t.Errorf("the limit on %d columns is not %d", dims, most)
		}
	}
}

func TestLowestFirstIsAStableSort(t *testing.T) {
	random, links := rand.New(rand.NewPCG(1, 1)), make([]clustering.Link, 1000)
	for i := range links {
		links[i] = clustering.Link{A: i, Height: float64(random.IntN(3)) + float64(random.IntN(9))*1e-15}
	}
	want := slices.SortedStableFunc(slices.Values(links), func(a, b clustering.Link) int { return cmp.Compare(a.Height, b.Height) })
	if !slices.Equal(lowestFirst(links), want) {
		t.Error("the order differs")
	}
}
