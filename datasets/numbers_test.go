package datasets_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestNumberFormats(t *testing.T) {
	point, comma := datasets.Options{Decimal: datasets.DecimalPoint}, datasets.Options{Decimal: datasets.DecimalComma}
	const ambiguous = "v,w\n\"1,234\",5\n\"2,500\",2\n"
	runCases(t, []readCase{
		{name: "thousands points", file: "a;b\n1,5;2,25\n3,5;1.204,75\n", want: "a[1.5 3.5] b[2.25 1204.75]", says: parts("decimal commas", "--decimal")},
		{name: "thousands commas", file: "v\n950\n\"1,200\"\n\"12,500.5\"\n", want: "v[950 1200 12500.5]", says: parts("thousands")},
		{name: "thousands beside hundreds", file: "v,w\n950,5\n\"1,200\",2\n", want: "v[950 1200] w[5 2]", says: parts("thousands")},
		{name: "quoted decimal commas", file: "v,w\n\"12,50\",5\n\"7,25\",2\n", want: "v[12.5 7.25] w[5 2]"},
		{name: "three decimals", file: "v,w\n1.234,5\n2.500,2\n", want: "v[1.234 2.5] w[5 2]", silent: true},
		{name: "three decimals between semicolons", file: "v;w\n1.234;5\n2.500;2\n", want: "v[1.234 2.5] w[5 2]", says: parts("could mark thousands")},
		{name: "hundreds and points between semicolons", file: "v;w\n950;5\n2.500;2\n", refuses: parts(`"2.500" on line 3`, "--decimal")},
		{name: "ambiguous", file: ambiguous, refuses: parts(`"v"`, `"1,234" on line 2`, "--decimal")},
		{name: "ambiguous, but not fitted", file: ambiguous, selection: datasets.Selection{Columns: parts("w")}, want: "w[5 2]"},
		{name: "told point", file: ambiguous, options: point, want: "v[1234 2500] w[5 2]", silent: true},
		{name: "told comma", file: ambiguous, options: comma, want: "v[1.234 2.5] w[5 2]", silent: true},
		{name: "settled by another column", file: "v;w\n1.234;0,5\n-2.500;2\n", want: "v[1234 -2500] w[0.5 2]"},
		{name: "not by versions among text", file: "v;w\n1,234;1.2\n2,500;b\n3,100;c\n", refuses: parts("--decimal")},
		{name: "other columns disagree", file: "a;b;v\n0.5;0,5;1.234\n1.5;1,5;2.345\n", refuses: parts(`"v"`, "--decimal")},
		{name: "mixed marks", file: "v;w\n1.5;1\n2,5;2\n", want: "v[1.5 2.5] w[1 2]", says: parts("mixes", "line 2", "line 3")},
		{name: "mixed and ambiguous", file: "v;w\n1.5;1\n2,5;2\n1,234;3\n", refuses: parts("both", "line 4", "--decimal")},
		{name: "against the given mark", file: "v;w\n1.5;1\n2,5;2\n3.5;3\n", options: point, want: "v[1.5 3.5] w[1 3]", says: parts(`"2,5" on line 3`)},
		{name: "money", file: "v\n\"$1,200\"\n\"($3,000)\"\n", want: "v[1200 -3000]", says: parts("dropped $", "as negative")},
		{name: "two currencies", file: "v\n$5\n7 €\n", want: "v[5 7]", says: parts("$ and €, without converting")},
		{name: "per cent", file: "v\n12.5%\n−3 %\n", want: "v[12.5 -3]", says: parts("dropped %")},
		{name: "per cent on some", file: "v\n50%\n0.5\n", want: "v[50 0.5]", says: parts("only 1 of 2")},
		{name: "a unit", file: "v,t\n60.5 kg,1st\n7kg,2nd\n", want: "v[60.5 7]", says: parts(`the unit "kg"`)},
		{name: "two units", file: "v,w\n60 kg,1\n7 g,2\n", want: "w[1 2]", says: parts(`"60 kg" on line 2`)},
		{name: "a multiple is no unit", file: "v\n5\n3 million\n8\n", want: "v[5 8]", says: parts(`"3 million" on line 3`)},
		{name: "missing", file: "x,y\n1,1\nNA,2\n2,3\n?,3\n9,8\n#N/A,4\n10,8\n-,5\n11,9\n,1\n", want: "x[1 2 9 10 11] y[1 3 8 8 9]", says: parts("5 of 10 rows")},
		{name: "not finite, not decimal", file: "v\n1\nInf\n2\n0x1p4\n4\nNaN\n", want: "v[1 2 4]", says: parts("2 values", `"Inf" on line 3`)},
		{name: "overflow", file: "v\n1\n1e999\n2\n", want: "v[1 2]", says: parts(`"1e999" on line 3`)},
		{name: "a code for missing", file: "v\n1\n-999\n2\n", want: "v[1 -999 2]", says: parts(`-999 in "v"`)},
		{name: "a stray word elsewhere", file: "x,y\n1,5\n2,oops\n4,6\n", selection: datasets.Selection{Columns: parts("x")}, want: "x[1 2 4]"},
		{name: "many words", file: "x,y\n1,5\n3,a\n2,6\n4,b\n5,7\n9,c\n", want: "x[1 3 2 4 5 9]", says: parts("partly text", `"a" on line 3`)},
		{name: "mostly words", file: "x,y\n1,5\n3,a\n2,b\n", want: "x[1 3 2]", says: parts("read as text", "line 3")},
	})
}

