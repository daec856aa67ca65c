package report

import (
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/choosing"
	"github.com/kstep/kstep/plot"
)

func sweepText(t *testing.T, data, changes string) string {
	t.Helper()
	problem, s := analysistest.Prepare(t, data, "init=greedy++ nstart=10 "+changes)
	look := func() plot.Look { return plot.Look{Depth: plot.NoColor} }
	choice, err := Choose(t.Context(), problem, s, look, func(string) func(int, int) { return nil })
	analysistest.Must(t, err)
	return choice.Summary().Text(80)
}

// markerRows are the rows of the left chart's markers, by k, counted downwards.
func markerRows(summary string) (rows []int) {
	lines := strings.Split(summary, "\n")
	for col := range 39 {
		hasMarker := func(line string) bool {
			cells := []rune(line)
			return col < len(cells) && strings.ContainsRune("●◆", cells[col])
		}
		if row := slices.IndexFunc(lines, hasMarker); row >= 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestTheChartOfChooseBendsAtTheElbow(t *testing.T) {
	for data, k := range map[string]int{"overlapping": 4, "separated": 4, "ruspini": 4, "faithful": 2} {
		summary := sweepText(t, data, "")
		rows := markerRows(summary)
		if before, after := rows[k-1]-rows[k-2], rows[k]-rows[k-1]; before < 2 || before < 2*after {
			t.Errorf("%s falls %d rows to k = %d, and then %d:\n%s", data, before, k, after, summary)
		}
	}
}

func TestChooseTakesALogScaleOnlyWhereItMust(t *testing.T) {
	for _, c := range []struct {
		data, changes string
		log           bool
	}{{"overlapping", "", true}, {"overlapping", "log-scale=off", false}, {"faithful", "", false}, {"uniform", "k-max=3", false}} {
		if summary := sweepText(t, c.data, c.changes); strings.Contains(summary, "Within SS, log scale") != c.log {
			t.Errorf("%+v:\n%s", c, summary)
		}
	}
	perfect := &engine.Choice{Best: engine.Best{Elbow: 3}, Rows: []engine.Score{{Cost: 100}, {Cost: 5}, {Cost: 0}}}
	if choosing.HidesElbow(perfect, 20) {
		t.Error("a cost of 0 has no place on a log scale")
	}
}

func TestTheGapStaysBesideItsStandardError(t *testing.T) {
	lines := strings.Split(sweepText(t, "overlapping", "gap=on k-max=5"), "\n")
	heading := lines[slices.IndexFunc(lines, func(line string) bool { return strings.HasSuffix(line, " SE") })]
	analysistest.Expect(t, strings.Join(strings.Fields(heading), " "), "k gap SE")
}

func TestATreeKeepsItsChartOfHeightsBesideTheGap(t *testing.T) {
	summary := sweepText(t, "ruspini", "method=hierarchical gap=on k-max=5")
	for _, title := range []string{"Height of the merge that leaves k", "Gap statistic"} {
		if !strings.Contains(summary, title) {
			t.Errorf("no chart is called %q:\n%s", title, summary)
		}
	}
}
