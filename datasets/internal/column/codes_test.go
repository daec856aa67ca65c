package column_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

// blanked reads columns, each a name and its values, and lists the cells of the last that became missing.
func blanked(t *testing.T, columns ...string) string {
	t.Helper()
	last := strings.Fields(columns[len(columns)-1])
	file := readtest.Lines("", len(last), func(row int) string {
		var cells []string
		for _, column := range columns {
			cells = append(cells, strings.Fields(column)[row])
		}
		return strings.Join(cells, ",")
	})
	table := readtest.Table(t, file, datasets.Options{})
	var gone []string
	for row, v := range table.Columns[len(columns)-1].Values {
		if math.IsNaN(v) {
			gone = append(gone, last[row+1])
		}
	}
	if restored := table.WithCodes().Columns[len(columns)-1]; restored.Missing > 0 || slices.ContainsFunc(restored.Values, math.IsNaN) {
		t.Errorf("with its codes, the column is %v", restored.Values)
	}
	return strings.Join(gone, " ")
}

func TestCodesForMissing(t *testing.T) {
	const survey, sensor = "q 1 2 3 4 5 2 3 4 99 99", "co 3.9 1.7 5.3 4.9 0.7 3.3 1.6 2.5 -200 -200"
	fives, amounts := "q"+strings.Repeat(" 1 2 3 4 5", 5), "v"+strings.Repeat(" 120 400 260 310", 6)
	for _, c := range []struct {
		want    string
		columns []string
	}{
		{"99 99", []string{survey}},
		{"-200 -200", []string{sensor}},
		{"98 99 99", []string{fives + " 98 99 99"}},
		{"999 999", []string{"age 18 25 64 90 41 33 999 999"}},
		{"-99 9999 -99 9999", []string{"v 18 25 64 90 41 33 -99 9999 -99 9999"}},
		{"999.9 999.9", []string{"wind 1.8 25.1 6.4 9 4.1 3.3 999.9 999.9"}},
		{"-999", []string{"income 1800 25000 0 90000 -999"}},
		{"-32768 -32768", []string{"height -12 250 640 3900 41 33 -32768 -32768"}},
		{"9.97e36 9.97e36", []string{"v 1.8 25.1 6.4 9 4.1 3.3 9.97e36 9.97e36"}},
		{"-1 -1", []string{"height 150 162 171 180 168 175 159 183 177 165 170 172 -1 -1"}},
		{"999 999 999 999 999 999 999", []string{"days 3 6 4 12 0 21 999 999 999 999 999 999 999"}},
		{"99 99", []string{"smokes 0 1 1 0 0 1 99 99"}},
		{"99", []string{survey, "r 1 2 3 4 5 2 3 4 99 1"}},
		{"-200", []string{sensor, "signal 1248 1418 704 1108 1497 828 903 1277 -200 995"}},
		{"-200 -200", []string{"a 948 1418 704 1108 997 828 -200 -200", "b 248 1418 704 108 1497 828 -200 -200"}},
		{"-9 -9", []string{fives + " -9 -9"}},
		{"9 9", []string{fives + " 9 9", fives + " 9 9"}},
		{"-1 -1", []string{amounts + " 9000 -1 -1"}},
		{"-200 -200", []string{amounts + " 1400 -200 -200"}},
		{"999 999", []string{amounts + " 999 999"}},
		{"-32768", []string{amounts + " -32768"}},
		{"-99", []string{fives + " -99", amounts + " 1 -99"}},

		{"", []string{fives + " 9 9"}},
		{"", []string{fives + " 7 9 9", fives + " 8 9 9"}},
		{"", []string{fives + " 0 -1 -1"}},
		{"", []string{fives + " 88 88"}},
		{"", []string{amounts + " -99"}},
		{"", []string{amounts + " 3000 -150 -150", amounts + " 3000 -150 -150"}},
		{"", []string{"lon 0 2 13 12 21 11 16 -122 -122"}},
		{"", []string{"mark 12 15 25 18 20 14 22 98 99 98"}},
		{"", []string{survey, "age 18 25 64 90 41 33 72 85 99 99"}},
		{"", []string{sensor, "balance 120 -150 704 -90 1497 828 903 -30 -200 -200"}},
		{"", []string{"v -200 -150 -90 -200 -30 40 10 20"}},
		{"", []string{"bet -100 90 -100 110 -100 95 120 80 105 -100"}},
		{"", []string{"v 1 2 3 4 5 2 3 4 999"}},
		{"", []string{"v 1 2 3 4 5 2 3 4 5000 5000"}},
		{"", []string{"value 85000 120000 310000 240000 95000 460000 500001 500001"}},
		{"", []string{"gain 0 0 0 2174 14084 5178 41310 0 99999 99999"}},
		{"", []string{"v 0 0 0 1010 1003 998 1021 1015 1007"}},
		{"", []string{"v 0 0 0 0 0 0 0 0 999 999"}},
		{"", []string{"v -1 1 1 1 -1 0 1 1 1 0 0 1 1 1 1"}},
		{"", []string{"price 5 12 8 20 15 9 99 99"}},
		{"", []string{"v $5 $12 $8 $20 $15 $9 $99 $99"}},
		{"", []string{"mark 55 58 61 57 60 56 99 99"}},
		{"", []string{"x 1 2 3 99 99"}},
		{"", []string{"x 1 2 3 1 2 3 97 98 99 98 99"}},
		{"", []string{"x 1 2 3 1 2 3 95 99 99"}},
		{"", []string{"x 10 11 12 10 11 12 -1 -1"}},
		{"", []string{"longitude 2.1 2.3 2.2 2.4 2.5 2.35 -118.24 -118.24"}},
	} {
		if got := blanked(t, c.columns...); got != c.want {
			t.Errorf("%q: missing are %q, want %q", c.columns, got, c.want)
		}
	}
}

