package tui

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// withNoise opens 11 given clusters of 10 rows, each a true group, and a twelfth group that is all noise.
func withNoise(t *testing.T) *driver {
	t.Helper()
	data, labels := "x,y,class\n", ""
	for row := range 120 {
		group := row / 10
		data += fmt.Sprintf("%d.5,%d.25,g%c\n", 10*group+row%3, row%7, 'a'+group)
		labels += fmt.Sprintln((group+1)%12 - 1)
	}
	t.Chdir(t.TempDir())
	for name, content := range map[string]string{"d.csv": data, "l.txt": labels} {
		if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return open(t, "data d.csv", "truth class", "clusters l.txt")
}

func TestTruthAndComparisonCountTheNoise(t *testing.T) {
	d := withNoise(t)
	d.resize(80, 24)
	d.hit("t").shows("without 10 noise rows", "10 of them as noise")
	d = open(t, "data moons", "method dbscan", "eps 0.08", "versus method=kmeans k=2", "panel compare", "step end")
	d.resize(80, 24)
	d.shows(", without ", " noise ", "T table").hit("T").shows(" noise rows")
}

func TestTablesOfSizesAreWholeAndHaveTheNoise(t *testing.T) {
	d := withNoise(t)
	hasNoise := func() {
		t.Helper()
		if !regexp.MustCompile(`noise +10\b`).MatchString(d.plain()) {
			t.Errorf("no line for the noise:\n%s", d.plain())
		}
	}
	d.resize(100, 30)
	hasNoise()
	d.hit("h")
	for _, width := range []int{80, 100, 160} {
		d.resize(width, 30)
		d.shows("below 0", "11 label 10")
		hasNoise()
	}
}

func TestWhyThereIsNoCallShowsOnlyOnACall(t *testing.T) {
	data, path := "x;y\n", filepath.Join(t.TempDir(), "d.csv")
	for row := range 30000 {
		data += fmt.Sprintf("%d;%d\n", row%101, row%37)
	}
	if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
		t.Fatal(err)
	}
	d := open(t, "data "+path, "k 2")
	d.resize(120, 40)
	if screen := d.hit("w").plain(); strings.Contains(screen, "plain CSV") || strings.Contains(screen, "In R") {
		t.Errorf("the labels are chosen, not a call:\n%s", screen)
	}
	d.hit(strings.TrimSpace(strings.Repeat("down ", 8))).shows("not plain CSV")
}
