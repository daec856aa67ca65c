package tui

import (
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/kstep/kstep/datasets"
	"github.com/kstep/kstep/engine"
	"github.com/kstep/kstep/internal/analysis"
)

func TestKeysLeadToACommandThatReproducesTheScreen(t *testing.T) {
	for _, c := range []struct{ data, keys, want string }{
		{"separated", "", "kstep separated"},
		{"separated", "space space space left", "kstep separated --step 2"},
		{"separated", "space . . . ,", "kstep separated --step 2"},
		{"separated", "space . left", "kstep separated --step 1"},
		{"separated", "enter left", "kstep separated --step 5"},
		{"separated", "enter space home", "kstep separated"},
		{"separated", "space ++-ssS", "kstep separated -k 5 --seed 2"},
		{"separated", "i i , ,", "kstep separated --init kmeans++ --step pick-2"},
		{"separated", "a a space", "kstep separated --algorithm hartigan-wong --step 1"},
		{"separated", "a . .", "kstep separated --algorithm macqueen --step update"},
		{"separated", "a a a", "kstep separated"},
		{"line", "a a a", "kstep line --algorithm exact --step end"},
		{"iris", "x x z", "kstep iris --scale z --x Petal.Length --y Sepal.Width"},
		{"iris", "P", "kstep iris --pca=off"},
		{"iris", "e right enter", "kstep iris -k 4 --init greedy++ --nstart 10 --step end"},
		{"iris", "c + a g", "kstep iris --versus 'k=4 seed=2 algorithm=macqueen' --raw-labels --panel compare"},
		{"iris", "c + tab", "kstep iris -k 4 --seed 2"},
		{"iris", "d enter space enter", "kstep iris --columns Sepal.Width,Petal.Length,Petal.Width"},
		{"iris", "space d down down enter esc", "kstep overlapping"},
	} {
		t.Run(c.data+" "+c.keys, func(t *testing.T) {
			d := open(t, "data "+c.data).hit(c.keys)
			d.leavesWith(c.want)
			again := drive(t, launch{settings: d.env.Work.Shown().Settings})
			if !reflect.DeepEqual(again.frame(), d.frame()) {
				t.Errorf("the command shows\n%s\nnot\n%s", again.plain(), d.plain())
			}
		})
	}
}

func TestQuickKeysAddUpWhileWorkIsUnderWay(t *testing.T) {
	d := open(t, "data separated")
	d.held = true
	d.hit("s s space space space space left").shows("seed 3", "Start")
	for len(d.work) > 0 {
		d.finishOne(len(d.work) - 1) // newest first, so that stale results come last
	}
	d.shows("Iteration 3").leavesWith("kstep separated --seed 3 --step 3")

	d = open(t, "data iris")
	d.held = true
	d.hit("xxxPP").leavesWith("kstep iris --x Petal.Width --y Sepal.Width --pca=off")
}

func TestLookingAheadOnLargeDataChangesNoFrame(t *testing.T) {
	var csv strings.Builder
	if err := datasets.WriteBlobs(&csv, datasets.BlobOptions{Rows: 25_000, Dims: 8, Groups: 1, Seed: 1}); err != nil {
		t.Fatal(err)
	}
	path := writeFile(t, "large.csv", csv.String())
	stepped := open(t, "data "+path).hit("space . . space left s space space")
	if direct := open(t, "data "+path, "seed 2", "step 2"); !reflect.DeepEqual(stepped.frame(), direct.frame()) {
		t.Errorf("stepping gives\n%s\nnot\n%s", stepped.plain(), direct.plain())
	}
}

func TestLongWorkShowsProgressAndCanBeCancelled(t *testing.T) {
	d := open(t, "data separated").hit("space")
	d.held = true
	d.set("data iris")
	d.tick()
	d.tick()
	d.shows("Reading iris", "esc cancels").hit("esc").finishWork()
	d.shows("Cancelled.").leavesWith("kstep separated --step 1")
}

func TestABadChangeIsExplainedAndLosesNothing(t *testing.T) {
	for command, want := range map[string]string{
		"k 0": "at least 1", "k 150": "149 distinct", "init best": "random-points, random-partition", "columns Petal": "Sepal.Length",
		"x Genus": "no column", "data nowhere": "separated", "colour red": "no setting", "centers 1,2": "4 fitted columns",
		"algorithm exact": "one column", "start-rows 151": "1 to 150", "versus sample=9": "share the data", "versus columns=Petal": "run B",
	} {
		open(t, "data iris").hit("space").set(command).shows(want).leavesWith("kstep iris --step 1")
	}
}

func TestABadStartEndsTheProgramWithItsError(t *testing.T) {
	if d := open(t, "data iris", "k 500"); !d.left || d.fatal == nil || !strings.Contains(d.fatal.Error(), "149 distinct") {
		t.Errorf("left %v with %v", d.left, d.fatal)
	}
}

