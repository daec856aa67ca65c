package datasets_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
)

func TestASecondLineOfTheHeader(t *testing.T) {
	const (
		two  = "north,1.5,2\nsouth,3,4.5\nwest,5,7\n"
		four = "north,1.5,2,1,2\nsouth,3,4.5,2,4\nwest,5,7,4,8\n"
		bare = "1.5,2\n3,4.5\n5,7\n"
	)
	pair := func(a, b string) string { return a + "[1.5 3 5] " + b + "[2 4.5 7]" }
	quad := func(a, b, c, d string) string { return pair(a, b) + " " + c + "[1 2 4] " + d + "[2 4 8]" }
	years, groups, told := pair("Crop 2021", "Crop 2022"), quad("Crop 2021", "Crop 2022", "Area 2021", "Area 2022"), parts("part of the header", "--header yes")
	runCases(t, []readCase{
		{name: "one group", file: "Region,Crop,\n,2021,2022\n" + two, want: years, says: told},
		{name: "a repeated group", file: "Region,Crop,Crop\nRegion,2021,2022\n" + two, want: years},
		{name: "two groups", file: "Region,Crop,,Area,\n,2021,2022,2021,2022\n" + four, want: groups},
		{name: "under a title", file: "Farms,,,,\n\n,Crop,,Area,\nRegion,2021,2022,2021,2022\n" + four, want: groups},
		{name: "no delimiters after the last group", file: "Region,Crop,,Area\n,2021,2022,2021,2022\n" + four, want: groups},
		{name: "semicolons", file: "Land;Crop;\n;2021;2022\na;1,5;2\nb;3;4,5\nc;5;7\n", want: years},
		{name: "falling years", file: "Region,Crop,\n,2022,2021\n" + two, want: pair("Crop 2022", "Crop 2021")},
		{name: "above values like years", file: "Region,Crop,\n,2021,2022\na,1900,2500\nb,2050,1999\n", want: "Crop 2021[1900 2050] Crop 2022[2500 1999]"},
		{name: "doses", file: "Plot,Dose,\n,0.5,2.5\n" + two, want: pair("Dose 0.5", "Dose 2.5")},
		{name: "one year each", file: "Region,GDP,Pop\n,2020,2020\n" + two, want: pair("GDP 2020", "Pop 2020")},
		{name: "no labels", file: "Crop,\n2021,2022\n" + bare, want: pair("2021", "2022")},
		{name: "a word among the years", file: "Region,Crop,,,\n,2020,2021,2022,change\n" + four, want: quad("2020", "2021", "2022", "change")},
		{name: "years and halves", file: "Region,Crop,,,\n,2021,,2022,\n,1,2,1,2\n" + four, want: quad("2021 1", "2021 2", "2022 1", "2022 2")},
		{name: "units below the years", file: "Region,Crop,\n,2021,2022\n,t,t\n" + two, want: years},
		{name: "a pivot table", file: ",Crop,Crop\nyear,2021,2022\nregion,,\n" + two, want: years, says: parts(`"region" (text)`)},
		{name: "a pivot table of months", file: ",n,n\nmonth,3,6\nregion,,\n" + two, want: pair("n 3", "n 6")},
		{name: "a pivot table with one merged name", file: ",n,,,\nmonth,1,2,3,4\nregion,,,,\n" + four, want: quad("n 1", "n 2", "n 3", "n 4")},
		{name: "a pivot table by numbers", file: ",n,n\nmonth,3,6\nshop,,\n11,1.5,2\n14,3,4.5\n12,5,7\n", want: pair("n 3", "n 6")},
		{name: "a pivot table by two keys", file: ",,Crop,Crop\nyear,,2021,2022\nland,town,,\na,p,1.5,2\na,q,3,4.5\nb,p,5,7\n", want: years, says: parts(`"town" (text)`)},
		{name: "a pivot table with two levels of numbers", file: "year,2021,2021,2022,2022\nhalf,1,2,1,2\nregion,,,,\n" + four, want: quad("2021 1", "2021 2", "2022 1", "2022 2"), says: told},
		{name: "three levels, merged", file: ",n,,,\nyear,2021,,2022,\nhalf,1,2,1,2\nregion,,,,\n" + four, want: quad("n 2021 1", "n 2021 2", "n 2022 1", "n 2022 2")},
		{name: "levels of words", file: ",v,v\n,mean,max\nregion,,\n" + two, want: pair("v mean", "v max")},
		{name: "a cross table", file: "shop,1,2,3,4\na,8,4,10,3\nb,5,8,1,11\nc,3,17,9,2\n", want: "1[8 5 3] 2[4 8 17] 3[10 1 9] 4[3 11 2]", says: parts("--header no")},
		{name: "rankings", file: "ann,1,2,3,4\nbo,2,1,4,3\ncy,4,3,1,2\ndi,3,4,2,1\n", want: "V2[1 2 4 3] V3[2 1 3 4] V4[3 4 1 2] V5[4 3 2 1]"},
		{name: "a third row without values", file: "a,5,5\nb,1,2\nc,,\nd,3,4\n", want: "V2[5 1 3] V3[5 2 4]"},
		{name: "a second row without values", file: ",x,y\na,1,2\nb,,\n" + two, want: "x[1 1.5 3 5] y[2 2 4.5 7]"},
		{name: "a pivot table's margin", file: "t,x,y\n" + two + "All,9.5,13.5\n", want: xy, says: parts("totals")},
		{name: "a last row called All", file: "t,x,y\n" + two + "All,1,1\n", want: "x[1.5 3 5 1] y[2 4.5 7 1]"},
		{name: "column numbers", file: "Region,x,y\n(1),(2),(3)\n" + two, want: xy, says: told},
		{name: "after the labels", file: "Region,x,y\n,(1),(2)\n" + two, want: xy},
		{name: "without labels", file: "x,y\n(1),(2)\n" + bare, want: xy},
		{name: "without brackets", file: "Region,x,y\n1,2,3\n" + two, want: xy},
		{name: "as a spreadsheet saves them", file: "Region,x,y\n-1,-2,-3\n" + two, want: xy},
		{name: "a letter above the labels", file: "Region,x,y\nA,1,2\n" + two + two, want: "x[1.5 3 5 1.5 3 5] y[2 4.5 7 2 4.5 7]"},
		{name: "a label beside the years", file: "t,Crop,Crop\nYear,2021,2022\nUtah,900,2500\nOhio,3050,1500\n", want: "Crop 2021[900 3050] Crop 2022[2500 1500]"},
		{name: "below years", file: "Region,Crop,\n,2021,2022\n(1),(2),(3)\n" + two, want: years},
		{name: "below units", file: "Region,x,y\n,kg,cm\n1,2,3\n" + two, want: xy},

		{name: "as told", file: "t,x,\n,2021,2022\n" + two, options: datasets.Options{Header: datasets.HeaderYes}, want: "x[2021 1.5 3 5] V3[2022 2 4.5 7]", says: parts("could belong")},
		{name: "a labelled outlier", file: "t,x,y\neast,2021,2022\n" + two, want: "x[2021 1.5 3 5] y[2022 2 4.5 7]"},
		{name: "an outlier", file: "x,y\n2000,1900\n" + bare, want: "x[2000 1.5 3 5] y[1900 2 4.5 7]", says: parts("could belong")},
		{name: "units in numbers", file: "t,x,y\nUnit,1000,1000\na1,1.5,2.5\na2,3.5,4.5\na3,5.5,7.5\n", want: "x[1000 1.5 3.5 5.5] y[1000 2.5 4.5 7.5]", says: parts("could belong")},
		{name: "a missing label", file: "t,x,y\n,1,2\n" + two, want: "x[1 1.5 3 5] y[2 2 4.5 7]"},
		{name: "a missing label and a missing name", file: "t,x,y,\n,2.5,1,2.4\na,1.5,2,3\nb,3,4.5,4\n", want: "x[2.5 1.5 3] y[1 2 4.5] V4[2.4 3 4]"},
		{name: "the point 1,2,3", file: "x,y,z\n1,2,3\n1.5,2.5,0.5\n4.5,0.5,6.5\n2.5,3.5,1.5\n", want: "x[1 1.5 4.5 2.5] y[2 2.5 0.5 3.5] z[3 0.5 6.5 1.5]", silent: true},
		{name: "repeated names", file: "x,x\n1,2\n" + bare, want: "x[1 1.5 3 5] x_2[2 2 4.5 7]"},
		{name: "columns of years", file: "t,from,to\n,2021,2022\na,2001,2009\nb,1999,2004\n", want: "from[2021 2001 1999] to[2022 2009 2004]"},
		{name: "losses", file: "x,y\n(1),(2)\n(4),3\n5,(7)\n", want: "x[-1 -4 5] y[-2 3 -7]"},
		{name: "a first row without values", file: "land,2021,2022\naruba,,\n" + two, want: pair("2021", "2022"), says: parts("1 of 4 rows")},
	})
}

