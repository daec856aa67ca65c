package engine

import (
	"compress/gzip"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/kstep/kstep/engine/internal/metric"
)

func readDigits(t testing.TB) *Data {
	file, err := os.Open("../datasets/builtin/digits.csv.gz")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	unpacked, _ := gzip.NewReader(file)
	records, _ := csv.NewReader(unpacked).ReadAll()
	columns := make([][]float64, 64)
	for _, record := range records[1:] {
		for j := range columns {
			value, _ := strconv.ParseFloat(record[j], 64)
			columns[j] = append(columns[j], value)
		}
	}
	return dataOfColumns(t, columns...)
}

func layoutOf(t testing.TB, d *Data, distance Distance, seed int32) Layout {
	layout, err := distance.TSNE(t.Context(), d, seed, nil)
	if err != nil {
		t.Fatal(err)
	}
	return layout
}

// trustworthiness is scikit-learn's: it falls from 1 by how far down the true ranking each row's 5 nearest places are.
func trustworthiness(t testing.TB, d *Data, distance Distance, layout Layout) float64 {
	const k = 5
	n, penalty := d.Rows(), 0
	truly := metric.Pairs{Distance: distance.metric(), Data: d.set}
	drawn := metric.Pairs{Distance: metric.Euclidean{}, Data: dataOfColumns(t, layout.X, layout.Y).set}
	actual, apparent := make([]float64, n), make([]float64, n)
	for row := range n {
		truly.Row(actual, row)
		drawn.Row(apparent, row)
		apparent[row] = math.Inf(1)
		for range k {
			neighbor, rank := slices.Index(apparent, slices.Min(apparent)), 0
			apparent[neighbor] = math.Inf(1)
			for _, other := range actual { // the row itself makes the ranks count from 1
				if other < actual[neighbor] {
					rank++
				}
			}
			penalty += max(rank-k, 0)
		}
	}
	return 1 - 2*float64(penalty)/float64(n*k*(2*n-3*k-1))
}

// openTSNE 1.0.4 reaches 0.9956. The checksum holds the layout to the same bits on every machine.
func TestTSNEOfTheDigitsIsTrustworthy(t *testing.T) {
	d := readDigits(t)
	layout := layoutOf(t, d, Euclidean, 1)
	if got := trustworthiness(t, d, Euclidean, layout); got < 0.99 {
		t.Errorf("the trustworthiness is %.4f", got)
	}
	if sum := crc32.ChecksumIEEE(fmt.Append(nil, layout)); sum != 0x39ba630 {
		t.Errorf("the checksum is %#x", sum)
	}
}

func TestTSNEDependsOnTheSeedAndNotOnTheCores(t *testing.T) {
	d := dataOfColumns(t, normalGroups(1, 200, 8, 4, 3)...)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone := layoutOf(t, d, Euclidean, 1)
	runtime.GOMAXPROCS(5)
	if !samePrint(alone, layoutOf(t, d, Euclidean, 1)) || samePrint(alone, layoutOf(t, d, Euclidean, 2)) {
		t.Error("one seed must give one layout, and another seed another")
	}
}

func TestTSNEFollowsTheDistance(t *testing.T) {
	addFormulas(t)
	d := dataOfColumns(t, normalGroups(2, 200, 3, 1, 0)...)
	straight := layoutOf(t, d, Euclidean, 1)
	for _, distance := range []Distance{Manhattan, "angle"} {
		other := trustworthiness(t, d, distance, straight)
		own := trustworthiness(t, d, distance, layoutOf(t, d, distance, 1))
		given := trustworthiness(t, d, distance, layoutOf(t, asTable(t, d, distance), Given, 1))
		if own < 0.96 || given < 0.96 || distance != Manhattan && min(own, given) < other+0.01 {
			t.Errorf("%s: the trustworthiness is %.3f, from a table %.3f, and of a Euclidean layout %.3f", distance, own, given, other)
		}
	}
}

