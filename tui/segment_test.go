package tui

import (
	"fmt"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"

	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/plot"
)

const shopCSV = `name,spend,age,region
Ann,1.5,20,north
Bob,2.5,,north
Cy,8,46,south
Dinah,,90,south
Ed,21.5,50,south
Edna,22.5,60,south
Fred,28,76,south
`

// shop has the clusters Ann, Bob, Cy about 4, and Ed, Edna, Fred about 24.
func shop(t *testing.T) *driver {
	return open(t, "data "+writeFile(t, "shop.csv", shopCSV), "columns spend", "start-rows 1,5")
}

func TestTheProfileCoversEveryColumnWithoutRefitting(t *testing.T) {
	d := shop(t).hit("f")
	run := d.env.Work.Shown().Run
	// Of spend's sum of squares, 649, the clusters explain 600; of age's, 1,691, they explain 1,009.
	d.shows("▸spend 92% 14.0 4.0 ↓ 24.0 ↑ (age) 60% 50.4 33.0 ↓ 62.0 ↑ (region: south) 50% 67% 33% ↓ 100% ↑ (region: north) 33% 67% ↑ 0% ↓")
	d.shows("Cluster 1: spend ≤ 10: all 3 of its rows, and no other.").hit("tab").shows("Cluster 2: spend > 10:")
	d.hit("A").shows("Medians", "spend 92% 14.8 2.5 ↓↓ 22.5 ↑")
	d.hit("1 down").shows("50.0 55.0 60.0 68.0 76.0 13.1").hit("down").shows("north: 67%, south: 33%")
	if d.env.Work.Shown().Run != run {
		t.Error("the run was made again")
	}
}

func TestRareTextsAreAddedUp(t *testing.T) {
	csv := "x,town\n"
	for i := range 40 { // towns a to j have four rows each, and cluster 2 is those of i and j
		csv += fmt.Sprintf("%d.5,%c\n", 100*(i/32)+i%3, 'a'+i/4)
	}
	d := open(t, "data "+writeFile(t, "towns.csv", csv), "start-rows 1,40").hit("f")
	d.shows("(town: g) 10% 12% 0% (town: 3 others) 30% 12% 100% ↑↑↑")
}

func TestARuleStaysTrueInASCII(t *testing.T) {
	shop(t).set("ascii").hit("f").shows("Cluster 1: spend <= 10:", "1 spend <= 10: all 3")
}

func TestEightClustersOfSeventeenColumnsFitASmallWindow(t *testing.T) {
	var csv strings.Builder
	for row := range 65 {
		for column := range 17 {
			cell := fmt.Sprint(1000*((row*(column+3)+column)%29), ".5")
			if row == 0 {
				cell = fmt.Sprint("A_RATHER_LONG_NAME_OF_COLUMN_", 'a'+column)
			}
			csv.WriteString(cell + map[bool]string{true: "\n", false: ","}[column == 16])
		}
	}
	wholeLine := regexp.MustCompile(`(?m)^.A_RATHER\S+ +\d+% +([\d.,]+k?[ ↑↓]+){9}$`)
	for _, depth := range []plot.Depth{plot.TrueColor, plot.NoColor} {
		d := drive(t, launch{settings: state(t, "data "+writeFile(t, "wide.csv", csv.String()), "k 8"), look: plot.Look{Depth: depth}}).hit("f")
		if got := len(wholeLine.FindAllString(d.plain(), -1)); got != 17 {
			t.Errorf("%d whole lines in\n%s", got, d.plain())
		}
	}
}

func TestShadesFollowTheDeviation(t *testing.T) {
	d := shop(t).hit("f A")
	for level, cell := range map[int]string{-2: `2\.5 ↓↓ `, 1: `22\.5 ↑ `} {
		open, _, _ := strings.Cut(d.env.Style.Heat(level).Write("@"), "@")
		if open == "" || !regexp.MustCompile(regexp.QuoteMeta(open)+" *"+cell).MatchString(d.View()) {
			t.Errorf("%s is not in shade %d: %q", cell, level, d.View())
		}
	}
}

func TestABoxPlotDrawsTheMedianAtItsPlace(t *testing.T) {
	for width := 80; width < 130; width += 7 {
		d := shop(t).hit("f 1")
		d.resize(width, 24)
		axis := regexp.MustCompile(`(?m)^( +)(1\.6 +27\.[45])  `).FindStringSubmatch(d.plain())
		boxes := regexp.MustCompile(`(?m)^(.*)│`).FindAllStringSubmatch(d.plain(), -1)
		if axis == nil || len(boxes) != 2 {
			t.Fatal(d.plain())
		}
		for cluster, median := range []float64{2.5, 22.5} {
			want := float64(len(axis[1])) + (median-1.6)/(27.45-1.6)*float64(len(axis[2])-1)
			if got := ansi.StringWidth(boxes[cluster][1]); math.Abs(float64(got)-want) > 0.501 {
				t.Errorf("%g is drawn at %d, and belongs at %.2f in\n%s", median, got, want, d.plain())
			}
		}
	}
}

// listed returns the names in the rows panel, with the pointer.
func (d *driver) listed() string {
	var names []string
	for _, match := range regexp.MustCompile(`(?m)^ ?(▸?[A-Z][a-z]+)  `).FindAllStringSubmatch(d.plain(), -1) {
		names = append(names, match[1])
	}
	return strings.Join(names, " ")
}

