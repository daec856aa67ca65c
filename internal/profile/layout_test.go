package profile

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// tableOf has 80 rows under some names.
func tableOf(names []string, value func(row, column int) float64) string {
	csv := strings.Join(names, ",") + "\n"
	for row := range 80 {
		cells := make([]string, len(names))
		for column := range cells {
			cells[column] = fmt.Sprintf("%.3f", value(row, column))
		}
		csv += strings.Join(cells, ",") + "\n"
	}
	return csv
}

func numbered(format string, from, count int) (names []string) {
	for i := range count {
		names = append(names, fmt.Sprintf(format, from+i))
	}
	return names
}

func kindOf(l Layout) string {
	switch {
	case l.Side > 0:
		return fmt.Sprint("square of ", l.Side)
	case l.Columns != nil:
		return fmt.Sprint("series of ", len(l.Columns))
	}
	return "table"
}

func TestNamesTellASeriesAndPixelsFromOtherColumns(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for want, headers := range map[string][][]string{
		"series of 16": {
			numbered("h%02d", 0, 16), numbered("t%d", 1, 16), numbered("X%d", 1990, 16), numbered("%d:30", 0, 16),
			numbered("1/%d/20", 1, 16), numbered("2020-03-%02d", 1, 16), numbered("Week %d", 1, 16),
		},
		"series of 4": {
			{"Jan", "Feb", "March", "Apr"}, {"mon", "tue", "sat", "sun"}, {"11am", "12pm", "1pm", "2pm"},
			numbered("2020Q%d", 1, 4), append(numbered("t%d", 1, 4), "weight"),
		},
		"square of 4": {numbered("pixel%d", 0, 16)},
		"table": {
			numbered("q%d", 1, 20), numbered("q%d_2019", 1, 20), numbered("sat%d", 1, 9), numbered("d%d", 0, 64),
			numbered("h%d", 0, 64), numbered("emb_%d", 0, 64), numbered("V%d", 1, 16), numbered("pixel%d", 0, 15),
			numbered("t%d", 1, 3), {"age", "income", "height", "weight"},
		},
	} {
		for _, names := range headers {
			c := fitted(t, tableOf(names, func(int, int) float64 { return random.NormFloat64() }))
			if got := kindOf(LayoutOf(c.Problem)); got != want {
				t.Errorf("%v: %s, want %s", names, got, want)
			}
		}
	}
}

func TestNeighboursTellWhereNamesDoNot(t *testing.T) {
	wave := func(row, column int) float64 { return math.Sin(float64(row) + float64(column)/4) }
	for format, want := range map[string]string{"V%d": "series of 25", "q%d": "table"} {
		if got := kindOf(LayoutOf(fitted(t, tableOf(numbered(format, 1, 25), wave)).Problem)); got != want {
			t.Errorf("%s: %s, want %s", format, got, want)
		}
	}
	digits := fitted(t, "digits", "nstart", "1").Problem.Table.Columns
	for label, first := range map[int]int{0: 1, 64: 0} {
		got := LayoutOf(fitted(t, tableOf(numbered("V%d", 1, 65), func(row, column int) float64 {
			if column == label {
				return float64(row % 10)
			}
			return digits[column-first].Values[row]
		}), "truth", "none").Problem)
		if got.Side != 8 || got.Columns[0] != first {
			t.Errorf("with the label in column %d: %v", label, got)
		}
	}
}

func TestCurvesFollowTimeAndKeepConstantColumns(t *testing.T) {
	c := fitted(t, "t1,t10,t2,t3,t4\n0,1,2,3,5\n0,2,3,4,6\n0,9,4,5,7\n0,90,80,70,60\n", "start-rows", "1,4")
	drawn := must(c.Shapes(t.Context())).Drawing(Means, nil)
	if want := []string{"t1", "t2", "t3", "t4", "t10"}; !slices.Equal(drawn.Columns, want) {
		t.Errorf("the order is %v", drawn.Columns)
	}
	near(t, "means", drawn.Clusters[0].Values, []float64{0, 3, 4, 6, 4})
	near(t, "lower quartiles", drawn.Clusters[0].Low, []float64{0, 2.5, 3.5, 5.5, 1.5})
	near(t, "upper quartiles", drawn.Clusters[0].High, []float64{0, 3.5, 4.5, 6.5, 5.5})
}

func TestAHeatMapHoldsZScoresInTheOrderOfTheClusters(t *testing.T) {
	c := species(t)
	c.Labels = slices.Clone(c.Labels)
	slices.Reverse(c.Labels)
	m := must(c.HeatMap(t.Context(), nil, nil))
	if m.RowName(0) != "101" || len(m.Groups) != 3 || m.Groups[0].Rows != 50 {
		t.Errorf("it begins with row %s, in groups %v", m.RowName(0), m.Groups)
	}
	// In R, Petal.Length has mean 3.758 and sd 1.765298233, and the means of virginica and versicolor are 5.552 and 4.26.
	got := []float64{m.Mean(0, 50)[2], m.Mean(0, 100)[2], m.Mean(0, 1)[2]}
	near(t, "z-scores", got, []float64{1.794 / 1.765298233, 1.148 / 1.765298233, 2.242 / 1.765298233})
}
