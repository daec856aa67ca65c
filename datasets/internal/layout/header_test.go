package layout_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestASecondLineOfTheHeader(t *testing.T) {
	const (
		two  = "north,1.5,2\nsouth,3,4.5\nwest,5,7\n"
		four = "north,1.5,2,1,2\nsouth,3,4.5,2,4\nwest,5,7,4,8\n"
		bare = "1.5,2\n3,4.5\n5,7\n"
	)
	pair := func(a, b string) string { return a + "[1.5 3 5] " + b + "[2 4.5 7]" }
	quad := func(a, b, c, d string) string { return pair(a, b) + " " + c + "[1 2 4] " + d + "[2 4 8]" }
	years, groups, told := pair("Crop 2021", "Crop 2022"), quad("Crop 2021", "Crop 2022", "Area 2021", "Area 2022"), readtest.Parts("part of the header", "--header yes")
	readtest.Run(t, []readtest.Case{
		{Name: "one group", File: "Region,Crop,\n,2021,2022\n" + two, Want: years, Says: told},
		{Name: "a repeated group", File: "Region,Crop,Crop\nRegion,2021,2022\n" + two, Want: years},
		{Name: "two groups", File: "Region,Crop,,Area,\n,2021,2022,2021,2022\n" + four, Want: groups},
		{Name: "under a title", File: "Farms,,,,\n\n,Crop,,Area,\nRegion,2021,2022,2021,2022\n" + four, Want: groups},
		{Name: "no delimiters after the last group", File: "Region,Crop,,Area\n,2021,2022,2021,2022\n" + four, Want: groups},
		{Name: "semicolons", File: "Land;Crop;\n;2021;2022\na;1,5;2\nb;3;4,5\nc;5;7\n", Want: years},
		{Name: "falling years", File: "Region,Crop,\n,2022,2021\n" + two, Want: pair("Crop 2022", "Crop 2021")},
		{Name: "above values like years", File: "Region,Crop,\n,2021,2022\na,1900,2500\nb,2050,1999\n", Want: "Crop 2021[1900 2050] Crop 2022[2500 1999]"},
		{Name: "doses", File: "Plot,Dose,\n,0.5,2.5\n" + two, Want: pair("Dose 0.5", "Dose 2.5")},
		{Name: "one year each", File: "Region,GDP,Pop\n,2020,2020\n" + two, Want: pair("GDP 2020", "Pop 2020")},
		{Name: "no labels", File: "Crop,\n2021,2022\n" + bare, Want: pair("2021", "2022")},
		{Name: "a word among the years", File: "Region,Crop,,,\n,2020,2021,2022,change\n" + four, Want: quad("2020", "2021", "2022", "change")},
		{Name: "years and halves", File: "Region,Crop,,,\n,2021,,2022,\n,1,2,1,2\n" + four, Want: quad("2021 1", "2021 2", "2022 1", "2022 2")},
		{Name: "units below the years", File: "Region,Crop,\n,2021,2022\n,t,t\n" + two, Want: years},
		{Name: "a pivot table", File: ",Crop,Crop\nyear,2021,2022\nregion,,\n" + two, Want: years, Says: readtest.Parts(`"region" (text)`)},
		{Name: "a pivot table of months", File: ",n,n\nmonth,3,6\nregion,,\n" + two, Want: pair("n 3", "n 6")},
		{Name: "a pivot table with one merged name", File: ",n,,,\nmonth,1,2,3,4\nregion,,,,\n" + four, Want: quad("n 1", "n 2", "n 3", "n 4")},
		{Name: "a pivot table by numbers", File: ",n,n\nmonth,3,6\nshop,,\n11,1.5,2\n14,3,4.5\n12,5,7\n", Want: pair("n 3", "n 6")},
		{Name: "a pivot table by two keys", File: ",,Crop,Crop\nyear,,2021,2022\nland,town,,\na,p,1.5,2\na,q,3,4.5\nb,p,5,7\n", Want: years, Says: readtest.Parts(`"town" (text)`)},
		{Name: "a pivot table with two levels of numbers", File: "year,2021,2021,2022,2022\nhalf,1,2,1,2\nregion,,,,\n" + four, Want: quad("2021 1", "2021 2", "2022 1", "2022 2"), Says: told},
		{Name: "three levels, merged", File: ",n,,,\nyear,2021,,2022,\nhalf,1,2,1,2\nregion,,,,\n" + four, Want: quad("n 2021 1", "n 2021 2", "n 2022 1", "n 2022 2")},
		{Name: "levels of words", File: ",v,v\n,mean,max\nregion,,\n" + two, Want: pair("v mean", "v max")},
		{Name: "a cross table", File: "shop,1,2,3,4\na,8,4,10,3\nb,5,8,1,11\nc,3,17,9,2\n", Want: "1[8 5 3] 2[4 8 17] 3[10 1 9] 4[3 11 2]", Says: readtest.Parts("--header no")},
		{Name: "rankings", File: "ann,1,2,3,4\nbo,2,1,4,3\ncy,4,3,1,2\ndi,3,4,2,1\n", Want: "V2[1 2 4 3] V3[2 1 3 4] V4[3 4 1 2] V5[4 3 2 1]"},
		{Name: "a third row without values", File: "a,5,5\nb,1,2\nc,,\nd,3,4\n", Want: "V2[5 1 3] V3[5 2 4]"},
		{Name: "a second row without values", File: ",x,y\na,1,2\nb,,\n" + two, Want: "x[1 1.5 3 5] y[2 2 4.5 7]"},
		{Name: "a pivot table's margin", File: "t,x,y\n" + two + "All,9.5,13.5\n", Want: readtest.XY, Says: readtest.Parts("totals")},
		{Name: "a last row called All", File: "t,x,y\n" + two + "All,1,1\n", Want: "x[1.5 3 5 1] y[2 4.5 7 1]"},
		{Name: "column numbers", File: "Region,x,y\n(1),(2),(3)\n" + two, Want: readtest.XY, Says: told},
		{Name: "after the labels", File: "Region,x,y\n,(1),(2)\n" + two, Want: readtest.XY},
		{Name: "without labels", File: "x,y\n(1),(2)\n" + bare, Want: readtest.XY},
		{Name: "without brackets", File: "Region,x,y\n1,2,3\n" + two, Want: readtest.XY},
		{Name: "as a spreadsheet saves them", File: "Region,x,y\n-1,-2,-3\n" + two, Want: readtest.XY},
		{Name: "a letter above the labels", File: "Region,x,y\nA,1,2\n" + two + two, Want: "x[1.5 3 5 1.5 3 5] y[2 4.5 7 2 4.5 7]"},
		{Name: "a label beside the years", File: "t,Crop,Crop\nYear,2021,2022\nUtah,900,2500\nOhio,3050,1500\n", Want: "Crop 2021[900 3050] Crop 2022[2500 1500]"},
		{Name: "below years", File: "Region,Crop,\n,2021,2022\n(1),(2),(3)\n" + two, Want: years},
		{Name: "below units", File: "Region,x,y\n,kg,cm\n1,2,3\n" + two, Want: readtest.XY},

		{Name: "as told", File: "t,x,\n,2021,2022\n" + two, Options: datasets.Options{Header: datasets.HeaderYes}, Want: "x[2021 1.5 3 5] V3[2022 2 4.5 7]"},
		{Name: "a labelled outlier", File: "t,x,y\neast,2021,2022\n" + two, Want: "x[2021 1.5 3 5] y[2022 2 4.5 7]"},
		{Name: "an outlier", File: "x,y\n100,100\n" + bare, Want: "x[100 1.5 3 5] y[100 2 4.5 7]"},
		{Name: "an outlier or years", File: "x,y\n2000,1900\n" + bare, Refuses: readtest.Parts("line 2", "--header yes", "--skip 2")},
		{Name: "an outlier, as told", File: "x,y\n2000,1900\n" + bare, Options: datasets.Options{Header: datasets.HeaderYes}, Want: "x[2000 1.5 3 5] y[1900 2 4.5 7]"},
		{Name: "years, as told", File: "x,y\n2000,1900\n" + bare, Options: datasets.Options{Skip: 2}, Want: readtest.Headless},
		{Name: "units in numbers", File: "t,x,y\nUnit,1000,1000\na1,1.5,2.5\na2,3.5,4.5\na3,5.5,7.5\n", Refuses: readtest.Parts("--skip 2")},
		{Name: "a missing label", File: "t,x,y\n,1,2\n" + two, Want: "x[1 1.5 3 5] y[2 2 4.5 7]"},
		{Name: "a missing label and a missing name", File: "t,x,y,\n,2.5,1,2.4\na,1.5,2,3\nb,3,4.5,4\n", Want: "x[2.5 1.5 3] y[1 2 4.5] V4[2.4 3 4]"},
		{Name: "the point 1,2,3", File: "x,y,z\n1,2,3\n1.5,2.5,0.5\n4.5,0.5,6.5\n2.5,3.5,1.5\n", Want: "x[1 1.5 4.5 2.5] y[2 2.5 0.5 3.5] z[3 0.5 6.5 1.5]", Silent: true},
		{Name: "repeated names", File: "x,x\n1,2\n" + bare, Want: "x[1 1.5 3 5] x_2[2 2 4.5 7]"},
		{Name: "columns of years", File: "t,from,to\n,2021,2022\na,2001,2009\nb,1999,2004\n", Want: "from[2021 2001 1999] to[2022 2009 2004]"},
		{Name: "losses", File: "x,y\n(1),(2)\n(4),3\n5,(7)\n", Want: "x[-1 -4 5] y[-2 3 -7]"},
		{Name: "a first row without values", File: "land,2021,2022\naruba,,\n" + two, Want: pair("2021", "2022"), Says: readtest.Parts("1 of 4 rows")},
	})
}

