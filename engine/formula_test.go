package engine

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

// cosine breaks the triangle inequality, is 0 between points that differ, and is not defined at the origin.
func cosine(a, b []float64) float64 {
	return max(1-num.Dot(a, b)/math.Sqrt(num.Dot(a, a)*num.Dot(b, b)), 0)
}

func cubic(a, b []float64) (sum float64) {
	for j := range a {
		sum += math.Pow(math.Abs(a[j]-b[j]), 3)
	}
	return math.Cbrt(sum)
}

func addFormulas(t *testing.T) {
	register(t, &distances, "angle", pairing{distance: metric.Func(cosine), update: UpdateMedoid})
	register(t, &distances, "cubic", pairing{distance: metric.Func(cubic), update: UpdateMedoid, power: 3})
	register(t, &distances, "blocks", pairing{distance: metric.Func(metric.Manhattan), update: UpdateMedian})
}

func succeeds[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func needsEuclidean(l Linkage) bool { return l == CentroidLinkage || l == MedianLinkage }

// A table of distances takes none of the short cuts that points do, so it shows what the formula should give.
func TestAFormulaClustersAsItsTableDoes(t *testing.T) {
	addFormulas(t)
	ctx, columns := t.Context(), normalGroups(3, 150, 3, 4, 3)
	d := dataOfColumns(t, columns...)
	for _, distance := range []Distance{"angle", "cubic"} {
		between := points.NewMatrix(d.Rows(), d.Rows())
		for a := range between {
			for b := range a {
				between[a][b] = distance.Between(d.Row(a), d.Row(b))
				between[b][a] = between[a][b]
			}
		}
		table := succeeds(NewDistances(between, columns))(t)
		configs := []Config{{Method: PAM, K: 4}, {Method: DBSCAN, K: 20}, {Method: DBSCAN, K: 20, Eps: 0.01}}
		for _, linkage := range slices.DeleteFunc(Linkages(), needsEuclidean) {
			configs = append(configs, Config{Method: Hierarchical, Linkage: linkage, K: 4})
		}
		for _, given := range configs {
			c := given
			c.Distance = distance
			got, want := succeeds(Fit(ctx, d, c))(t), succeeds(Fit(ctx, table, given))(t)
			if !slices.Equal(got.Labels, want.Labels) || !slices.Equal(got.Medoids, want.Medoids) ||
				!reflect.DeepEqual(got.Tree, want.Tree) || !reflect.DeepEqual(got.Density, want.Density) {
				t.Fatalf("%+v: got the sizes %v and medoids %v, want %v and %v", c, got.Sizes, got.Medoids, want.Sizes, want.Medoids)
			}
			widths := succeeds(distance.Silhouette(ctx, d, got.Labels, c.K, 1))(t)
			if want := succeeds(Given.Silhouette(ctx, table, got.Labels, c.K, 1))(t); fmt.Sprint(widths) != fmt.Sprint(want) {
				t.Errorf("%+v: the mean silhouette is %v, want %v", c, widths.Mean, want.Mean)
			}
			stability := succeeds(Bootstrap(ctx, d, c, got.Labels))(t)
			if want := succeeds(Bootstrap(ctx, table, given, got.Labels))(t); !floats.Same(stability.Jaccard, want.Jaccard) {
				t.Errorf("%+v: the stability is %v, want %v", c, stability.Jaccard, want.Jaccard)
			}
		}
		c := Config{Distance: distance, K: 5, Eps: 0.5}
		if !reflect.DeepEqual(succeeds(ClusterDistances(ctx, d, c))(t), succeeds(ClusterDistances(ctx, table, Config{K: 5}))(t)) {
			t.Errorf("%s: the distances between clusters are not the table's", distance)
		}
		if !reflect.DeepEqual(succeeds(SortedDistances(ctx, d, c))(t), succeeds(SortedDistances(ctx, table, Config{}))(t)) {
			t.Errorf("%s: the sorted distances are not the table's", distance)
		}
		if got, _, err := Neighborhood(d, c, 7); err != nil || !slices.Equal(got, between[7]) {
			t.Errorf("%s: the neighbourhood is not the table's row: %v", distance, err)
		}
	}
}

// No table can stand in for k-means and the gap, but the Manhattan distance has loops of its own to compare with.
func TestAFormulaGivesWhatTheBuiltInDistanceGives(t *testing.T) {
	addFormulas(t)
	ctx, d := t.Context(), dataOfColumns(t, normalGroups(4, 60, 2, 3, 4)...)
	configs := []Config{{Method: PAM}, {Method: Hierarchical}, {Update: UpdateMedoid}}
	for _, init := range Inits() {
		configs = append(configs, Config{Init: init, Starts: 2})
	}
	for _, c := range configs {
		outcome := func(distance Distance) string {
			c.Distance, c.K = distance, 3
			choice := succeeds(Sweep(ctx, d, c, SweepOptions{MaxK: 3, Gap: true}))(t)
			return fmt.Sprint(choice, succeeds(Survey(ctx, d, c))(t))
		}
		if got, want := outcome("blocks"), outcome(Manhattan); got != want {
			t.Errorf("%+v: got %s, want %s", c, got, want)
		}
	}
}

func TestTheMedoidUnderAFormulaDoesNotRelyOnTheTriangleInequality(t *testing.T) {
	addFormulas(t)
	for seed := range uint64(20) {
		d := dataOfColumns(t, normalGroups(seed, 80, 2, 1, 2)...)
		got := succeeds(Fit(t.Context(), d, Config{K: 1, Distance: "angle"}))(t)
		want := succeeds(Fit(t.Context(), d, Config{K: 1, Distance: "angle", Method: PAM}))(t)
		if !nearlyEqual(got.Cost, want.Cost, 1e-11) {
			t.Fatalf("seed %d: the medoid costs %v, and the best row %v", seed, got.Cost, want.Cost)
		}
	}
}

func TestAFormulaThatIsZeroBetweenRowsStillEnds(t *testing.T) {
	addFormulas(t)
	twoDirections := dataOfColumns(t, []float64{1, 2, 4, 0, 0, 0}, []float64{0, 0, 0, 1, 2, 4})
	configs := []Config{{Method: PAM}, {Method: Hierarchical}}
	for _, init := range Inits() {
		configs = append(configs, Config{Init: init})
	}
	for _, c := range configs {
		c.K, c.Distance = 3, "angle"
		r := succeeds(Fit(t.Context(), twoDirections, c))(t)
		if slices.Contains(r.Sizes, 0) || slices.ContainsFunc(r.Labels[:3], func(l int32) bool { return slices.Contains(r.Labels[3:], l) }) {
			t.Errorf("%+v: got the labels %v", c, r.Labels)
		}
	}
}

func TestAFormulaIsRefusedWhereItCannotServe(t *testing.T) {
	addFormulas(t)
	ctx, d := t.Context(), dataOfColumns(t, []float64{1, 2, 4, 8})
	for _, c := range []Config{{Method: GMM}, {Algorithm: MacQueen}, {Algorithm: HartiganWong}, {Algorithm: Exact}, {Refine: true}} {
		for _, c.Update = range []Update{"", UpdateMean} {
			c.K, c.Distance = 2, "cubic"
			wantRefusal(t, errorOf(Fit(ctx, d, c)), "needs Euclidean distance and means")
		}
	}
	withOrigin := dataOfColumns(t, []float64{1, 0, 2}, []float64{1, 0, 3})
	for _, m := range []Method{KMeans, Hierarchical, DBSCAN, PAM} {
		wantRefusal(t, errorOf(Fit(ctx, withOrigin, Config{Method: m, K: 2, Distance: "angle"})), "not defined for row 2")
	}
	wantRefusal(t, errorOf(Distance("angle").Silhouette(ctx, withOrigin, []int32{0, 0, 1}, 2, 1)), "not defined for row 2")
	wantRefusal(t, errorOf(Distance("none").Silhouette(ctx, withOrigin, []int32{0, 0, 1}, 2, 1)), "unknown distance")

	long := dataOfColumns(t, normalGroups(1, 230_000, 2, 1, 1)...)
	wantRefusal(t, errorOf(Fit(ctx, long, Config{Method: DBSCAN, Distance: "blocks"})), "measures every pair of rows")
	wantRefusal(t, errorOf(Fit(ctx, long, Config{Method: Hierarchical, K: 2, Distance: "blocks"})), "keeps the distance between every two rows")
}
