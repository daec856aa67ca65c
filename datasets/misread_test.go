package datasets_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestWordsBelowTheHeader(t *testing.T) {
	const sites, numbers = "B,1.5,2\nC,3,4.5\nD,5,7\n", "1.5,2\n3,4.5\n5,7\n"
	leftOut, skipped := parts("on line 2", "1 of 4 rows"), parts("below the header")
	runCases(t, []readCase{
		{name: "detection limits", file: "site,x,y\nA,<0.5,<0.1\n" + sites, want: xy, says: leftOut},
		{name: "limits in two columns", file: "x,y\n<0.5,> 9\n" + numbers, want: xy, says: leftOut},
		{name: "limits between spaces", file: "s x y\nA <0.5 <0.1\nB 1.5 2\nC 3 4.5\nD 5 7\n", want: xy, says: leftOut},
		{name: "pending", file: "site,x,y\nA,pending,pending\n" + sites, want: xy, says: leftOut},
		{name: "any words", file: "site,x,y\nA,dry,frozen\n" + sites, want: xy, says: leftOut},
		{name: "words that recur", file: "x,y\ndry,wet\n" + numbers + "dry,1\n2,wet\n", want: xy, says: parts("3 of 6 rows")},
		{name: "as told", file: "x,y\ndry,wet\n" + numbers, options: datasets.Options{Header: datasets.HeaderYes}, want: xy, says: skipped},
		{name: "a survey", file: "id,x,y\nResponse ID,Your age,Your pay\n" + `"{""ImportId"":""id""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"` + "\n" + sites, want: xy, says: skipped},
		{name: "a short survey", file: "x,y\nHow old?,How tall?\n" + `{"ImportId":"QID1"},{"ImportId":"QID2"}` + "\n" + numbers, want: xy, says: skipped},
		{name: "a title as wide as the table", file: "Sales, north, final\nt,x,y\n" + sites, want: xy, says: parts("above the table")},
		{name: "details in two columns", file: "Device,Scale\nOperator,Ann\nx,y\n" + numbers, want: xy},
		{name: "bins as names", file: "t,<18,>65\n" + sites, want: "<18[1.5 3 5] >65[2 4.5 7]"},
	})
}

func TestNumbersAsNames(t *testing.T) {
	const values = "[0.1 0.2 0.5] %s[0.2 0.3 0.1] %s[0.3 0.1 0.2]"
	under := func(header string, labels ...string) string {
		labels = append(labels, "", "", "")
		return fmt.Sprintf("%s\n%s0.1,0.2,0.3\n%s0.2,0.3,0.1\n%s0.5,0.1,0.2\n", header, labels[0], labels[1], labels[2])
	}
	named := func(a, b, c string) string { return a + fmt.Sprintf(values, b, c) }
	halves, told := named("0.5", "1", "2"), parts("--header no")
	runCases(t, []readCase{
		{name: "a spectrum", file: under("sample,400.5,410.5,420.5", "a,", "b,", "c,"), want: named("400.5", "410.5", "420.5"), says: told},
		{name: "far from the columns", file: under("400.5,410.5,420.5"), want: named("400.5", "410.5", "420.5"), says: told},
		{name: "under a name", file: under("Gene ID,0.5,1,2", "a,", "b,", "c,"), want: halves, says: told},
		{name: "above integers", file: "name,1,2,3\na,2,1,5\nb,3,4,1\n", want: "1[2 3] 2[1 4] 3[5 1]"},
		{name: "uneven times", file: "strain,0,2,8,24\na,.1,.2,.3,.4\nb,.5,.6,.7,.8\n", want: "0[0.1 0.5] 2[0.2 0.6] 8[0.3 0.7] 24[0.4 0.8]"},
		{name: "above an index", file: under(",0.5,1,2", "0,", "1,", "2,"), want: halves},
		{name: "above row names", file: under(",0.5,1,2", "a,", "b,", "c,"), want: halves},
		{name: "above IDs", file: under("id,0.5,1,2", "1001,", "1007,", "1003,"), want: halves},
		{name: "quoted", file: under(`"","0.5","1","2"`, `"4",`, `"9",`, `"2",`), want: halves},
		{name: "quoted and short", file: strings.ReplaceAll(under(`"0.5","1","2"`, `"a",`, `"b",`, `"c",`), ",", " "), want: halves},
		{name: "stored as text", file: workbook(t, []row{{"3", "1"}, {1.5, 2}, {3, 4.5}, {5, 7}}), want: "3[1.5 3 5] 1[2 4.5 7]", says: told},
		{name: "all stored as text", file: workbook(t, []row{{"1.5", "2"}, {"3", "4.5"}, {"5", "7"}}), want: headless},
		{name: "all quoted", file: "\"1.5\",\"2\"\n\"3\",\"4.5\"\n\"5\",\"7\"\n", want: headless},
		{name: "quoted for their commas", file: "\"1,200.5\",\"2,000.5\"\n3,4\n", want: "V1[1200.5 3] V2[2000.5 4]"},
		{name: "a missing value", file: under(",0.5,1,2", "4,", "9,", "2,"), want: "V1[4 9 2] " + named("V2", "V3", "V4"), says: parts("1 of 4 rows")},
		{name: "a label like the rest", file: "sample 1,1.5,2\nsample 2,3,4.5\nsample 3,5,7\n", want: "V2[1.5 3 5] V3[2 4.5 7]"},
	})
}