func TestListedMissingValues(t *testing.T) {
	na := func(list string) datasets.Options { return datasets.Options{NA: list} }
	encode := datasets.Selection{Encode: []string{"c"}}
	long := readtest.Lines("v,w\n", 50, func(i int) string { return fmt.Sprintf("%d,7.0", i) }) + "1,2\n3,4\n"
	readtest.Run(t, []readtest.Case{
		{Name: "in any spelling", File: "v,w\n7.0,1\n2,2\n\"9,999\",3\n4,5\n", Options: na("7, 9999"), Want: "v[2 4] w[2 5]"},
		{Name: "on the fast path", File: long, Options: na("7"), Selection: datasets.Selection{Columns: []string{"w"}}, Want: "w[2 4]"},
		{Name: "a decimal comma", File: "v;w\n-9,9;1\n2,5;2\n3;4\n", Options: na(`"-9,9"`), Want: "v[2.5 3] w[2 4]"},
		{Name: "in place of the codes", File: "v\n1\n-999\n2\n", Options: na(`""`), Want: "v[1 -999 2]", Silent: true},
		{Name: "words", File: "v\n1\nx\nx\nx\n2\n3\n4\n", Options: na("x"), Want: "v[1 2 3 4]"},
		{Name: "NA is a category", File: "c,v\nNA,1\nEU,2\n,3\n", Options: na(`""`), Selection: encode, Want: "c=EU[0 1] c=NA[1 0] v[1 2]"},
		{Name: "and among numbers", File: "c,v\nNA,1\n5,2\n", Options: na(`""`), Selection: encode, Want: "c=5[0 1] c=NA[1 0] v[1 2]"},
		{Name: "but no measurement", File: "v\n1\nNA\n2\n", Options: na(`""`), Want: "v[1 2]"},
		{Name: "a listed category", File: "c,v\nunknown,1\na,2\nb,3\n", Options: na("unknown"), Selection: encode, Want: "c=a[1 0] c=b[0 1] v[2 3]"},
		{Name: "no list", File: "v\n1\n", Options: na(`"a`), Refuses: readtest.Parts("--na", "commas")},
	})
}