func TestRowsAreListedInEachOrder(t *testing.T) {
	for keys, want := range map[string]string{
		"":                        "▸Ann Bob Cy",
		"tab G":                   "Ed Edna ▸Fred",
		"down 1":                  "▸Bob Ann Cy",
		"1 1":                     "▸Ann Bob Cy",
		"tab 2":                   "▸Fred Ed Edna",
		"3":                       "▸Cy Ann Bob",
		"right V":                 "▸Cy Bob Ann",
		"right right right":       "▸Cy Ann Bob",
		"right right right V":     "▸Ann Cy Bob",
		"right right left left G": "Ann Bob ▸Cy",
	} {
		if d := shop(t).hit("R " + keys); d.listed() != want {
			t.Errorf("after %q: got %s, want %s in\n%s", keys, d.listed(), want, d.plain())
		}
	}
	shop(t).hit("R 2").shows("Cy 0.25 ▲ 2").set("sort nosuch").shows(`there is no column "nosuch"`)
}

func TestSlashFindsARow(t *testing.T) {
	d := shop(t)
	for _, step := range []struct{ keys, listed, says string }{
		{"/ ed enter", "▸Ed Edna Fred", "Ed, row 5"},
		{"/ n enter", "▸Ann Bob Cy", "Match 1 of 2"},
		{"/ enter", "Ed ▸Edna Fred", "Match 2 of 2"},
		{"/ enter", "▸Ann Bob Cy", "Match 1 of 2"},
		{"/ 3 enter", "Ann Bob ▸Cy", "Cy, row 3"},
		{"/ dinah enter", "Ann Bob ▸Cy", "left out"},
		{"/ zed enter", "Ann Bob ▸Cy", `"zed"`},
	} {
		if got := d.hit(step.keys).shows(step.says).listed(); got != step.listed {
			t.Fatalf("after %s: got %s in\n%s", step.keys, got, d.plain())
		}
	}
}

func TestTheInspectorSaysWhoARowIsBeforeTheArithmetic(t *testing.T) {
	d := shop(t).hit("R G I").shows("Cy, row 3", "cluster ● 1 4 away", "runner-up ▲ 2 16 away", "nothing unusual")
	if screen := d.plain(); strings.Index(screen, "runner-up") > strings.Index(screen, "|8−4|") {
		t.Error(screen)
	}
	if got := d.hit("down R").listed(); got != "▸Ed Edna Fred" {
		t.Errorf("the rows open on %s", got)
	}
	open(t, "data usarrests", "scale z", "k 2", "step end", "inspect Nevada").shows("Unusual in its cluster:", "Rape 46 ↑ mean 29.2")
}

func TestARowIsLeftOutFromTheList(t *testing.T) {
	d := shop(t).hit("R 3 X").shows("Left out Cy.", "● 1 (2)")
	if got := d.env.Work.Settings().Value(settings.DropRows); got != "3" || d.listed() != "▸Ann Bob" {
		t.Errorf("left out %s in\n%s", got, d.plain())
	}
	if got := d.hit("u").listed(); got != "▸Cy Ann Bob" {
		t.Errorf("u leaves %s in\n%s", got, d.plain())
	}
}

func TestTheClustersNamesAreShown(t *testing.T) {
	d := shop(t).hit("f tab N lavish enter").shows("▲ 2 lavish", "Cluster 2 (lavish): spend > 10")
	d.hit("R").shows("▲ 2 lavish (3)", "runner-up ▲ 2 lavish")
}

func TestNoBadgeCoversTheRing(t *testing.T) {
	d := drive(t, launch{settings: state(t, "data usarrests", "names a,b,c,d"), look: plot.Look{Depth: plot.NoColor}}).hit("R 1")
	for _, marker := range []string{"●", "▲", "▼", "◆"} {
		for range 5 {
			d.shows(marker + ")").hit("down")
		}
		d.hit("tab")
	}
}

func TestLongIDsKeepTheirText(t *testing.T) {
	csv := "account_id,x\n"
	for i := range 12 {
		csv += fmt.Sprintf("900719925474099%04d,%d.5\n", 3*i+1, i*i)
	}
	open(t, "data "+writeFile(t, "ids.csv", csv), "k 1").hit("/ 990034 enter").shows("▸9007199254740990034 121.5")
}

func TestAFarRowIsRingedThoughThePlotOpensWithoutIt(t *testing.T) {
	csv := "x,y\n"
	for i := range 400 {
		csv += fmt.Sprintf("%d.5,%d.25\n", i*7%20, i*3%17)
	}
	d := open(t, "data "+writeFile(t, "far.csv", csv+"900.5,700.5\n"), "k 1").hit("R")
	d.resize(120, 40)
	d.shows("out of view")
	if screen := d.hit("3").shows("Row 401").plain(); strings.Contains(screen, "out of view") || !strings.Contains(screen, "(●") {
		t.Error(screen)
	}
}

// BenchmarkScrollRows times a page of a million rows, with the plot and the card of the chosen row.
func BenchmarkScrollRows(b *testing.B) {
	d := aMillionPoints(b).hit("R 3")
	for b.Loop() {
		d.hit("pgdown")
	}
}