func TestLinesAboveBarePoints(t *testing.T) {
	const points, want = "1.5 2.5\n3.5 4.5\n5.5 7.5\n0.5 1.5\n2.5 3.5\n", "V1[1.5 3.5 5.5 0.5 2.5] V2[2.5 4.5 7.5 1.5 3.5]"
	const numbered, tour = "1 1.5 2\n2 3 4.5\n3 5 7\n", "V2[1.5 3 5] V3[2 4.5 7]"
	told := readtest.Parts("counts the rows", "--header no")
	readtest.Run(t, []readtest.Case{
		{Name: "rows and columns", File: "5 2\n" + strings.Replace(points, "5.5", "4.5", 1), Want: strings.Replace(want, "5.5", "4.5", 1), Says: told},
		{Name: "columns and rows", File: "2 5\n" + strings.Replace(points, "7.5", "0.5", 1), Want: strings.Replace(want, "7.5", "0.5", 1)},
		{Name: "rows alone", File: "5\n" + points, Want: want, Says: told},
		{Name: "one to a line", File: "5\n2\n" + points, Want: want},
		{Name: "and k", File: "5 2 3\n" + points, Want: want},
		{Name: "above a header", File: "3,2\nx,y,t\n1.5,2,a\n3,4.5,b\n5,7,c\n", Want: readtest.XY},
		{Name: "and the classes", File: "3,2,oak\n1.5,2,0\n3,4.5,0\n5,7,0\n", Want: readtest.Headless},
		{Name: "another count", File: "6 2\n" + points, Want: "V1[6 1.5 3.5 5.5 0.5 2.5] V2[2 2.5 4.5 7.5 1.5 3.5]"},
		{Name: "a point like the others", File: "3 2\n1 1\n4 5\n6 7\n", Want: "V1[3 1 4 6] V2[2 1 5 7]"},
		{Name: "a value like the others", File: "3\n1.5\n2.5\n0.5\n", Want: "V1[3 1.5 2.5 0.5]"},
		{Name: "TSPLIB", File: "NAME : t3\nCOMMENT : 3 towns, by me\nDIMENSION : 3\nNODE_COORD_SECTION\n" + numbered + "EOF\n", Want: tour, Says: readtest.Parts("4 lines above", "row numbers")},
		{Name: "tight keywords", File: "NAME: t3\nTYPE: TSP\nDISPLAY_DATA_TYPE: COORD_DISPLAY\nNODE_COORD_SECTION\n" + numbered, Want: tour},
		{Name: "no colons", File: "NAME t3\nDIMENSION 3\nNODE_COORD_SECTION\n" + numbered, Want: tour},
		{Name: "equals signs", File: "n = 3\nunit = km\n" + numbered, Want: tour},
		{Name: "keywords above names", File: "n = 3\nunit = km\nx y\n1.5 2\n3 4.5\n5 7\n", Want: readtest.XY},
		{Name: "labels with colons", File: "A: 1.5 2\nB: 3 4.5\nC: 5 7\n", Want: tour},
	})
	integers := readtest.Lines("12 2\n", 12, func(i int) string { return fmt.Sprintf("%d %d", 8+i*7, 90-i*i/2) })
	if got := readtest.Table(t, integers, datasets.Options{}).Rows(); got != 12 {
		t.Errorf("a file of integers has %d rows, want 12", got)
	}
	many := readtest.Lines("40000 2\n", 40_000, func(i int) string { return fmt.Sprintf("%d.25 %d.5", i%89, i%97) })
	if got := readtest.Table(t, many, datasets.Options{}).Rows(); got != 40_000 {
		t.Errorf("a long file has %d rows, want 40000", got)
	}
}