func TestCellsThatAreNotAlike(t *testing.T) {
	columns := func(names ...string) datasets.Selection { return datasets.Selection{Columns: names} }
	const pairs = "v,w\n\"1,3\",1\n2,2\n\"2,4\",3\n\"1,2\",5\n"
	const scores = "@relation r\n@attribute v {0,1,2}\n@attribute c {a,b}\n@attribute w real\n@data\n2,a,1\n0,b,2\n?,a,3\n"
	readtest.Run(t, []readtest.Case{
		{Name: "one currency in two spellings", File: "v\n$5\n7 USD\n8\n", Want: "v[5 7 8]", Says: readtest.Parts("only 2 of 3")},
		{Name: "currencies that are left out", File: "v,w\n$5,1\n£7,2\n", Selection: datasets.Selection{Exclude: []string{"v"}}, Want: "w[1 2]"},
		{Name: "a currency for each column", File: "v,w\n$5,£1\n$7,£2\n", Want: "v[5 7] w[1 2]"},
		{Name: "per cent left off", File: "v\n50%\n45\n0.5\n", Want: "v[50 45 0.5]"},
		{Name: "a bare zero", File: "v\n50%\n0\n", Want: "v[50 0]"},
		{Name: "a fraction above one", File: "v\n50%\n0.4\n1.2\n", Refuses: readtest.Parts("percentages")},
		{Name: "points among hundreds", File: "v,w\n950,1\n1.200,2\n", Refuses: readtest.Parts(`"1.200"`, "--decimal comma --delimiter comma")},
		{Name: "and between tabs", File: "v\tw\n950\t1\n1.234\t2\n", Refuses: readtest.Parts(`"1.234"`, "--decimal")},
		{Name: "as thousands", File: "v,w\n950,1\n1.200,2\n", Options: datasets.Options{Decimal: datasets.DecimalComma, Delimiter: ","}, Want: "v[950 1200] w[1 2]"},
		{Name: "fractions of that size", File: "v,w\n130,1\n120.125,2\n", Want: "v[130 120.125] w[1 2]", Silent: true},
		{Name: "small fractions", File: "v,w\n2,1\n1.250,2\n", Want: "v[2 1.25] w[1 2]", Silent: true},
		{Name: "lists", File: pairs + "\"1,2,4\",8\n", Want: "w[1 2 3 5 8]", Says: readtest.Parts("several answers")},
		{Name: "lists with semicolons", File: "v,w\n1,1\n2,2\n1;3,4\n", Want: "w[1 2 4]"},
		{Name: "pairs", File: pairs, Refuses: readtest.Parts(`"1,3"`, "--decimal comma", "--exclude")},
		{Name: "pairs beside points", File: pairs + "3,0.5\n", Refuses: readtest.Parts("write it with a point", "--exclude")},
		{Name: "pairs as decimals", File: pairs, Options: datasets.Options{Decimal: datasets.DecimalComma}, Want: "v[1.3 2 2.4 1.2] w[1 2 3 5]"},
		{Name: "decimals", File: pairs + "\"3,1\",8\n", Want: "v[1.3 2 2.4 1.2 3.1] w[1 2 3 5 8]"},
		{Name: "halves", File: "v,w\n\"1,5\",1\n2,2\n\"2,5\",3\n\"3,5\",5\n", Want: "v[1.5 2 2.5 3.5] w[1 2 3 5]"},
		{Name: "declared scores", File: scores, Want: "w[1 2 3]"},
		{Name: "asked for", File: scores, Selection: columns("v", "w"), Want: "v[2 0] w[1 2]"},
		{Name: "declared words", File: scores, Selection: columns("c"), Refuses: readtest.Parts("--encode")},
		{Name: "an earlier mixture", File: "v,cluster,probability\n1.5,1,0.9\n2,1,1\n8,2,0.8\n", Want: "v[1.5 2 8] cluster:[1 2]"},
		{Name: "a probability of one's own", File: "v,probability\n1.5,0.9\n2,1\n", Want: "v[1.5 2] probability[0.9 1]"},
	})
}
