package tui

import (
	"os"
	"reflect"
	"strings"
	"testing"
)

func TestAPinnedRunKeepsAllItsSettings(t *testing.T) {
	d := open(t, "data penguins").hit("enter c S")
	pinned := d.frame()
	d.shows("very same clusters").hit("z").shows("scale none", "scale z", "disagree on", "the lower is not the better")
	d.set("columns 3,4").shows("4 columns", "bill_length_mm and").set("sample 50").shows("would change the pinned run")
	if !reflect.DeepEqual(d.frame(), pinned) {
		t.Errorf("A has changed:\n%s", d.plain())
	}
	alone := open(t, "data penguins", "scale z", "columns 3,4", "step end")
	if got := d.env.Work.Shown().Compared.Frame; !reflect.DeepEqual(got, alone.frame()) {
		t.Errorf("B is not the run that its settings give:\n%s", d.plain())
	}
	d.leavesWith("kstep penguins --versus 'columns=3,4 scale=z' --step end --panel compare")
	d.hit("tab").leavesWith("kstep penguins --columns 3,4 --scale z --step end")
}

func TestCompareCountsRowsThatOnlyOneRunFits(t *testing.T) {
	data := "data " + writeFile(t, "gaps.csv", "a,b c,d,e\n,1,,1\n1,2,,2\n2,,5,\n9,8,,3\n8,,6,\n7.5,8.5,,4\n")
	d := open(t, data, "columns a", "k 2", "step end").hit("c").set("columns b c")
	d.shows("rows only in A, B 2, 1", "agree on the 3 rows that both fit")
	open(t, data, "columns d", "k 2", "step end", "versus columns=e", "panel compare").shows("nothing to compare")
}

func TestAnEarlierComparisonDoesNotBarTheNext(t *testing.T) {
	d := open(t, "data iris").set("versus centers=1,2,3,4;5,3,4,1").hit("esc").set("columns 1,2").hit("c").shows("pinned")
	d.leavesWith("kstep iris --columns 1,2 --panel compare")
}

func TestAnErrorIsNotRepeated(t *testing.T) {
	odd := writeFile(t, "odd.tsv", "a\tb\n1,200\t3\n2,500\t4\n9,100\t5\n")
	for _, bad := range []string{"nosuch.csv", odd} {
		failed := func() *driver { return open(t, "data iris").set("data " + bad).shows("Not done") }
		failed().hit("z").leavesWith("kstep iris --scale z")
		failed().set("columns 1,2").leavesWith("kstep iris --columns 1,2")
		failed().set("sample 50").leavesWith("kstep iris --sample 50")
		failed().hit("d enter space enter").leavesWith("kstep iris --columns Sepal.Width,Petal.Length,Petal.Width")
	}
	open(t, "data iris").set("data nosuch.csv").set("header yes").leavesWith("kstep iris --header yes")
	open(t, "data iris").set("data " + odd).set("header yes").shows("Not done").set("header yes").leavesWith("kstep iris --header yes")
}

func TestAKeyGetsPastAValueThatIsRefused(t *testing.T) {
	d := open(t, "data iris").set("algorithm exact").shows("Not done")
	d.hit("a").leavesWith("kstep iris")
	d.hit("a").leavesWith("kstep iris --algorithm macqueen")
}

func TestOpeningAFileAgainReadsItAgain(t *testing.T) {
	path := writeFile(t, "growing.csv", "v\n1.5\n2\n9\n")
	rewrite := func(content string) {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d := open(t, "data "+path).shows("3 rows")
	rewrite("v\n1.5\n2\n9\n7\n")
	d.set("data " + path).shows("4 rows")
	rewrite("v\n1.5\n2\n9\n7\n3\n")
	d.hit("d tab down enter").shows("5 of 5 rows").hit("esc")
	rewrite("")
	d.set("data " + path).shows("Not done").hit("z").shows("5 rows")
}

func TestEveryViewOfTheClustersSaysWhenTheRunIsUnfinished(t *testing.T) {
	for _, key := range []string{"f", "R", "t", "h", "c"} {
		d := open(t, "data iris").hit("space "+key).shows("Unfinished run.", "Iteration 1", "enter finish")
		d.hit("enter")
		if strings.Contains(d.plain(), "Unfinished") {
			t.Error(d.plain())
		}
		open(t, "data iris", "max-iter 2").hit("enter "+key).shows("Stopped early.", "stopped")
	}
	open(t, "data separated", "versus seed=3", "panel compare", "step 7").shows("converged", "Unfinished run.")
	open(t, "data iris", "max-iter 2").hit("r").shows("Stopped early.", "not optima")
	open(t, "data iris", "max-iter 1").hit("e").shows("Stopped early.", "the first at k = 2")
	open(t, "data iris").hit("space v").shows("Iteration 1")
}

func TestAnEmptyClusterHasNoProfile(t *testing.T) {
	d := open(t, "data line", "centers 100;5", "empty stop").hit("f").shows("Stopped early. Cluster 1 has no points.")
	if strings.Contains(d.plain(), "100") {
		t.Error(d.plain())
	}
}

// Both runs end in their first iteration, but B takes its second half too.
func TestSteppingBackFromTheEndOfAComparisonSkipsNothing(t *testing.T) {
	d := open(t, "data ruspini", "scale z", "init greedy++", "algorithm hartigan-wong", "versus scale=range k=2", "panel compare", "step end")
	last := d.env.Work.Shown().Compared.Frame.Step
	if got := d.hit(",").env.Work.Shown().Compared.Frame.Step; got != last-1 {
		t.Errorf("B went from step %d to %d", last, got)
	}
}
