package handout

import (
	"bytes"
	"fmt"
	"image"
	"image/png"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/lesson"
	"github.com/kstep/kstep/internal/settings"
	"github.com/kstep/kstep/internal/text"
	"github.com/yuin/goldmark"
	mdhtml "github.com/yuin/goldmark/renderer/html"
)

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// lessonFile writes a lesson, in which ~~~ fences the commands, and the files beside it.
func lessonFile(t *testing.T, source string, files map[string][]byte) string {
	t.Helper()
	folder := t.TempDir()
	files = maps.Collect(maps.All(files))
	files["week.md"] = []byte(source)
	for name, content := range files {
		must(0, os.WriteFile(filepath.Join(folder, name), content, 0o600))(t)
	}
	return filepath.Join(folder, "week.md")
}

// written writes a lesson into a new folder.
func written(t *testing.T, nameOrFile, name string) (h *Handout, content string) {
	t.Helper()
	opened := must(lesson.Open(t.Context(), nameOrFile))(t)
	h = must(OfLesson(t.Context(), opened, filepath.Join(t.TempDir(), name), nil))(t)
	must(0, h.Write(t.Context()))(t)
	return h, string(must(os.ReadFile(h.path))(t))
}

func expectIn(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("%q is missing from %.1500s", want, got)
		}
	}
}

func noisyPNG(t *testing.T, side int) []byte {
	picture := image.NewGray(image.Rect(0, 0, side, side))
	must(rand.NewChaCha8([32]byte{}).Read(picture.Pix))(t)
	var file bytes.Buffer
	must(0, png.Encode(&file, picture))(t)
	return file.Bytes()
}

func TestEveryPanelHasAFigureOrATableOfItsOwn(t *testing.T) {
	needs := map[string]string{
		"panel tree": "method hierarchical", "panel compare": "versus seed=2", "panel check": "clusters Species",
		"panel image": "data astronaut\nk 2",
	}
	panel, _ := settings.Lookup(string(settings.PanelName))
	views := append(text.Each(panel.Choices, func(name string) string { return "panel " + name }),
		"inspect 3", "inspect c2", "overlays truth")
	shownBy := map[string]string{}
	for _, view := range views {
		source := fmt.Sprintf("~~~kstep\ndata iris\n%s\nstep end\n%s\n~~~", needs[view], view)
		h, _ := written(t, lessonFile(t, source, nil), "a.html")
		still := h.slides[0].still
		shown := string(still.drawings[len(still.drawings)-1]) + still.tables.Markdown()
		if _, isTable := tables[settings.Panel(strings.TrimPrefix(view, "panel "))]; isTable && len(still.tables) == 0 {
			t.Errorf("%s has an empty table", view)
		}
		if h.Notes != nil || shownBy[shown] != "" || still.alt == "" {
			t.Errorf("%s is shown like %q, described as %q, with the notes %q", view, shownBy[shown], still.alt, h.Notes)
		}
		shownBy[shown] = view
	}
}

func TestAPanelWithNothingToShowSaysSo(t *testing.T) {
	for panel, want := range map[string]string{
		"silhouette": "nothing to show at this step", "profile": "which this step does not have",
		"image": "Only the points are shown",
	} {
		_, page := written(t, lessonFile(t, "~~~kstep\ndata iris\npanel "+panel+"\n~~~", nil), "a.html")
		expectIn(t, page, want, "<svg")
	}
}

func TestEveryShippedSlideIsDrawn(t *testing.T) {
	for _, shipped := range lesson.Shipped() {
		if h, source := written(t, shipped.Name, "a.md"); h.Notes != nil || strings.Count(source, ".svg)") != len(h.slides) {
			t.Errorf("%s lacks a figure, or has the notes %q", shipped.Name, h.Notes)
		}
	}
}

func TestALessonOfAnyFormatIsAPageUnderTheLimit(t *testing.T) {
	names := []string{"../../testdata/lesson-format-1/lesson.md", "../../testdata/lesson-format-2/lesson.md"}
	for _, name := range append(names, "segments", "hierarchical", "colours") {
		h, page := written(t, name, "a.html")
		if len(page) >= largestPage || strings.Count(page, `class="drawings"`) != len(h.slides) {
			t.Errorf("%s takes %d bytes, or lacks a figure", name, len(page))
		}
		for _, note := range h.Notes {
			_, words, _ := strings.Cut(note, ": ")
			expectIn(t, words, "To stay small")
			expectIn(t, page, words)
		}
	}
}

func TestSlidesShareTheirFrames(t *testing.T) {
	const first = "~~~kstep\ndata iris\n~~~\n"
	_, one := written(t, lessonFile(t, first, nil), "a.html")
	_, many := written(t, lessonFile(t, first+strings.Repeat("\n---\nAgain.\n", 9), nil), "a.html")
	if strings.Count(many, "<path") != strings.Count(one, "<path") || strings.Count(many, "<template") != 1 ||
		strings.Count(many, "<use") != 9 {
		t.Errorf("one slide takes %d bytes, and ten take %d", len(one), len(many))
	}
}

