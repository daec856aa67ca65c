package separation

import (
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/prepare"
)

var (
	firstSeed = flag.Uint64("first-seed", 1, "the first seed of the generated tables")
	seeds     = flag.Uint64("seeds", 1, "how many tables of each kind and size to generate")
)

// crowd fills one row of a table without groups.
type crowd func(r *rand.Rand, row []float64)

func independent(draw func(*rand.Rand) float64) crowd {
	return func(r *rand.Rand, row []float64) {
		for j := range row {
			row[j] = draw(r)
		}
	}
}

var normal = independent((*rand.Rand).NormFloat64)

var crowds = []struct {
	name string
	fill crowd
}{
	{"normal", normal},
	{"uniform", independent((*rand.Rand).Float64)},
	{"skewed", independent(func(r *rand.Rand) float64 { return math.Exp(r.NormFloat64()) })},
	{"correlated", func(r *rand.Rand, row []float64) {
		shared := r.NormFloat64()
		for j := range row {
			row[j] = shared + r.NormFloat64()/2
		}
	}},
	{"0/1", independent(func(r *rand.Rand) float64 { return float64(r.IntN(2)) })},
	{"1 to 5", independent(func(r *rand.Rand) float64 { return float64(1 + r.IntN(5)) })},
}

// generate returns the columns of a table. Row i is in group i mod groups, and any two groups' centres are at least
// apart from each other: on an axis each if there are columns enough, and otherwise in a row.
func generate(seed uint64, fill crowd, rows, width, groups int, apart float64) [][]float64 {
	r := rand.New(rand.NewPCG(seed, uint64(1000*rows+width)))
	columns, row := make([][]float64, width), make([]float64, width)
	for i := range rows {
		fill(r, row)
		if group := i % groups; width >= groups {
			row[group] += apart / math.Sqrt2
		} else {
			row[0] += apart * float64(group)
		}
		for j, value := range row {
			columns[j] = append(columns[j], value)
		}
	}
	return columns
}

func fitted(t testing.TB, columns [][]float64, config engine.Config) (*analysis.Problem, *engine.Result) {
	t.Helper()
	data, err := engine.NewData(columns)
	if err != nil {
		t.Fatal(err)
	}
	result, err := engine.Fit(t.Context(), data, config)
	if err != nil {
		t.Fatal(err)
	}
	return &analysis.Problem{
		Table: &datasets.Table{}, Matrix: &datasets.Matrix{Columns: columns},
		Preparation: &prepare.Preparation{}, Data: data,
	}, result
}

func gapsOf(t *testing.T, columns [][]float64, config engine.Config) Gaps {
	t.Helper()
	problem, result := fitted(t, columns, config)
	gaps, err := Measure(t.Context(), problem, result.Labels, result.Sizes, 1)
	analysistest.Must(t, err)
	return gaps
}

func kMeans(k int) engine.Config {
	return engine.Config{K: k, Seed: 1, Init: engine.GreedyPlusPlus, Starts: 3}
}

// tally counts the readings of tables of every width from 1 to 300, and of every size.
func tally(t *testing.T, name string, read func(seed uint64, rows, width int) Gaps) (map[Reading]int, int) {
	t.Helper()
	counts, total := map[Reading]int{}, 0
	for _, rows := range sizes {
		bySize := map[Reading]int{}
		for _, width := range []int{1, 2, 3, 5, 10, 50, 300} {
			for seed := range *seeds {
				if rows*width <= 100_000 || seed%10 == 0 { // the largest tables take most of the time
					reading := read(*firstSeed+seed, rows, width).Reading()
					counts[reading]++
					bySize[reading]++
					total++
				}
			}
		}
		t.Log(name, rows, "rows:", bySize)
	}
	return counts, total
}

var sizes = []int{20, 40, 100, 400, 2000}

func TestOneCrowdIsNotCalledSeparate(t *testing.T) {
	wrong, all := 0, 0
	for _, c := range crowds {
		for _, k := range []int{2, 3, 6} {
			counts, total := tally(t, fmt.Sprint(c.name, ", k ", k), func(seed uint64, rows, width int) Gaps {
				if c.name == "0/1" || c.name == "1 to 5" { // there must be k distinct rows
					width = max(width, k)
				}
				return gapsOf(t, generate(seed, c.fill, rows, width, 1, 0), kMeans(k))
			})
			wrong, all = wrong+counts[Clear]+counts[Narrow]+counts[Some], all+total
		}
	}
	if t.Logf("%d of %d crowds have a gap", wrong, all); 100*wrong > all {
		t.Error("that is over 1%")
	}
}

func TestSeparatedGroupsAreNotCalledOneCrowd(t *testing.T) {
	missed, found, all := 0, 0, 0
	for _, k := range []int{2, 3, 5} {
		counts, total := tally(t, fmt.Sprint("k ", k), func(seed uint64, rows, width int) Gaps {
			// Few rows in many columns hide the direction of a gap, so it takes a wider one for k-means to find it.
			apart := 8 + math.Sqrt(float64(width*k)/float64(rows))
			return gapsOf(t, generate(seed, normal, rows, width, k, apart), kMeans(k))
		})
		missed, found, all = missed+counts[None], found+counts[Clear]+counts[Narrow], all+total
	}
	if t.Logf("of %d, %d have no gap and %d have all", all, missed, found); 100*missed > all || 10*found < 7*all {
		t.Error("want at most 1%, and at least 70%")
	}
}
