package role_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestColumnsLeftOut(t *testing.T) {
	const v = "v[1.5 9 2 8 3]"
	with := func(name string, cells ...string) string {
		return readtest.Lines(name+",v\n", 5, func(i int) string { return cells[i] + "," + readtest.Parts("1.5", "9", "2", "8", "3")[i] })
	}
	shuffled := readtest.Parts("104", "101", "109", "102", "107")
	readtest.Run(t, []readtest.Case{
		{Name: "CustomerID", File: with("CustomerID", shuffled...), Want: v, Says: readtest.Parts(`"CustomerID" (ID)`, "--columns")},
		{Name: "CUSTOMERID", File: with("CUSTOMERID", shuffled...), Want: v},
		{Name: "Sample Number", File: with("Sample Number", shuffled...), Want: v},
		{Name: "paid", File: with("paid", shuffled...), Want: "paid[104 101 109 102 107] " + v},
		{Name: "number of", File: with("number of visits", shuffled...), Want: "number of visits[104 101 109 102 107] " + v},
		{Name: "an inner diameter", File: with("ID", "1.5", "2", "1", "3", "4"), Want: "ID[1.5 2 1 3 4] " + v},
		{Name: "counting", File: with("pos", "1", "2", "3", "4", "5"), Want: v, Says: readtest.Parts("row numbers")},
		{Name: "an exercise's x", File: with("x", "1", "2", "3", "4", "5"), Want: "x[1 2 3 4 5] " + v},
		{Name: "dates", File: with("d", "2024-01-31", "31.01.2024", "1/31/24 10:00", "31 Jan 2024", "10:30"), Want: v, Says: readtest.Parts("(date)")},
		{Name: "dates as digits", File: with("d", "20240131", "20231201", "19990505", "20240229", "20200101"), Want: v, Says: readtest.Parts("(date)")},
		{Name: "day numbers", File: with("when", "45296", "45337", "45376", "45383", "45000"), Want: v},
		{Name: "Unix times", File: with("time", "1700000000", "1700000900", "1700000050", "1710000000", "1690000000"), Want: v},
		{Name: "pandas' days", File: with("d", "1704067200000", "1704153600000", "1704240000000", "1704067200000", "1704326400000"), Want: v},
		{Name: "a year", File: with("Year", "2007", "2009", "2007", "2008", "2008"), Want: v},
		{Name: "constant", File: with("c", "7", "7", "7", "7", "7"), Want: v, Says: readtest.Parts("(constant)")},
		{Name: "mostly empty", File: with("m", "", "1", "", "2", "NA"), Want: v, Says: readtest.Parts("(mostly empty)")},
		{Name: "booleans", File: with("b", "TRUE", "FALSE", "true", "no", "yes"), Want: v, Says: readtest.Parts("(text)")},
		{Name: "asked for", File: with("id", shuffled...), Selection: datasets.Selection{Columns: readtest.Parts(" ID ", "2")}, Want: "id[104 101 109 102 107] " + v},
		{Name: "the only numbers", File: "id,t\n1,a\n2,b\n3,c\n", Want: "id[1 2 3]"},
		{Name: "the only numbers are classes", File: "class\n1\n2\n1\n2\n", Want: "class[1 2 1 2]"},
		{Name: "no numbers", File: "name,colour\nash,grey\nelm,brown\n", Refuses: readtest.Parts("no numeric column", `"colour"`)},
		{Name: "text is asked for", File: "t,v\na,1\n", Selection: datasets.Selection{Columns: readtest.Parts("t")}, Refuses: readtest.Parts(`"t" holds text`)},
		{Name: "unknown", File: "t,v\na,1\n", Selection: datasets.Selection{Columns: readtest.Parts("3")}, Refuses: readtest.Parts(`no column "3"`, `"t" and "v"`)},
		{Name: "twice", File: "t,v\na,1\n", Selection: datasets.Selection{Columns: readtest.Parts("v", "2")}, Refuses: readtest.Parts("twice")},
		{Name: "no complete row", File: "x,y\n1,\n,2\n", Refuses: readtest.Parts("no row", "--columns")},
	})
}