func TestTheLastRowDecidesTheFormat(t *testing.T) {
	file := lines("v;w\n", 60_000, func(i int) string { return fmt.Sprintf("%d.500;7", i%9+1) }) + "1.250,5;8\n"
	table := mustRead(t, file, datasets.Options{})
	if got := table.Columns[0].Values; got[0] != 1500 || got[60_000] != 1250.5 {
		t.Errorf("the first and last values are %v and %v, want 1500 and 1250.5", got[0], got[60_000])
	}
	if err := scanDiffers(t, strings.NewReader(file), datasets.Options{}, table); err != nil {
		t.Error(err)
	}
	if got := mustRead(t, file, datasets.Options{Sample: 5}).Columns[0].Min; got < 1000 {
		t.Errorf("a sample has %v, so it was judged without the rest of the file", got)
	}
}

func TestColumnsLeftOut(t *testing.T) {
	const v = "v[1.5 9 2 8 3]"
	with := func(name string, cells ...string) string {
		return lines(name+",v\n", 5, func(i int) string { return cells[i] + "," + parts("1.5", "9", "2", "8", "3")[i] })
	}
	shuffled := parts("104", "101", "109", "102", "107")
	runCases(t, []readCase{
		{name: "CustomerID", file: with("CustomerID", shuffled...), want: v, says: parts(`"CustomerID" (ID)`, "--columns")},
		{name: "CUSTOMERID", file: with("CUSTOMERID", shuffled...), want: v},
		{name: "Sample Number", file: with("Sample Number", shuffled...), want: v},
		{name: "paid", file: with("paid", shuffled...), want: "paid[104 101 109 102 107] " + v},
		{name: "number of", file: with("number of visits", shuffled...), want: "number of visits[104 101 109 102 107] " + v},
		{name: "an inner diameter", file: with("ID", "1.5", "2", "1", "3", "4"), want: "ID[1.5 2 1 3 4] " + v},
		{name: "counting", file: with("pos", "1", "2", "3", "4", "5"), want: v, says: parts("row numbers")},
		{name: "an exercise's x", file: with("x", "1", "2", "3", "4", "5"), want: "x[1 2 3 4 5] " + v},
		{name: "dates", file: with("d", "2024-01-31", "31.01.2024", "1/31/24 10:00", "31 Jan 2024", "10:30"), want: v, says: parts("(date)")},
		{name: "dates as digits", file: with("d", "20240131", "20231201", "19990505", "20240229", "20200101"), want: v, says: parts("(date)")},
		{name: "day numbers", file: with("when", "45296", "45337", "45376", "45383", "45000"), want: v},
		{name: "Unix times", file: with("time", "1700000000", "1700000900", "1700000050", "1710000000", "1690000000"), want: v},
		{name: "pandas' days", file: with("d", "1704067200000", "1704153600000", "1704240000000", "1704067200000", "1704326400000"), want: v},
		{name: "a year", file: with("Year", "2007", "2009", "2007", "2008", "2008"), want: v},
		{name: "constant", file: with("c", "7", "7", "7", "7", "7"), want: v, says: parts("(constant)")},
		{name: "mostly empty", file: with("m", "", "1", "", "2", "NA"), want: v, says: parts("(mostly empty)")},
		{name: "booleans", file: with("b", "TRUE", "FALSE", "true", "no", "yes"), want: v, says: parts("(text)")},
		{name: "asked for", file: with("id", shuffled...), selection: datasets.Selection{Columns: parts(" ID ", "2")}, want: "id[104 101 109 102 107] " + v},
		{name: "the only numbers", file: "id,t\n1,a\n2,b\n3,c\n", want: "id[1 2 3]"},
		{name: "the only numbers are classes", file: "class\n1\n2\n1\n2\n", want: "class[1 2 1 2]"},
		{name: "no numbers", file: "name,colour\nash,grey\nelm,brown\n", refuses: parts("no numeric column", `"colour"`)},
		{name: "text is asked for", file: "t,v\na,1\n", selection: datasets.Selection{Columns: parts("t")}, refuses: parts(`"t" holds text`)},
		{name: "unknown", file: "t,v\na,1\n", selection: datasets.Selection{Columns: parts("3")}, refuses: parts(`no column "3"`, `"t" and "v"`)},
		{name: "twice", file: "t,v\na,1\n", selection: datasets.Selection{Columns: parts("v", "2")}, refuses: parts("twice")},
		{name: "no complete row", file: "x,y\n1,\n,2\n", refuses: parts("no row", "--columns")},
	})
}