func TestLinesAboveBarePoints(t *testing.T) {
	const points, want = "1.5 2.5\n3.5 4.5\n5.5 7.5\n0.5 1.5\n2.5 3.5\n", "V1[1.5 3.5 5.5 0.5 2.5] V2[2.5 4.5 7.5 1.5 3.5]"
	const numbered, tour = "1 1.5 2\n2 3 4.5\n3 5 7\n", "V2[1.5 3 5] V3[2 4.5 7]"
	told := parts("counts the rows", "--header no")
	runCases(t, []readCase{
		{name: "rows and columns", file: "5 2\n" + strings.Replace(points, "5.5", "4.5", 1), want: strings.Replace(want, "5.5", "4.5", 1), says: told},
		{name: "columns and rows", file: "2 5\n" + strings.Replace(points, "7.5", "0.5", 1), want: strings.Replace(want, "7.5", "0.5", 1)},
		{name: "rows alone", file: "5\n" + points, want: want, says: told},
		{name: "one to a line", file: "5\n2\n" + points, want: want},
		{name: "and k", file: "5 2 3\n" + points, want: want},
		{name: "above a header", file: "3,2\nx,y,t\n1.5,2,a\n3,4.5,b\n5,7,c\n", want: xy},
		{name: "and the classes", file: "3,2,oak\n1.5,2,0\n3,4.5,0\n5,7,0\n", want: headless},
		{name: "another count", file: "6 2\n" + points, want: "V1[6 1.5 3.5 5.5 0.5 2.5] V2[2 2.5 4.5 7.5 1.5 3.5]"},
		{name: "a point like the others", file: "3 2\n1 1\n4 5\n6 7\n", want: "V1[3 1 4 6] V2[2 1 5 7]"},
		{name: "a value like the others", file: "3\n1.5\n2.5\n0.5\n", want: "V1[3 1.5 2.5 0.5]"},
		{name: "TSPLIB", file: "NAME : t3\nCOMMENT : 3 towns, by me\nDIMENSION : 3\nNODE_COORD_SECTION\n" + numbered + "EOF\n", want: tour, says: parts("4 lines above", "row numbers")},
		{name: "tight keywords", file: "NAME: t3\nTYPE: TSP\nDISPLAY_DATA_TYPE: COORD_DISPLAY\nNODE_COORD_SECTION\n" + numbered, want: tour},
		{name: "no colons", file: "NAME t3\nDIMENSION 3\nNODE_COORD_SECTION\n" + numbered, want: tour},
		{name: "equals signs", file: "n = 3\nunit = km\n" + numbered, want: tour},
		{name: "keywords above names", file: "n = 3\nunit = km\nx y\n1.5 2\n3 4.5\n5 7\n", want: xy},
		{name: "labels with colons", file: "A: 1.5 2\nB: 3 4.5\nC: 5 7\n", want: tour},
	})
	integers := lines("12 2\n", 12, func(i int) string { return fmt.Sprintf("%d %d", 8+i*7, 90-i*i/2) })
	if got := mustRead(t, integers, datasets.Options{}).Rows(); got != 12 {
		t.Errorf("a file of integers has %d rows, want 12", got)
	}
	many := lines("40000 2\n", 40_000, func(i int) string { return fmt.Sprintf("%d.25 %d.5", i%89, i%97) })
	if got := mustRead(t, many, datasets.Options{}).Rows(); got != 40_000 {
		t.Errorf("a long file has %d rows, want 40000", got)
	}
}

