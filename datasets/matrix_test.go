package datasets_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func builtin(t testing.TB, name string, s datasets.Selection) *datasets.Matrix {
	t.Helper()
	table, err := datasets.Builtin{Name: name}.Table()
	if err != nil {
		t.Fatal(err)
	}
	return readtest.Matrix(t, table, s)
}

func mustPCA(t testing.TB, m *datasets.Matrix) *datasets.Projection {
	t.Helper()
	p, err := m.PCA(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func wantNear(t *testing.T, what string, got, want []float64, tolerance float64) {
	t.Helper()
	if !floats.EqualApprox(got, want, tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func rowOf(m *datasets.Matrix, i int) (point []float64) {
	for _, values := range m.Columns {
		point = append(point, values[i])
	}
	return point
}

func TestScalingAndPCAMatchR(t *testing.T) {
	m := builtin(t, "usarrests", datasets.Selection{Scale: datasets.ScaleZ})
	p := mustPCA(t, m)
	got := map[string][]float64{"center": m.Scaling.Offset, "scale": m.Scaling.Divisor, "explained": p.Explained[:], "scores": {p.X[0], p.Y[0]}}
	expected, err := os.ReadFile("testdata/expected.txt")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(expected)) {
		fields := strings.Fields(line)
		want := make([]float64, len(fields)-1)
		for i := range want {
			want[i], _ = strconv.ParseFloat(fields[i+1], 64)
		}
		wantNear(t, fields[0], got[fields[0]], want, 1e-10)
	}
	alabama := []float64{13.2, 236, 58, 21.2}
	wantNear(t, "Undo", m.Scaling.Undo(rowOf(m, 0)), alabama, 1e-14)
	x, y := p.Project(rowOf(m, 7))
	wantNear(t, "Project", []float64{x, y}, []float64{p.X[7], p.Y[7]}, 0)
}

func TestScales(t *testing.T) {
	both := func(scale datasets.Scale) datasets.Selection {
		return datasets.Selection{Columns: readtest.Parts("1", "2"), Scale: scale}
	}
	const file, incomes = "x,c\n2,0.1\n4,0.1\n6,0.1\n", "age,income\n20,30000\n21,41000\n60,31000\n"
	readtest.Run(t, []readtest.Case{
		{Name: "z", File: file, Selection: both(datasets.ScaleZ), Want: "x[-1 0 1] c[0 0 0]"},
		{Name: "range", File: file, Selection: both(datasets.ScaleRange), Want: "x[0 0.5 1] c[0 0 0]"},
		{Name: "far from zero", File: "x,y\n1000000000000001,1\n1000000000000002,2\n1000000000000003,3\n", Selection: both(datasets.ScaleZ), Want: "x[-1 0 1] y[-1 0 1]"},
		{Name: "over the rows that are kept", File: "x,y\n0,0\n90,\n2,4\n", Selection: both(datasets.ScaleRange), Want: "x[0 1] y[0 1]"},
		{Name: "huge and tiny", File: "x,y\n-1e200,-1e-200\n0,0\n1e200,1e-200\n", Selection: datasets.Selection{Scale: datasets.ScaleZ}, Want: "x[-1 0 1] y[-1 0 1]"},
		{Name: "overflow", File: "x,y\n1e308,1\n-1e308,2\n", Selection: both(datasets.ScaleZ), Refuses: readtest.Parts(`"x"`, "overflow")},
		{Name: "unknown", File: file, Selection: both("log"), Refuses: readtest.Parts("none, z and range")},
		{Name: "one column dominates", File: incomes, Want: "age[20 21 60] income[30000 41000 31000]", Says: readtest.Parts(`"income"`, "--scale z")},
		{Name: "not once scaled", File: incomes, Selection: both(datasets.ScaleRange), Want: "age[0 0.025 1] income[0 1 0.0909090909091]", Silent: true},
	})
}

func TestMatrixSharesColumnsAndLeavesThemAlone(t *testing.T) {
	x, y := []float64{1, 2, 3}, []float64{5, math.NaN(), 7}
	table, err := datasets.NewTable(readtest.Parts("x", "y"), [][]float64{x, y})
	if err != nil {
		t.Fatal(err)
	}
	if m := readtest.Matrix(t, table, datasets.Selection{Columns: readtest.Parts("x")}); &m.Columns[0][0] != &x[0] || m.TableRows != nil {
		t.Error("a whole, unscaled column was copied")
	}
	readtest.Matrix(t, table, datasets.Selection{Columns: readtest.Parts("x"), Scale: datasets.ScaleZ})
	m := readtest.Matrix(t, table, datasets.Selection{Columns: readtest.Parts("y", "x"), Scale: datasets.ScaleZ})
	if !slices.Equal(m.TableRows, []int32{0, 2}) || !slices.Equal(m.TableColumns, []int{1, 0}) || !slices.Equal(x, []float64{1, 2, 3}) {
		t.Errorf("got the rows %v and columns %v, and x is now %v", m.TableRows, m.TableColumns, x)
	}
}

func TestNewTable(t *testing.T) {
	blank, err := datasets.NewTable(readtest.Parts("x", "y"), make([][]float64, 2))
	if err != nil {
		t.Fatal(err)
	}
	if m := readtest.Matrix(t, blank, datasets.Selection{Scale: datasets.ScaleZ}); len(m.Columns) != 2 || len(mustPCA(t, m).X) != 0 {
		t.Errorf("a table without rows gives %s", readtest.Describe(m))
	}
	_, err = datasets.NewTable(readtest.Parts("x", "y"), [][]float64{{1}, {1, 2}})
	readtest.WantError(t, err, `"y" has 2 rows`)
	_, err = datasets.NewTable(readtest.Parts("x"), [][]float64{{math.Inf(1)}})
	readtest.WantError(t, err, "infinite")
}

// wide has two strong directions under noise.
func wide(rows, columns int) *datasets.Matrix {
	random := rand.New(rand.NewPCG(3, 4))
	m := &datasets.Matrix{Columns: make([][]float64, columns)}
	for range rows {
		a, b := 2*random.NormFloat64(), random.NormFloat64()
		for j := range m.Columns {
			m.Columns[j] = append(m.Columns[j], 100+a*math.Sin(float64(j))+b*math.Cos(float64(3*j))+random.NormFloat64())
		}
	}
	return m
}

func TestPCAOfManyColumnsMatchesTheSVD(t *testing.T) {
	for _, rows := range []int{3, 40} {
		m := wide(rows, 200)
		data := mat.NewDense(rows, len(m.Columns), nil)
		for j, values := range m.Columns {
			data.SetCol(j, values)
		}
		var reference stat.PC
		if !reference.PrincipalComponents(data, nil) {
			t.Fatal("no reference")
		}
		variances, p := reference.VarsTo(nil), mustPCA(t, m)
		total := floats.Sum(variances)
		wantNear(t, "explained", p.Explained[:], []float64{variances[0] / total, variances[1] / total}, 1e-9)
		wantNear(t, "scores", []float64{stat.Variance(p.X, nil), stat.Variance(p.Y, nil), stat.Correlation(p.X, p.Y, nil)}, []float64{variances[0], variances[1], 0}, 1e-7)
	}
}

func TestPCAOfDegenerateData(t *testing.T) {
	line := mustPCA(t, &datasets.Matrix{Columns: [][]float64{{1, 2, 6}}})
	wantNear(t, "one column", slices.Concat(line.X, line.Y, line.Explained[:]), []float64{-2, -1, 3, 0, 0, 0, 1, 0}, 1e-12)
	point := mustPCA(t, &datasets.Matrix{Columns: [][]float64{{4, 4}, {1, 1}}})
	wantNear(t, "one point", slices.Concat(point.X, point.Y, point.Explained[:]), make([]float64, 6), 0)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := wide(3, 3).PCA(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRangesOfColumns(t *testing.T) {
	const file = "a,b,c,1-2\n1,2,3,4\n5,6,7,8\n"
	choose := func(names ...string) datasets.Selection { return datasets.Selection{Columns: names} }
	readtest.Run(t, []readtest.Case{
		{Name: "a colon", File: file, Selection: choose("1:2", "4"), Want: "a[1 5] b[2 6] 1-2[4 8]"},
		{Name: "a dash, backwards", File: file, Selection: choose("3-2"), Want: "c[3 7] b[2 6]"},
		{Name: "of names", File: file, Selection: choose("b:c"), Want: "b[2 6] c[3 7]"},
		{Name: "a name wins", File: file, Selection: choose("1-2"), Want: "1-2[4 8]"},
		{Name: "too far", File: file, Selection: choose("2:5"), Refuses: readtest.Parts(`no column "2:5"`)},
	})
}

func TestExclude(t *testing.T) {
	const file = "t,a,b,c,class\np,1,2,3,u\nq,5,,7,u\nr,6,9,4,v\n"
	without := func(names ...string) datasets.Selection { return datasets.Selection{Exclude: names, Truth: "none"} }
	readtest.Run(t, []readtest.Case{
		{Name: "its gaps cost no row", File: file, Selection: without(" B"), Want: "a[1 5 6] c[3 7 4]"},
		{Name: "a range", File: file, Selection: without("1:3"), Want: "c[3 7 4]"},
		{Name: "the true groups stay", File: file, Selection: datasets.Selection{Exclude: readtest.Parts("b", "class")}, Want: "a[1 5 6] c[3 7 4] class:[u v]"},
		{Name: "from those chosen", File: file, Selection: datasets.Selection{Columns: readtest.Parts("c:a"), Exclude: readtest.Parts("b"), Truth: "none"}, Want: "c[3 7 4] a[1 5 6]"},
		{Name: "unknown", File: file, Selection: without("d"), Refuses: readtest.Parts(`no column "d"`)},
		{Name: "everything", File: file, Selection: without("a:c"), Refuses: readtest.Parts("--exclude leaves no column")},
		{Name: "the doubt goes with it", File: "load,v,w\n1,2,2\n2,5,1\n3,1,4\n4,4,4\n5,2,1\n", Selection: without("load"), Want: "v[2 5 1 4 2] w[2 1 4 4 1]", Silent: true},
	})
}