func TestOrangeFiles(t *testing.T) {
	const rows = "1.5\t2\t0\n3\t4.5\t10\n5\t7\t0\n"
	readtest.Run(t, []readtest.Case{
		{Name: "a class", File: "x\ty\tresult\nc\tc\td\n\t\tclass\n" + rows, Want: readtest.XY + " result:[0 10]", Says: readtest.Parts("Orange")},
		{Name: "long words, and a list", File: "x\ty\tz\ncontinuous\tcontinuous\t0 10\n\t\tclass\n" + rows, Want: readtest.XY + " z:[0 10]"},
		{Name: "no roles", File: "x\ty\tz\nc\tc\td\n\t\t\n" + rows, Want: readtest.XY, Says: readtest.Parts(`"z" (as declared)`)},
		{Name: "meta", File: "x\ty\tz\nc\tc\tc\n\tunit=m\tmeta\n" + rows, Want: readtest.XY},
		{Name: "asked for", File: "x\ty\tz\nc\tc\tc\n\t\ti\n" + rows, Selection: datasets.Selection{Columns: readtest.Parts("z")}, Want: "z[0 10 0]"},
		{Name: "units", File: "x\ty\tz\ns\ts\tt\n" + rows, Want: readtest.XY + " z[0 10 0]"},
	})
}

