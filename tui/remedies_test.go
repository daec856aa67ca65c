package tui

import (
	"fmt"
	"regexp"
	"strings"
	"testing"
)

// follow types the first flag with a value that the refusal on the screen names.
func (d *driver) follow() *driver {
	d.t.Helper()
	_, refusal, _ := strings.Cut(strings.Join(strings.Fields(d.plain()), " "), "Not done")
	named := regexp.MustCompile(`(?:use |\()--([-a-z]+ \w+)`).FindStringSubmatch(refusal)
	if named == nil {
		d.t.Fatalf("no remedy in\n%s", d.plain())
	}
	return d.set(named[1]).lacks("Not done")
}

func TestARemedyWorksInTheExplorer(t *testing.T) {
	open(t, "data iris").set("eps 1").follow().set("eps 1").leavesWith("kstep iris --method dbscan --eps 1")
	for _, unit := range []string{"e200", "e-200"} {
		data := writeFile(t, "far.csv", strings.ReplaceAll("x\n1U\n2U\n9U\n7U\n", "U", unit))
		open(t, "data iris").set("data "+data).follow().shows("far.csv", "4 rows")
	}
	var many strings.Builder
	for row := range 20_001 {
		fmt.Fprintf(&many, "%d.5\n", row*row%997)
	}
	data := "data " + writeFile(t, "many.csv", many.String())
	for _, remedy := range []string{"sample 50", "method kmeans"} {
		open(t, "data iris", "method pam").set(data).shows("--sample").set(remedy).shows("many.csv").lacks("Not done")
	}
}
