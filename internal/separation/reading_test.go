package separation

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
	"github.com/kstep/kstep/internal/analysis/analysistest"
	"github.com/kstep/kstep/internal/text"
)

func measureFit(t *testing.T, data, changes string) Gaps {
	t.Helper()
	problem, s := analysistest.Prepare(t, data, changes)
	fit, err := analysis.NewFit(t.Context(), problem, s, nil)
	analysistest.Must(t, err)
	gaps, err := Measure(t.Context(), problem, fit.Result.Labels, fit.Result.Sizes, s.Seed)
	analysistest.Must(t, err)
	return gaps
}

// distanceFile writes the distances between the rows of some columns.
func distanceFile(t *testing.T, columns [][]float64) string {
	var content strings.Builder
	for i := range columns[0] {
		distances := make([]float64, len(columns[0]))
		for j := range distances {
			for _, column := range columns {
				distances[j] = math.Hypot(distances[j], column[i]-column[j])
			}
		}
		fmt.Fprintln(&content, strings.Join(text.Each(distances, text.Exact), ","))
	}
	return analysistest.File(t, "distances.csv", content.String())
}

func TestEveryKindOfFitHasItsReading(t *testing.T) {
	const best, given = " init=greedy++ nstart=10", "distance=given method=pam k=4"
	const apart, none = "The clusters stand well apart", "No gap was found between the clusters."
	column := func(values string, times int) string {
		return analysistest.File(t, "x.csv", "x\n"+strings.Repeat(strings.ReplaceAll(values, " ", "\n")+"\n", times))
	}
	for _, c := range []struct{ data, changes, want string }{
		{"separated", "k=4" + best, apart},
		{"faithful", "k=2" + best, "the rows thin out between them"},
		{"rings", "method=dbscan", apart},
		{"rings", "k=2 method=hierarchical linkage=single", apart},
		{"rings", "k=2" + best, none},
		{"stretched", "k=3 method=gmm" + best, apart},
		{"uniform", "k=3" + best, none},
		{"iris", "k=3 method=hierarchical", "Cluster 1 stands apart, but no gap was found between 2 and 3."},
		{distanceFile(t, generate(1, normal, 120, 60, 4, 10)), given, apart},
		{distanceFile(t, generate(1, normal, 160, 60, 1, 0)), given, "No gap was found"},
		{column("0 1", 100), "k=2", "as from 0 to 1, does not count"},
		{column("0 0 1 1 1 2 2 3 4 5", 100), "k=2 log=all" + best, none},
		{column("1 2 3 4 5 101 102 103 104 105", 30), "centers=40;168 max-iter=1", none},
		{column("1 2 9", 30), "k=2" + best, apart},
		{column("1 2 3 4 5 101 102 103 104 105", 1), "k=2" + best, apart},
		{column("1 2 4 7 8", 1), "k=2", "The clusters have too few rows to tell a gap from chance."},
		{column("1 2 3 4 5 6 90", 1), "start-rows=1,7", "Cluster 2 has too few rows to tell a gap from chance."},
		{column("1 2 3 51 52 53", 1000), "k=2" + best, "from a sample of 4,000 rows"},
	} {
		if got := measureFit(t, c.data, c.changes).Full(); !strings.Contains(got, c.want) {
			t.Errorf("%s %s: got %q, want %q", c.data, c.changes, got, c.want)
		}
	}
	analysistest.Expect(t, measureFit(t, "iris", "k=1").Full(), "")
}

func TestTwoGroupsCutInFourAreTwoSets(t *testing.T) {
	gaps := gapsOf(t, generate(1, normal, 200, 50, 2, 8), kMeans(4))
	if gaps.Reading() != Some || len(gaps.Islands) != 2 {
		t.Errorf("got %+v", gaps)
	}
}

func TestManyGroupsStandApart(t *testing.T) {
	config := kMeans(40)
	config.Refine = true
	analysistest.Expect(t, string(gapsOf(t, generate(1, normal, 2000, 2, 40, 20), config).Reading()), string(Clear))
}

func BenchmarkMeasure(b *testing.B) {
	for _, size := range [][3]int{{1_000_000, 10, 8}, {20_000, 500, 8}, {20_000, 2, 300}} {
		rows, width, k := size[0], size[1], size[2]
		b.Run(fmt.Sprint(rows, "x", width, "/k=", k), func(b *testing.B) {
			columns := generate(1, normal, rows, width, k, 10)
			problem, result := fitted(b, columns, engine.Config{K: k, Seed: 1, MaxIter: 3})
			for b.Loop() {
				if _, err := Measure(b.Context(), problem, result.Labels, result.Sizes, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestASmallClusterIsNotSaidToLackAGap(t *testing.T) {
	const unsure = " Cluster 3 has too few rows to tell."
	for _, c := range []struct {
		second float64 // where the second crowd begins
		want   string
	}{
		{-3, "Cluster 2 stands apart." + unsure},
		{-1, "No gap was found between clusters 1 and 2." + unsure},
	} {
		var values []float64
		var labels []int32
		sizes := []int{1000, 1000, 8}
		for cluster, from := range []float64{0, c.second, 1.5} {
			for i := range sizes[cluster] {
				values, labels = append(values, from+float64(i)/float64(sizes[cluster])), append(labels, int32(cluster))
			}
		}
		problem, _ := fitted(t, [][]float64{values}, kMeans(3))
		gaps, err := Measure(t.Context(), problem, labels, sizes, 1)
		analysistest.Must(t, err)
		analysistest.Expect(t, gaps.Brief(), c.want)
	}
}
