package cli

import (
	"fmt"
	"strings"
	"testing"
)

func TestALessonRefusesASlideThatItLacks(t *testing.T) {
	for line, want := range map[string]string{
		"lesson 3 --slide 8": "there is no slide 8, since optima has 7 slides: give --slide a number from 1 to 7",
		"lesson 3 --slide 0": "there is no slide 0",
		"lesson --slide 2":   "--slide needs a lesson",
	} {
		expectIn(t, kstep(t, line).err, want)
	}
}

func TestALessonIsWrittenWithNoTerminal(t *testing.T) {
	inFolderWith(t, map[string]string{
		"good.md": "# Good\n![a map](map.png)\n", "bad.md": "```kstep\nk 0\n```\n", "old.html": "kept",
	})
	kstep(t, "lesson 3 -o optima.html").ok(t)
	expectIn(t, read(t, "optima.html"), "<title>Bad starts and local optima</title>")
	expectIn(t, kstep(t, "lesson good.md -o good.tex").err, "note: The picture map.png is shown only by its description")
	expectIn(t, read(t, "good.tex"), "{good-figures/slide-1.pdf}")
	expectIn(t, read(t, "good-figures/slide-1.pdf"), "%PDF")

	kstep(t, "lesson bad.md -o old.html").refused(t, 1, "bad.md, line 2")
	kstep(t, "lesson good.md -o good.md").refused(t, 1, "is the input")
	kstep(t, "lesson 3 -o a.pdf").refused(t, 2, "end its name in .html")
	kstep(t, "lesson 3 --slide 2 -o a.html").refused(t, 2, "--slide is for the terminal")
	kstep(t, "lesson -o a.html").refused(t, 2, "-o needs a lesson")
	expect(t, read(t, "old.html")+read(t, "good.md"), "kept# Good\n![a map](map.png)\n")
}

func TestPlotWritesARunAsAPage(t *testing.T) {
	inFolderWith(t, nil)
	kstep(t, "plot iris -k 3 --step 1 --title <Irises> -o run.html").ok(t)
	expectIn(t, read(t, "run.html"), "<h1>&lt;Irises&gt;</h1>", "iris, k = 3: Iteration 1", "Step on")
	kstep(t, "plot iris -k 3 --panel profile -o run.html").ok(t)
	expectIn(t, read(t, "run.html"), "All rows")
	kstep(t, "plot iris -k 3 -o run-%d.html").refused(t, 2, "holds the whole run")
}

func TestAPageOpensAtTheStartUnlessAStepIsGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	for flags, atStart := range map[string]bool{"": true, "--step end": false} {
		kstep(t, "plot iris -k 3 --seed 1 -o run.html "+flags).ok(t)
		if strings.Contains(read(t, "run.html"), `data-at="0"`) != atStart {
			t.Errorf("with %q, opening at the start is not %t", flags, atStart)
		}
	}
}

func TestAnAnswerThatIsOnlyTheLargestKGetsAWarning(t *testing.T) {
	for most, warns := range map[string]bool{"3": true, "6": false} {
		inFolderWith(t, map[string]string{"l.md": "# A\n~~~kstep\ndata iris\nask Which k?\nanswer best-k ch\n~~~\n" +
			"---\n~~~kstep\npanel elbow\nk-max " + most + "\n~~~\n"})
		run := kstep(t, "lesson l.md -o l.tex")
		if strings.Contains(fmt.Sprint(run), "is only the largest k tried: raise k-max") != warns {
			t.Errorf("with k-max %s: %v", most, run)
		}
		expectIn(t, read(t, "l.tex"), `\clearpage`)
	}
}
