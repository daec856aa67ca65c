package tui

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/tui/internal/ui"
)

// teach opens a shipped lesson or a file, as kstep lesson does.
func teach(t *testing.T, nameOrFile string) *driver {
	t.Helper()
	opened, err := lesson.Open(t.Context(), nameOrFile)
	if err != nil {
		t.Fatal(err)
	}
	return drive(t, launch{settings: settings.New(settings.Explore), lesson: opened})
}

func (d *driver) lacks(text string) *driver {
	d.t.Helper()
	if strings.Contains(d.plain(), text) {
		d.t.Fatalf("%q is on the screen:\n%s", text, d.plain())
	}
	return d
}

func TestEveryShippedSlideIsWholeOnASmallScreenAndLeadsOn(t *testing.T) {
	d := teach(t, "1")
	for _, shipped := range lesson.Shipped() {
		for i, slide := range shipped.Slides {
			d.shows(fmt.Sprintf("%d/%d", i+1, len(shipped.Slides)))
			if d.class.Lesson != shipped || d.notice != nil || d.class.pages != 1 || !d.env.Work.Shown().Settings.Same(slide.Settings, settings.StageRun) {
				t.Fatalf("%s, slide %d:\n%s", shipped.Name, i+1, d.plain())
			}
			if i > 0 && shipped.Slides[i-1].Question != nil {
				d.shows("Your guess:", "Answer:").lacks("Answer: …")
			}
			if slide.Question != nil {
				d.hit(map[lesson.Kind]string{lesson.Number: "12345", lesson.Choice: "2", lesson.Place: "left left"}[slide.Question.Kind])
			}
			d.hit("n")
		}
	}
	d.shows("That was the last slide.")
}

func TestGuessingANumber(t *testing.T) {
	d := teach(t, "steps").shows("Type a number", "n skip").lacks("Answer")
	d.hit("enter").shows("Guess first.", "1/")
	d.hit("- 1 . 5").shows("Your guess: -1.5", "n reveal").hit("backspace backspace backspace backspace backspace 9 enter")
	d.shows("How many will join centroid 2?", "Your guess: 9 Answer: 8")
	d.hit("b").shows("Your guess: 9").lacks("Answer")
	d.hit("backspace 8 n").shows("Your guess: 8 ✓ Answer: 8")
}

func TestGuessingAChoice(t *testing.T) {
	teach(t, "optima").hit("n 1 enter").shows("Your guess: yes Answer: no")
	teach(t, "optima").hit("n down down n").shows("Your guess: no ✓")
	d := teach(t, "optima").hit("n")
	d.click(d.find("Predict")).shows("2/7") // a stray click skips nothing
	d.click(d.find("2) no")).shows("▸2) no").click(d.find("Predict")).shows("Your guess: no ✓")
	teach(t, "optima").set("ascii").hit("n 2 n").shows("Your guess: no (right)")
}

func TestGuessingAPlace(t *testing.T) {
	d := teach(t, "centroid").hit("n").shows("Click the plot")
	clicked := *d.click(20, 10).class.Guess().Place
	moved := *d.hit("right right up").class.Guess().Place
	if moved.X <= clicked.X || moved.Y <= clicked.Y || d.frame().Step != 0 {
		t.Errorf("the arrows took the guess from %v to %v, and the run to step %d", clicked, moved, d.frame().Step)
	}
	if back := *d.hit("left left down").class.Guess().Place; math.Hypot(back.X-clicked.X, back.Y-clicked.Y) > 1e-9 {
		t.Errorf("the guess came back to %v, not %v", back, clicked)
	}
	d.hit("enter").shows("Your guess: "+clicked.String(), "Answer: centroid 1, (7, 7)")
	unmarked, size := teach(t, "centroid").hit("n n"), ui.Size{Width: 40, Height: 20}
	if at := d.env.Crosshair.At; at == nil || *at != clicked.Point || slices.Equal(d.plot().Canvas(size).Lines, unmarked.plot().Canvas(size).Lines) {
		t.Errorf("the guess is not on the plot beside its answer:\n%s", d.plain())
	}
	if d.set("data iris").env.Crosshair.At != nil {
		t.Error("the guess is drawn on other data")
	}
}

func TestSkippingAQuestion(t *testing.T) {
	teach(t, "optima").hit("pgdown pgdown").shows("Answer: no").lacks("Your guess")
}

func TestAQuestionLeavesADialogItsKeys(t *testing.T) {
	teach(t, "steps").hit("L 3").shows("Bad starts", "1/7")
}

func TestAnAnswerIsShownOnTheLessonsOwnRun(t *testing.T) {
	path := writeFile(t, "own.md", "```kstep\ndata iris\nstep end\nask How many?\nanswer size 1\n```\n---\nNo commands here.")
	d := teach(t, path).hit("+ n")
	d.shows(fmt.Sprintf("Answer: %d", d.frame().Sizes[0])).leavesWith("kstep iris --step end")
}