func TestFootnotes(t *testing.T) {
	const table = "Region,x,y\nNorth,1.5,2\nSouth East,3,4.5\nWest,5,7\n"
	for ending, rows := range map[string]int{
		"Figures are rounded to one decimal,,\nMarch 2024,,\n": 3,
		"Provisional data,,\n":                                 3,
		"* estimated,,\n":                                      3,
		"1) Without the islands,,\n":                           3,
		"Last update: 3 May,,\n":                               3,
		"© The office,,\n":                                     3,
		"注：数据为估计值。,,\n":                                        3,
		",,\nLegend,,\n:,not available,\n":                     3,
		"p,value is still provisional,\n":                      3,
		"Total,9.5,13.5\n(a) revised,,\n":                      3,
		"Source: a census,,\nOwn sums,,\n":                     3,
		"Zimbabwe,,\n":                                         4,
		"Virgin Islands (U.S.),,\n":                            4,
		"Bosnia and Herzegovina,,\n":                           4,
		"Saint Vincent and the Isles,NA,\n":                    4,
		"East,,\n* estimated,,\n":                              4,
		"* starred name,,\nEast,1,2\n":                         5,
	} {
		if got := readtest.Table(t, table+ending, datasets.Options{}); got.Rows() != rows {
			t.Errorf("%q gives %d rows, want %d; notes: %q", ending, got.Rows(), rows, got.Notes)
		}
	}
}

func TestMarksOfStatisticsOffices(t *testing.T) {
	with := func(cells ...string) string {
		return readtest.Lines("geo\tx\ty\n", len(cells), func(i int) string {
			return fmt.Sprintf("A,PC,C%d\t%s\t%s", i, cells[i], readtest.Parts("2", "4.5", "7", "1")[i])
		})
	}
	const y = "y[2 4.5 7]"
	told := readtest.Parts("footnote letters", `"x"`)
	readtest.Run(t, []readtest.Case{
		{Name: "a colon", File: with("1.5 ", "3 ", "5 ", ": "), Want: readtest.XY},
		{Name: "a colon with a reason", File: with("1.5", "3", "5", ": c"), Want: readtest.XY},
		{Name: "letters", File: with("1.5 p", "3 ", "5 bep"), Want: readtest.XY, Says: told},
		{Name: "on every number", File: with("1.5 p", "3 e", "5 p"), Want: readtest.XY, Says: told},
		{Name: "the same on every number", File: with("1.5 p", "3 p", "5 p"), Want: readtest.XY, Says: told},
		{Name: "in brackets", File: with("1.5 (e)", "3[x]", "5"), Want: readtest.XY, Says: told},
		{Name: "attached", File: with("1.5r", "3*", "5†"), Want: readtest.XY, Says: told},
		{Name: "with decimal commas", File: "t;x;y\na;1,5 p;2 p\nb;3;4,5 e\nc;5;7\n", Want: readtest.XY},
		{Name: "seconds", File: with("1.5 s", "3 s", "5 s"), Want: readtest.XY, Says: readtest.Parts(`the unit "s"`)},
		{Name: "millions", File: with("1.5", "3", "5", "2 m"), Want: readtest.XY, Says: readtest.Parts(`"2 m"`)},
		{Name: "thousands and billions", File: with("1.5 b", "3 k", "5 b"), Want: y},
		{Name: "seats", File: with("12 a", "14 c", "3 d"), Want: y},
		{Name: "house numbers", File: with("12a", "14c", "3"), Want: y},
		{Name: "longitudes", File: with("1.5 E", "3.5 W", "5.5 E"), Want: y},
	})
	late := readtest.Table(t, readtest.Lines("x\ty\n", 300, func(i int) string { return fmt.Sprintf("%d.5\t%d", i, i%7) })+"9 p\t1\n", datasets.Options{})
	if got := late.Columns[0].Values[300]; got != 9 {
		t.Errorf("a letter far down gives %v", got)
	}
}
