package layout_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func wantRows(t *testing.T, rowsByFile map[string]int) {
	t.Helper()
	for file, want := range rowsByFile {
		table := readtest.Table(t, file, datasets.Options{})
		if table.Rows() != want {
			t.Errorf("%.200q gives %d rows, want %d; notes: %q", file, table.Rows(), want, table.Notes)
		}
		if err := readtest.ScanDiffers(t, strings.NewReader(file), datasets.Options{}, table); err != nil {
			t.Error(err)
		}
	}
}

func TestSummariesAreKnownByTheirNumbers(t *testing.T) {
	const header, north, south = "land,x,y\n", "a,412,73\nb,158,240\n", "c,307,95\nd,263,181\n"
	const table = header + north + south
	wantRows(t, map[string]int{
		table + "Union,1140,589\n":                                                4,
		header + "Union,1140,589\n" + north + south:                               4,
		header + "Total,1140,589\n" + north + south:                               4,
		header + north + "Union,1140,589\n" + south:                               4,
		header + north + "Total,570,313\n" + south + "Total,570,276\n":            4,
		header + north + "North,570,313\n" + south + "South,570,276\n":            4,
		table + "Union,1140,589\nAverage,285,147.25\n":                            4,
		table + "Average,285,147\n":                                               4,
		table + "Median,285,138\n":                                                4,
		table + "Min,158,73\nMax,412,240\n":                                       4,
		table + ",285,147.25\n":                                                   4,
		table + "\nlowest,158,73\nhighest,412,240\nspread,105.2,77.4\n":           4,
		table + "\nAverage,300,120\n":                                             4,
		table + "Mean score,285,147.25\n":                                         4,
		table + "Mean,285,147.25\nStd. Dev.,105.2,77.4\n":                         4,
		table + ",158,73\n,412,240\n":                                             4,
		"t,share\na,12.5\nb,30.1\nc,22.4\nd,35.0\nwhole,100.0\n":                  4,
		table + "Average,300,120\n":                                               5,
		table + "Max,412,100\n":                                                   5,
		table + "Total,450,100\n":                                                 5,
		table + "Union,1100,560\n":                                                5,
		table + "\ne,158,240\nf,200,100\n":                                        6,
		"t,x,y,rate\na,412,73,.5\nb,158,240,.7\nc,307,95,.2\nall,877,408,.4\n":    3,
		`[{"x":412,"y":73},{"x":158,"y":240},{"x":307,"y":95},{"x":877,"y":408}]`: 3,
		"x,y\n1,2\n2,1\n1,1\n4,4\n":                                               4,
		"x,y\n10,10\n20,10\n30,40\n60,60\n":                                       4,
		"x,y\n1,1\n3,3\n1,3\n3,1\n\n2,2\n":                                        5,
		"x\n1\n1\n2\n4\n8\n16\n32\n64\n":                                          8,
		"x,y\n0,0\n5.125,7.375\n5.125,7.375\n":                                    3,
	})
}

func TestPointsThatOnlyResembleSummaries(t *testing.T) {
	const pupils = "name,a,b\nAnn,61,70\nBob,83,52\nSam,70,94\n"
	wantRows(t, map[string]int{
		"x,y\n10,10\n15,12\n12,18\n13,10\n50,50\n52,55\n":                 6,
		"p,x,y,z\nA,1,2,3\nB,2,3,1\nC,3,1,2\nD,4,4,4\nE,10,10,10\n":       5,
		"p,x,y\nP8,112,230\nP9,127,351\nP10,239,581\n":                    3,
		"x,y\n1,2\n2,1\n3,3\n8,9\n9,8\n\n1,1\n9,9\n":                      7,
		"p,x,y\nA,1,27\nB,32,1\nC,98,93\n\nD,1,1\nE,98,93\n":              5,
		pupils + "Max,83,94\n":                                            4,
		pupils + "Max,83,94\nEva,50,66\n":                                 5,
		pupils + "\nMax,83,94\nEva,50,66\n":                               5,
		"brand,x,y\nBP,240,67\nEni,130,32\nShell,380,86\nTotal,460,101\n": 4,
		"r,x,y\nPoor,1,10\nFair,2,20\nGood,6,60\nAverage,3,30\n":          4,
	})
}

