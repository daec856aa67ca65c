package column_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestNumberFormats(t *testing.T) {
	point, comma := datasets.Options{Decimal: datasets.DecimalPoint}, datasets.Options{Decimal: datasets.DecimalComma}
	const ambiguous = "v,w\n\"1,234\",5\n\"2,500\",2\n"
	readtest.Run(t, []readtest.Case{
		{Name: "thousands points", File: "a;b\n1,5;2,25\n3,5;1.204,75\n", Want: "a[1.5 3.5] b[2.25 1204.75]", Says: readtest.Parts("decimal commas", "--decimal")},
		{Name: "thousands commas", File: "v\n950\n\"1,200\"\n\"12,500.5\"\n", Want: "v[950 1200 12500.5]", Says: readtest.Parts("thousands")},
		{Name: "thousands beside hundreds", File: "v,w\n950,5\n\"1,200\",2\n", Want: "v[950 1200] w[5 2]", Says: readtest.Parts("thousands")},
		{Name: "quoted decimal commas", File: "v,w\n\"12,50\",5\n\"7,25\",2\n", Want: "v[12.5 7.25] w[5 2]"},
		{Name: "three decimals", File: "v,w\n1.234,5\n2.500,2\n", Want: "v[1.234 2.5] w[5 2]", Silent: true},
		{Name: "three decimals between semicolons", File: "v;w\n1.234;5\n2.500;2\n", Refuses: readtest.Parts(`"1.234"`, "--decimal")},
		{Name: "and a fraction in another column", File: "v;w\n1.234;0.5\n2.500;2\n", Want: "v[1.234 2.5] w[0.5 2]"},
		{Name: "even beside hundreds", File: "v,w\n1.200,0.5\n950,2\n", Want: "v[1.2 950] w[0.5 2]", Says: readtest.Parts("as in the other columns")},
		{Name: "hundreds and points between semicolons", File: "v;w\n950;5\n2.500;2\n", Refuses: readtest.Parts(`"2.500" on line 3`, "--decimal")},
		{Name: "ambiguous", File: ambiguous, Refuses: readtest.Parts(`"v"`, `"1,234" on line 2`, "--decimal")},
		{Name: "ambiguous, but not fitted", File: ambiguous, Selection: datasets.Selection{Columns: readtest.Parts("w")}, Want: "w[5 2]"},
		{Name: "told point", File: ambiguous, Options: point, Want: "v[1234 2500] w[5 2]", Silent: true},
		{Name: "told comma", File: ambiguous, Options: comma, Want: "v[1.234 2.5] w[5 2]", Silent: true},
		{Name: "settled by another column", File: "v;w\n1.234;0,5\n-2.500;2\n", Want: "v[1234 -2500] w[0.5 2]"},
		{Name: "not by versions among text", File: "v;w\n1,234;1.2\n2,500;b\n3,100;c\n", Refuses: readtest.Parts("--decimal")},
		{Name: "other columns disagree", File: "a;b;v\n0.5;0,5;1.234\n1.5;1,5;2.345\n", Refuses: readtest.Parts(`"v"`, "--decimal")},
		{Name: "mixed marks", File: "v;w\n1.5;1\n2,5;2\n", Want: "v[1.5 2.5] w[1 2]", Says: readtest.Parts("mixes", "line 2", "line 3")},
		{Name: "mixed and ambiguous", File: "v;w\n1.5;1\n2,5;2\n1,234;3\n", Refuses: readtest.Parts("both", "line 4", "--decimal")},
		{Name: "against the given mark", File: "v;w\n1.5;1\n2,5;2\n3.5;3\n", Options: point, Want: "v[1.5 3.5] w[1 3]", Says: readtest.Parts(`"2,5" on line 3`)},
		{Name: "money", File: "v\n\"$1,200\"\n\"($3,000)\"\n", Want: "v[1200 -3000]", Says: readtest.Parts("dropped $", "as negative")},
		{Name: "two currencies", File: "v\n$5\n7 €\n", Refuses: readtest.Parts("currencies", "$ and €", "--exclude")},
		{Name: "per cent", File: "v\n12.5%\n−3 %\n", Want: "v[12.5 -3]", Says: readtest.Parts("dropped %")},
		{Name: "per cent on some", File: "v\n50%\n0.5\n", Refuses: readtest.Parts("percentages", "0.5", "--exclude")},
		{Name: "a unit", File: "v,t\n60.5 kg,1st\n7kg,2nd\n", Want: "v[60.5 7]", Says: readtest.Parts(`the unit "kg"`)},
		{Name: "two units", File: "v,w\n60 kg,1\n7 g,2\n", Want: "w[1 2]", Says: readtest.Parts(`"60 kg" on line 2`)},
		{Name: "a multiple is no unit", File: "v\n5\n3 million\n8\n", Want: "v[5 8]", Says: readtest.Parts(`"3 million" on line 3`)},
		{Name: "missing", File: "x,y\n1,1\nNA,2\n2,3\n?,3\n9,8\n#N/A,4\n10,8\n-,5\n11,9\n,1\n", Want: "x[1 2 9 10 11] y[1 3 8 8 9]", Says: readtest.Parts("5 of 10 rows")},
		{Name: "not finite, not decimal", File: "v\n1\nInf\n2\n0x1p4\n4\nNaN\n", Want: "v[1 2 4]", Says: readtest.Parts("2 values", `"Inf" on line 3`)},
		{Name: "overflow", File: "v\n1\n1e999\n2\n", Want: "v[1 2]", Says: readtest.Parts(`"1e999" on line 3`)},
		{Name: "a code for missing", File: "v\n1\n-999\n2\n", Want: "v[1 2]", Says: readtest.Parts(`-999 in "v"`)},
		{Name: "a stray word elsewhere", File: "x,y\n1,5\n2,oops\n4,6\n", Selection: datasets.Selection{Columns: readtest.Parts("x")}, Want: "x[1 2 4]"},
		{Name: "many words", File: "x,y\n1,5\n3,a\n2,6\n4,b\n5,7\n9,c\n", Want: "x[1 3 2 4 5 9]", Says: readtest.Parts("partly text", `"a" on line 3`)},
		{Name: "mostly words", File: "x,y\n1,5\n3,a\n2,b\n", Want: "x[1 3 2]", Says: readtest.Parts("read as text", "line 3")},
	})
}

func TestTheLastRowDecidesTheFormat(t *testing.T) {
	file := readtest.Lines("v;w\n", 60_000, func(i int) string { return fmt.Sprintf("%d.500;7", i%9+1) }) + "1.250,5;8\n"
	table := readtest.Table(t, file, datasets.Options{})
	if got := table.Columns[0].Values; got[0] != 1500 || got[60_000] != 1250.5 {
		t.Errorf("the first and last values are %v and %v, want 1500 and 1250.5", got[0], got[60_000])
	}
	if err := readtest.ScanDiffers(t, strings.NewReader(file), datasets.Options{}, table); err != nil {
		t.Error(err)
	}
	if got := readtest.Table(t, file, datasets.Options{Sample: 5}).Columns[0].Min; got < 1000 {
		t.Errorf("a sample has %v, so it was judged without the rest of the file", got)
	}
}
