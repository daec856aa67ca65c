package delimited_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestDelimiters(t *testing.T) {
	readtest.Run(t, []readtest.Case{
		{Name: "commas", File: "x,y\n1.5,2\n3,4.5\n5,7\n", Want: readtest.XY, Silent: true},
		{Name: "tabs", File: "x\ty\n1.5\t2\n3\t4.5\n5\t7", Want: readtest.XY, Silent: true},
		{Name: "semicolons", File: "x;y\n1.5;2\n3;4.5\n5;7\n", Want: readtest.XY, Says: readtest.Parts("semicolons", "--delimiter")},
		{Name: "pipes", File: "x|y\n1.5|2\n3|4.5\n5|7\n", Want: readtest.XY},
		{Name: "aligned", File: "   x    y\n 1.5    2\n   3  4.5\n   5    7\n", Want: readtest.XY},
		{Name: "padded", File: " x , y \n 1.5 , 2 \n 3 , 4.5\n 5 , 7\n", Want: readtest.XY, Silent: true},
		{Name: "quoted", File: "\"x\", \"y\"\r\n\"1.5\", \"2\"\r\n\"3\",\"4.5\" \r\n5,\"7\"", Want: readtest.XY, Silent: true},
		{Name: "a space after each comma", File: "t, x, y\na, 1.5, 2\nb, 3, 4.5\nc, 5, 7\n", Want: readtest.XY},
		{Name: "a sep line", File: "sep=;\nx;y\n1.5;2\n3;4.5\n5;7\n", Want: readtest.XY, Silent: true},
		{Name: "a sep line counts as a line", File: "sep=;\nx;y\n1;2\nq;3\n4;5\n", Want: "x[1 4] y[2 5]", Says: readtest.Parts("line 4")},
		{Name: "given", File: "x:y\n1.5:2\n3:4.5\n5:7\n", Options: datasets.Options{Delimiter: ":"}, Want: readtest.XY, Silent: true},
		{Name: "Markdown", File: "```\n| x | y |\n|---|--:|\n| 1.5 | 2 |\n| 3 | 4.5 |\n| 5 | 7 |\n```\n", Want: readtest.XY},
		{Name: "psql", File: "  x  |  y\n-----+-----\n 1.5 |   2\n   3 | 4.5\n   5 |   7\n(3 rows)\n", Want: readtest.XY},
		{Name: "doubled tabs", File: "x\ty\n1.5\t2\n3\t\t4.5\n5\t7\n", Want: readtest.XY},
		{Name: "tabs doubled throughout", File: "x\ty\n1.5\t\t2\n3\t\t4.5\n5\t\t7\n", Want: readtest.XY},
		{Name: "an empty cell between tabs", File: "x\tz\ty\n1.5\t\t2\n3\t\t4.5\n5\t1\t7\n", Want: readtest.XY},
		{Name: "names with spaces", File: "city  the x  the y\nNew York  1.5  2\nRome      3    4\n", Want: "the x[1.5 3] the y[2 4]"},
		{Name: "semicolons in a text", File: "t,x,y\na;b,1.5,2\nc;d,3,4.5\ne;f,5,7\n", Want: readtest.XY},
		{Name: "a number only in the footer", File: "t,x\nR2 D2,0.9\nC3 PO,0.6\nSource: census 2020\n", Want: "x[0.9 0.6]"},
		{Name: "numbers in a text", File: "Route 66 North,1.5\nRoute 9 South,3\n", Want: "V2[1.5 3]"},
		{Name: "decimal commas without a header", File: "1,5;2\n3;4,5\n5;7\n", Want: readtest.Headless},
		{Name: "decimal commas between spaces", File: "1,5 2,0\n3,0 4,5\n5,0 7,0\n", Want: readtest.Headless},
		{Name: "pairs of integers", File: "1,5\n2,7\n", Want: "V1[1 2] V2[5 7]", Says: readtest.Parts("--decimal comma")},
		{Name: "halves of numbers", File: "1,5\n2,07\n", Want: "V1[1.5 2.07]"},
		{Name: "thousands between spaces", File: "4,441.9  72  Ann\n19,430.9  45  Bo\n", Want: "V1[4441.9 19430.9] V2[72 45]"},
		{Name: "decimal commas after names", File: "name x\nAnn 325,16\nBo 72,13\n", Want: "x[325.16 72.13]"},
		{Name: "pairs of hundreds", File: "100 200\n300 400\n", Want: "V1[100 300] V2[200 400]"},
		{Name: "one column", File: "body mass\n1.5\n3\n", Want: "body mass[1.5 3]", Silent: true},
		{Name: "one column of decimal commas", File: "v\n1,5\n2,25\n", Want: "v[1.5 2.25]", Says: readtest.Parts("decimal commas")},
		{Name: "one column, told", File: "1,5\n2,25\n", Options: datasets.Options{Decimal: datasets.DecimalComma}, Want: "V1[1.5 2.25]"},
		{Name: "one column with thousands", File: "v\n950\n1 200\n12 500\n", Want: "v[950 1200 12500]"},
		{Name: "old Mac line ends", File: "x,y\r1.5,2\r3,4.5\r\n5,7\r", Want: readtest.XY, Silent: true},
		{Name: "a line break in a cell", File: "t,x\n\"a\nb \"\"c\"\"\",1\nd,oops\ne,3\n", Want: "x[1 3]", Says: readtest.Parts("line 4")},
		{Name: "inch marks", File: "t,x\n5\" pipe,1\n\"Big\" Jim,3\n", Want: "x[1 3]"},
		{Name: "an open quote", File: "t,x\na,1\n\"b,2\nc,3\n", Refuses: readtest.Parts("line 3", "quote")},
		{Name: "an open quote on the first row", File: "t,x\n\"b,2\nc,3\n", Refuses: readtest.Parts("line 2", "quote")},
		{Name: "an open quote before another", File: "t,x\na,1\n\"b,2\n\"c\",3\n", Refuses: readtest.Parts("line 3", "quote")},
		{Name: "ditto marks", File: "t,x\na,1\n\",2\n\",3\n", Want: "x[1 3]", Says: readtest.Parts("line 3", "further rows")},
	})
}