func TestAClosingBlockIsSkippedWhole(t *testing.T) {
	const table = "land,x,y\na,412,73\nb,158,240\nc,307,95\nd,263,181\n"
	const described = "count,4,4\nmean,285,147.25\nstd,105.2,77.4\nmin,158,73\n25%,236.75,89.5\n50%,285,138\n" +
		"75%,333.25,195.75\nmax,412,240\n"
	files := map[string]int{
		table + "\n" + described: 4,
		table + described:        4,
		table + "mean,285,147.25\nstd,105.2,77.4\nsem,52.6,38.7\n":    4,
		table + "\nWeighted average,301.5,120.2\n":                    4,
		table + "\nTotal,1140,589\nPrevious year,1100,610\n":          4,
		table + "\nTarget,300,100\nMean,285,147.25\nSD,105.2,77.4\n":  4,
		table + "\nAverage,30,20\nx,200,100\n":                        6,
		table + "Subtotal,1140,589\nzed,200,100\n":                    5,
		table + "Total,1140,589\ne,200,100\n":                         5,
		table + "Total,1140,589\nx,200,100\nz,31,17\nTotal,231,117\n": 6,
		table + "\nSouth total,231,117\nx,200,100\nz,31,17\n":         7,
	}
	wantRows(t, files)
	for file := range files {
		want := len(strings.FieldsFunc(file, func(r rune) bool { return r == '\n' })) - 1
		if got := readtest.Table(t, file, datasets.Options{KeepTotals: true}).Rows(); got != want {
			t.Errorf("with KeepTotals, %q gives %d rows, want %d", file, got, want)
		}
	}
}

func TestATotalBelowManyChunks(t *testing.T) {
	var x, y int
	file := readtest.Lines("x,y\n", 100_000, func(i int) string {
		x, y = x+i%977, y+i%89
		return fmt.Sprint(i%977, ",", i%89)
	})
	wantRows(t, map[string]int{file + fmt.Sprint(x, ",", y): 100_000, file + fmt.Sprint(x/2, ",", y/2): 100_001})
	_, err := datasets.Read(t.Context(), strings.NewReader(fmt.Sprint("x,y\n", x, ",", y, file[3:])), datasets.Options{})
	readtest.WantError(t, err, "first row is the total")
	subtotal := fmt.Sprint("B total,", x, ",", y, "\n")
	group := strings.ReplaceAll(file[3:len(file)-1], "\n", "\nB,")[1:] + "\n" + subtotal
	_, err = datasets.Read(t.Context(), strings.NewReader("t,x,y\n"+group+group), datasets.Options{})
	readtest.WantError(t, err, "is a subtotal", "--keep-totals")
}

func TestRandomTablesKeepEveryRow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draws := []func() string{
		func() string { return fmt.Sprint(random.IntN(10)) },
		func() string { return fmt.Sprint(random.IntN(30)) },
		func() string { return fmt.Sprint(5 * random.IntN(20)) },
		func() string { return fmt.Sprintf("%.1f", 3*random.NormFloat64()) },
		func() string { return fmt.Sprintf("%.0f", 20*random.ExpFloat64()*random.ExpFloat64()) },
	}
	for i := range 3000 {
		draw, rows := draws[i%len(draws)], 4+random.IntN(12)
		wantRows(t, map[string]int{readtest.Lines("x,y\n", rows, func(int) string { return draw() + "," + draw() }): rows})
	}
}

func TestNamesThatOpenLikeComments(t *testing.T) {
	const header, rest = "t,x,y\n", "GDP,12,13\nExports,4,5\n"
	wantRows(t, map[string]int{
		header + "% urban,55,57\n" + rest + "# of schools,30,31\n": 4,
		header + "% urban,55,57\n% poor,9,8\n":                     2,
		"% urban,55,57\n" + rest:                                   3,
		header + rest + "\"# 1\",3,9\n":                            3,
		"t x y\n% urban 55 57\nGDP 12 13\n# of schools 30 31\n":    3,
		header + rest + "# P3,30,31\n% to check, later, again\n":   2,
		"# made in May,2020,5\n" + header + rest:                   2,
		"t,x\na,1\n# updated, 2020\nb,5\n":                         2,
		"t x\na 1\n% updated in 2020\nb 5\n":                       2,
		"x,y\n1,2\n# was wrong,5\n3,5\n":                           2,
	})
}

