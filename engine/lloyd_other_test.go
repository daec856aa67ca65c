package engine

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/kstep/kstep/engine/internal/points"
	"github.com/kstep/kstep/internal/num"
)

func TestFastPathIsPlainLloydUnderAnyMetric(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := awkwardData(t, 100, 700, 9)
		distance := rapid.SampledFrom([]Distance{Manhattan, Manhattan, Euclidean, Cosine, Geo}).Draw(t, "distance")
		if distance.OnSphere() {
			columns := append(points.Clone(d.set.Columns), slices.Repeat(d.set.Magnitudes[:1], d.Rows()))
			if d = dataOfColumns(t, onSphere(columns)...); !d.onSphere() {
				t.Skip("a row has no direction")
			}
		}
		c := anyLloydConfig(t, d, 40)
		c.Distance, c.Update = distance, rapid.SampledFrom(Updates()).Draw(t, "update")
		checkFastIsPlain(t, d, c, rapid.IntRange(1, 3).Draw(t, "workers"))
	})
}

// onSphere scales each row to length 1.
func onSphere(columns [][]float64) [][]float64 {
	num.EachRow(columns, func(_ int, point []float64) { num.Unit(point) })
	return columns
}

func TestFastPathIsPlainLloydUnderAnyMetricOnLongRuns(t *testing.T) {
	even := dataOfColumns(t, normalGroups(1, 2*points.BlockRows+50, 3, 1, 0)...)
	whole := normalGroups(2, 5000, 4, 3, 1)
	num.EachRow(whole, func(_ int, point []float64) {
		for j := range point {
			point[j] = math.Round(4 * point[j])
		}
	})
	places := dataOfColumns(t, onSphere(normalGroups(3, 900, 3, 3, 1))...)
	far := append(even.set.Points([]int{0, 1, 2}), slices.Repeat([]float64{1e60}, 3))
	for name, test := range map[string]struct {
		data   *Data
		config Config
	}{
		"medians":            {even, Config{K: 7, Distance: Manhattan}},
		"many clusters":      {even, Config{K: 70, Distance: Manhattan, MaxIter: 12}},
		"ties":               {dataOfColumns(t, whole...), Config{K: 9, Distance: Manhattan}},
		"means":              {even, Config{K: 5, Distance: Manhattan, Update: UpdateMean, MaxIter: 30}},
		"straight lines":     {even, Config{K: 5, Update: UpdateMedian, MaxIter: 30}},
		"a relocated row":    {even, Config{StartCenters: far, Distance: Manhattan}},
		"a dropped cluster":  {even, Config{StartCenters: far, Distance: Manhattan, Empty: EmptyDrop}},
		"an empty cluster":   {even, Config{StartCenters: far, Distance: Manhattan, Empty: EmptyKeep}},
		"arcs and medoids":   {places, Config{K: 5, Distance: Geo, Update: UpdateMedoid}},
		"arcs and medians":   {places, Config{K: 5, Distance: Geo, Update: UpdateMedian}},
		"angles and medians": {places, Config{K: 5, Distance: Cosine, Update: UpdateMedian}},
	} {
		t.Run(name, func(t *testing.T) { checkFastIsPlain(t, test.data, test.config, 2) })
	}
}
