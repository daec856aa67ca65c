package datasets_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
)

const (
	xy       = "x[1.5 3 5] y[2 4.5 7]"
	headless = "V1[1.5 3 5] V2[2 4.5 7]"
)

func TestDelimiters(t *testing.T) {
	runCases(t, []readCase{
		{name: "commas", file: "x,y\n1.5,2\n3,4.5\n5,7\n", want: xy, silent: true},
		{name: "tabs", file: "x\ty\n1.5\t2\n3\t4.5\n5\t7", want: xy, silent: true},
		{name: "semicolons", file: "x;y\n1.5;2\n3;4.5\n5;7\n", want: xy, says: parts("semicolons", "--delimiter")},
		{name: "pipes", file: "x|y\n1.5|2\n3|4.5\n5|7\n", want: xy},
		{name: "aligned", file: "   x    y\n 1.5    2\n   3  4.5\n   5    7\n", want: xy},
		{name: "padded", file: " x , y \n 1.5 , 2 \n 3 , 4.5\n 5 , 7\n", want: xy, silent: true},
		{name: "quoted", file: "\"x\", \"y\"\r\n\"1.5\", \"2\"\r\n\"3\",\"4.5\" \r\n5,\"7\"", want: xy, silent: true},
		{name: "a space after each comma", file: "t, x, y\na, 1.5, 2\nb, 3, 4.5\nc, 5, 7\n", want: xy},
		{name: "a sep line", file: "sep=;\nx;y\n1.5;2\n3;4.5\n5;7\n", want: xy, silent: true},
		{name: "a sep line counts as a line", file: "sep=;\nx;y\n1;2\nq;3\n4;5\n", want: "x[1 4] y[2 5]", says: parts("line 4")},
		{name: "given", file: "x:y\n1.5:2\n3:4.5\n5:7\n", options: datasets.Options{Delimiter: ":"}, want: xy, silent: true},
		{name: "Markdown", file: "```\n| x | y |\n|---|--:|\n| 1.5 | 2 |\n| 3 | 4.5 |\n| 5 | 7 |\n```\n", want: xy},
		{name: "psql", file: "  x  |  y\n-----+-----\n 1.5 |   2\n   3 | 4.5\n   5 |   7\n(3 rows)\n", want: xy},
		{name: "doubled tabs", file: "x\ty\n1.5\t2\n3\t\t4.5\n5\t7\n", want: xy},
		{name: "tabs doubled throughout", file: "x\ty\n1.5\t\t2\n3\t\t4.5\n5\t\t7\n", want: xy},
		{name: "an empty cell between tabs", file: "x\tz\ty\n1.5\t\t2\n3\t\t4.5\n5\t1\t7\n", want: xy},
		{name: "names with spaces", file: "city  the x  the y\nNew York  1.5  2\nRome      3    4\n", want: "the x[1.5 3] the y[2 4]"},
		{name: "semicolons in a text", file: "t,x,y\na;b,1.5,2\nc;d,3,4.5\ne;f,5,7\n", want: xy},
		{name: "a number only in the footer", file: "t,x\nR2 D2,0.9\nC3 PO,0.6\nSource: census 2020\n", want: "x[0.9 0.6]"},
		{name: "numbers in a text", file: "Route 66 North,1.5\nRoute 9 South,3\n", want: "V2[1.5 3]"},
		{name: "decimal commas without a header", file: "1,5;2\n3;4,5\n5;7\n", want: headless},
		{name: "decimal commas between spaces", file: "1,5 2,0\n3,0 4,5\n5,0 7,0\n", want: headless},
		{name: "pairs of integers", file: "1,5\n2,7\n", want: "V1[1 2] V2[5 7]", says: parts("--decimal comma")},
		{name: "halves of numbers", file: "1,5\n2,07\n", want: "V1[1.5 2.07]"},
		{name: "thousands between spaces", file: "4,441.9  72  Ann\n19,430.9  45  Bo\n", want: "V1[4441.9 19430.9] V2[72 45]"},
		{name: "decimal commas after names", file: "name x\nAnn 325,16\nBo 72,13\n", want: "x[325.16 72.13]"},
		{name: "pairs of hundreds", file: "100 200\n300 400\n", want: "V1[100 300] V2[200 400]"},
		{name: "one column", file: "body mass\n1.5\n3\n", want: "body mass[1.5 3]", silent: true},
		{name: "one column of decimal commas", file: "v\n1,5\n2,25\n", want: "v[1.5 2.25]", says: parts("decimal commas")},
		{name: "one column, told", file: "1,5\n2,25\n", options: datasets.Options{Decimal: datasets.DecimalComma}, want: "V1[1.5 2.25]"},
		{name: "one column with thousands", file: "v\n950\n1 200\n12 500\n", want: "v[950 1200 12500]"},
		{name: "old Mac line ends", file: "x,y\r1.5,2\r3,4.5\r\n5,7\r", want: xy, silent: true},
		{name: "a line break in a cell", file: "t,x\n\"a\nb \"\"c\"\"\",1\nd,oops\ne,3\n", want: "x[1 3]", says: parts("line 4")},
		{name: "inch marks", file: "t,x\n5\" pipe,1\n\"Big\" Jim,3\n", want: "x[1 3]"},
		{name: "an open quote", file: "t,x\na,1\n\"b,2\nc,3\n", refuses: parts("line 3", "quote")},
		{name: "an open quote on the first row", file: "t,x\n\"b,2\nc,3\n", refuses: parts("line 2", "quote")},
		{name: "an open quote before another", file: "t,x\na,1\n\"b,2\n\"c\",3\n", refuses: parts("line 3", "quote")},
		{name: "ditto marks", file: "t,x\na,1\n\",2\n\",3\n", want: "x[1 3]", says: parts("line 3", "further rows")},
	})
}