func TestOrangeFiles(t *testing.T) {
	const rows = "1.5\t2\t0\n3\t4.5\t10\n5\t7\t0\n"
	runCases(t, []readCase{
		{name: "a class", file: "x\ty\tresult\nc\tc\td\n\t\tclass\n" + rows, want: xy + " result:[0 10]", says: parts("Orange")},
		{name: "long words, and a list", file: "x\ty\tz\ncontinuous\tcontinuous\t0 10\n\t\tclass\n" + rows, want: xy + " z:[0 10]"},
		{name: "no roles", file: "x\ty\tz\nc\tc\td\n\t\t\n" + rows, want: xy, says: parts(`"z" (as declared)`)},
		{name: "meta", file: "x\ty\tz\nc\tc\tc\n\tunit=m\tmeta\n" + rows, want: xy},
		{name: "asked for", file: "x\ty\tz\nc\tc\tc\n\t\ti\n" + rows, selection: datasets.Selection{Columns: parts("z")}, want: "z[0 10 0]"},
		{name: "units", file: "x\ty\tz\ns\ts\tt\n" + rows, want: xy + " z[0 10 0]"},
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
		if got := mustRead(t, table+ending, datasets.Options{}); got.Rows() != rows {
			t.Errorf("%q gives %d rows, want %d; notes: %q", ending, got.Rows(), rows, got.Notes)
		}
	}
}

func TestMarksOfStatisticsOffices(t *testing.T) {
	with := func(cells ...string) string {
		return lines("geo\tx\ty\n", len(cells), func(i int) string {
			return fmt.Sprintf("A,PC,C%d\t%s\t%s", i, cells[i], parts("2", "4.5", "7", "1")[i])
		})
	}
	const y = "y[2 4.5 7]"
	told := parts("footnote letters", `"x"`)
	runCases(t, []readCase{
		{name: "a colon", file: with("1.5 ", "3 ", "5 ", ": "), want: xy},
		{name: "a colon with a reason", file: with("1.5", "3", "5", ": c"), want: xy},
		{name: "letters", file: with("1.5 p", "3 ", "5 bep"), want: xy, says: told},
		{name: "on every number", file: with("1.5 p", "3 e", "5 p"), want: xy, says: told},
		{name: "the same on every number", file: with("1.5 p", "3 p", "5 p"), want: xy, says: told},
		{name: "in brackets", file: with("1.5 (e)", "3[x]", "5"), want: xy, says: told},
		{name: "attached", file: with("1.5r", "3*", "5†"), want: xy, says: told},
		{name: "with decimal commas", file: "t;x;y\na;1,5 p;2 p\nb;3;4,5 e\nc;5;7\n", want: xy},
		{name: "seconds", file: with("1.5 s", "3 s", "5 s"), want: xy, says: parts(`the unit "s"`)},
		{name: "millions", file: with("1.5", "3", "5", "2 m"), want: xy, says: parts(`"2 m"`)},
		{name: "thousands and billions", file: with("1.5 b", "3 k", "5 b"), want: y},
		{name: "seats", file: with("12 a", "14 c", "3 d"), want: y},
		{name: "house numbers", file: with("12a", "14c", "3"), want: y},
		{name: "longitudes", file: with("1.5 E", "3.5 W", "5.5 E"), want: y},
	})
	late := mustRead(t, lines("x\ty\n", 300, func(i int) string { return fmt.Sprintf("%d.5\t%d", i, i%7) })+"9 p\t1\n", datasets.Options{})
	if got := late.Columns[0].Values[300]; got != 9 {
		t.Errorf("a letter far down gives %v", got)
	}
}

func TestBackslashesBeforeQuotes(t *testing.T) {
	for written, want := range map[string]string{
		`"the \"big\", old one"`: `the "big", old one`, `"12\""`: `12"`, `"5\", wide"`: `5", wide`, `"a\\ \"b\""`: `a\ "b"`,
		`"C:\data\"`: `C:\data\`, `"a\"",b"`: `a\",b`, `5\" pipe`: `5\" pipe`,
	} {
		table := mustRead(t, "t,x,y\n\"a\",1.5,2\n"+written+",3,4.5\n\"c\",5,7\n", datasets.Options{})
		if got := table.Columns[0].Text(1); got != want || describe(mustMatrix(t, table, datasets.Selection{})) != xy {
			t.Errorf("%s is read as %s, want %s", written, got, want)
		}
	}
}
