package layout_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/datasets/internal/readtest"
)

func TestWordsBelowTheHeader(t *testing.T) {
	const sites, numbers = "B,1.5,2\nC,3,4.5\nD,5,7\n", "1.5,2\n3,4.5\n5,7\n"
	leftOut, skipped := readtest.Parts("on line 2", "1 of 4 rows"), readtest.Parts("below the header")
	readtest.Run(t, []readtest.Case{
		{Name: "detection limits", File: "site,x,y\nA,<0.5,<0.1\n" + sites, Want: readtest.XY, Says: leftOut},
		{Name: "limits in two columns", File: "x,y\n<0.5,> 9\n" + numbers, Want: readtest.XY, Says: leftOut},
		{Name: "limits between spaces", File: "s x y\nA <0.5 <0.1\nB 1.5 2\nC 3 4.5\nD 5 7\n", Want: readtest.XY, Says: leftOut},
		{Name: "pending", File: "site,x,y\nA,pending,pending\n" + sites, Want: readtest.XY, Says: leftOut},
		{Name: "any words", File: "site,x,y\nA,dry,frozen\n" + sites, Want: readtest.XY, Says: leftOut},
		{Name: "words that recur", File: "x,y\ndry,wet\n" + numbers + "dry,1\n2,wet\n", Want: readtest.XY, Says: readtest.Parts("3 of 6 rows")},
		{Name: "as told", File: "x,y\ndry,wet\n" + numbers, Options: datasets.Options{Header: datasets.HeaderYes}, Want: readtest.XY, Says: skipped},
		{Name: "a survey", File: "id,x,y\nResponse ID,Your age,Your pay\n" + `"{""ImportId"":""id""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"` + "\n" + sites, Want: readtest.XY, Says: skipped},
		{Name: "a short survey", File: "x,y\nHow old?,How tall?\n" + `{"ImportId":"QID1"},{"ImportId":"QID2"}` + "\n" + numbers, Want: readtest.XY, Says: skipped},
		{Name: "a title as wide as the table", File: "Sales, north, final\nt,x,y\n" + sites, Want: readtest.XY, Says: readtest.Parts("above the table")},
		{Name: "details in two columns", File: "Device,Scale\nOperator,Ann\nx,y\n" + numbers, Want: readtest.XY},
		{Name: "bins as names", File: "t,<18,>65\n" + sites, Want: "<18[1.5 3 5] >65[2 4.5 7]"},
	})
}