func TestHeaders(t *testing.T) {
	const rows = "1.5,2\n3,4.5\n5,7\n"
	yes, no := datasets.Options{Header: datasets.HeaderYes}, datasets.Options{Header: datasets.HeaderNo}
	runCases(t, []readCase{
		{name: "none", file: rows, want: headless, says: parts("no header", "--header yes")},
		{name: "none, as told", file: rows, options: no, want: headless, silent: true},
		{name: "numbers, as told", file: "7,9\n" + rows, options: yes, want: "7[1.5 3 5] 9[2 4.5 7]", silent: true},
		{name: "words are data, as told", file: "x,y\n" + rows, options: no, want: headless, says: parts("line 1")},
		{name: "a title", file: "Sales in 2024\n\nx,y\n" + rows, want: xy, says: parts("1 line above", "Sales in 2024")},
		{name: "a padded title", file: "Sales,\n,\nx,y\n" + rows, want: xy},
		{name: "a title with commas", file: "Sales, north, final\nx,y\n" + rows, want: xy},
		{name: "a title with a number", file: "Sales, 2024\n\nx,y\n" + rows, want: xy},
		{name: "a title and no header", file: "My points\n" + rows, want: headless, says: parts("My points")},
		{name: "a title above spaces", file: "Sales 2024\nx y\n1.5 2\n3 4.5\n5 7\n", want: xy},
		{name: "a title with a number, and no header", file: "Sales in May 2024\n1.5 2\n3 4.5\n5 7\n", want: headless},
		{name: "a title with a comma above one column", file: "Sales, north\n\nv\n1,5\n2,25\n", want: "v[1.5 2.25]"},
		{name: "export details", file: "Report,Sales\nRows,3\nVersion:,2\n\nx,y\n" + rows, want: xy, says: parts("3 lines above")},
		{name: "comments", file: "# made on 5 May, at 10\n#\nx,y\n1.5,2\n# 9,9\n#8,8\n3,4.5\n5,7\n", want: xy, says: parts("2 lines of comments")},
		{name: "names in a comment", file: "# made by NumPy\n# x y\n1.5 2\n3 4.5\n5 7\n", want: xy},
		{name: "a column called #", file: "#,x,y\n1,1.5,2\n2,3,4.5\n3,5,7\n4,NA,1\n", want: xy},
		{name: "colours are no comments", file: "c,x,y\n#FF0000,1.5,2\n#00FF00,3,4.5\nred,5,7\n", want: xy},
		{name: "groups above", file: ",Size,\nt,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n", want: xy},
		{name: "units below", file: "x,y\ncm,(kg)\n" + rows, want: xy, says: parts("units", "line 2")},
		{name: "a stray word below", file: "t,x\nAl,abc\nBo,1\nCy,4\n", want: "x[1 4]", says: parts(`"abc" on line 2`)},
		{name: "a stray word first", file: "1,abc,2\n3,4,5\n6,7,9\n", want: "V1[3 6] V2[4 7] V3[5 9]", says: parts(`"abc" on line 1`)},
		{name: "missing values first", file: "NA,NA,a\n1.5,2,b\n3,4.5,c\n5,7,d\n", want: headless, says: parts("1 of 4 rows")},
		{name: "sodium", file: "Na,K\n" + rows, want: "Na[1.5 3 5] K[2 4.5 7]", silent: true},
		{name: "years", file: "land,2019,2020\na,15,20\nb,30,45\n", want: "2019[15 30] 2020[20 45]", says: parts("--header no")},
		{name: "only years", file: "2019,2020\n" + rows, want: "2019[1.5 3 5] 2020[2 4.5 7]"},
		{name: "years as data", file: "2019,2020\n2001,2005\n1999,2011\n", want: "V1[2019 2001 1999] V2[2020 2005 2011]"},
		{name: "wavelengths", file: "id,400,410\na,.1,.2\nb,.3,.5\n", want: "400[0.1 0.3] 410[0.2 0.5]"},
		{name: "pandas' own names", file: ",0,1\n0,1.5,2\n1,3,4.5\n2,5,7\n", want: "0[1.5 3 5] 1[2 4.5 7]"},
		{name: "pandas' series", file: ",0\n0,1.5\n1,3\n2,5\n", want: "0[1.5 3 5]"},
		{name: "pandas' index", file: ",x,y\n4,1.5,2\n9,3,4.5\n2,5,7\n", want: xy, says: parts("row numbers")},
		{name: "R's write.table", file: "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 4.5\n\"7\" 5 7\n", want: xy, says: parts("row names")},
		{name: "R's, with one column", file: "\"x\"\n\"1\" 15\n\"2\" 3\n", want: "x[15 3]"},
		{name: "R's, with names", file: "x,y\nOhio,1.5,2\nIowa,3,4.5\nUtah,5,7\n", want: xy},
		{name: "unnamed and repeated", file: "x,,x\n1,2,3\n4,6,8\n", want: "x[1 4] V2[2 6] x_2[3 8]", says: parts("x_2")},
		{name: "empty margins", file: ",x,y,,\n,1.5,2,,\n,3,4.5,,\n,5,7,,\n,,,,\n", want: xy, silent: true},
		{name: "a delimiter after each row", file: "x,y\n1.5,2,\n3,4.5,\n5,7,\n", want: xy, silent: true},
		{name: "too few names", file: "x,y\n1,5,2,5\n3,5,4,25\n", refuses: parts("line 1 has 2 names", "4 cells")},
		{name: "one too few, and no row names", file: "x,y\n1,5,2\n1,25,4\n", refuses: parts("line 1 has 2 names")},
		{name: "control characters", file: "\x1b[31mx\x1b[0m\a,\u202ey\u009b\n" + rows, want: xy},
		{name: "only a header", file: "x,y\n", refuses: parts("no data rows")},
		{name: "only blanks", file: "\n \n\r\n", refuses: parts("empty")},
		{name: "nothing", file: "", refuses: parts("empty")},
	})
}