func TestTrueGroups(t *testing.T) {
	const species = "v,Species\n1,b\n2,B \n4,a\n5,B\n7,NA\n8,none\n"
	runCases(t, []readCase{
		{name: "by name, in R's order", file: species, want: "v[1 2 4 5 7 8] Species:[a b B none]", says: parts("--truth", "missing in 1 fitted row")},
		{name: "none", file: species, selection: datasets.Selection{Truth: "none"}, want: "v[1 2 4 5 7 8]"},
		{name: "codes", file: "label,v\n10,1\n2,3\n10,4\nnoise,5\n", want: "v[1 3 4 5] label:[2 10 noise]"},
		{name: "codes asked to be fitted", file: "label,v\n1,1\n2,3\n1,4\n", selection: datasets.Selection{Columns: parts("label")}, want: "label[1 2 1]"},
		{name: "a measured target", file: "target,v\n1.5,1\n2,3\n1.5,2\n", want: "target[1.5 2 1.5] v[1 3 2]"},
		{name: "labels of points", file: "label,v\nA,1\nB,3\nC,4\n", want: "v[1 3 4]"},
		{name: "the surest name", file: "type,v,class\na,1,p\nb,3,p\na,4,q\n", want: "v[1 3 4] class:[p q]"},
		{name: "the only text without a header", file: "1,a\n3,a\n4,b\n", want: "V1[1 3 4] V2:[a b]"},
		{name: "any column", file: "x,y\n1,0.5\n3,2\n4,0.5\n", selection: datasets.Selection{Truth: "2"}, want: "x[1 3 4] y:[0.5 2]"},
		{name: "groups of the rows left out", file: "v,class\n1,a\n,b\n3,c\n4,c\n", want: "v[1 3 4] class:[a c]"},
		{name: "too many", file: lines("t,v\n", 1001, func(i int) string { return fmt.Sprintf("t%d,%d", i, i%7) }), selection: datasets.Selection{Truth: "t"}, refuses: parts("1,000", "--truth")},
	})
}

func TestCodesInTheLastColumn(t *testing.T) {
	file := func(code func(i int) int) string {
		return lines("", 60, func(i int) string { return fmt.Sprintf("%d.5\t%d.25\t%d", i%7, i%5, code(i)) })
	}
	sorted := mustMatrix(t, mustRead(t, file(func(i int) int { return i/20 + 1 }), datasets.Options{}), datasets.Selection{})
	if len(sorted.Names) != 2 || sorted.Truth == nil || sorted.Truth.Column != "V3" {
		t.Errorf("codes in runs are not the true groups: %s", describe(sorted))
	}
	mixed := mustMatrix(t, mustRead(t, file(func(i int) int { return i % 3 }), datasets.Options{}), datasets.Selection{})
	if len(mixed.Names) != 3 {
		t.Errorf("codes in no order are not fitted: %s", describe(mixed))
	}
	wantParts(t, strings.Join(mixed.Notes.Sentences(), "\n"), parts("--truth 3"))
}