func TestACommaInTheOnlyName(t *testing.T) {
	const weights = "Weight, kg\n61,5\n72,25\n80,0\n"
	commas := datasets.Options{Decimal: datasets.DecimalComma}
	runCases(t, []readCase{
		{name: "as told", file: weights, options: commas, want: "Weight, kg[61.5 72.25 80]"},
		{name: "not told", file: weights, want: "Weight[61 72 80] kg[5 25 0]", says: parts("--decimal comma")},
		{name: "two names", file: "x,y\n61,5\n72,25\n", options: commas, refuses: parts("--decimal comma", "--delimiter")},
		{name: "quoted numbers", file: "x,y\n\"1,5\",2\n3,\"4,5\"\n5,7\n", options: commas, want: xy},
	})
}

func TestCodesAndCounts(t *testing.T) {
	const v = "v[1.234 2.5 4.125]"
	with := func(name, a, b, c string) string {
		return fmt.Sprintf("%s\tv\n%s\t1.234\n%s\t2.5\n%s\t4.125\n", name, a, b, c)
	}
	counting := func(header string, from, rows int) string {
		return lines(header, rows, func(i int) string { return fmt.Sprintf("%d,%d", from+i, i*i) })
	}
	runCases(t, []readCase{
		{name: "addresses", file: with("host", "192.168.100.100", "192.168.100.101", "10.0.0.1"), want: v, says: parts("(text)")},
		{name: "billions", file: with("n", "1.200.100.100", "2.000.000.000", "3"), want: "n[1200100100 2000000000 3] " + v},
		{name: "padded", file: with("part", "00123", "04567", "12001"), want: v, says: parts("(ID)")},
		{name: "months", file: with("m", "01", "09", "12"), want: "m[1 9 12] " + v},
		{name: "tel", file: with("tel", "5551234", "5559876", "5550000"), want: v, says: parts("(ID)")},
		{name: "dialling codes", file: with("who", "+4930123456", "+15551234567", "+4420123456"), want: v, says: parts("(ID)")},
		{name: "mobile users", file: with("mobile", "120", "95", "300"), want: "mobile[120 95 300] " + v},
		{name: "hours", file: counting("hours,v\n", 1, 5), want: "hours[1 2 3 4 5] v[0 1 4 9 16]"},
		{name: "another name", file: counting("load,v\n", 1, 5), want: "load[1 2 3 4 5] v[0 1 4 9 16]", says: parts(`"load", whose values may be identifiers`, "--exclude")},
		{name: "a serial number", file: counting("S.No,v\n", 1, 5), want: "v[0 1 4 9 16]", says: parts("row numbers")},
	})
	for header, want := range map[string]string{"age,v\n": "", "plant,v\n": "row numbers"} {
		if got := mustRead(t, counting(header, 1, 35), datasets.Options{}).Columns[0].LeftOut; got != want {
			t.Errorf("%q is left out as %q, want %q", header, got, want)
		}
	}
	rare := strings.Replace(lines("flag,v\n", 1000, func(i int) string { return fmt.Sprintf("0,%d.5", i) }), "\n0,", "\n1,", 1)
	if got := mustRead(t, rare, datasets.Options{Sample: 5}).Columns[0].LeftOut; got != "constant in sample" {
		t.Errorf("a rare flag is left out as %q", got)
	}
}