func TestRowsThatAreNotData(t *testing.T) {
	const named = "t,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n"
	runCases(t, []readCase{
		{name: "blank", file: "\nx,y\n\n1.5,2\n  \n3,4.5\n,\n5,7\n\n\x1a", want: xy, silent: true},
		{name: "a total", file: named + "Total,9.5,13.5\n", want: xy, says: parts("totals", "line 5")},
		{name: "a block of statistics", file: named + "\nSUM:,9.5,13.5\nMean,3.2,4.5\nMax,5,7\n\nSource: the 2020 census\n", want: xy, says: parts("3 lines of totals", "remarks")},
		{name: "a total among IDs", file: "id,x,y\n1,1.5,2\n2,3,4.5\nSubtotal,4.5,6.5\n3,5,7\n", want: xy},
		{name: "a company called Total", file: "t,x,y\na,1.5,2\nTotal,3,4.5\nc,5,7\n", want: xy, says: parts("Kept", "line 3")},
		{name: "a grade called average", file: "t,x,y\naverage,1.5,2\ngood,3,4.5\naverage,5,7\n", want: xy},
		{name: "a boy called Max", file: "t,x,y\na,1.5,2\nb,3,4.5\nMax,5,7\n", want: xy},
		{name: "a total without a label", file: named + ",9.5,13.5\n", want: "x[1.5 3 5 9.5] y[2 4.5 7 13.5]", says: parts("sum of the rows")},
		{name: "a source with a year", file: "t,x\na,1\nb,3\nSource: the census, 2020\n", want: "x[1 3]", says: parts("remarks")},
		{name: "a count of rows", file: "x y\n1.5 2\n3 4.5\n5 7\n\n3 rows selected.\n", want: xy},
		{name: "two files joined", file: "x,y\n1.5,2\n\uFEFFx,y\n3,4.5\n5,7\n", want: xy, says: parts("repeating the header")},
		{name: "a short row", file: "x,y\n1.5,2\n9\n3,4.5\n5,7\n", want: xy, says: parts("too few cells", "line 3")},
		{name: "a short row between spaces", file: "x y z\n1.5 2 1\n8 9\n3 4.5 1\n5 7 1\n", want: xy, says: parts("all as missing", "line 3")},
		{name: "a long row", file: "x,y\n1.5,2\n3,4,5\n5,7\n", refuses: parts("line 3 has 3 cells", "--delimiter")},
		{name: "a long row of nothing", file: "x,y\n1.5,2\n3,4.5,,\n5,7\n", want: xy, silent: true},
	})
}
