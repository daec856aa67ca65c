package hierarchy

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/engine/clustering"
	"github.com/kstep/kstep/engine/internal/metric"
	"github.com/kstep/kstep/engine/internal/points"
)

var cases = flag.String("cases", "testdata/*.jsonl", "what the scripts in testdata wrote")

var distances = map[string]metric.Distance{"euclidean": metric.Euclidean{}, "manhattan": metric.Func(metric.Manhattan)}

func pairsOf(t testing.TB, distance string, columns [][]float64) metric.Pairs {
	t.Helper()
	data, err := points.New(columns)
	if err != nil {
		t.Fatal(err)
	}
	return metric.Pairs{Distance: distances[distance], Data: data}
}

// groups draws rows from eight overlapping normal groups.
func groups(rows, dims int) [][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	columns := points.NewMatrix(dims, rows)
	for _, column := range columns {
		var means [8]float64
		for i := range means {
			means[i] = 1.5 * random.NormFloat64()
		}
		for row := range column {
			column[row] = means[row%8] + random.NormFloat64()
		}
	}
	return columns
}

// reference is a tree as another program gave it, in the notation of R's hclust. It lacks what that program lacks.
type reference struct {
	Sklearn                 bool
	Linkage                 Linkage
	Distance                string
	Columns                 [][]float64
	Heights                 []float64
	Merge                   [][2]int
	Order                   []int
	K                       int
	Cluster                 []int32
	Height                  *float64 // a cut there leaves K clusters
	Cophenetic, Coefficient *float64
}

// The heights are those of R 4.2.2 with cluster 2.1.4, scikit-learn 1.9.0 and SciPy to the last bit.
func TestAgreesWithOtherPrograms(t *testing.T) {
	names, _ := filepath.Glob(*cases)
	if len(names) == 0 {
		t.Fatal("there are no cases")
	}
	for _, name := range names {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for i, line := range strings.Fields(string(content)) {
			var want reference
			if err := json.Unmarshal([]byte(line), &want); err != nil {
				t.Fatal(err)
			}
			t.Run(fmt.Sprintf("%s/%s/%d", filepath.Base(name), want.Linkage, i+1), want.check)
		}
	}
}

func (want reference) check(t *testing.T) {
	pairs := pairsOf(t, want.Distance, want.Columns)
	tree, err := Method{Linkage: want.Linkage, Sklearn: want.Sklearn}.build(t.Context(), pairs, 2, nil)
	if err != nil {
		t.Fatal(err)
	}
	fromR := func(cluster int) int {
		if cluster < 0 {
			return -cluster - 1
		}
		return tree.Len() + cluster
	}
	// Where a cluster and a part of it have the same diameter, diana lists merges that need not be the splits it made.
	// The heights, the order and the cophenetic correlation still hold.
	for i, m := range mergesOf(*tree) {
		samePair := m.Left == fromR(want.Merge[i][0]) && m.Right == fromR(want.Merge[i][1])
		if m.Height != want.Heights[i] || (!samePair && !tree.TopDown()) {
			t.Errorf("merge %d is %+v, want %v at %v", i+1, m, want.Merge[i], want.Heights[i])
			break
		}
	}
	if kept := tree.Len() + 1 - want.K; tree.TopDown() && want.K > 1 && tree.Level(kept) == tree.Level(kept+1) {
		want.Cluster = nil
	}
	order, labels := tree.Rows(2*tree.Len()), tree.Cut(want.K)
	if want.Order != nil && !slices.EqualFunc(order, want.Order, func(got, want int) bool { return got+1 == want }) {
		t.Errorf("the order is %v, want one less than %v", order, want.Order)
	}
	if want.Cluster != nil && !slices.EqualFunc(labels, want.Cluster, func(got, want int32) bool { return got+1 == want }) {
		t.Errorf("the clusters are %v, want one less than %v", labels, want.Cluster)
	}
	if want.Height != nil && tree.ClustersAt(*want.Height) != want.K {
		t.Errorf("a cut at %v leaves %d clusters, want %d", *want.Height, tree.ClustersAt(*want.Height), want.K)
	}
	isNear := func(got float64, want *float64) bool { return want == nil || math.Abs(got-*want) < 1e-9 }
	if got, err := Cophenetic(t.Context(), pairs, *tree); err != nil || !isNear(got, want.Cophenetic) {
		t.Errorf("the cophenetic correlation is %v (%v), want %v", got, err, *want.Cophenetic)
	}
	if got := tree.Coefficient(); !isNear(got, want.Coefficient) {
		t.Errorf("the coefficient is %v, want %v", got, *want.Coefficient)
	}
}

func bothPaths(t *testing.T, pairs metric.Pairs, linkage Linkage) (plain, fast clustering.Tree) {
	t.Helper()
	plainLinks, plainErr := Method{Linkage: linkage}.withTable(t.Context(), pairs, 2, nil)
	fastLinks, fastErr := withoutTable(t.Context(), pairs, linkage, 2, nil)
	if err := errors.Join(plainErr, fastErr); err != nil {
		t.Fatal(err)
	}
	return clustering.NewTree(plainLinks, clustering.TreeStyle{}), clustering.NewTree(fastLinks, clustering.TreeStyle{})
}