// Two groups stay apart however few the rows, and whatever their units.
func TestTSNEOfSmallData(t *testing.T) {
	for _, rows := range []int{5, 6, 8, 12, 20, 50, 100} {
		for _, unit := range []float64{1e-120, 1, 1e120} {
			column := make([]float64, rows)
			for row := range column {
				column[row] = unit * float64(row+row%2*10*rows)
			}
			layout := layoutOf(t, dataOfColumns(t, column), Euclidean, 1)
			drawn := metric.Pairs{Distance: metric.Euclidean{}, Data: dataOfColumns(t, layout.X, layout.Y).set}
			for row := range rows {
				drawn.Row(column, row)
				column[row] = math.Inf(1)
				if nearest := slices.Index(column, slices.Min(column)); nearest%2 != row%2 {
					t.Errorf("%d rows in units of %g: row %d is drawn beside row %d", rows, unit, row, nearest)
				}
			}
		}
	}
}

func TestTSNEGivesEqualRowsOnePlace(t *testing.T) {
	d := dataOfColumns(t, slices.Repeat([]float64{1, 2, 4, 8, 16, 32}, 100), make([]float64, 600))
	for _, data := range []*Data{d, asTable(t, d, Euclidean)} {
		layout := layoutOf(t, data, Euclidean, 1)
		if dataOfColumns(t, layout.X, layout.Y).Distinct(600) != 6 || !slices.Equal(layout.X[6:], layout.X[:594]) {
			t.Errorf("got %v", layout.X[:12])
		}
	}
	wantRefusal(t, errorOf(Euclidean.TSNE(t.Context(), dataOfColumns(t, make([]float64, 9)), 1, nil)), "the data has 1")
	wantRefusal(t, errorOf(Euclidean.TSNE(t.Context(), nil, 1, nil)), "NewData")
}

func TestTSNEOfLargeDataPlacesTheRestOnASample(t *testing.T) {
	d := dataOfColumns(t, normalGroups(3, 10_300, 2, 5, 10)...)
	var settled Layout
	var last float64
	layout, err := Euclidean.TSNE(t.Context(), d, 1, func(share float64, current func() Layout) {
		if last = share; share == 1 {
			settled = current()
		}
	})
	if err != nil || last != 1 || layout.Sample != 10_000 {
		t.Fatalf("got %v, a last share of %v and a sample of %d", err, last, layout.Sample)
	}
	var sampled [][]float64
	var places []float64
	for row, x := range settled.X {
		if !math.IsNaN(x) {
			sampled, places = append(sampled, d.Row(row)), append(places, x)
		}
	}
	for row, x := range settled.X {
		if !math.IsNaN(x) {
			continue
		}
		if nearest, _ := Euclidean.Nearest(d.Row(row), sampled); layout.X[row] != places[nearest] {
			t.Fatalf("row %d is not on its nearest sampled row", row)
		}
	}
	if len(sampled) != layout.Sample {
		t.Errorf("%d rows were laid out", len(sampled))
	}
}

func TestTSNEStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports := 0
	_, err := Euclidean.TSNE(ctx, dataOfColumns(t, normalGroups(1, 200, 8, 4, 3)...), 1, func(float64, func() Layout) {
		reports++
		cancel()
	})
	if !errors.Is(err, context.Canceled) || reports != 1 {
		t.Errorf("got %v after %d reports", err, reports)
	}
}

func BenchmarkTSNE(b *testing.B) {
	blobs := dataOfColumns(b, normalGroups(1, 10_000, 50, 10, 5)...)
	for name, d := range map[string]*Data{"digits": readDigits(b), "10000x50": blobs} {
		b.Run(name, func(b *testing.B) {
			var layout Layout
			for b.Loop() {
				layout = layoutOf(b, d, Euclidean, 1)
			}
			b.ReportMetric(trustworthiness(b, d, Euclidean, layout), "trustworthiness")
		})
	}
}
