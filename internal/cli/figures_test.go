package cli

import (
	"image/png"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// everyFigure has the flags of each kind of figure, with words from its own title and from its panels.
var everyFigure = map[string][2]string{
	"iris":                                    {"Iteration 8", "PC1"},
	"iris --panel elbow --k-max 4":            {"Choosing k", "Within SS"},
	"iris --panel elbow --chart hartigan":     {"Choosing k", "Hartigan"},
	"iris --panel silhouette":                 {"Iteration 8", "mean 0.551"},
	"iris --panel history --method gmm":       {"k = 3:", "Log-likelihood"},
	"iris --panel restarts --nstart 20":       {": restarts", "78.851"},
	"iris --versus k=4":                       {"two runs", "B, k 4"},
	"iris --panel tree --method hierarchical": {"ward linkage", "height"},
	"astronaut --panel image --max-iter 2":    {"k = ", "<image"},
}

func expectNotIn(t *testing.T, got string, unwanted ...string) {
	t.Helper()
	for _, part := range unwanted {
		if at := strings.Index(got, part); at >= 0 {
			t.Errorf("%q is in …%s…", part, got[max(at-60, 0):min(at+60, len(got))])
		}
	}
}

func TestEveryFigureTakesOwnTextsAndSizeInEveryFormat(t *testing.T) {
	inFolderWith(t, nil)
	for flags, words := range everyFigure {
		command := "plot " + flags + " --size 700x500"
		expectIn(t, kstep(t, command+" -o -").ok(t), words[0], words[1], `width="700" height="500"`, "<desc>")
		own := kstep(t, command+" -o - --title <b>&mine --caption said%d").ok(t)
		expectIn(t, own, ">&lt;b&gt;&amp;mine</text>", ">said%d</text>", words[1])
		expectNotIn(t, own, words[0], " id=", "<style")
		expectNotIn(t, kstep(t, command+" -o - --title= --caption=").ok(t), words[0], "<title", "Converged", "closer to")

		kstep(t, command+" -o a.png").ok(t)
		if size, err := png.DecodeConfig(strings.NewReader(read(t, "a.png"))); size.Width != 700 || size.Height != 500 {
			t.Errorf("%s: the PNG is %+v: %v", flags, size, err)
		}
		kstep(t, command+" -o a.pdf --title 😀é").ok(t)
		expectIn(t, kstep(t, command+" -o b.pdf --title 😀é").err, "drawn as boxes")
		expectIn(t, read(t, "a.pdf"), "%PDF-", "/MediaBox [0 0 700.00 500.00]", "/FontFile2", "/ToUnicode")
		if read(t, "a.pdf") != read(t, "b.pdf") {
			t.Errorf("%s: two PDFs differ", flags)
		}
	}
}

func TestHideAnswerLeavesOutMarksAndWords(t *testing.T) {
	for flags, answers := range map[string][]string{
		"iris --panel elbow --gap --k-max 5":      {"stroke-dasharray", "The rules"},
		"iris --panel elbow --method gmm":         {"stroke-dasharray", "k = "},
		"moons --panel elbow --method dbscan":     {"stroke-dasharray", "knee", "turns steep"},
		"moons --method dbscan":                   {"radius 1.5"},
		"iris --panel tree --method hierarchical": {"stroke-dasharray", "3 clusters", "cut"},
	} {
		expectIn(t, kstep(t, "plot -o - "+flags).ok(t), answers...)
		expectNotIn(t, kstep(t, "plot -o - --hide-answer "+flags).ok(t), answers...)
	}
}

func TestNumberedFramesShareTheirAxes(t *testing.T) {
	tick := regexp.MustCompile(`<text [^>]*fill="#66666e" text-anchor="(end|middle)">-?[\d.k]+</text>`)
	for flags, frames := range map[string]int{
		"separated --init kmeans++":                    9,
		"iris --size 500x500 --step 2":                 5,
		"iris --panel silhouette --step 3":             6,
		"iris --versus seed=3 --size 600x600":          17,
		"usarrests --method hierarchical --panel tree": 51,
	} {
		inFolderWith(t, nil)
		expectIn(t, kstep(t, "plot -o f-%02d.svg "+flags).err, "Wrote "+strconv.Itoa(frames)+" frames")
		names, _ := filepath.Glob("f-*.svg")
		if len(names) != frames || names[0] != "f-01.svg" {
			t.Fatalf("%s wrote %v", flags, names)
		}
		want := tick.FindAllString(read(t, names[0]), -1)
		for _, name := range names[1:] {
			if got := tick.FindAllString(read(t, name), -1); len(want) < 3 || !slices.Equal(got, want) {
				t.Fatalf("%s: %s has the ticks\n%v, and the first frame\n%v", flags, name, got, want)
			}
		}
	}
	expectIn(t, kstep(t, "plot iris --step 1 -o f-%02d.svg").err, "f-04.svg is not of this run")
}

func TestFiguresAreRefusedWithTheReason(t *testing.T) {
	inFolderWith(t, nil)
	for flags, reason := range map[string]string{
		"--size 100x100":                                "from 320x240 to 8192x8192",
		"--size 800":                                    "as in 800x600",
		"--size 400x300 --panel elbow":                  "at least 480x320",
		"--title " + strings.Repeat("a", 201):           "shorten it to 200",
		"--panel silhouette -k 1":                       "points in 2 to 1,000 clusters",
		"--panel silhouette --step start":               "a later --step",
		"--panel history --method dbscan":               "no score that improves",
		"--panel restarts --method pam":                 "no restarts of its own",
		"--panel elbow --versus k=2":                    "--panel compare",
		"--panel restarts -o f%d.pdf":                   "the same at every step",
		"--panel history --columns 1 --algorithm exact": "has no history",
		"-o f%d.gif":                                    "leave the %d out",
		"--panel silhouette -k 1 -o f%d.pdf":            "points in 2 to",
	} {
		got := kstep(t, "plot iris -o a.pdf "+flags)
		got.refused(t, max(got.status, exitFailed), reason)
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("files were left: %v", left)
	}
}