func TestAPageGivesUpFramesAndThenFigures(t *testing.T) {
	h, _ := written(t, "optima", "a.html")
	h.slides[0].still.drawings = [][]byte{make([]byte, largestPage)}
	page := must(h.fittedPage(t.Context()))(t)
	expectIn(t, page, "The figure is left out", "the page holds 1 of this run's 13 steps")
	expectIn(t, strings.Join(h.Notes, "\n"), "Slide 1: The figure is left out")
	if len(page) >= largestPage {
		t.Errorf("the page takes %d bytes", len(page))
	}
}

func TestASlideThatAsksHidesItsAnswer(t *testing.T) {
	for commands, answer := range map[string]string{
		"panel elbow\nanswer best-k silhouette": "2 (silhouette",
		"panel truth\nanswer misassigned":       "16 of 150",
		"panel silhouette\nanswer silhouette":   "0.553",
		"answer within":                         "78.85",
		"answer iterations":                     "Iteration",
		"step 1\nanswer 2":                      "will move next",
	} {
		source := "~~~kstep\ndata iris\nstart-rows 1,51,101\nstep end\nask Well?\n" + commands + "\n~~~\n---\nSo."
		h, _ := written(t, lessonFile(t, source, nil), "a.html")
		asking, answering := h.slides[0].still.markup(nil, true), h.slides[1].still.markup(nil, true)
		if strings.Contains(asking, answer) || !strings.Contains(answering, answer) {
			t.Errorf("%q: %q is not on the second slide alone", commands, answer)
		}
	}
}

// hostile has markup of every format wherever a teacher or the data can put text.
const hostile = `# </title></script><script>leak=1</script> \input{x} $a<b$

<img src=x onerror="leak=2"> [link](javascript:leak=3) $\input{x}$ $<img src=x onerror=leak>$ 100% #1 $\bar x_j$

- an item

~~~text
<script>leak=4</script> \end{document}
~~~

![" onload="leak=5](bad.svg) ![a photo](my%20photo.png) ![gone](none.png) ![far](https://example.invalid/a.png)
![secret](data.csv)

~~~kstep
data data.csv
k 2
names <b>one</b>,\bye
step end
panel rows
ask </legend><script>leak=6</script>?
answer *<script>leak=7</script> | \end{enumerate}
~~~

---

~~~kstep
panel steps
~~~

---

~~~kstep
panel profile
detail rules
~~~

---

~~~kstep
panel truth
truth <script>g
~~~

---

~~~kstep
panel none
inspect 1
~~~
`

func hostileLesson(t *testing.T) string {
	return lessonFile(t, hostile, map[string][]byte{
		"data.csv": []byte("name,</script><script>leak=8</script>,\\x{ & <img src=x>,<script>g\n" +
			"<script>a,1,1,<img>\n</template>,2,1,<img>\n\\bye,8,9,$\n[x](y),9,9,$\n"),
		"bad.svg": []byte(`<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">` +
			`<script>top.leak=9</script></svg>`),
		"my photo.png": noisyPNG(t, 20),
	})
}

func TestUsersTextStaysTextInMarkdown(t *testing.T) {
	h, source := written(t, hostileLesson(t), "my notes.md")
	var page bytes.Buffer
	must(0, goldmark.New(goldmark.WithRendererOptions(mdhtml.WithUnsafe())).Convert([]byte(source), &page))(t)
	if tag := regexp.MustCompile(`<(script|a |b>|/t|img>|img src=x).*`).Find(page.Bytes()); tag != nil {
		t.Errorf("the handout has the markup %s", tag)
	}
	included := regexp.MustCompile(`<img src="([^"]*)"`).FindAllStringSubmatch(page.String(), -1)
	for _, match := range included {
		must(os.Stat(filepath.Join(filepath.Dir(h.path), match[1])))(t)
	}
	if len(included) != len(h.slides)+2 {
		t.Errorf("the handout has %d pictures", len(included))
	}
	expectIn(t, source, `${\bar{x}}_{j}$`, "{x} $a < b$\n", "Picture: gone", "Picture: far", "Picture: secret")
	expectIn(t, strings.Join(h.Notes, "\n"), "there is no file", "kstep fetches nothing", "cannot show its format")
}

func TestAHandoutCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("pdflatex is not installed")
	}
	for _, name := range []string{hostileLesson(t), "choosing"} {
		h, _ := written(t, name, "Übung 课 #1.tex")
		compile := exec.CommandContext(t.Context(), "pdflatex", "-halt-on-error", "-interaction=nonstopmode", "a.tex")
		compile.Dir = filepath.Dir(h.path)
		must(0, os.Rename(h.path, filepath.Join(compile.Dir, "a.tex")))(t)
		log, err := compile.Output()
		if fault := regexp.MustCompile(`(?m)^!.*`).Find(log); err != nil || !bytes.Contains(log, []byte("slide-1.pdf")) {
			t.Errorf("%s: %v: %s", name, err, fault)
		}
	}
}

func TestALargePictureIsShrunkToFit(t *testing.T) {
	file := lessonFile(t, "![noise](big.png)", map[string][]byte{"big.png": noisyPNG(t, 1500)})
	h, page := written(t, file, "a.html")
	if h.Notes != nil || !strings.Contains(page, `src="data:image/jpeg;base64,`) || len(page) >= largestPage {
		t.Errorf("the page takes %d bytes, with the notes %q", len(page), h.Notes)
	}
}
