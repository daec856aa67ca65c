package datasets

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func readNamed(t *testing.T, content string, o Options) *Table {
	t.Helper()
	table, err := Read(t.Context(), strings.NewReader(content), o)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestWhichColumnNamesTheRows(t *testing.T) {
	for _, c := range []struct{ content, id, want string }{
		{"city,name,v\nRome,Ann,1.5\nRome,Bo,2.5\nOslo,Cy,4\n", "", "name: Ann"},
		{"id,name,v\n1,Ann,1.5\n2,Bo,2.5\n3,Cy,4\n", "", "name: Ann"},
		{"id,name,v\n71,Ann,1.5\n32,Bo,2.5\n93,Cy,4\n", "", "id: 71"},
		{"id,v\n0071,1.5\n0032,2.5\n0093,4\n", "", "id: 0071"},
		{"id,v\n71,1.5\n71,2.5\n93,4\n", "", ""},
		{"name,v\nAnn,1.5\n,2.5\nCy,4\n", "", ""},
		{"name,v\nAnn,1.5\nBo,2.5\nCy,4\n", "none", ""},
		{"city,name,v\nRome,Ann,1.5\nRome,Bo,2.5\nOslo,Cy,4\n", "CITY", "city: Rome"},
	} {
		got := ""
		if names := readNamed(t, c.content, Options{ID: c.id}).RowNames(); names != nil {
			got = names.Column + ": " + names.Of(0)
		}
		if got != c.want {
			t.Errorf("%q with ID %q: got %q, want %q", c.content, c.id, got, c.want)
		}
	}
}

func TestChosenIDIsNotFitted(t *testing.T) {
	matrix, err := readNamed(t, "a,b\n5,1.5\n3,2.5\n9,4\n", Options{ID: "a"}).Matrix(Selection{})
	if err != nil || !slices.Equal(matrix.Names, []string{"b"}) {
		t.Errorf("fitted %v, %v", matrix, err)
	}
}

func TestIDsTooLongForAFloatKeepTheirDigits(t *testing.T) {
	const content = "x,order_id\n0.5,17\n1.5,9007199254740990001\n2.5,9007199254740990002\n3.5,1234567890123456\n"
	for _, options := range []Options{{}, {ID: "order_id"}} {
		names := readNamed(t, content, options).RowNames()
		if names == nil || names.Of(0) != "17" || names.Of(2) != "9007199254740990002" || names.Of(3) != "1234567890123456" {
			t.Errorf("with %+v: got %v", options, names)
		}
	}
}

func TestLongColumnsOfNamesKeepTheirText(t *testing.T) {
	const rows = 3 * MaxLevels
	var content strings.Builder
	content.WriteString("code,mail,v\n")
	for row := range rows {
		fmt.Fprintf(&content, "K-%d,u%d@example.org,%d.5\n", row, row, row)
	}
	for _, c := range []struct {
		options Options
		format  string
	}{{Options{}, "K-%d"}, {Options{ID: "mail"}, "u%d@example.org"}, {Options{Sample: MaxLevels + 500}, "K-%d"}} {
		table := readNamed(t, content.String(), c.options)
		names := table.RowNames()
		for row, v := range table.Columns[2].Values {
			if want := fmt.Sprintf(c.format, int(v)); names.Of(row) != want {
				t.Fatalf("%+v: row %d is %q, want %q", c.options, row, names.Of(row), want)
			}
		}
		if found := names.Find(strings.ToUpper(names.Of(9000))); !slices.Equal(found, []int{9000}) {
			t.Errorf("%+v: found %v", c.options, found)
		}
	}
	if names := readNamed(t, content.String()+"K-7,x,1\n", Options{}).RowNames(); !slices.Equal(names.Find("K-7"), []int{7, rows}) {
		t.Errorf("a late repeat is in the rows %v", names.Find("K-7"))
	}
}

func TestAFewRepeatsLeaveTheRowsTheirNames(t *testing.T) {
	for _, c := range []struct {
		rows, different int
		header, want    string
	}{
		{1302, 1282, "college,size", "college"},
		{1302, 1282, "college,id", "id"},
		{1302, 50, "state,size", ""},
		{3 * MaxLevels, 3*MaxLevels - 20, "college,size", "college"},
	} {
		content := c.header + ",v\n"
		var lines strings.Builder
		for row := range c.rows {
			fmt.Fprintf(&lines, "N%d,%d,%d.5\n", max(row, c.rows-c.different), row*7%c.rows*row%1000*c.rows+row, row%9)
		}
		got := ""
		if names := readNamed(t, content+lines.String(), Options{}).RowNames(); names != nil {
			got = names.Column
		}
		if got != c.want {
			t.Errorf("%+v: the rows are named by %q", c, got)
		}
	}
}
