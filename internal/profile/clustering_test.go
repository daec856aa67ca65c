package profile

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/settings"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// fitted takes built-in data or CSV, and settings as names and values in turn.
func fitted(t testing.TB, data string, given ...string) Clustering {
	t.Helper()
	source, s := analysis.InMemory("data", []byte(data)), settings.New(settings.Fit)
	if !strings.Contains(data, "\n") {
		source = must(analysis.Open(data, nil))
	}
	for pair := range slices.Chunk(given, 2) {
		s = must(s.Set(settings.Name(pair[0]), pair[1]))
	}
	table := must(source.Read(t.Context(), s.Read, nil))
	return clusteringOf(must(analysis.NewFit(t.Context(), must(analysis.Prepare(t.Context(), source, table, s)), s, nil)))
}

// species is iris with its species for clusters.
func species(t *testing.T) Clustering {
	c := fitted(t, "iris", "k", "3")
	c.Labels = c.Problem.Matrix.Truth.Labels
	return c
}

func near(t *testing.T, what string, got, want []float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) < 1e-7 }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (s Summary) values() []float64 {
	return []float64{float64(s.Count), s.Mean, s.SD, s.Min, s.P5, s.Q1, s.Median, s.Q3, s.P95, s.Max}
}

// The reference is pandas, to 1e-7.
func TestColumnsOfIrisComeInOrderOfSeparation(t *testing.T) {
	columns := must(species(t).Columns(t.Context()))
	var names []string
	var separations []float64
	for _, column := range columns {
		names, separations = append(names, column.Name), append(separations, column.Separation)
	}
	if want := []string{"Species", "Petal.Length", "Petal.Width", "Sepal.Length", "Sepal.Width"}; !slices.Equal(names, want) {
		t.Fatalf("got %v", names)
	}
	near(t, "separation", separations, []float64{1, 0.94137172, 0.92888293, 0.61870573, 0.40078285})
	petal := columns[1]
	near(t, "all", petal.All.values(), []float64{150, 3.758, 1.76529823, 1, 1.3, 1.6, 4.35, 5.1, 6.1, 6.9})
	near(t, "virginica", petal.Clusters[2].values(), []float64{50, 5.552, 0.5518947, 4.5, 4.845, 5.1, 5.55, 5.875, 6.655, 6.9})
	near(t, "deviations", []float64{petal.Deviation(2, Means), petal.Deviation(2, Medians)}, []float64{1.794 / 1.76529823, 1.2 / 1.76529823})
}

const shop = `name,spend,age,region,tier
Ann,1.5,20,north,1
Bob,2.5,,north,1
Cy,3.5,40,south,1
Di,,90,south,2
Ed,11.5,50,south,2
Flo,12.5,60,,2
Gus,19.5,70,south,1
`

func TestColumnsThatWereNotFittedAreInOwnUnitsWithoutGaps(t *testing.T) {
	c := fitted(t, shop, "columns", "spend", "scale", "z", "start-rows", "1,5")
	byName := map[string]Column{}
	for _, column := range must(c.Columns(t.Context())) {
		byName[column.Name] = column
	}
	spend, age, region, tier := byName["spend"], byName["age"], byName["region"], byName["tier"]
	if len(byName) != 4 || !spend.Fitted || age.Fitted {
		t.Fatalf("got %v", byName)
	}
	near(t, "means", []float64{spend.Clusters[0].Mean, spend.Clusters[1].Mean, age.Clusters[0].Mean, age.All.Mean}, []float64{2.5, 14.5, 30, 48})
	south := region.Levels[0]
	near(t, south.Name, append(south.Shares, south.All, south.Deviation(1)), []float64{1.0 / 3, 1, 0.6, 0.4 / math.Sqrt(0.24)})
	// Gini impurity falls from 0.48 to 3/5 of 4/9.
	near(t, "tau", []float64{region.Separation}, []float64{1 - 0.6*4/9/0.48})
	near(t, "codes", tier.Levels[1].Shares, []float64{0, 2.0 / 3})
}