func TestAShortRowIsNotShifted(t *testing.T) {
	ab := datasets.Selection{Columns: readtest.Parts("a", "b")}
	readtest.Run(t, []readtest.Case{
		{Name: "an ID", File: "t,a,b,id\nA,1,2,1001\nB,3,1002\nC,5,7,1003\n", Selection: ab, Refuses: readtest.Parts("line 3", "write NA")},
		{Name: "a class", File: "a,b,class\n1,2,1\n3,1\n5,1,2\n", Selection: ab, Refuses: readtest.Parts("line 3")},
		{Name: "several", File: "a,b,c\n1,2,3\n2,1\n8,9,4\n9,8\n7,7,2\n", Selection: ab, Want: "a[1 2 8 9 7] b[2 1 9 8 7]"},
		{Name: "no ID", File: "t,a,b,id\nA,1,2,1001\nB,3,4\nC,5,7,1003\n", Selection: ab, Want: "a[1 3 5] b[2 4 7]"},
		{Name: "no remark", File: "a,b,remark\n1,2,wet\n3,4\n5,7,dry\n", Want: "a[1 3 5] b[2 4 7]"},
	})
}

func TestNamesThatShareAWordWithTheHeader(t *testing.T) {
	const file = "Site name   x     y\nSite 4      1.5   2\nSite 9      3     4.5\nSite 2      5     7\n"
	readtest.Run(t, []readtest.Case{{Name: "lined up", File: file, Want: readtest.XY}})
}

func TestLinesThatCountOrNumber(t *testing.T) {
	const wide = "0.5,9.5,0.1,0.6\n0.1,0.5,0.2,0.8\n0.9,0.8,0.5,0.3\n0.3,0.1,0.6,0.7\n0.3,0.8,0.7,0.1\n"
	wantRows(t, map[string]int{
		"5 2\n9.1 3.3\n4.9 -3.1\n-8.3 5.5\n0.9 1.7\n7.8 1.2\n":                                    5,
		"# points\n5 2\n9.1 3.3\n4.9 -3.1\n-8.3 5.5\n0.9 1.7\n7.8 1.2":                            5,
		"a,b,c,d\n1,2,3,4\n" + wide:                                                               5,
		"a,b,c,d\n1,2,3,4\n2,1,4,3\n4,3,2,1\n3,4,1,2\n2,3,4,1\n4,1,2,3":                           6,
		"t,a,b,c\n,1,2,3\np,105,201,55\nq,115,221,75\nr,145,191,65\ns,125,251,85\nu,135,211,95\n": 5,
		"a,b,c\n1,2,3\n4,5,6\n7,8,9\n10,11,12\n13,14,15\n16,17,19\n":                              6,
		"1,2,3\nab,40,7\ncd,31,9\nef,35,2\n":                                                      3,
	})
	const whole = "5 2\n9 3\n4 7\n8 5\n1 6\n7 4\n"
	readtest.Run(t, []readtest.Case{
		{Name: "GCT", File: "#1.2\n3\t2\nName\tDescription\tx\ty\na\tna\t1.5\t2\nb\tna\t3\t4.5\nc\tna\t5\t7\n", Want: readtest.XY},
		{Name: "a count or a point", File: whole, Refuses: readtest.Parts("line 1", "--skip 1", "--header no")},
		{Name: "a count", File: whole, Options: datasets.Options{Skip: 1}, Want: "V1[9 4 8 1 7] V2[3 7 5 6 4]"},
		{Name: "a point", File: whole, Options: datasets.Options{Header: datasets.HeaderNo}, Want: "V1[5 9 4 8 1 7] V2[2 3 7 5 6 4]"},
	})
}