func TestChoosingAKLoadsTheFitThatWasPlotted(t *testing.T) {
	for k := 1; k <= 10; k++ {
		d := open(t, "data iris", "init random-partition", "nstart 1").hit("e")
		shown := d.env.Work.Shown()
		choice, err := engine.Sweep(t.Context(), shown.Problem.Data, engine.Config{Seed: 1, Init: engine.RandomPartition}, engine.SweepOptions{MaxK: 10})
		if err != nil {
			t.Fatal(err)
		}
		d.hit("left left " + strings.Repeat("right ", k-1) + "enter")
		if got, want := d.frame().WithinSS, choice.Rows[k-1].WithinSS; got != want {
			t.Errorf("k = %d: loaded %v, plotted %v", k, got, want)
		}
	}
}

func TestChoosingAnOptimumReplaysIt(t *testing.T) {
	d := open(t, "data separated").hit("r down")
	col, row := d.find("▸")
	listed := strings.Fields(strings.Split(d.plain(), "\n")[row][col:])[1]
	d.hit("enter").shows("Start", "From rows 74, 7, 73 and 79,").hit("enter").shows("Within SS is " + listed)
}

func TestPlayGlidesAndStopsAtTheEnd(t *testing.T) {
	d := open(t, "data separated").hit("p")
	between := 0
	for i := 0; d.player.Playing(); i++ {
		if _, part, gliding := d.player.Glide(); gliding && part > 0 {
			between++
		}
		d.tick()
		if i > 1000 {
			t.Fatal("it never stops")
		}
	}
	d.shows("Converged.")
	if between < 20 {
		t.Errorf("only %d frames showed centroids on their way", between)
	}
	d.tick()
	if len(d.timers) > 0 {
		t.Error("timers go on while nothing happens")
	}
}

func TestOneColumnSaysWhetherTheOptimumWasFound(t *testing.T) {
	open(t, "data line", "start-rows 1,21,51").hit("enter").shows("missed the proven optimum, 58.088")
	open(t, "data line", "centers 2;8;14").hit("enter").shows("That is the proven optimum")
}

func TestAPoorOptimumPointsToRestartsButNotInALesson(t *testing.T) {
	open(t, "data iris", "seed 3").hit("enter").shows("Within SS is 142.8. Other starts reach 78.85: press r.")
	for _, d := range []*driver{open(t, "data iris").hit("enter"), open(t, "data iris").hit("L 3 n n")} {
		if strings.Contains(d.set("overlays +within").shows("Converged.").plain(), "Other starts") {
			t.Error(d.plain())
		}
	}
}

func TestTheInspectorWritesOutHomework(t *testing.T) {
	d := open(t, "data "+writeFile(t, "homework.csv", "name,x,y\nA,2,10\nB,2,5\nC,8,4\nD,5,8\nE,7,5\nF,6,4\nG,1,2\nH,4,9\n"), "start-rows 1,4,7")
	d.hit(". I down").shows("B, row 2", "x 2, y 5", "√((2−2)² + (5−10)²)", "= √25 = 5", "= √10 = 3.162 ◂ nearest")
	d.hit("tab").shows("has 2 rows: B, G", "x = (2 + 1)/2", "= 3/2 = 1.5")
	d.set("inspect 9").shows("Not done: there is no row 9")
}

func TestTogglingAColumnKeepsARange(t *testing.T) {
	open(t, "data iris", "columns 1:2,4").hit("d enter space enter").leavesWith("kstep iris --columns Sepal.Width,Petal.Width")
}

func TestCompletion(t *testing.T) {
	open(t, "data iris").hit(": al tab h tab enter").leavesWith("kstep iris --algorithm hartigan-wong")
	open(t, "data iris").hit(": col tab pet tab , sep tab tab enter").leavesWith("kstep iris --columns Petal.Length,Sepal.Width")
	open(t, "data iris").set("seed 9").hit("s : up enter").leavesWith("kstep iris --seed 9")
}

func TestTheMouse(t *testing.T) {
	d := open(t, "data separated")
	d.click(d.find("+/-")).click(d.find("random-points")).leavesWith("kstep separated -k 5 --init random-partition")

	d = open(t, "data separated").hit("enter")
	col, row := d.find("━●")
	d.click(col-14, row).shows("Iteration 3")
	d.hit("e").click(d.find("65.9k")).click(d.find("65.9k")).shows("k 3", "Within SS is 65,854")
	d.click(d.find("▲▲")).shows("Row ", "nearest")

	d = open(t, "data separated")
	d.send(tea.MouseMsg{X: 25, Y: 10, Button: tea.MouseButtonWheelUp})
	zoomed := *d.env.Work.Settings().Zoom
	panned := *d.drag(25, 10, 15, 10).env.Work.Settings().Zoom
	if panned.Min.X <= zoomed.Min.X || math.Abs(panned.Min.Y-zoomed.Min.Y) > 1 {
		t.Errorf("dragging left took the view from %v to %v", zoomed, panned)
	}
	d.hit("0").leavesWith("kstep separated")
}