func TestRemarksInAFewRowsAreNoColumnOfTheProfile(t *testing.T) {
	c := fitted(t, "x,y,remark\n1.5,2.5,ask\n2.5,1.5,late\n3.5,1.5,moved\n8.5,9.5,new\n9.5,7.5,gone\n"+strings.Repeat("5.5,4.5,\n", 20), "k", "2")
	if columns := must(c.Columns(t.Context())); len(c.Problem.Table.Columns) != 3 || len(columns) != 2 {
		t.Errorf("got %v", columns)
	}
}

func TestPreparationLeavesTheValuesAsInTheFile(t *testing.T) {
	c := fitted(t, shop, "columns", "spend", "log", "all", "clip", "20", "missing", "median", "drop-rows", "Gus", "start-rows", "1,5")
	columns := must(c.Columns(t.Context()))
	spend := columns[slices.IndexFunc(columns, func(c Column) bool { return c.Fitted })]
	near(t, "spend", []float64{float64(spend.All.Count), spend.All.Mean, spend.All.Min, spend.Clusters[1].Max}, []float64{5, 6.3, 1.5, 12.5})
	// Di's gap was filled with 3.5, and meets no threshold.
	if got, want := rulesOf(t, c)[0].String(), "spend ≤ 8: 3 of its 4 rows, and no other"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAnEncodedColumnGivesSharesAndConditions(t *testing.T) {
	c := fitted(t, "x,kind\n0.1,a\n0.3,a\n0.2,b\n0.4,b\n0.25,c\n0.35,c\n", "encode", "kind", "start-rows", "1,3,5")
	if kind := must(c.Columns(t.Context()))[0]; !kind.Fitted || len(kind.Levels) != 3 {
		t.Errorf("got %v", kind)
	}
	if got, want := rulesOf(t, c)[1].String(), "kind is b: all 2 of its rows, and no other"; got != want {
		t.Errorf("got %s", got)
	}
}

func TestAnEmptyClusterHasNoValuesAndNoRule(t *testing.T) {
	c := fitted(t, "x\n1\n2\n8\n9\n", "centers", "1;9;100", "empty", "keep")
	columns := must(c.Columns(t.Context()))
	if x := columns[0]; !math.IsNaN(x.Clusters[2].Median) || x.Deviation(2, Means) != 0 {
		t.Errorf("got %v", x)
	}
	near(t, "separation", []float64{columns[0].Separation}, []float64{49.0 / 50})
	want := "[x ≤ 5: all 2 of its rows, and no other x > 5: all 2 of its rows, and no other no simple rule]"
	if got := fmt.Sprint(must(c.Rules(t.Context(), columns))); got != want {
		t.Errorf("got %s", got)
	}
}

func TestRowsInOrder(t *testing.T) {
	c := fitted(t, "x\n0\n3.5\n2.5\n6\n10\n12\n14\n", "centers", "3;12") // the centres stay at 3 and 12
	withGap := Key(func(row int) float64 { return []float64{math.NaN(), 2, 1, 2, 0, 0, 0}[row] })
	for want, key := range map[string]Key{
		"[[0 1 2 3] [4 5 6]]": nil,
		"[[1 2 0 3] [5 4 6]]": c.Typical(),
		"[[0 3 1 2] [4 6 5]]": c.Outlying(),
		"[[3 0 1 2] [4 6 5]]": c.Borderline(),
		"[[2 1 3 0] [4 5 6]]": withGap,
		"[[1 3 2 0] [4 5 6]]": withGap.Reversed(),
	} {
		if got := fmt.Sprint(must(c.Sorted(t.Context(), key))); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := c.Standing(3); got != (Standing{Own: 3, Next: 6, RunnerUp: 1}) || got.Ratio() != 0.5 {
		t.Errorf("got %v", got)
	}
}

func TestRowsInOrderOfAColumn(t *testing.T) {
	c := fitted(t, strings.Replace(shop, "Ann", "zoe", 1), "columns", "spend", "start-rows", "1,5") // Di is left out
	for column, want := range map[int]string{0: "[[1 2 0] [3 4 5]]", 2: "[[0 2 1] [3 4 5]]", 3: "[[0 1 2] [3 5 4]]"} {
		if got := fmt.Sprint(must(c.Sorted(t.Context(), c.ByColumn(column)))); got != want {
			t.Errorf("column %d: got %s, want %s", column, got, want)
		}
	}
}

func TestARowAloneIsUnusualOnlyAmongAllRows(t *testing.T) {
	c := fitted(t, "x\n0\n0\n0\n0\n0\n0\n0\n0\n9\n", "k", "2") // the mean is 1, and the standard deviation 3
	columns := must(c.Columns(t.Context()))
	if got := c.UnusualOverall(columns, 8); c.Unusual(columns, 8) != nil || len(got) != 1 || got[0].Deviation != 8.0/3 {
		t.Errorf("got %v", got)
	}
}

func TestALoggedColumnIsJudgedByItsLogs(t *testing.T) {
	c := fitted(t, "x\n0\n"+strings.Repeat("99\n999\n9999\n", 3), "k", "1", "log", "all") // in powers of ten: mean 2.7, variance 14.1 / 9
	got := c.Unusual(must(c.Columns(t.Context())), 0)
	if len(got) != 1 {
		t.Fatalf("got %v", got)
	}
	near(t, "0", []float64{got[0].Deviation, got[0].Among.Mean}, []float64{-2.7 / math.Sqrt(14.1/9), 3329.1})
}

func TestStandingUsesTheFitsDistance(t *testing.T) {
	c := fitted(t, "x,y\n0,0\n0,0\n3,4\n20,20\n", "start-rows", "1,4", "distance", "manhattan")
	if got := c.Standing(2); got != (Standing{Own: 7, Next: 33, RunnerUp: 1}) {
		t.Errorf("got %v", got)
	}
}

func TestUnusualValuesAreTwoStandardDeviationsFromTheirCluster(t *testing.T) {
	c := species(t)
	columns := must(c.Columns(t.Context()))
	got := c.Unusual(columns, 118) // 7.7, 2.6, 6.9, 2.3
	if len(got) != 1 || got[0].Column.Name != "Petal.Length" {
		t.Fatalf("got %v", got)
	}
	near(t, "petal", []float64{got[0].Value, got[0].Deviation}, []float64{6.9, (6.9 - 5.552) / 0.551894696})
	if got := c.Unusual(columns, 0); got != nil {
		t.Errorf("got %v", got)
	}
}

// The reference is scikit-learn's PCA, to 1e-7.
func TestComponentsOfIris(t *testing.T) {
	for _, c := range []Clustering{species(t), fitted(t, "iris", "components", "2")} {
		components := must(Components(t.Context(), c.Problem))
		first, second := components[0], components[1]
		near(t, "PC1", []float64{first.Explained, first.Loadings[0].Weight, first.Loadings[3].Weight}, []float64{0.92461872, 0.85667061, -0.08452251})
		if got, want := second.MadeOf(4), "0.73 Sepal.Width + 0.66 Sepal.Length + …"; got != want {
			t.Errorf("got %q", got)
		}
	}
}

func TestWorkStopsWhenCancelled(t *testing.T) {
	c := species(t)
	columns := must(c.Columns(t.Context()))
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, columnsErr := c.Columns(ctx)
	_, rulesErr := c.Rules(ctx, columns)
	_, sortErr := c.Sorted(ctx, c.Typical())
	for i, err := range []error{columnsErr, rulesErr, sortErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%d: got %v", i, err)
		}
	}
}

func clusteringOf(fit analysis.Fit) Clustering {
	return Clustering{Problem: fit.Problem, Labels: fit.Result.Labels, Centers: fit.Result.Centers, Distance: fit.Settings.Distance}
}