func TestALastRowCalledTotal(t *testing.T) {
	const brands = "t,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n"
	runCases(t, []readCase{
		{name: "a brand", file: brands + "Total,1.7,2.2\n", want: "x[1.5 3 5 1.7] y[2 4.5 7 2.2]", says: parts("Kept", "line 5")},
		{name: "a sum and a rate", file: brands + "Total,9.5,4\n", want: xy},
		{name: "means", file: brands + "Total,3.17,4.5\n", want: xy},
		{name: "of more than is shown", file: brands + "Total,100,200\n", want: xy},
		{name: "of both signs", file: "t,x\na,5\nb,-4\nTotal,1\n", want: "x[5 -4]"},
		{name: "with thousands", file: "t;x\na;600,5\nb;599,5\nTotal;1.200\n", want: "x[600.5 599.5]"},
	})
}

func TestASecondTable(t *testing.T) {
	const first = "x,y\n1.5,2\n3,4.5\n"
	runCases(t, []readCase{
		{name: "swapped", file: first + "y,x\n7,5\n", refuses: parts("line 4", "another header")},
		{name: "other names", file: first + "\nheight,weight\n5,7\n", want: xy, says: parts("another header", "line 5")},
	})
	if notes := mustRead(t, first+"<1,<2\n5,7\n", datasets.Options{}).Notes; strings.Contains(strings.Join(notes, " "), "header") {
		t.Errorf("stray words are taken for a header: %q", notes)
	}
}

func TestPastedTables(t *testing.T) {
	runCases(t, []readCase{
		{name: "R's print", want: xy, file: "> cars\n                    x   y\nMazda RX4 Wag     1.5 2.0\nFiat 128          3.0 4.5\nHornet Sportabout 5.0 7.0\n"},
		{name: "points", file: "(1.5, 2)\n(3, 4.5)\n(5, 7)\n", want: headless, says: parts("brackets")},
		{name: "points under names", file: "x, y\n[1.5, 2],\n[3, 4.5],\n[5, 7]\n", want: xy},
		{name: "tight points", file: "(2,10)\n(2,5)\n(8,4)\n", want: "V1[2 2 8] V2[10 5 4]"},
		{name: "named points", file: "A1=(1.5,2), A2(3,4.5) and A3 = (5,7).\n", want: "V2[1.5 3 5] V3[2 4.5 7]"},
		{name: "NumPy's print", file: "[[1.5 2. ]\n [3.  4.5]\n [5.  7. ]]\n", want: headless},
		{name: "losses", file: "loss\n(1,200.50)\n(300)\n", want: "loss[-1200.5 -300]"},
		{name: "DuckDB", want: "the x[1.5 3 5] y[2 4.5 7]", file: "┌────────┬───────┐\n│ the x  │   y   │\n│ double │ float │\n├────────┼───────┤\n" +
			"│    1.5 │   2.0 │\n│    3.0 │   4.5 │\n│    5.0 │   7.0 │\n├────────┴───────┤\n│ 3 rows  2 columns │\n└────────────────┘\n"},
		{name: "Polars", want: xy, file: "shape: (3, 2)\n┌─────┬─────┐\n│ x   ┆ y   │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞═════╪═════╡\n" +
			"│ 1.5 ┆ 2.0 │\n│ 3.0 ┆ 4.5 │\n│ 5.0 ┆ 7.0 │\n└─────┴─────┘\n"},
		{name: "one line", file: "2,4,10,12,3,20,30,11,25\n", refuses: parts("9 numbers", "one value on each line")},
	})
}

func TestRangesOfColumns(t *testing.T) {
	const file = "a,b,c,1-2\n1,2,3,4\n5,6,7,8\n"
	choose := func(names ...string) datasets.Selection { return datasets.Selection{Columns: names} }
	runCases(t, []readCase{
		{name: "a colon", file: file, selection: choose("1:2", "4"), want: "a[1 5] b[2 6] 1-2[4 8]"},
		{name: "a dash, backwards", file: file, selection: choose("3-2"), want: "c[3 7] b[2 6]"},
		{name: "of names", file: file, selection: choose("b:c"), want: "b[2 6] c[3 7]"},
		{name: "a name wins", file: file, selection: choose("1-2"), want: "1-2[4 8]"},
		{name: "too far", file: file, selection: choose("2:5"), refuses: parts(`no column "2:5"`)},
	})
}
