package tui

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func (d *driver) hasNames(want ...string) *driver {
	d.t.Helper()
	if got := d.env.Work.Shown().Settings.Names; !slices.Equal(got, want) {
		d.t.Fatalf("the names are %q, want %q", got, want)
	}
	return d
}

func TestNamingGoesThroughTheClustersOfTheFinishedRun(t *testing.T) {
	d := open(t, "data faithful", "k 3").hit("N").shows("Name of cluster 1:")
	d.write(`long, "late"`).hit("enter enter").shows("Name of cluster 3:").write("short").hit("enter")
	d.hasNames(`long, "late"`, "", "short").shows("3 short")
	if count := strings.Count(d.plain(), "short"); count != 2 {
		t.Errorf("a name is on screen %d times, want it on the plot and in the table:\n%s", count, d.plain())
	}
	d.equalsAFreshStart()

	d.hit("home")
	if strings.Contains(d.plain(), "short") {
		t.Errorf("the start has the names of the end:\n%s", d.plain())
	}
	d.hit("N").write("long").hit("enter esc").hasNames("long", "", "short")
}

func TestNamesStayWithTheirRun(t *testing.T) {
	for _, keys := range [][2]string{{"s", "S"}, {"+", "-"}, {"z", "z z"}} {
		d := open(t, "data faithful", "k 2", "names long,short", "step end")
		d.hit(keys[0]).hasNames().shows("Names taken off.")
		d.hit(keys[1]).hasNames("long", "short")
	}
	d := open(t, "data faithful", "k 2", "names long,short", "step end")
	d.hit("x f esc").set("k 2").hasNames("long", "short")
	d.set("k 999").hasNames("long", "short")
	d.set("names a,b,c").shows("3 names for 2 clusters").hasNames("long", "short")
	d.set("names default").hit("s S").hasNames()
	d.set("names a,b").set("data iris").set("data faithful").set("k 2").hasNames()
}

func TestOtherRunsOnScreenHaveNoNames(t *testing.T) {
	d := open(t, "data faithful", "k 2", "names long,short", "step end")
	d.resize(160, 48)
	for keys, want := range map[string]int{"c": 1, "r": 0} {
		if count := strings.Count(d.hit(keys).plain(), "short"); count != want {
			t.Errorf("%s shows a name %d times, want %d:\n%s", keys, count, want, d.plain())
		}
		d.hit("esc").hasNames("long", "short")
	}
}

func TestTheReportIsOfTheRunOnScreen(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, "data faithful", "k 2", "seed 3", "names long,short", "zoom 0,0,1,1", "overlays +within").hit("w down down down enter")
	d.write("page.pdf").hit("enter").shows("end \"page.pdf\" in .html").write("page.html").hit("enter").shows("Saved")
	page, err := os.ReadFile("page.html")
	if want := "kstep report faithful -k 2 --seed 3 --init random-points --nstart 1 --names long,short -o report.html"; err != nil || !strings.Contains(string(page), want) {
		t.Errorf("the page lacks %q (%v):\n%s", want, err, page)
	}
}
