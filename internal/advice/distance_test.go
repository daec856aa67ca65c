package advice

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
)

// numbered has 100 rows, in columns that are called stem1, stem2 and so on.
func numbered(stem string, columns int, cell func(r *rand.Rand, row, column int) any) *analysis.Source {
	random := rand.New(rand.NewPCG(5, 6))
	var csv strings.Builder
	for row := -1; row < 100; row++ {
		cells := make([]string, columns)
		for j := range cells {
			if cells[j] = fmt.Sprint(stem, j+1); row >= 0 {
				cells[j] = fmt.Sprint(cell(random, row, j))
			}
		}
		csv.WriteString(strings.Join(cells, ",") + "\n")
	}
	return analysis.InMemory("table", []byte(csv.String()))
}

func TestEachKindOfDataIsOfferedItsDistance(t *testing.T) {
	noise := func(size float64) func(*rand.Rand, int, int) any {
		return func(r *rand.Rand, _, _ int) any { return size * r.NormFloat64() }
	}
	curves := func(r *rand.Rand, row, j int) any { return float64(row) + 9*math.Sin(float64(j+row%2*3)) + r.Float64() }
	answers := func(numbers int) func(*rand.Rand, int, int) any {
		return func(r *rand.Rand, _, j int) any {
			if j < numbers {
				return r.NormFloat64()
			}
			return []string{"never", "seldom", "often"}[r.IntN(3)]
		}
	}
	for i, c := range []struct {
		table         *analysis.Source
		changes, want string
	}{
		{numbered("V", 64, noise(0.1)), "", "--distance cosine"},
		{numbered("emb_", 8, noise(1)), "", "--distance cosine"},
		{numbered("V", 64, noise(0.1)), "distance=euclidean", ""},
		{numbered("V", 64, noise(1)), "", ""},
		{numbered("week", 12, curves), "", "--distance correlation"},
		{numbered("week", 12, curves), "distance=cosine", ""},
		{numbered("q", 7, answers(3)), "", "--distance gower --method pam"},
		{numbered("q", 7, answers(3)), "method=hierarchical", "--distance gower"},
		{numbered("q", 12, answers(9)), "", ""},
		{tableOf("lat,lon", normal, normal), "", "--distance geo"},
		{tableOf("lat,long", times(9), normal), "scale=z", ""},
	} {
		if got := remedies(t, c.table, c.changes); got != c.want {
			t.Errorf("case %d: got %q, want %q", i+1, got, c.want)
		}
	}
	if got := remedies(t, must(analysis.Open("penguins", nil)), "distance=gower method=pam"); got != "--drop-rows 4,272" {
		t.Errorf("for the penguins that were not measured, got %q", got)
	}
}
