package tui

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

var chartTick = regexp.MustCompile(`(-?[\d.]+)(k?)[┤+]`)

// readChart reads the chart that lies in some lines by its ticks, and returns the row at which a value belongs.
func readChart(t *rapid.T, lines []string, log bool) func(value float64) float64 {
	height := func(value float64) float64 {
		if log {
			return math.Log(value)
		}
		return value
	}
	var rows, heights []float64
	for row, line := range lines {
		if match := chartTick.FindStringSubmatch(line); match != nil && !strings.Contains(line, "limit") {
			value, _ := strconv.ParseFloat(match[1]+strings.Replace(match[2], "k", "e3", 1), 64)
			rows, heights = append(rows, float64(row)), append(heights, height(value))
		}
	}
	if len(rows) < 2 {
		t.Fatal("too few ticks")
	}
	last := len(rows) - 1
	return func(value float64) float64 {
		return rows[0] + (rows[last]-rows[0])*(height(value)-heights[0])/(heights[last]-heights[0])
	}
}

// markerRow is where the top of the bar or the marker in a column lies, in rows and fractions of one, and how exactly
// it can be drawn.
func markerRow(lines []string, col int) (row, slack float64) {
	const labelSlack = 0.11
	marker := math.NaN()
	for row, line := range lines {
		switch r := []rune(line)[col]; {
		case r >= '▁' && r <= '█':
			return float64(row) + 0.5 - float64(r-'▁'+1)/8, 1.0/16 + labelSlack
		case strings.ContainsRune("●◆◉o#@", r) && math.IsNaN(marker):
			marker = float64(row)
		}
	}
	return marker, 0.5 + labelSlack
}

func columnsOfNumbers(line string) (cols []int) {
	for _, at := range regexp.MustCompile(`\d+`).FindAllStringIndex(line, -1) {
		cols = append(cols, (at[0]+at[1])/2)
	}
	return cols
}

var anyLook = rapid.SampledFrom([]string{"theme dark", "ascii", "theme projector"})

func TestTheElbowPanelDrawsEachScoreAtItsHeightAndOverItsColumn(t *testing.T) {
	d := open(t, "data ruspini", "gap", "k-max 8", "panel elbow")
	shown := d.env.Work.Shown()
	sweep, err := analysis.NewSweep(t.Context(), shown.Problem, shown.Problem.SweepSettings(shown.Settings), nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		chart := rapid.SampledFrom([]string{"within", "ch", "silhouette", "hartigan", "gap"}).Draw(t, "chart")
		log := rapid.Bool().Draw(t, "log")
		d.set("ascii off").set("theme dark").set(anyLook.Draw(t, "look")).set("chart " + chart).set("log-scale " + settings.Switch(log))
		d.resize(rapid.IntRange(80, 200).Draw(t, "width"), rapid.IntRange(24, 60).Draw(t, "height"))
		t.Log("\n" + d.plain())
		lines := strings.Split(d.plain(), "\n")
		inChart := func(line string) bool { return strings.ContainsAny(string([]rune(line)[9:11]), "│┤|+") }
		lines = lines[slices.IndexFunc(lines, inChart):]
		main := lines[:slices.IndexFunc(lines, func(line string) bool { return !inChart(line) })]
		if strings.Contains(strings.Join(main, ""), "limit 10") != (chart == "hartigan") {
			t.Fatal("want a line at 10 in Hartigan's chart, and in no other")
		}
		cols := columnsOfNumbers(lines[slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(strings.TrimSpace(line), "k ") })])
		rowOf := readChart(t, main, log && (chart == "within" || chart == "hartigan"))
		for i, row := range sweep.Choice.Rows {
			value := map[string]float64{"within": row.WithinSS, "ch": row.CH, "silhouette": row.Silhouette, "hartigan": row.Hartigan, "gap": row.Gap}[chart]
			if drawn, slack := markerRow(main, cols[i]); !math.IsNaN(value) && !(math.Abs(drawn-rowOf(value)) <= slack) {
				t.Fatalf("k = %d: %g is drawn at row %.2f, and belongs at %.2f", i+1, value, drawn, rowOf(value))
			}
		}
	})
}

func TestWithinSSByIterationIsDrawnAtItsHeight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := open(t, "data overlapping", fmt.Sprint("seed ", rapid.IntRange(1, 50).Draw(t, "seed")), "step 3", anyLook.Draw(t, "look"))
		d.resize(rapid.IntRange(80, 200).Draw(t, "width"), rapid.IntRange(24, 60).Draw(t, "height"))
		t.Log("\n" + d.plain())
		left, top := d.find("within SS by iteration")
		var lines []string
		for _, line := range strings.Split(d.plain(), "\n")[top+1:] {
			lines = append(lines, string([]rune(line)[left:]))
		}
		labels := slices.IndexFunc(lines, func(line string) bool { return !strings.ContainsAny(line, "│┤|+└") })
		rowOf, cols := readChart(t, lines[:labels], false), columnsOfNumbers(lines[labels])
		for i, iteration := range d.frame().Trace {
			if drawn, slack := markerRow(lines[:labels], cols[i]); !(math.Abs(drawn-rowOf(iteration.WithinSS)) <= slack) {
				t.Fatalf("%g is drawn at row %.2f, and belongs at %.2f", iteration.WithinSS, drawn, rowOf(iteration.WithinSS))
			}
		}
	})
}

func TestChartAndPointKeysAreSettings(t *testing.T) {
	d := open(t, "data iris").hit("D e tab tab l").shows("the mean width", "within SS, log scale", "highest mean width")
	d.leavesWith("kstep iris --chart silhouette --log-scale --points dots --panel elbow")
	open(t, "data separated", "k-max 3", "panel elbow").shows("3 is only the largest k tried: try more")
}

func TestTrueGroupsNeverStandBesideAnEnding(t *testing.T) {
	for _, keys := range []string{"", "t", "v", "I", "c", "r", "H", "m"} {
		screen := strings.ToLower(open(t, "data rings", "overlays +truth", "step end").hit(keys).plain())
		byGroup, ending := strings.Contains(screen, "true groups, not clusters"), strings.Contains(screen, "converged")
		if byGroup && ending || keys == "" && !byGroup {
			t.Errorf("after %q:\n%s", keys, screen)
		}
	}
}

func TestThePlotOpensOnTheBulkAndZeroShowsTheRest(t *testing.T) {
	rows := "a,b\n900,3\n"
	for i := range 100 {
		rows += fmt.Sprintf("%d.5,%d\n", i%10, i*7%13)
	}
	path := filepath.Join(t.TempDir(), "far.csv")
	if err := os.WriteFile(path, []byte(rows), 0o600); err != nil {
		t.Fatal(err)
	}
	d := open(t, "data "+path).shows("1 out of view")
	if strings.Contains(d.hit("0").plain(), "out of view") {
		t.Errorf("0 shows\n%s", d.plain())
	}
	d.hit("0").shows("1 out of view")
}

func TestComparedPlotsGetTheRoomFirst(t *testing.T) {
	d := open(t, "data separated", "panel compare", "step end").shows("T table")
	if _, axis := d.find("x1"); axis < 19 {
		t.Errorf("the plots end in row %d:\n%s", axis, d.plain())
	}
	d.hit("T").shows("they disagree on").leavesWith("kstep separated --cross-table --step end --panel compare")
}

func TestALongCostLeavesAComparedRunItsState(t *testing.T) {
	open(t, "data overlapping", "distance manhattan", "panel compare", "step end").shows("converged cost 3,376.5", "converged cost 2,709.8")
}