func TestALongSlideAsksOnItsLastPage(t *testing.T) {
	path := writeFile(t, "own.md", strings.Repeat("Many words. ", 50)+"\n```kstep\nask Which?\nanswer this | *that\n```\n---\nDone.")
	d := teach(t, path).shows("n more").lacks("Predict")
	d.hit("1 n").shows("Predict: Which?", "n skip").hit("2 n").shows("Your guess: that ✓")
}

func TestAMisnamedBlockOfFormat1IsPointedOut(t *testing.T) {
	teach(t, writeFile(t, "own.md", "# Week 5\n```kstpe\nk 3\n```")).shows("Week 5", "k 3", "Shown as code:", "line 2:")
}

func TestLeavingALessonBringsBackWhatWasOpen(t *testing.T) {
	path := writeFile(t, "mine.csv", "a,b\n1,2\n2,1\n8,9\n9,9\n5,1\n")
	d := open(t, "data "+path, "k 2", "scale z", "seed 7").hit("space h")
	screen, command := d.plain(), d.env.Work.Settings().CommandLine()
	d.hit("L 3 n n n n n n n + L 1 n")
	if !strings.Contains(d.exitMessage(), "Before the lesson: "+command+"\n") {
		t.Errorf("quitting would print:\n%s", d.exitMessage())
	}
	if err := os.Remove(path); err != nil { // like a pipe, it cannot be read again
		t.Fatal(err)
	}
	d.hit("L").click(d.find("Close this lesson")).click(d.find("Close this lesson")).leavesWith(command)
	if d.plain() != screen {
		t.Errorf("got\n%s\nwant\n%s", d.plain(), screen)
	}
	d.hit("esc +").shows("mine.csv", "k 3")
}

func TestLeavingALessonThatOpenedTheProgramKeepsItsState(t *testing.T) {
	d := teach(t, "optima").hit("n L")
	d.click(d.find("Close this lesson")).click(d.find("Close this lesson")).lacks("2/7")
	d.leavesWith("kstep overlapping --start-rows 168,60,127,199")
}

func TestQuittingALessonSaysHowToGoOn(t *testing.T) {
	left := teach(t, "optima").set("theme projector").set("ascii").hit("n n")
	if want := "\nkstep lesson optima --slide 3 --theme projector --ascii\n"; !strings.Contains(left.exitMessage(), want) {
		t.Errorf("quitting would print:\n%s", left.exitMessage())
	}
	again := drive(t, launch{settings: state(t, "theme projector", "ascii"), lesson: left.class.Lesson, slide: 2})
	if again.plain() != left.plain() {
		t.Errorf("got\n%s\nwant\n%s", again.plain(), left.plain())
	}
}

func TestFormulasAndTablesAreTypeset(t *testing.T) {
	d := teach(t, writeFile(t, "own.md", "# The mean $\\mu$\nFor $5 and $10: $x_i^2$, $\\odd{y}$\n$$\\frac{a}{b+c}$$\n\n"+
		"k | cost\n-|-\n2 | $\\sqrt{x}$\n```kstep\nask Is $\\alpha < 1$?\nanswer *$\\beta$ | 2*3*4\n```\n---\nEnd."))
	d.resize(130, 30)
	d.shows("The mean μ", "For $5 and $10: xᵢ², $\\odd{y}$", "─────", "b + c", "k cost", "2 √x", "Is α < 1?", "1) β", "2*3*4")
	d.set("ascii").shows("The mean mu", "x_i^2", "-----", "2 sqrt(x)", "Is alpha < 1?", "1) beta")
}

func TestASlideHidesWhatItDoesNotNeedUntilTheScriptIsLeft(t *testing.T) {
	slide := func(words string) *driver {
		d := teach(t, writeFile(t, "own.md", words+"\n```kstep\ndata shoppers\ncenters 1,8;14,6\nstep end\n```"))
		d.resize(100, 28)
		return d
	}
	const table, scores, sentence, key = "size visits", "total SS 390", "Converged.", "e elbow"
	bare := slide("These are the groups.").shows("converged", "n next").lacks("size").lacks("SS").lacks(sentence).lacks(key)
	bare.hit("left").shows(table, scores).hit("enter").lacks("size").set("overlays +within").shows(sentence, key)
	slide("Here the within SS is small.").shows("within SS 70").lacks("size").lacks("total SS")
	slide("It comes to 320.").shows("between SS 320").lacks("within SS")
	slide("The border between centroids is straight.").lacks("SS")
	slide("Its centroid is at 11 visits.").shows(table).lacks("SS")
	for _, pointing := range []string{"What does the table say?", "The result is below.", "Siehe die Tabelle rechts.", ""} {
		slide(pointing).shows(table, scores, sentence)
	}
	teach(t, "steps").hit("n n n").shows("8 points").lacks("size") // only the sentence has that number
}

func TestASlideKeepsTheKeyToItsMarksAndPointsAtNoHiddenSentence(t *testing.T) {
	d := teach(t, "dbscan").hit("n n")
	d.resize(100, 28)
	d.shows("core, in a cluster 4").lacks("size").lacks("see below").lacks("( )")
}
