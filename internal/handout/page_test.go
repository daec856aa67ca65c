package handout

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kstep/kstep/internal/lesson"
)

const predictions = `# Three kinds

~~~kstep
data (0,0) (0,2) (10,0) (10,2) (4,1) (11,7)
start-rows 1,2
overlays none
ask Will it take long?
answer yes | *no
~~~
---
~~~kstep
step 0.5
ask Where will centroid 2 end?
answer centroid 2
~~~
---
~~~kstep
step end
ask What is the silhouette?
answer silhouette
~~~
---
The end.
`

func TestThePageInABrowser(t *testing.T) {
	b := startBrowser(t)
	phone := object{"width": 360, "height": 640, "deviceScaleFactor": 1, "mobile": true}
	b.call("Emulation.setDeviceMetricsOverride", phone, nil)
	h, _ := written(t, lessonFile(t, predictions, nil), "a.html")
	run := func(name string, test func(t *testing.T)) {
		t.Run(name, func(sub *testing.T) {
			b.t = sub
			b.open(h.path)
			test(sub)
		})
	}

	run("steps", func(t *testing.T) {
		b.press("ArrowRight", "End")
		b.expect("Start.", "The run goes on once the answer has been shown.")
		b.press("n", "n", "n", "Home")
		same := func(a, b frame) bool { return a.sentence == b.sentence }
		for _, f := range slices.CompactFunc(slices.Clone(h.slides[3].film.frames), same) {
			b.expect(f.title, f.sentence)
			expectIn(t, b.value(`byId("said").textContent`), f.sentence)
			b.tap(inSlide("[data-to=on]"))
		}
		b.press("Home", "ArrowRight", ".", "ArrowLeft")
		b.expect("Assign. Each of the 6 points joined its nearest centroid.")
		expectIn(t, b.value("document.documentElement.scrollWidth"), "360")
	})

	run("a choice", func(t *testing.T) {
		if sight := b.value("document.body.innerText"); strings.Contains(sight, "Answer:") {
			t.Errorf("the answer is in sight: %s", sight)
		}
		for choice, want := range []string{"Your guess: yes ✗", "Your guess: no ✓"} {
			b.tap(inSlide(fmt.Sprintf("label:nth-of-type(%d)", choice+1)))
			b.tap(inSlide(".check"))
			b.expect(want, "Answer: no")
			b.press("b")
		}
	})

	run("a place", func(t *testing.T) {
		b.press("n")
		b.tap(`[...document.querySelectorAll(".current .still text")]
			.find(t => t.textContent == "2" && t.hasAttribute("font-weight"))`)
		var x, y, higher float64
		must(fmt.Sscanf(b.value("places.get(slide)"), "%g,%g", &x, &y))(t)
		b.value(inSlide("label:last-of-type input") + ".focus()")
		b.press("ArrowUp", "Enter")
		must(fmt.Sscanf(b.value("places.get(slides[1])[1]"), "%g", &higher))(t)
		if math.Hypot(x, y-2) > 0.2 || higher <= y {
			t.Errorf("a tap on (0, 2) guessed (%g, %g), and the arrow moved that to %g", x, y, higher)
		}
		b.expect("Your guess: (", "Answer: centroid 2, "+h.slides[1].answer.Place.String())
		expectIn(t, b.value(`shown().querySelector(".cross").checkVisibility()`), "true")
	})

	run("a number has the explorer's verdict", func(t *testing.T) {
		b.press("n", "n")
		asking, verdicts := h.slides[2], map[bool]int{}
		guesses := []string{"0", "1", "-0.5", "0,5", "0.", "7", ".", "half"}
		for decimals := 1; decimals < 6; decimals++ {
			for _, off := range []float64{-1, 0, 1} {
				typed := strconv.FormatFloat(asking.answer.Number+off*math.Pow10(-decimals), 'f', decimals, 64)
				guesses = append(guesses, typed, typed[1:], typed+"0", strings.Replace(typed, ".", ",", 1))
			}
		}
		for _, typed := range guesses {
			want := (&lesson.Guess{Number: strings.Replace(typed, ",", ".", 1)}).IsRight(asking.Question, asking.answer)
			verdicts[want]++
			got := b.value(fmt.Sprintf("(%s.value = %q, guessOf(slide).right)", inSlide("input"), typed))
			if got != fmt.Sprint(want) {
				t.Errorf("the page calls %s %s, and the explorer %t", typed, got, want)
			}
		}
		b.value(inSlide("input") + `.value = ""`)
		b.tap(inSlide("input"))
		b.call("Input.insertText", object{"text": asking.answer.Format(asking.Question)}, nil)
		b.press("Enter")
		if b.expect("✓ right"); len(verdicts) != 2 {
			t.Errorf("the verdicts are %v", verdicts)
		}
	})

	run("print", func(t *testing.T) {
		b.press("n", "Home")
		b.call("Emulation.setEmulatedMedia", object{"media": "print"}, nil)
		defer b.call("Emulation.setEmulatedMedia", object{"media": ""}, nil)
		sight := b.value("document.body.innerText")
		if !regexp.MustCompile(`(?s)Predict: Will it.*Answer: no.*Assign\..*The end\.`).MatchString(sight) ||
			strings.Contains(sight, "Step on") {
			t.Errorf("the handout reads: %s", sight)
		}
		expectIn(t, b.value(`[...document.querySelectorAll("svg")].filter(e => e.checkVisibility()).length`), "4")
	})

	run("a sandboxed frame", func(t *testing.T) {
		site := filepath.Join(filepath.Dir(h.path), "site.html")
		must(0, os.WriteFile(site, []byte(`<iframe sandbox="allow-scripts" src="a.html"></iframe>`), 0o600))(t)
		b.open(site)
		b.value(`document.querySelector("iframe").focus()`)
		b.inFrame = true
		defer func() { b.inFrame = false }()
		b.press("n", "n", "Home", "ArrowRight")
		b.expect("3 of 4", "Assign.")
		expectIn(t, b.value("origin"), "null")
	})

	run("no script", func(*testing.T) {
		b.call("Emulation.setScriptExecutionDisabled", object{"value": true}, nil)
		b.open(h.path)
		b.call("Emulation.setScriptExecutionDisabled", object{"value": false}, nil)
		b.expect("Predict: Will it take long?", "Answer: no", "Assign.", "The end.")
	})

	run("users' text stays text", func(t *testing.T) {
		hostile, _ := written(t, hostileLesson(t), "a.html")
		b.open(hostile.path)
		b.expect("</script><script>leak=1</script>", `<img src=x onerror="leak=2">`, "<script>leak=7</script>", "<script>a")
		for range hostile.slides {
			b.press("Home", "End", "n")
			const counts = `[typeof leak, document.scripts.length, document.links.length, document.images.length,
				[...document.images].every(image => image.naturalWidth > 0),
				document.querySelectorAll("[onerror], [onload]").length]`
			expectIn(t, b.value(counts), "undefined,1,0,2,true,0")
		}
		expectIn(t, b.value(`document.querySelector("math msub") !== null`), "true")
	})
}

func TestInPrintATableFitsAndAnAnswerIsOverleaf(t *testing.T) {
	source := "# T\n\n|method|complexity|sensitivity|\n|-|-|-|\n|a|" + strings.Repeat("b", 40) + "|c|\n\n" +
		"~~~kstep\ndata iris\nask Which?\nanswer a | *b\n~~~\n---\nThe end."
	h, _ := written(t, lessonFile(t, source, nil), "t.html")
	b := startBrowser(t)
	b.open(h.path)
	b.call("Emulation.setEmulatedMedia", object{"media": "print"}, nil)
	got := b.value(`[(e => e.scrollWidth <= e.clientWidth)(document.querySelector(".text .scrolls")),
		getComputedStyle(slides[0]).breakAfter]`)
	expectIn(t, got, "true,page")
}
