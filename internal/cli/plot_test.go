package cli

import (
	"image/gif"
	"image/png"
	"strings"
	"testing"
)

func TestPlotDrawsTheFrameThatIsAskedFor(t *testing.T) {
	for flags, wants := range map[string][]string{
		"":                                     {"overlapping, k = 4: Iteration", "Converged."},
		"--step start":                         {"k = 4: Start"},
		"--step 1.5":                           {"Iteration 2", "Assign."},
		"--init kmeans++ --step pick-2":        {"After 2 picks"},
		"--overlays +truth":                    {"the true groups", "not by cluster", ">d<"},
		"--panel elbow":                        {"Choosing k for overlapping", "Within SS", "Calinski"},
		"--init random-partition --empty stop": {"Stopped."},
	} {
		expectIn(t, kstep(t, "plot overlapping -o - "+flags).ok(t), append(wants, "<svg")...)
	}
	expectIn(t, kstep(t, "plot overlapping -o - --init random-partition").err, "was empty")
	expectIn(t, kstep(t, "plot iris -o - --step 99").err, "no step 99; the nearest is 8")
	expectIn(t, kstep(t, "plot iris -o - --step pick-2").err, "no step pick-2; the nearest is start")
}

func TestPicturesAreLightUnlessToldOtherwise(t *testing.T) {
	inFolderWith(t, nil)
	for flags, wantLight := range map[string]bool{"": true, "--theme dark": false} {
		kstep(t, "plot ruspini -o out.PNG "+flags).ok(t)
		picture, err := png.Decode(strings.NewReader(read(t, "out.PNG")))
		if err != nil {
			t.Fatal(err)
		}
		if _, green, _, _ := picture.At(0, 0).RGBA(); (green > 0x8000) != wantLight {
			t.Errorf("%q: the corner is %v", flags, picture.At(0, 0))
		}
	}
}

func TestAGIFGlidesQuicklyAndRestsOnEachStep(t *testing.T) {
	inFolderWith(t, nil)
	piped(t, "x,y\n0,0\n2,1\n10,5\n", "plot - --start-rows 3 --max-iter 1 -o run.gif").ok(t)
	animation, err := gif.DecodeAll(strings.NewReader(read(t, "run.gif")))
	if err != nil {
		t.Fatal(err)
	}
	const steps, restingTime = 3, 50 // start, assign and update; hundredths of a second
	rests := 0
	for _, delay := range animation.Delay {
		if delay >= restingTime {
			rests++
		}
	}
	if rests != steps || len(animation.Delay) == steps {
		t.Errorf("the frames last %v", animation.Delay)
	}
}