func TestFastPathsMakeThePlainMerges(t *testing.T) {
	for _, c := range []struct {
		linkage    Linkage
		distance   string
		rows, dims int
	}{
		{Ward, "euclidean", 2, 1}, {Ward, "euclidean", 700, 1}, {Ward, "euclidean", 900, 2}, {Ward, "euclidean", 600, 9},
		{Single, "euclidean", 2, 1}, {Single, "euclidean", 2100, 2}, {Single, "manhattan", 300, 3},
	} {
		plain, fast := bothPaths(t, pairsOf(t, c.distance, groups(c.rows, c.dims)), c.linkage)
		same := func(a, b clustering.Merge) bool {
			return a.Left == b.Left && a.Right == b.Right && math.Abs(a.Height-b.Height) <= 1e-9*a.Height
		}
		if !slices.EqualFunc(mergesOf(plain), mergesOf(fast), same) {
			t.Errorf("%+v: the merges differ", c)
		}
	}
}

func wholeNumbers(rows int, scale float64) [][]float64 {
	columns := groups(rows, 2)
	for _, column := range columns {
		for row, value := range column {
			column[row] = math.Round(scale * value)
		}
	}
	return columns
}

func TestFastSingleCutsAlikeAtEveryHeightDespiteTies(t *testing.T) {
	plain, fast := bothPaths(t, pairsOf(t, "euclidean", wholeNumbers(400, 4)), Single)
	for i, m := range mergesOf(plain) {
		if k := plain.ClustersAt(m.Height); fast.Merge(i).Height != m.Height || !slices.Equal(plain.Cut(k), fast.Cut(k)) {
			t.Fatalf("the trees differ at height %v", m.Height)
		}
	}
}

// However its ties fall, half of Ward's squared heights must add up to the within SS.
func TestFastWardAccountsForTheWithinSSDespiteTies(t *testing.T) {
	for _, scale := range []float64{0, 1, 4} {
		pairs := pairsOf(t, "euclidean", wholeNumbers(600, scale))
		_, tree := bothPaths(t, pairs, Ward)
		sum := 0.0
		for i, m := range mergesOf(tree) {
			sum += m.Height * m.Height / 2
			k := tree.Len() - i
			labels := tree.Cut(k)
			within := metric.LeastSquares.Scatter(pairs.Data, labels, pairs.Data.Means(labels, k, 1), 1).Within.Total
			if math.Abs(sum-within) > 1e-9*within {
				t.Fatalf("scale %v, k = %d: the heights give %v, but the within SS is %v", scale, k, sum, within)
			}
		}
	}
}

func TestTiesFallAlikeOnAnyNumberOfWorkers(t *testing.T) {
	pairs := pairsOf(t, "euclidean", wholeNumbers(2500, 4))
	one, _ := withoutTable(t.Context(), pairs, Single, 1, nil)
	three, _ := withoutTable(t.Context(), pairs, Single, 3, nil)
	if len(one) != 2499 || !reflect.DeepEqual(one, three) {
		t.Error("the links differ")
	}
}

func TestRefusals(t *testing.T) {
	huge := slices.Concat(slices.Repeat([]float64{-4e152}, 50), slices.Repeat([]float64{4e152}, 50), make([]float64, 50))
	for _, c := range []struct {
		linkage  Linkage
		distance string
		column   []float64
		want     string
	}{
		{Complete, "euclidean", make([]float64, tableRows+1), "--sample"},
		{Ward, "manhattan", make([]float64, tableRows+1), "--sample"},
		{Ward, "euclidean", make([]float64, mostRows+1), "--sample"},
		{Single, "euclidean", make([]float64, mostRows+1), "--sample"},
		{Ward, "euclidean", huge, "overflow"},
	} {
		_, err := (Method{Linkage: c.linkage}).build(t.Context(), pairsOf(t, c.distance, [][]float64{c.column}), 1, nil)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s on %d rows: got %v, want %q", c.linkage, len(c.column), err, c.want)
		}
	}
}

func TestEveryPathCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	pairs := pairsOf(t, "euclidean", groups(plainRows+1, 1))
	for _, linkage := range []Linkage{Ward, Single, Average, Divisive} {
		if _, err := (Method{Linkage: linkage, Power: 2}).build(ctx, pairs, 2, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", linkage, err)
		}
	}
}

func BenchmarkBuild(b *testing.B) {
	for _, c := range []struct {
		linkage Linkage
		rows    int
	}{{Ward, 20_000}, {Single, 20_000}, {Ward, plainRows}, {Single, plainRows}, {Complete, plainRows}, {Weighted, 10_000}, {Divisive, 10_000}} {
		pairs := pairsOf(b, "euclidean", groups(c.rows, 8))
		b.Run(fmt.Sprintf("%s/%dx8", c.linkage, c.rows), func(b *testing.B) {
			for b.Loop() {
				if _, err := (Method{Linkage: c.linkage, Power: 2}).build(b.Context(), pairs, pairs.Data.Workers(), nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func mergesOf(tree clustering.Tree) (merges []clustering.Merge) {
	for i := range tree.Len() {
		merges = append(merges, tree.Merge(i))
	}
	return merges
}