func TestBackslashesBeforeQuotes(t *testing.T) {
	for written, want := range map[string]string{
		`"the \"big\", old one"`: `the "big", old one`, `"12\""`: `12"`, `"5\", wide"`: `5", wide`, `"a\\ \"b\""`: `a\ "b"`,
		`"C:\data\"`: `C:\data\`, `"a\"",b"`: `a\",b`, `5\" pipe`: `5\" pipe`,
	} {
		table := readtest.Table(t, "t,x,y\n\"a\",1.5,2\n"+written+",3,4.5\n\"c\",5,7\n", datasets.Options{})
		if got := table.Columns[0].Text(1); got != want || readtest.Describe(readtest.Matrix(t, table, datasets.Selection{})) != readtest.XY {
			t.Errorf("%s is read as %s, want %s", written, got, want)
		}
	}
}

func TestACommaInTheOnlyName(t *testing.T) {
	const weights = "Weight, kg\n61,5\n72,25\n80,0\n"
	commas := datasets.Options{Decimal: datasets.DecimalComma}
	readtest.Run(t, []readtest.Case{
		{Name: "as told", File: weights, Options: commas, Want: "Weight, kg[61.5 72.25 80]"},
		{Name: "not told", File: weights, Want: "Weight[61 72 80] kg[5 25 0]", Says: readtest.Parts("--decimal comma")},
		{Name: "two names", File: "x,y\n61,5\n72,25\n", Options: commas, Refuses: readtest.Parts("--decimal comma", "--delimiter")},
		{Name: "quoted numbers", File: "x,y\n\"1,5\",2\n3,\"4,5\"\n5,7\n", Options: commas, Want: readtest.XY},
	})
}

func TestPastedTables(t *testing.T) {
	readtest.Run(t, []readtest.Case{
		{Name: "R's print", Want: readtest.XY, File: "> cars\n                    x   y\nMazda RX4 Wag     1.5 2.0\nFiat 128          3.0 4.5\nHornet Sportabout 5.0 7.0\n"},
		{Name: "points", File: "(1.5, 2)\n(3, 4.5)\n(5, 7)\n", Want: readtest.Headless, Says: readtest.Parts("brackets")},
		{Name: "points under names", File: "x, y\n[1.5, 2],\n[3, 4.5],\n[5, 7]\n", Want: readtest.XY},
		{Name: "tight points", File: "(2,10)\n(2,5)\n(8,4)\n", Want: "V1[2 2 8] V2[10 5 4]"},
		{Name: "named points", File: "A1=(1.5,2), A2(3,4.5) and A3 = (5,7).\n", Want: "V2[1.5 3 5] V3[2 4.5 7]"},
		{Name: "NumPy's print", File: "[[1.5 2. ]\n [3.  4.5]\n [5.  7. ]]\n", Want: readtest.Headless},
		{Name: "losses", File: "loss\n(1,200.50)\n(300)\n", Want: "loss[-1200.5 -300]"},
		{Name: "DuckDB", Want: "the x[1.5 3 5] y[2 4.5 7]", File: "┌────────┬───────┐\n│ the x  │   y   │\n│ double │ float │\n├────────┼───────┤\n" +
			"│    1.5 │   2.0 │\n│    3.0 │   4.5 │\n│    5.0 │   7.0 │\n├────────┴───────┤\n│ 3 rows  2 columns │\n└────────────────┘\n"},
		{Name: "Polars", Want: readtest.XY, File: "shape: (3, 2)\n┌─────┬─────┐\n│ x   ┆ y   │\n│ --- ┆ --- │\n│ f64 ┆ f64 │\n╞═════╪═════╡\n" +
			"│ 1.5 ┆ 2.0 │\n│ 3.0 ┆ 4.5 │\n│ 5.0 ┆ 7.0 │\n└─────┴─────┘\n"},
		{Name: "one line", File: "2,4,10,12,3,20,30,11,25\n", Refuses: readtest.Parts("9 numbers", "one value on each line")},
	})
}