func TestNumbersAsNames(t *testing.T) {
	const values = "[0.1 0.2 0.5] %s[0.2 0.3 0.1] %s[0.3 0.1 0.2]"
	under := func(header string, labels ...string) string {
		labels = append(labels, "", "", "")
		return fmt.Sprintf("%s\n%s0.1,0.2,0.3\n%s0.2,0.3,0.1\n%s0.5,0.1,0.2\n", header, labels[0], labels[1], labels[2])
	}
	named := func(a, b, c string) string { return a + fmt.Sprintf(values, b, c) }
	halves, told := named("0.5", "1", "2"), readtest.Parts("--header no")
	readtest.Run(t, []readtest.Case{
		{Name: "a spectrum", File: under("sample,400.5,410.5,420.5", "a,", "b,", "c,"), Want: named("400.5", "410.5", "420.5"), Says: told},
		{Name: "far from the columns", File: under("400.5,410.5,420.5"), Want: named("400.5", "410.5", "420.5"), Says: told},
		{Name: "under a name", File: under("Gene ID,0.5,1,2", "a,", "b,", "c,"), Want: halves, Says: told},
		{Name: "above integers", File: "name,1,2,3\na,2,1,5\nb,3,4,1\n", Want: "1[2 3] 2[1 4] 3[5 1]"},
		{Name: "uneven times", File: "strain,0,2,8,24\na,.1,.2,.3,.4\nb,.5,.6,.7,.8\n", Want: "0[0.1 0.5] 2[0.2 0.6] 8[0.3 0.7] 24[0.4 0.8]"},
		{Name: "above an index", File: under(",0.5,1,2", "0,", "1,", "2,"), Want: halves},
		{Name: "above row names", File: under(",0.5,1,2", "a,", "b,", "c,"), Want: halves},
		{Name: "above IDs", File: under("id,0.5,1,2", "1001,", "1007,", "1003,"), Want: halves},
		{Name: "quoted", File: under(`"","0.5","1","2"`, `"4",`, `"9",`, `"2",`), Want: halves},
		{Name: "quoted and short", File: strings.ReplaceAll(under(`"0.5","1","2"`, `"a",`, `"b",`, `"c",`), ",", " "), Want: halves},
		{Name: "stored as text", File: readtest.Workbook(t, []readtest.Row{{"3", "1"}, {1.5, 2}, {3, 4.5}, {5, 7}}), Want: "3[1.5 3 5] 1[2 4.5 7]", Says: told},
		{Name: "all stored as text", File: readtest.Workbook(t, []readtest.Row{{"1.5", "2"}, {"3", "4.5"}, {"5", "7"}}), Want: readtest.Headless},
		{Name: "all quoted", File: "\"1.5\",\"2\"\n\"3\",\"4.5\"\n\"5\",\"7\"\n", Want: readtest.Headless},
		{Name: "quoted for their commas", File: "\"1,200.5\",\"2,000.5\"\n3,4\n", Want: "V1[1200.5 3] V2[2000.5 4]"},
		{Name: "a missing value", File: under(",0.5,1,2", "4,", "9,", "2,"), Want: "V1[4 9 2] " + named("V2", "V3", "V4"), Says: readtest.Parts("1 of 4 rows")},
		{Name: "a label like the rest", File: "sample 1,1.5,2\nsample 2,3,4.5\nsample 3,5,7\n", Want: "V2[1.5 3 5] V3[2 4.5 7]"},
	})
}

func TestALastRowCalledTotal(t *testing.T) {
	const brands = "t,x,y\na,1.5,2\nb,3,4.5\nc,5,7\n"
	readtest.Run(t, []readtest.Case{
		{Name: "a brand", File: brands + "Total,1.7,2.2\n", Want: "x[1.5 3 5 1.7] y[2 4.5 7 2.2]", Says: readtest.Parts("Kept", "line 5")},
		{Name: "a sum and a rate", File: brands + "Total,9.5,4\n", Want: readtest.XY},
		{Name: "means", File: brands + "Total,3.17,4.5\n", Want: readtest.XY},
		{Name: "of more than is shown", File: brands + "Total,100,200\n", Want: readtest.XY},
		{Name: "of both signs", File: "t,x\na,5\nb,-4\nTotal,1\n", Want: "x[5 -4]"},
		{Name: "with thousands", File: "t;x\na;600,5\nb;599,5\nTotal;1.200\n", Want: "x[600.5 599.5]"},
	})
}

func TestASecondTable(t *testing.T) {
	const first = "x,y\n1.5,2\n3,4.5\n"
	readtest.Run(t, []readtest.Case{
		{Name: "swapped", File: first + "y,x\n7,5\n", Refuses: readtest.Parts("line 4", "another header")},
		{Name: "other names", File: first + "height,weight\n5,7\n", Refuses: readtest.Parts("line 4", "--skip 3")},
		{Name: "stray words", File: "t,x,y\nA,1.5,2\nB,dry,wet\nC,3,4.5\nD,5,7\n", Want: readtest.XY,
			Says: readtest.Parts("another header", "line 3")},
		{Name: "under the same corner", File: "T,x,y\nA,1.5,2\nB,3,4\nT,u,v\nC,5,7\n", Refuses: readtest.Parts("--skip 3")},
		{Name: "set apart", File: first + "\nheight,weight\n5,7\n", Refuses: readtest.Parts("line 5", "--skip 4")},
		{Name: "a legend", File: first + "5,7\n\nkey,meaning\nx,width\n", Want: readtest.XY},
	})
	if notes := readtest.Table(t, first+"<1,<2\n5,7\n", datasets.Options{}).Notes; strings.Contains(strings.Join(notes, " "), "header") {
		t.Errorf("stray words are taken for a header: %q", notes)
	}
}
