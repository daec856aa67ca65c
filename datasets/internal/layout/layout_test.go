package layout_test

import (
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestHeaders(t *testing.T) {
	const rows = "1.5,2\n3,4.5\n5,7\n"
	yes, no := datasets.Options{Header: datasets.HeaderYes}, datasets.Options{Header: datasets.HeaderNo}
	readtest.Run(t, []readtest.Case{
		{Name: "none", File: rows, Want: readtest.Headless, Says: readtest.Parts("no header", "--header yes")},
		{Name: "none, as told", File: rows, Options: no, Want: readtest.Headless, Silent: true},
		{Name: "numbers, as told", File: "7,9\n" + rows, Options: yes, Want: "7[1.5 3 5] 9[2 4.5 7]", Silent: true},
		{Name: "words are data, as told", File: "x,y\n" + rows, Options: no, Want: readtest.Headless, Says: readtest.Parts("line 1")},
		{Name: "a title", File: "Sales in 2024\n\nx,y\n" + rows, Want: readtest.XY, Says: readtest.Parts("1 line above", "Sales in 2024")},
		{Name: "a padded title", File: "Sales,\n,\nx,y\n" + rows, Want: readtest.XY},
		{Name: "a title with commas", File: "Sales, north, final\nx,y\n" + rows, Want: readtest.XY},
		{Name: "a title with a number", File: "Sales, 2024\n\nx,y\n" + rows, Want: readtest.XY},
		{Name: "a title and no header", File: "My points\n" + rows, Want: readtest.Headless, Says: readtest.Parts("My points")},
		{Name: "a title above spaces", File: "Sales 2024\nx y\n1.5 2\n3 4.5\n5 7\n", Want: readtest.XY},
		{Name: "a title with a number, and no header", File: "Sales in May 2024\n1.5 2\n3 4.5\n5 7\n", Want: readtest.Headless},
		{Name: "a title with a comma above one column", File: "Sales, north\n\nv\n1,5\n2,25\n", Want: "v[1.5 2.25]"},
		{Name: "export details", File: "Report,Sales\nRows,3\nVersion:,2\n\nx,y\n" + rows, Want: readtest.XY, Says: readtest.Parts("3 lines above")},
		{Name: "comments", File: "# made on 5 May, at 10\n#\nx,y\n1.5,2\n# 9,9\n#8,8\n3,4.5\n5,7\n", Want: readtest.XY, Says: readtest.Parts("2 lines of comments")},
		{Name: "names in a comment", File: "# made by NumPy\n# x y\n1.5 2\n3 4.5\n5 7\n", Want: readtest.XY},
		{Name: "a column called #", File: "#,x,y\n1,1.5,2\n2,3,4.5\n3,5,7\n4,NA,1\n", Want: readtest.XY},
		{Name: "colours are no comments", File: "c,x,y\n#FF0000,1.5,2\n#00FF00,3,4.5\nred,5,7\n", Want: readtest.XY},
		{Name: "groups above", File: ",Size,\nt,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n", Want: readtest.XY},
		{Name: "units below", File: "x,y\ncm,(kg)\n" + rows, Want: readtest.XY, Says: readtest.Parts("units", "line 2")},
		{Name: "a stray word below", File: "t,x\nAl,abc\nBo,1\nCy,4\n", Want: "x[1 4]", Says: readtest.Parts(`"abc" on line 2`)},
		{Name: "a stray word first", File: "1,abc,2\n3,4,5\n6,7,9\n", Want: "V1[3 6] V2[4 7] V3[5 9]", Says: readtest.Parts(`"abc" on line 1`)},
		{Name: "missing values first", File: "NA,NA,a\n1.5,2,b\n3,4.5,c\n5,7,d\n", Want: readtest.Headless, Says: readtest.Parts("1 of 4 rows")},
		{Name: "sodium", File: "Na,K\n" + rows, Want: "Na[1.5 3 5] K[2 4.5 7]", Silent: true},
		{Name: "years", File: "land,2019,2020\na,15,20\nb,30,45\n", Want: "2019[15 30] 2020[20 45]", Says: readtest.Parts("--header no")},
		{Name: "only years", File: "2019,2020\n" + rows, Want: "2019[1.5 3 5] 2020[2 4.5 7]"},
		{Name: "years as data", File: "2019,2020\n2001,2005\n1999,2011\n", Want: "V1[2019 2001 1999] V2[2020 2005 2011]"},
		{Name: "wavelengths", File: "id,400,410\na,.1,.2\nb,.3,.5\n", Want: "400[0.1 0.3] 410[0.2 0.5]"},
		{Name: "pandas' own names", File: ",0,1\n0,1.5,2\n1,3,4.5\n2,5,7\n", Want: "0[1.5 3 5] 1[2 4.5 7]"},
		{Name: "pandas' series", File: ",0\n0,1.5\n1,3\n2,5\n", Want: "0[1.5 3 5]"},
		{Name: "pandas' index", File: ",x,y\n4,1.5,2\n9,3,4.5\n2,5,7\n", Want: readtest.XY, Says: readtest.Parts("row numbers")},
		{Name: "R's write.table", File: "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 4.5\n\"7\" 5 7\n", Want: readtest.XY, Says: readtest.Parts("row names")},
		{Name: "R's, with one column", File: "\"x\"\n\"1\" 15\n\"2\" 3\n", Want: "x[15 3]"},
		{Name: "R's, with names", File: "x,y\nOhio,1.5,2\nIowa,3,4.5\nUtah,5,7\n", Want: readtest.XY},
		{Name: "unnamed and repeated", File: "x,,x\n1,2,3\n4,6,8\n", Want: "x[1 4] V2[2 6] x_2[3 8]", Says: readtest.Parts("x_2")},
		{Name: "empty margins", File: ",x,y,,\n,1.5,2,,\n,3,4.5,,\n,5,7,,\n,,,,\n", Want: readtest.XY, Silent: true},
		{Name: "a delimiter after each row", File: "x,y\n1.5,2,\n3,4.5,\n5,7,\n", Want: readtest.XY, Silent: true},
		{Name: "too few names", File: "x,y\n1,5,2,5\n3,5,4,25\n", Refuses: readtest.Parts("line 1 has 2 names", "4 cells")},
		{Name: "one too few, and no row names", File: "x,y\n1,5,2\n1,25,4\n", Refuses: readtest.Parts("line 1 has 2 names")},
		{Name: "control characters", File: "\x1b[31mx\x1b[0m\a,\u202ey\u009b\n" + rows, Want: readtest.XY},
		{Name: "only a header", File: "x,y\n", Refuses: readtest.Parts("no data rows")},
		{Name: "only blanks", File: "\n \n\r\n", Refuses: readtest.Parts("empty")},
		{Name: "nothing", File: "", Refuses: readtest.Parts("empty")},
	})
}

func TestRowsThatAreNotData(t *testing.T) {
	const named = "t,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n"
	readtest.Run(t, []readtest.Case{
		{Name: "blank", File: "\nx,y\n\n1.5,2\n  \n3,4.5\n,\n5,7\n\n\x1a", Want: readtest.XY, Silent: true},
		{Name: "a total", File: named + "Total,9.5,13.5\n", Want: readtest.XY, Says: readtest.Parts("totals", "line 5")},
		{Name: "a block of statistics", File: named + "\nSUM:,9.5,13.5\nMean,3.2,4.5\nMax,5,7\n\nSource: the 2020 census\n", Want: readtest.XY, Says: readtest.Parts("3 lines of totals", "remarks")},
		{Name: "a total among IDs", File: "id,x,y\n1,1.5,2\n2,3,4.5\nSubtotal,4.5,6.5\n3,5,7\n", Want: readtest.XY},
		{Name: "a company called Total", File: "t,x,y\na,1.5,2\nTotal,3,4.5\nc,5,7\n", Want: readtest.XY, Says: readtest.Parts("Kept", "line 3")},
		{Name: "a grade called average", File: "t,x,y\naverage,1.5,2\ngood,3,4.5\naverage,5,7\n", Want: readtest.XY},
		{Name: "a boy called Max", File: "t,x,y\na,1.5,2\nb,3,4.5\nMax,5,7\n", Want: readtest.XY},
		{Name: "a total without a label", File: named + ",9.5,13.5\n", Want: readtest.XY, Says: readtest.Parts("totals", "line 5")},
		{Name: "a sum that may be chance", File: "x,y\n1,2\n2,1\n1,1\n4,4\n", Want: "x[1 2 1 4] y[2 1 1 4]", Says: readtest.Parts("line 5", "by chance")},
		{Name: "a source with a year", File: "t,x\na,1\nb,3\nSource: the census, 2020\n", Want: "x[1 3]", Says: readtest.Parts("remarks")},
		{Name: "a count of rows", File: "x y\n1.5 2\n3 4.5\n5 7\n\n3 rows selected.\n", Want: readtest.XY},
		{Name: "two files joined", File: "x,y\n1.5,2\n\uFEFFx,y\n3,4.5\n5,7\n", Want: readtest.XY, Says: readtest.Parts("repeating the header")},
		{Name: "a short row", File: "x,y\n1.5,2\n9\n3,4.5\n5,7\n", Want: readtest.XY, Says: readtest.Parts("too few cells", "line 3")},
		{Name: "a short row between spaces", File: "x y z\n1.5 2 1\n8 9\n3 4.5 1\n5 7 1\n", Refuses: readtest.Parts("line 3", "write NA")},
		{Name: "its remedy", File: "x y z\n1.5 2 1\nNA 8 9\n3 4.5 1\n5 7 1\n", Want: readtest.XY + " z[1 1 1]"},
		{Name: "a page number", File: "x y z\n1.5 2 1\n3 4.5 2\n5 7 1\n\nPage 1\n", Want: readtest.XY + " z[1 2 1]"},
		{Name: "a short mean", File: "t x y\na 1.5 2\nb 3 4.5\nc 5 7\nMean 4.5\n", Want: readtest.XY},
		{Name: "a rule of single dashes", File: "|x|y|\n|-|-|\n|1.5|2|\n|3|4.5|\n|5|7|\n", Want: readtest.XY},
		{Name: "a long row", File: "x,y\n1.5,2\n3,4,5\n5,7\n", Refuses: readtest.Parts("line 3 has 3 cells", "--delimiter")},
		{Name: "a long row of nothing", File: "x,y\n1.5,2\n3,4.5,,\n5,7\n", Want: readtest.XY, Silent: true},
	})
}
