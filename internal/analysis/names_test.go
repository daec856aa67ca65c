package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const eightPoints = "A1(2,10), A2(2,5), A3(8,4), B1(5,8), B2(7,5), B3(6,4), C1(1,2), C2(4,9)"

func fileOf(t *testing.T, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "data.csv")
	must(t, os.WriteFile(path, []byte(content), 0o600))
	return path
}

func TestRowsAreFoundByWhatTheyAreCalled(t *testing.T) {
	numbered := fileOf(t, "id,v\n3,1.5\n1042,\n1,4\n77,5\n")
	repeated := fileOf(t, "name,v\nA,1\nB,2\nC,3\nD,8\nE,9\nA,10\n")
	for _, c := range []struct{ data, changes, typed, want string }{
		{eightPoints, "", "b1", "B1"},
		{eightPoints, "", "7", "C1"},
		{eightPoints, "id=none", "7", "row 7"},
		{eightPoints, "", "D1", `no row is called "D1": column "point" has A1, A2, A3, B1, B2, B3, C1 and C2`},
		{"usarrests", "", "New York", "New York"},
		{"iris", "", "setosa", `"setosa" is not a row`},
		{"iris", "id=Species", "setosa", `50 rows are called "setosa"`},
		{repeated, "", "b", "B"},
		{repeated, "", "6", "A (row 6)"},
		{repeated, "", "A", `2 rows are called "A", the first being rows 1 and 6`},
		{numbered, "", "1", "id 3"},
		{numbered, "", "id 1", "id 1"},
		{numbered, "", "77", "id 77"},
		{numbered, "", "1042", "row 2 is left out"},
		{numbered, "", "9", "there is no row 9"},
	} {
		problem, _ := prepareData(t, c.data, c.changes)
		row, err := problem.FindRow(c.typed)
		got := fmt.Sprint(err)
		if err == nil {
			got = problem.CallRows(row)
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%q in %s: got %q, want %q", c.typed, c.data, got, c.want)
		}
	}
}

func TestStarts(t *testing.T) {
	labelled := fileOf(t, "v,first\n1,b\n,a\n2,b\n10,a\n11,b\n")
	for _, c := range []struct{ data, changes, want string }{
		{eightPoints, "start-rows=A1,B1,C1", "[[2 10] [5 8] [1 2]]"},
		{eightPoints, "centers=(2,10),(5,−8)", "[[2 10] [5 -8]]"},
		{"(6, 12, 18)", "centers={10,20}", "[[10] [20]]"},
		{"1, 2, 10, 11", "start-labels=10,2,10,2", "[[6.5] [5.5]]"},
		{labelled, "start-labels=0,1,0,1,1", "[[1.5] [10.5]]"},
		{labelled, "start-labels=first update=median", "[[10] [2]]"},
		{labelled, "start-labels=first k=3", "start-labels: the fitted rows start in 2 clusters, but k is 3"},
		{"6, 12, 18", "centers=6,12", "centers: that is one centre with 2 values, but only x is fitted: for 2 centres, write '{6,12}'"},
		{"6, 12, 18", "start-rows=6,12", "start-rows: there is no row 6: choose from 1 to 3; to start from values, use --centers '{6,12}'"},
		{"1, 2, 10, 11", "start-labels=1,2,1", "start-labels: there are 3 labels for 4 rows"},
	} {
		problem, s := prepareData(t, c.data, c.changes)
		fit, err := NewFit(t.Context(), problem, s, nil)
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(fit.Result.Start.Centers)
		}
		if !strings.HasPrefix(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.changes, got, c.want)
		}
	}
}

func TestEveryTypedColumnIsFitted(t *testing.T) {
	problem, _ := prepareData(t, "(1,5,0) (2,5,0) (3,5,0) (4,5,1) (5,5,1) (6,5,1) (7,5,1)", "")
	if m := problem.Matrix; !slices.Equal(m.Names, []string{"x", "y", "z"}) || m.Truth != nil {
		t.Errorf("fitted %v, with true groups %v", m.Names, m.Truth)
	}
}

func TestTypedPointsTakeTheColumnsOfAFit(t *testing.T) {
	for _, c := range []struct{ data, columns, want string }{
		{"(5,3)", "a b", "a,b\n5,3\n"},
		{"5, 3", "a b", "a,b\n5,3\n"},
		{"(5,3)", "a", "a\n5\n3\n"},
		{"P(5,3) Q(1,2)", "a b", "point,a,b\nP,5,3\nQ,1,2\n"},
		{"(5,3) (1,2)", "a b c d", ""},
	} {
		source, err := Open(c.data, nil)
		must(t, err)
		named, err := source.WithColumns(strings.Fields(c.columns))
		if (err != nil) != (c.want == "") || (err == nil && string(asCSV(*named.typed, nameColumn)) != c.want) {
			t.Errorf("%s as %s: %v, %v", c.data, c.columns, named, err)
		}
	}
}
