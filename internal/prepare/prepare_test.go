package prepare

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/kstep/kstep/datasets"
)

const shops = `town,spend,visits
b,0,1
a,10,2
b,,3
,30,4
c,1000,5
a,7,6
`

func fit(t *testing.T, csv string, selection datasets.Selection, plan Plan) (*datasets.Matrix, *Preparation, error) {
	t.Helper()
	table, err := datasets.Read(t.Context(), strings.NewReader(csv), datasets.Options{})
	if err != nil {
		t.Fatal(err)
	}
	before := slices.Clone(table.Columns[len(table.Columns)-1].Values)
	matrix, preparation, err := Fit(t.Context(), table, selection, plan)
	if !floats.Same(before, table.Columns[len(table.Columns)-1].Values) {
		t.Error("the table was modified")
	}
	return matrix, preparation, err
}

func mustFit(t *testing.T, csv string, selection datasets.Selection, plan Plan) (*datasets.Matrix, *Preparation) {
	t.Helper()
	matrix, preparation, err := fit(t, csv, selection, plan)
	if err != nil {
		t.Fatal(err)
	}
	return matrix, preparation
}

func near(t *testing.T, got, want []float64, tolerance float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, tolerance) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestStepsAreTakenInOrder(t *testing.T) {
	// Without row 6, spend has the median 20. Filled, its quartiles are 10 and 30.
	matrix, p := mustFit(t, shops, datasets.Selection{DropRows: []int{5, 5}, Encode: []string{"town"}}, Plan{Missing: MissingMedian, Clip: 25, Log: []string{All}})
	if want := []string{"town=a", "town=b", "town=c", "spend", "visits"}; !slices.Equal(matrix.Names, want) {
		t.Fatalf("got %q, want %q", matrix.Names, want)
	}
	near(t, matrix.Columns[1], []float64{1, 0, 1, 0.5, 0}, 0)
	near(t, matrix.Columns[2], []float64{0, 0, 0, 0, 1}, 0)
	near(t, matrix.Columns[3], []float64{math.Log(11), math.Log(11), math.Log(21), math.Log(31), math.Log(31)}, 1e-15)
	want := []string{
		"Left out row 6.", `Encoded "town" as one 0/1 column per value.`, `Filled 2 gaps in "town" and "spend" with the column's median.`,
		"Clipped each column to its percentiles 25 and 75, which moved 4 values.", `Took log(1 + x) of "spend" and "visits".`,
	}
	if got := p.Describe(); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAGapInAnEncodedColumnLeavesItsRowOut(t *testing.T) {
	matrix, _ := mustFit(t, shops, datasets.Selection{Columns: []string{"visits"}, Encode: []string{"town"}, DropRows: []int{4}}, Plan{})
	if !slices.Equal(matrix.TableRows, []int32{0, 1, 2, 5}) || !slices.Equal(matrix.Names, []string{"visits", "town=a", "town=b"}) {
		t.Errorf("got rows %v of %q", matrix.TableRows, matrix.Names)
	}
	if want := `Left out 1 of 6 rows for missing values: 1 in "town".`; !slices.Contains(matrix.Notes.Sentences(), want) {
		t.Errorf("want %q in %q", want, matrix.Notes)
	}
}

func TestARowIsRepeatedBitForBit(t *testing.T) {
	matrix, p := mustFit(t, shops, datasets.Selection{Scale: datasets.ScaleZ}, Plan{Missing: MissingMean, Clip: 10, Log: []string{"spend"}, Components: 2})
	for row, spend := range []float64{0, 10, math.NaN(), 30, 1000, 7} {
		near(t, p.Row([]float64{spend, float64(row + 1)}), []float64{matrix.Columns[0][row], matrix.Columns[1][row]}, 0)
	}
	beyondTheClip := []float64{5000, -3}
	center, err := p.Center(beyondTheClip)
	if err != nil {
		t.Fatal(err)
	}
	near(t, p.Undo(center), beyondTheClip, 1e-12)
}

// The values are from prcomp(USArrests, scale. = TRUE) in R.
func TestComponentsAreThoseOfR(t *testing.T) {
	builtins := datasets.Builtins()
	arrests := builtins[slices.IndexFunc(builtins, func(b datasets.Builtin) bool { return b.Name == "usarrests" })]
	matrix, p := mustFit(t, string(arrests.CSV()), datasets.Selection{Scale: datasets.ScaleZ}, Plan{Components: 2})
	near(t, p.Components.Explained, []float64{0.6200604, 0.2474413}, 1e-6)
	near(t, p.Components.Loadings[0], []float64{0.5358995, 0.5831836, 0.2781909, 0.5434321}, 1e-6)
	near(t, []float64{matrix.Columns[0][0], matrix.Columns[1][0]}, []float64{0.9756604, -1.1220012}, 1e-6)
	near(t, p.Undo([]float64{0, 0}), []float64{7.788, 170.76, 65.54, 21.232}, 1e-12)
}

func TestWhatCannotBeDoneIsRefused(t *testing.T) {
	for want, c := range map[string]struct {
		csv       string
		selection datasets.Selection
		plan      Plan
	}{
		"negative values, down to -2":  {csv: "x,y\n-1,1\n-2,5\n3,4\n", plan: Plan{Log: []string{"x"}}},
		"holds no numbers":             {csv: shops, plan: Plan{Log: []string{"town"}}},
		`no column "z"`:                {csv: shops, plan: Plan{Log: []string{"z"}}},
		"--components at most 2":       {csv: shops, plan: Plan{Components: 3}},
		"leaves no row":                {csv: shops, selection: datasets.Selection{DropRows: []int{0, 1, 2, 3, 4, 5}}},
		"no value to fill its gaps":    {csv: shops, selection: datasets.Selection{DropRows: []int{0, 1, 3, 4, 5}}, plan: Plan{Missing: MissingMean}},
		`"town" cannot be encoded`:     {csv: shops, selection: datasets.Selection{DropRows: []int{0, 1, 2, 4, 5}, Encode: []string{"1"}}, plan: Plan{Missing: MissingMean}},
		"too large to find their comp": {csv: "x,y\n1e200,1\n-1e200,5\n3,4\n", plan: Plan{Components: 1}},
	} {
		if _, _, err := fit(t, c.csv, c.selection, c.plan); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestZLeavesColumnsOfZeroAndOneAsTheyAre(t *testing.T) {
	const csv = "kind,late,grade,level,same\na,0,1,0,1\na,0,1,0,1\na,,1,0.5,1\na,0,2,1,1\nb,1,2,1,1\n"
	z := datasets.Selection{Columns: []string{"1:5"}, Encode: []string{"kind"}, Scale: datasets.ScaleZ}
	for _, plan := range []Plan{{Missing: MissingMean}, {Missing: MissingMean, Clip: 25, Log: []string{All}}} {
		matrix, p := mustFit(t, csv, z, plan)
		near(t, matrix.Columns[1], []float64{0, 0, 0, 0, 1}, 0)
		near(t, matrix.Columns[2], []float64{0, 0, 0.25, 0, 1}, 0)
		near(t, matrix.Columns[5], []float64{0, 0, 0, 0, 0}, 0)
		for _, scaled := range matrix.Columns[3:5] { // 1 and 2 are no flag, and nor are 0, 0.5 and 1
			near(t, []float64{floats.Sum(scaled), floats.Dot(scaled, scaled)}, []float64{0, 4}, 1e-12)
		}
		near(t, p.Row([]float64{0, 1, 1, 2, 1, 1})[:3], []float64{0, 1, 1}, 0)
		if said := strings.Join(p.Describe(), " "); !strings.Contains(said, `Left the 0s and 1s of "kind" and "late"`) {
			t.Errorf("got %s", said)
		}
	}
	z.ScaleFlags = true
	matrix, _ := mustFit(t, csv, z, Plan{})
	near(t, matrix.Columns[2], []float64{-0.5, -0.5, -0.5, 1.5}, 1e-12)
}
