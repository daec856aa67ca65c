package engine

import (
	"math"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/fit"
	"github.com/kstep/kstep/engine/internal/points"
)

// failer is what testing.T and rapid.T have in common.
type failer interface {
	Helper()
	Fatal(args ...any)
	Fatalf(format string, args ...any)
}

func dataOfColumns(t failer, columns ...[]float64) *Data {
	t.Helper()
	d, err := NewData(columns)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func planOf(t failer, d *Data, c Config) fit.Plan {
	t.Helper()
	p, err := c.plan(d)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func fitColumns(t *testing.T, columns [][]float64, c Config) *Result {
	t.Helper()
	result, err := Fit(t.Context(), dataOfColumns(t, columns...), c)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func nearlyEqual(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
}

// normalGroups draws rows from unit-variance groups whose centres have the standard deviation spread.
func normalGroups(seed uint64, rows, dims, groups int, spread float64) [][]float64 {
	r := rand.New(rand.NewPCG(seed, 0))
	centers, columns := points.NewMatrix(groups, dims), make([][]float64, dims)
	for j := range columns {
		columns[j] = make([]float64, rows)
		for _, center := range centers {
			center[j] = spread * r.NormFloat64()
		}
	}
	for row := range rows {
		for j, value := range centers[r.IntN(groups)] {
			columns[j][row] = value + r.NormFloat64()
		}
	}
	return columns
}

// awkwardData draws groups, and may round them into ties and duplicates, shrink or stretch them, shift them far from
// the origin, or add a wild value.
func awkwardData(t *rapid.T, minRows, maxRows, maxDims int) *Data {
	columns := normalGroups(rapid.Uint64().Draw(t, "data seed"), rapid.IntRange(minRows, maxRows).Draw(t, "rows"),
		rapid.IntRange(1, maxDims).Draw(t, "dims"), rapid.IntRange(1, 6).Draw(t, "groups"), 3)
	grid := rapid.SampledFrom([]float64{0, 0, 0.1, 1, 3}).Draw(t, "grid")
	scale := rapid.SampledFrom([]float64{1, 1, 1, 1e-7, 1e-120, 1e100}).Draw(t, "scale")
	offset := rapid.SampledFrom([]float64{0, 0, 1.7e9}).Draw(t, "offset")
	for _, column := range columns {
		for row, value := range column {
			if grid > 0 {
				value = math.Round(value/grid) * grid
			}
			column[row] = (value + offset) * scale
		}
	}
	if wild := rapid.SampledFrom([]float64{0, 0, 0, 1e-30, 1e6, -1e30}).Draw(t, "wild value"); wild != 0 {
		columns[0][len(columns[0])/2] = wild * scale
	}
	return dataOfColumns(t, columns...)
}

// anyLloydConfig draws valid settings for Lloyd's algorithm.
func anyLloydConfig(t *rapid.T, d *Data, maxK int) Config {
	c := Config{
		K:       rapid.IntRange(1, d.Distinct(maxK)).Draw(t, "k"),
		Seed:    rapid.Int32().Draw(t, "seed"),
		Init:    rapid.SampledFrom(Inits()).Draw(t, "init"),
		Starts:  rapid.SampledFrom([]int{1, 1, 3}).Draw(t, "starts"),
		Stop:    rapid.SampledFrom(StopRules()).Draw(t, "stop"),
		Empty:   rapid.SampledFrom(EmptyPolicies()).Draw(t, "empty"),
		MaxIter: rapid.SampledFrom([]int{1, 3, 40}).Draw(t, "max iter"),
	}
	c.Tol = c.Stop.DefaultTol()
	return c
}