func TestTrueGroups(t *testing.T) {
	const species = "v,Species\n1,b\n2,B \n4,a\n5,B\n7,NA\n8,none\n"
	readtest.Run(t, []readtest.Case{
		{Name: "by name, in R's order", File: species, Want: "v[1 2 4 5 7 8] Species:[a b B none]", Says: readtest.Parts("--truth", "missing in 1 fitted row")},
		{Name: "none", File: species, Selection: datasets.Selection{Truth: "none"}, Want: "v[1 2 4 5 7 8]"},
		{Name: "codes", File: "label,v\n10,1\n2,3\n10,4\nnoise,5\n", Want: "v[1 3 4 5] label:[2 10 noise]"},
		{Name: "codes asked to be fitted", File: "label,v\n1,1\n2,3\n1,4\n", Selection: datasets.Selection{Columns: readtest.Parts("label")}, Want: "label[1 2 1]"},
		{Name: "a measured target", File: "target,v\n1.5,1\n2,3\n1.5,2\n", Want: "target[1.5 2 1.5] v[1 3 2]"},
		{Name: "labels of points", File: "label,v\nA,1\nB,3\nC,4\n", Want: "v[1 3 4]"},
		{Name: "the surest name", File: "type,v,class\na,1,p\nb,3,p\na,4,q\n", Want: "v[1 3 4] class:[p q]"},
		{Name: "the only text without a header", File: "1,a\n3,a\n4,b\n", Want: "V1[1 3 4] V2:[a b]"},
		{Name: "any column", File: "x,y\n1,0.5\n3,2\n4,0.5\n", Selection: datasets.Selection{Truth: "2"}, Want: "x[1 3 4] y:[0.5 2]"},
		{Name: "groups of the rows left out", File: "v,class\n1,a\n,b\n3,c\n4,c\n", Want: "v[1 3 4] class:[a c]"},
		{Name: "too many", File: readtest.Lines("t,v\n", 1001, func(i int) string { return fmt.Sprintf("t%d,%d", i, i%7) }), Selection: datasets.Selection{Truth: "t"}, Refuses: readtest.Parts("1,000", "--truth")},
	})
}

func TestCodesInTheLastColumn(t *testing.T) {
	file := func(code func(i int) int) string {
		return readtest.Lines("", 60, func(i int) string { return fmt.Sprintf("%d.5\t%d.25\t%d", i%7, i%5, code(i)) })
	}
	sorted := readtest.Matrix(t, readtest.Table(t, file(func(i int) int { return i/20 + 1 }), datasets.Options{}), datasets.Selection{})
	if len(sorted.Names) != 2 || sorted.Truth == nil || sorted.Truth.Column != "V3" {
		t.Errorf("codes in runs are not the true groups: %s", readtest.Describe(sorted))
	}
	mixed := readtest.Matrix(t, readtest.Table(t, file(func(i int) int { return i % 3 }), datasets.Options{}), datasets.Selection{})
	if len(mixed.Names) != 3 {
		t.Errorf("codes in no order are not fitted: %s", readtest.Describe(mixed))
	}
	readtest.WantParts(t, strings.Join(mixed.Notes.Sentences(), "\n"), readtest.Parts("--truth 3"))
}

func TestCodesAndCounts(t *testing.T) {
	const v = "v[1.234 2.5 4.125]"
	with := func(name, a, b, c string) string {
		return fmt.Sprintf("%s\tv\n%s\t1.234\n%s\t2.5\n%s\t4.125\n", name, a, b, c)
	}
	counting := func(header string, from, rows int) string {
		return readtest.Lines(header, rows, func(i int) string { return fmt.Sprintf("%d,%d", from+i, i*i) })
	}
	readtest.Run(t, []readtest.Case{
		{Name: "addresses", File: with("host", "192.168.100.100", "192.168.100.101", "10.0.0.1"), Want: v, Says: readtest.Parts("(text)")},
		{Name: "billions", File: with("n", "1.200.100.100", "2.000.000.000", "3"), Want: "n[1200100100 2000000000 3] " + v},
		{Name: "padded", File: with("part", "00123", "04567", "12001"), Want: v, Says: readtest.Parts("(ID)")},
		{Name: "months", File: with("m", "01", "09", "12"), Want: "m[1 9 12] " + v},
		{Name: "tel", File: with("tel", "5551234", "5559876", "5550000"), Want: v, Says: readtest.Parts("(ID)")},
		{Name: "dialling codes", File: with("who", "+4930123456", "+15551234567", "+4420123456"), Want: v, Says: readtest.Parts("(ID)")},
		{Name: "mobile users", File: with("mobile", "120", "95", "300"), Want: "mobile[120 95 300] " + v},
		{Name: "hours", File: counting("hours,v\n", 1, 5), Want: "hours[1 2 3 4 5] v[0 1 4 9 16]"},
		{Name: "another name", File: counting("load,v\n", 1, 5), Want: "load[1 2 3 4 5] v[0 1 4 9 16]", Says: readtest.Parts(`"load", whose values may be identifiers`, "--exclude")},
		{Name: "a serial number", File: counting("S.No,v\n", 1, 5), Want: "v[0 1 4 9 16]", Says: readtest.Parts("row numbers")},
	})
	for header, want := range map[string]string{"age,v\n": "", "plant,v\n": "row numbers"} {
		if got := readtest.Table(t, counting(header, 1, 35), datasets.Options{}).Columns[0].LeftOut; got != want {
			t.Errorf("%q is left out as %q, want %q", header, got, want)
		}
	}
	rare := strings.Replace(readtest.Lines("flag,v\n", 1000, func(i int) string { return fmt.Sprintf("0,%d.5", i) }), "\n0,", "\n1,", 1)
	if got := readtest.Table(t, rare, datasets.Options{Sample: 5}).Columns[0].LeftOut; got != "constant in sample" {
		t.Errorf("a rare flag is left out as %q", got)
	}
}