func TestGoingBackASlideRestoresItsState(t *testing.T) {
	d := open(t, "data iris", "theme light").hit("L 3 n n").shows("Stuck", "48,769")
	d.hit("+ z enter n + b").shows("Stuck").leavesWith("kstep overlapping --start-rows 168,60,127,199 --step end --theme light")
}

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func readFile(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestOnlyTablesAreWrittenAsWorkbooks(t *testing.T) {
	book := writeFile(t, "out", "") + ".xlsx"
	d := open(t, "data iris").hit("w down down enter").write(book).hit("enter").shows("only labels and centres")
	d.hit("esc up enter").write(book).hit("enter").shows("Saved")
	open(t, "data "+book, "columns size", "k 1").shows("out.xlsx")
	if !strings.HasPrefix(readFile(t, book), "PK") {
		t.Error("the file is no workbook")
	}
}

func TestAnotherNameMayStillBeAWorkbook(t *testing.T) {
	old := writeFile(t, "old.csv", "precious")
	d := open(t, "data iris").hit("w enter").write(old + ".json").hit("enter").shows("would not be what its name says")
	d.write(old).hit("enter n").write(old + ".xlsx").hit("enter").shows("Saved")
	if readFile(t, old) != "precious" || !strings.HasPrefix(readFile(t, old+".xlsx"), "PK") {
		t.Error("the labels went to the wrong file")
	}
}

func TestWritingAsksBeforeItReplacesAndSparesTheInput(t *testing.T) {
	const input = "name,v\nash,1\nelm,\noak,9\n"
	data, other := writeFile(t, "trees.csv", input), writeFile(t, "old.csv", "precious")
	d := open(t, "data "+data, "start-rows 1,3").hit("w enter").shows("trees-labels.csv")
	d.write(data).hit("enter").shows("never overwritten")
	d.write(other + ".xls").hit("enter").shows("would not be what its name says")
	d.write(other).hit("enter").shows("Replace it?").hit("esc")
	if readFile(t, data) != input || readFile(t, other) != "precious" {
		t.Fatal("a file was changed")
	}
	d.hit("enter").write(other).hit("enter y").shows("Saved")
	if got := readFile(t, other); got != "name,v,cluster\nash,1,1\nelm,,\noak,9,2\n" {
		t.Errorf("the labels are %q", got)
	}
}

func TestEveryExportIsWritten(t *testing.T) {
	t.Chdir(t.TempDir())
	d := open(t, "data line", "centers -9;6;9").hit("w")
	for _, export := range [][2]string{{"line-labels.csv", "x,group,cluster"}, {"line-centres.csv", "cluster"}, {"line-fit.json", "{"}, {"line-report.html", "<!DOCTYPE"},
		{"line.png", "\x89PNG"}, {"line.gif", "GIF89a"}, {"line-elbow.png", "\x89PNG"}, {"line-steps.md", "K-means on line"}, {"line.R", ""}} {
		d.hit("enter enter").shows("Saved " + export[0]).hit("down")
		if content := readFile(t, export[0]); len(content) < 20 || !strings.HasPrefix(content, export[1]) {
			t.Errorf("%s begins %.20q", export[0], content)
		}
	}
}

func TestPipedDataCanBeReadAgain(t *testing.T) {
	pipe := analysis.NewPipe(strings.NewReader("1;2\n3;4\n5;6\n7;9\n"), true)
	defer pipe.Close()
	d := drive(t, launch{settings: state(t, "data -"), stdin: pipe}).shows("4 rows")
	d.set("header yes").shows("3 rows")
}

func TestAReadingOptionMendsDataThatWouldNotOpen(t *testing.T) {
	path := writeFile(t, "odd.tsv", "a\tb\n1,200\t3\n2,500\t4\n9,100\t5\n")
	open(t, "data iris").set("data "+path).shows("--decimal").set("decimal comma").shows("odd.tsv", "3 rows")
}

func TestUsersTextNeverActsOnTheTerminal(t *testing.T) {
	const attack = "\x1b]0;x\a\u009b2J"
	d := open(t, "data "+writeFile(t, "f"+attack+".csv", "a"+attack+",b,class\n1,2,x"+attack+"\n2,3,y\n9,9,y\n8,1,y\n"))
	for _, keys := range []string{"enter", "t", "f", "1", "2", "3", "R", "right", "o", "d", "tab", "w", "enter", "esc esc esc I", ": col tab"} {
		d.hit(keys)
		if strings.ContainsAny(d.View()+d.exitMessage(), "\a\u009b") || strings.Contains(d.View()+d.exitMessage(), "\x1b]") {
			t.Errorf("after %s: %q", keys, d.View())
		}
	}
}

func TestTheManualHasEveryKey(t *testing.T) {
	manual := readFile(t, "../docs/explorer.md")
	for _, keys := range []string{"", "e", "r", "c", "t", "f", "R", "m", "I", "L 1", "d", "d enter"} {
		d := open(t, "data separated").hit(keys)
		for _, action := range d.actions() {
			for label := range strings.FieldsSeq(action.Help().Key) {
				if !strings.Contains(manual, "`"+label+"`") {
					t.Errorf("after %q the key %s (%s) is not in the manual", keys, label, action.Help().Desc)
				}
			}
		}
	}
}
